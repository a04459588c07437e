// Reads the typed values that AppendTyped, in internal/host/bridge, writes.
import { Trusted, type TrustKind } from "../data.js";
import { type DateKind, type Directive, Fixture, type Method, TextWithFields, TrueDate } from "../typed.js";

/** The methods and directives that a call has sent, by the index that Go knows them by. */
export type Kept = (Method | Directive)[];

const mark = "\ud800";

/** Puts typed values in their places in what was parsed from `json`. */
export function revive<Parsed>(json: string, parsed: Parsed, kept: Kept): Parsed {
  return json.includes('["\\ud800"') ? (revived(parsed, kept) as Parsed) : parsed;
}

function revived(value: unknown, kept: Kept): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, revived(member, kept)]));
  }
  if (value[0] !== mark) return value.map((item) => revived(item, kept));
  const [, sort, text, part] = value as [string, string, string, unknown];
  if (sort === "date") return new TrueDate(text, part as DateKind);
  if (sort === "dateText") return new Date(text);
  if (sort === "trusted") return new Trusted(text, part as TrustKind);
  if (sort === "fielded") return new TextWithFields(text, revived(part, kept) as object);
  return sort === "kept" ? kept[part as number] : new Fixture(revived(part, kept));
}
