import type { Bridge } from "./bridge/bridge.js";
import { kindOf } from "./bridge/realm.js";
import type { Tape } from "./bridge/tape.js";
import { type ErrorDetails, ProvisoError } from "./error.js";
import type { CheckOptions, HostFunction } from "./types.js";

type Phase = ErrorDetails["phase"];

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

const namesByBridge = new WeakMap<Bridge, string[]>();

/** The options of a compile, which internal/text/frontend lists. */
export function optionNames(bridge: Bridge): string[] {
  const names = namesByBridge.get(bridge) ?? bridge.ask<string[]>("optionNames");
  namesByBridge.set(bridge, names);
  return names;
}

/** A copy of a compile's options, as JSON. Go judges their types and their values. */
export class CompileOptions {
  readonly functions: HostFunction[];
  readonly json: string;

  constructor(bridge: Bridge, options: Partial<CheckOptions>) {
    const functions = functionsOf(options.functions);
    this.functions = functions.map(([, run]) => run);
    let json = `{"functions":${JSON.stringify(functions.map(([name]) => name))}`;
    for (const name of optionNames(bridge)) {
      const option = name === "globals" || name === "functions" ? null : options[name as keyof CheckOptions];
      if (option != null) json += `,"${name}":${jsonOf(name, option)}`;
    }
    this.json = `${json}}`;
  }

  /** Writes the options, and the values that follow them. */
  post(tape: Tape, ...values: unknown[]): void {
    for (const value of [this.json, ...values]) tape.value(value);
  }
}

/** Reading these by their keys would find nothing, and say nothing. */
function hidesEntries(value: unknown): boolean {
  return ["Map", "Set", "Promise"].includes(kindOf(value));
}

function functionsOf(table: CheckOptions["functions"]): [string, HostFunction][] {
  if (table == null) return [];
  if (typeof table !== "object" || Array.isArray(table) || hidesEntries(table)) {
    throw badOption("the option functions must be a plain object");
  }
  const entries = Object.entries(table).filter(([, run]) => run != null);
  for (const [name, run] of entries) {
    if (typeof run !== "function") throw badOption(`the option functions.${name} must be a function`);
  }
  return entries;
}

/** Refuses what JSON would lose in silence. Settings are a dialect's data, and lose what data does. */
function jsonOf(name: string, option: unknown): string {
  try {
    const json = JSON.stringify(option, (_, value) => {
      const type = typeof value;
      const isLost = type === "function" || type === "symbol" || (type === "number" && !Number.isFinite(value));
      if (type === "object" ? hidesEntries(value) : isLost && name !== "settings") throw new TypeError();
      return value;
    });
    return json ?? "null";
  } catch {
    throw badOption(`the option ${name} must be something that JSON can hold`);
  }
}
