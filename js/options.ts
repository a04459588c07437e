import type { Bridge } from "./bridge/bridge.js";
import { kindOf } from "./bridge/realm.js";
import type { Tape } from "./bridge/tape.js";
import { type ErrorDetails, ProvisoError } from "./error.js";
import type { CheckOptions, HostFunction } from "./types.js";

type Phase = ErrorDetails["phase"];

export const optionNames = [
  "dialect",
  "format",
  "partials",
  "entry",
  "globals",
  "functions",
  "locale",
  "timeZone",
  "settings",
  "quirks",
  "limits",
] as const;

const none = Object.freeze({});

export function badOption(message: string, phase: Phase = "compile"): ProvisoError {
  return new ProvisoError({ phase, code: "bad-option", message });
}

/** Checks that options are an object with only known keys. */
export function needOptions<T extends object>(
  options: T | undefined,
  known: readonly string[],
  phase: Phase,
): Partial<T> {
  if (options === undefined || options === null) return none;
  if (typeof options !== "object" || hidesEntries(options)) throw badOption("the options must be an object", phase);
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) throw badOption(`unknown option "${name}"; the options are ${known.join(", ")}`, phase);
  }
  return options;
}

export function needSource(source: unknown): string {
  if (typeof source === "string") return source;
  throw badOption(`the template must be a string, not ${source === null ? "null" : typeof source}`);
}

/** A copy of a compile's options, of the types that Go expects. Go judges their values. */
export class CompileOptions {
  readonly functions: HostFunction[];
  private readonly plain: object;

  constructor(options: Partial<CheckOptions>) {
    const functions = entriesOf(options.functions, "functions", "function");
    this.functions = functions.map(([, run]) => run);
    this.plain = {
      dialect: typed(options.dialect, "dialect", "string"),
      format: typed(options.format, "format", "string"),
      entry: typed(options.entry, "entry", "string"),
      locale: typed(options.locale, "locale", "string"),
      timeZone: typed(options.timeZone, "timeZone", "string"),
      quirks: typed(options.quirks, "quirks", "boolean"),
      partials: entriesOf(options.partials, "partials", "string").map(([name, text]) => ({ name, text })),
      limits: entriesOf(options.limits, "limits", "number").map(([name, bound]) => ({ name, bound })),
      functions: functions.map(([name]) => name),
      settings: settingsText(options.settings),
    };
  }

  /** Hands the options to the call that is being written. */
  post(bridge: Bridge, tape: Tape, ...values: unknown[]): void {
    bridge.mailbox.options = this.plain;
    for (const value of values) tape.value(value);
  }
}

/** Reading these by their keys would find nothing, and say nothing. */
function hidesEntries(value: unknown): boolean {
  return ["Map", "Set", "Promise"].includes(kindOf(value));
}

function typed<T>(value: T, name: string, type: string): T {
  if (value === undefined || value === null || typeof value === type) return value;
  throw badOption(`the option ${name} must be ${type === "object" ? "an" : "a"} ${type}`);
}

function entriesOf<T extends object>(
  table: T | undefined,
  name: string,
  type: string,
): [string, NonNullable<T[keyof T]>][] {
  if (Array.isArray(table) || hidesEntries(table)) throw badOption(`the option ${name} must be a plain object`);
  const entries = Object.entries(typed(table, name, "object") ?? none).filter(([, value]) => value != null);
  for (const [key, value] of entries) typed(value, `${name}.${key}`, type);
  return entries as [string, NonNullable<T[keyof T]>][];
}

function settingsText(settings: unknown): string | undefined {
  try {
    return JSON.stringify(settings, (_, value) => {
      if (hidesEntries(value)) throw new TypeError();
      return value;
    });
  } catch {
    throw badOption("the option settings must be something that JSON can hold");
  }
}
