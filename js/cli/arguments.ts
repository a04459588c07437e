// Every flag is read at the top, so it may come before or after the command's name.
import { Option, Command as Program } from "commander";
import type { Command } from "./command.js";
import { warnOfRepeats } from "./ignored.js";

/** The command cannot be run as it was given: a wrong flag, or a file that cannot be read or written. */
export class UsageError extends Error {}

export interface Flag {
  help: string;
  short?: string;
  /** What the help calls its value. A switch has none. */
  value?: string;
  multiple?: true;
}

export type ValuesOf<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { multiple: true }
    ? string[]
    : Declared[Name] extends { value: string }
      ? string
      : Flag extends Declared[Name]
        ? unknown
        : boolean;
};

const common = {
  data: { short: "d", value: "FILE", multiple: true, help: "The data, as JSON" },
  output: { short: "o", value: "FILE", help: "Write there, and only if all goes well" },
  json: { help: "Print results and errors as JSON" },
  dialect: { value: "NAME", help: "carbone, soy, pict, freemarker or haplo" },
  format: { value: "NAME", help: "html, text or xml" },
  escaping: { value: "NAME", help: "context, or original to drop the guards that the original engine lacks" },
  partial: { value: "[NAME=]FILE", multiple: true, help: "A partial that is elsewhere, or that only the data names" },
  entry: { value: "NAME", help: "The Soy template to start from" },
  globals: { value: "FILE", help: "Data beside the data, as JSON" },
  settings: { value: "FILE", help: "The dialect's own settings, as JSON" },
  limits: { value: "FILE", help: "Changes to the limits, as JSON" },
  locale: { value: "TAG", help: "The default is en-US" },
  messages: { value: "[LOCALE=]FILE", multiple: true, help: "Translations: messages_de.properties, de.json or de.xlf" },
  "time-zone": { value: "ZONE", help: "The default is UTC" },
  quirks: { help: "Follow the original engine where it departs from its manual" },
  parent: { value: "FOLDER", multiple: true, help: "A folder or JAR with what a project builds on, such as themes" },
  help: { short: "h", help: "Print this summary" },
  version: { short: "v", help: "Print the version" },
} as const satisfies Record<string, Flag>;

export type Flags = Partial<ValuesOf<typeof common>>;

const notes = `
A FILE of "-" is standard input, and JSON may also be given in place: --data '{"n": 1}'.
A name gives the dialect and the format: page.soy, mail.ftlh, feed.ftlx, note.ftl,
invoice.carbone.html, note.pict.txt, letter.docx. Partials come from the template's folder.
A file below a proviso.json has that project's options, messages and samples.

Exit status: 0 if all is well, 1 for a fault in a template or its data, 2 for a wrong
command or a file that cannot be read or written.
`;

const HELP_WIDTH = 100;

export function helpFor(commands: Command[]): string {
  const program = programOf(commands).usage("COMMAND FILE [options]").helpCommand(false);
  for (const { name, usage, help } of commands) program.command(name).usage(usage).description(help);
  program.configureHelp({ helpWidth: HELP_WIDTH, subcommandTerm: (each) => `${each.name()} ${each.usage()}` });
  return program.helpInformation() + notes;
}

export function readArguments(args: string[], commands: Command[]): { flags: Flags; words: string[] } {
  const program = programOf(commands);
  const declared = flagsOf(commands);
  const flags: Record<string, unknown> = {};
  const singles: string[] = [];
  for (const [name, { short, multiple }] of Object.entries(declared)) {
    const spellings = [`--${name}`, short && `-${short}`];
    program.on(`option:${name}`, (value?: string) => {
      // Commander would take the next flag for a value that was forgotten, and write to a file named "--json".
      if (value && /^-./.test(value) && args.some((arg, i) => spellings.includes(arg) && args[i + 1] === value)) {
        throw misuse(`option '--${name}' argument is ambiguous`);
      }
      if (value !== undefined && !multiple) singles.push(`--${name}`);
      flags[name] = multiple ? [flags[name] ?? [], value].flat() : (value ?? true);
    });
  }
  const { operands, unknown } = program.parseOptions(args);
  const stray = unknown[0]?.replace(/=.*/s, "");
  if (stray && Object.hasOwn(declared, stray.slice(2))) throw misuse(`option '${stray}' does not take an argument`);
  if (stray) throw misuse(`unknown option '${stray}'`);
  warnOfRepeats(singles);
  return { flags, words: operands };
}

/** Finds a command, and refuses the flags that are only for others. */
export function commandNamed(name: string | undefined, flags: Flags, commands: Command[]): Command {
  const command = commands.find((each) => each.name === name);
  if (!command) throw misuse(name === undefined ? "no command was given" : `unknown command "${name}"`);
  for (const flag of Object.keys(flags)) {
    if (flag in common || command.flags?.[flag]) continue;
    throw new UsageError(`--${flag} is only for ${ownersOf(flag, commands)}`);
  }
  return command;
}

function programOf(commands: Command[]): Program {
  const program = new Program("proviso").helpOption(false).configureOutput({ outputError() {} });
  program.exitOverride(({ message }) => {
    throw misuse(message.replace("error: ", ""));
  });
  for (const [name, { short, value, help }] of Object.entries(flagsOf(commands))) {
    program.addOption(new Option(`${short ? `-${short}, ` : ""}--${name}${value ? ` <${value}>` : ""}`, help));
  }
  return program;
}

function flagsOf(commands: Command[]): Record<string, Flag> {
  const all: Record<string, Flag> = { ...common };
  for (const [name, flag] of commands.flatMap(({ flags = {} }) => Object.entries(flags))) {
    all[name] = { ...flag, help: `${ownersOf(name, commands)}: ${flag.help}` };
  }
  return all;
}

function ownersOf(flag: string, commands: Command[]): string {
  return commands.flatMap(({ name, flags }) => (flags?.[flag] ? name : [])).join(" and ");
}

function misuse(problem: string): UsageError {
  return new UsageError(`${problem}; see proviso --help`);
}
