// The values that JSON cannot make, beside trusted text. Package internal/text/typed has their rules.
import { kindOf } from "./bridge/realm.js";
import { badData, jsonText, needKind, needString, type Trusted, typedMark } from "./data.js";
import type { HostFunction } from "./types.js";

const dateKinds = ["datetime", "date", "time"] as const;
export type DateKind = (typeof dateKinds)[number];

/** `body` renders the nested content, which is trusted if it is markup. It may be called until the directive returns. */
export type DirectiveFunction = (
  // biome-ignore lint/suspicious/noExplicitAny: the template decides what the parameters are
  parameters: Record<string, any>,
  body: (...loopValues: unknown[]) => string | Trusted,
) => unknown;

/** A moment, a day or a time of day. */
export class TrueDate {
  readonly [typedMark] = "date";

  constructor(
    readonly iso: string,
    readonly kind: DateKind,
  ) {}

  toString(): string {
    return this.iso;
  }

  toJSON(): string {
    return this.iso;
  }
}

export class TextWithFields extends String {
  readonly [typedMark] = "fielded";

  constructor(
    text: string,
    readonly fields: object,
  ) {
    super(text);
  }
}

export class Method {
  readonly [typedMark] = "method";

  constructor(readonly run: HostFunction) {}
}

export class Directive {
  readonly [typedMark] = "directive";

  constructor(readonly run: DirectiveFunction) {}
}

/** Data whose markers the engine reads. */
export class Fixture {
  readonly [typedMark] = "fixture";

  constructor(readonly json: unknown) {}

  toJSON(): unknown {
    return this.json;
  }
}

export type Typed = TrueDate | TextWithFields | Method | Directive | Fixture;

/**
 * A true date, for dialects that have the type, from ISO text, a `Date` or milliseconds. A day or a time of day
 * is taken from text as it is written, and from the others in UTC.
 */
export function date(value: string | Date | number, kind: DateKind = "datetime"): TrueDate {
  needKind(kind, dateKinds, "date()");
  if (typeof value === "string") return new TrueDate(value, kind);
  const iso = typeof value === "number" || kindOf(value) === "Date" ? new Date(value).toJSON() : null;
  if (iso === null) throw badData("date() takes ISO text, a valid Date or milliseconds");
  return new TrueDate(iso, kind);
}

/** A value that prints as text, and has fields too. */
export function textWithFields(text: string, fields: object): TextWithFields {
  return new TextWithFields(needString(text, "textWithFields()"), fields);
}

/** Lets a template call a function that stands in the data. */
export function method(run: HostFunction): Method {
  return new Method(needFunction(run, "method()"));
}

/** A FreeMarker directive of the host's. What it returns is printed, and is escaped unless it is trusted. */
export function directive(run: DirectiveFunction): Directive {
  return new Directive(needFunction(run, "directive()"));
}

/**
 * Gives an author's sample, as a value or as JSON text, in which markers such as `{"$date": "2026-03-09"}` stand for
 * typed values. Never pass it data from outside.
 */
export function fixture(json: object): Record<string, unknown>;
export function fixture(json: unknown): unknown;
export function fixture(json: unknown): unknown {
  return withFixtures(typeof json === "string" ? jsonText(json) : json, []);
}

/** Wraps only what may be a marker, so that the rest can still be spread and changed, and crosses only where it is read. */
function withFixtures(value: unknown, above: object[]): unknown {
  const deepestCopy = 100;
  if (typeof value !== "object" || value === null) return value;
  if (above.length > deepestCopy || above.includes(value)) return new Fixture(value);
  const inner = (member: unknown) => withFixtures(member, [...above, value]);
  if (Array.isArray(value)) return value.map(inner);
  const entries = Object.entries(value);
  if (Object.getPrototypeOf(value) !== Object.prototype || entries.some(([key]) => key.startsWith("$"))) {
    return new Fixture(value);
  }
  return Object.fromEntries(entries.map(([key, member]) => [key, inner(member)]));
}

function needFunction<Run>(run: Run, caller: string): Run {
  if (typeof run === "function") return run;
  throw badData(`${caller} takes a function`);
}
