import { ProvisoError } from "./error.js";

// Marks are symbols because JSON cannot hold one, so data can never claim them.
export const trustedMark: unique symbol = Symbol.for("proviso.trusted");
export const jsonMark: unique symbol = Symbol.for("proviso.json");
export const typedMark: unique symbol = Symbol.for("proviso.typed");

const trustKinds = ["html", "uri", "resource", "css", "js", "attributes"] as const;
export type TrustKind = (typeof trustKinds)[number];

/** Text that is unguarded where its kind belongs. It has a string's methods, whose results are plain text. */
export class Trusted extends String {
  readonly [trustedMark]: string;

  constructor(
    text: string,
    readonly kind: TrustKind = "html",
  ) {
    super(text);
    this[trustedMark] = text;
  }

  toJSON(): string {
    return this[trustedMark];
  }
}

/** Data that is still JSON text. */
export class JsonText {
  readonly [jsonMark]: { text: string; file: string };

  constructor(text: string, file: string) {
    this[jsonMark] = { text, file };
  }
}

/** Vouches for markup, or for text of another kind, so that it is not guarded. Never pass it what a user typed. */
export function trusted(text: string, kind: TrustKind = "html"): Trusted {
  // As the callback of a list's map, it is given an index.
  const name = typeof kind === "number" ? "html" : kind;
  return new Trusted(needString(text, "trusted()"), needKind(name, trustKinds, "trusted()"));
}

/**
 * Stands for the data in JSON text, which the engine then reads itself. That keeps every digit of a long number and
 * the order of every key, and allows comments and trailing commas. An error in the text has `file` in its span.
 */
export function jsonText(text: string, file = "data"): JsonText {
  return new JsonText(needString(text, "jsonText()"), String(file));
}

export function needString(text: unknown, caller: string): string {
  if (typeof text === "string") return text;
  throw badData(`${caller} takes a string`);
}

export function needKind<Kind extends string>(kind: Kind, kinds: readonly Kind[], caller: string): Kind {
  if (kinds.includes(kind)) return kind;
  throw badData(`${caller} has no kind "${String(kind)}"; the kinds are ${kinds.join(", ")}`);
}

export function badData(message: string): ProvisoError {
  return new ProvisoError({ phase: "render", code: "bad-data", message });
}
