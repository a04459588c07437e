import { type Flag, type Flags, UsageError, type ValuesOf } from "./arguments.js";
import type { Job } from "./job.js";
import type { Session } from "./session.js";

/** What a command has to write, and whether CI should stop at it. */
export interface Outcome {
  content: string | Uint8Array;
  failed?: boolean;
  /** Files to write, by path. With these, the content goes to standard output. */
  files?: Map<string, string>;
}

/** Each is a file in commands/, and a line in main.ts. */
export interface Command<Own extends Record<string, Flag> = Record<string, Flag>> {
  name: string;
  /** What follows the name, for the help. */
  usage: string;
  help: string;
  /** Flags beside the common ones. Commands that share a flag's name must mean the same by it. */
  flags?: Own;
  run(session: Session, words: string[], flags: Flags & Partial<ValuesOf<Own>>): Promise<Outcome>;
}

/** Gives `run` the types of the command's own flags. */
export function command<const Own extends Record<string, Flag>>(declaration: Command<Own>): Command<Own> {
  return declaration;
}

export function templatesIn(words: string[], name: string): [string, ...string[]] {
  const [first, ...rest] = words;
  if (first === undefined) throw new UsageError(`${name} needs a template's file`);
  return [first, ...rest];
}

/** Declares a command that takes one template. */
export function onOneTemplate(name: string, help: string, run: (job: Job) => Outcome): Command {
  return {
    name,
    usage: "FILE",
    help,
    async run(session, words, flags) {
      const [path, second] = templatesIn(words, name);
      if (second !== undefined) throw new UsageError(`${name} takes one template, but "${second}" is a second`);
      const begin = await session.open([path], flags);
      return run(begin(path));
    },
  };
}

export function oneData(job: Job): unknown {
  return job.data(dataArgument(job));
}

export function dataArgument(job: Job): string | undefined {
  const [first, second] = job.flags.data ?? [];
  if (second !== undefined) throw new UsageError("this command takes one --data");
  return first;
}
