import type { CheckOptions, Span } from "proviso";
import { isHaplo, type Mode, modes, type Partial, translates, usesFixture, type Work } from "../work/work.js";

/** JSON text on its way to the worker, which makes it a `jsonText`: that class cannot cross by itself. */
export type JsonSource = { text: string; file: string; isFixture?: boolean };

/** The files that an error in each of the JSON editors names. No partial is likely to share one. */
export const jsonFiles = {
  data: "(data)",
  globals: "(globals)",
  messages: "(messages)",
  settings: "(settings)",
} as const;

export const textOptions = ["locale", "timeZone", "entry"] as const;

/** The place of an error in an option. It names a file, as one in a JSON editor does. */
export function spanOfOption(name: string): Span {
  return { file: `(${name})`, start: 0, end: 0, line: 1, column: 1 };
}

export function optionAt({ file }: Span): (typeof textOptions)[number] | undefined {
  return textOptions.find((name) => spanOfOption(name).file === file);
}

/** All that the worker needs to run some work. Its data, globals, messages and settings are each a `JsonSource`. */
export interface Request {
  mode: Mode;
  source: string;
  options: CheckOptions;
  project?: ProjectRequest;
}

/** A choice among the files that the worker holds. What is blank takes the project's first. */
export interface ProjectRequest {
  root: string;
  template: string;
  sample: string;
  locale: string;
  edits: Partial[];
}

export function projectOf({ root, entry, sample, locale, partials }: Work): ProjectRequest {
  return { root, template: entry, sample, locale, edits: partials };
}

export function requestOf(work: Work): Request {
  const json = (part: keyof typeof jsonFiles): JsonSource | undefined =>
    work[part].trim() ? { text: work[part], file: jsonFiles[part], isFixture: usesFixture(work) } : undefined;
  const data = json("data") ?? { text: "{}", file: jsonFiles.data };
  const options: CheckOptions = { dialect: modes[work.mode].dialect, data, globals: json("globals") };
  if (work.mode === "project") {
    return { mode: work.mode, source: "", options: { ...options, data: json("data") }, project: projectOf(work) };
  }
  if (!isHaplo(work.mode)) Object.assign(options, plainOptions(work), { settings: json("settings") });
  if (translates(work.mode)) Object.assign(options, { messages: json("messages") });
  return { mode: work.mode, source: work.template, options };
}

/** The options that are not JSON text, without those that are at their defaults. */
export function plainOptions({ format, partials, locale, timeZone, entry, quirks, originalEscaping }: Work) {
  return {
    format: format === "html" ? undefined : format,
    partials: partials.length > 0 ? Object.fromEntries(partials.map(({ name, text }) => [name, text])) : undefined,
    locale: locale.trim() || undefined,
    timeZone: timeZone.trim() || undefined,
    entry: entry.trim() || undefined,
    escaping: originalEscaping ? ("original" as const) : undefined,
    quirks: quirks || undefined,
  };
}
