// A flag that has no effect gets a warning rather than an error, since scripts may already pass it.
import type { Flags } from "./arguments.js";
import { warn } from "./terminal.js";

/** Warns of each name that is in a list more than once, where only its last use counts. */
export function warnOfRepeats(names: string[]): void {
  const repeated = new Set(names.filter((name, i) => names.indexOf(name) < i));
  for (const name of repeated) warn(`${name} is given more than once, and only the last counts`);
}

/** Warns of those of some flags that were given. */
export function warnOfUnused(flags: Flags, names: (keyof Flags)[], subject: string): void {
  for (const name of names) if (flags[name] !== undefined) warn(`--${name} has no effect on ${subject}`);
}
