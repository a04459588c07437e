import { parseArgs } from "node:util";
import { warnOfRepeats } from "./ignored.js";

/** The command cannot be run as it was given: a wrong flag, or a file that cannot be read or written. */
export class UsageError extends Error {}

export const help = `Usage: proviso COMMAND FILE [options]

Commands:
  render FILE       Fill in a template, or a DOCX or ODT document
  explain FILE      List the branches that a render takes, and why
  check FILE...     List errors and traps
  examples FILE     Write data that reaches each branch; with --output FOLDER/, a file each
  coverage FILE --data FILE...
                    List the branches that the data never reaches

Options:
  -d, --data FILE       The data, as JSON
  -o, --output FILE     Write there, and only if all goes well
      --json            Print results and errors as JSON
      --dialect NAME    carbone, soy, pict, freemarker or haplo
      --format NAME     html, text or xml
      --partial [NAME=]FILE
                        A partial that is elsewhere, or that only the data names
      --entry NAME      The Soy template to start from
      --globals FILE    Data beside the data, as JSON
      --settings FILE   The dialect's own settings, as JSON
      --limits FILE     Changes to the limits, as JSON
      --locale TAG      The default is en-US
      --time-zone ZONE  The default is UTC
      --quirks          Follow the original engine where it departs from its manual
      --strict          check: fail on warnings too
      --min PERCENT     coverage: fail under this share of the branches
  -h, --help
  -v, --version

A FILE of "-" is standard input, and JSON may also be given in place: --data '{"n": 1}'.
A name gives the dialect and the format: page.soy, mail.ftlh, feed.ftlx, note.ftl,
invoice.carbone.html, note.pict.txt, letter.docx. Partials come from the template's folder.

Exit status: 0 if all is well, 1 for a fault in a template or its data, 2 for a wrong
command or a file that cannot be read or written.
`;

const flags = {
  data: { type: "string", short: "d", multiple: true },
  output: { type: "string", short: "o" },
  json: { type: "boolean" },
  dialect: { type: "string" },
  format: { type: "string" },
  partial: { type: "string", multiple: true },
  entry: { type: "string" },
  globals: { type: "string" },
  settings: { type: "string" },
  limits: { type: "string" },
  locale: { type: "string" },
  "time-zone": { type: "string" },
  quirks: { type: "boolean" },
  strict: { type: "boolean" },
  min: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof flags }>>["values"];

export function readArguments(args: string[]): { flags: Flags; words: string[] } {
  try {
    const { values, positionals, tokens } = parseArgs({ args, options: flags, allowPositionals: true, tokens: true });
    const withValues = tokens.filter((token) => token.kind === "option").filter(({ value }) => value !== undefined);
    warnOfRepeats(withValues.filter(({ name }) => !("multiple" in flags[name])).map(({ name }) => `--${name}`));
    return { flags: values, words: positionals };
  } catch (error) {
    // What follows Node's first sentence is about "--", and seldom the trouble.
    const [problem = ""] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${problem[0]?.toLowerCase()}${problem.slice(1)}; see proviso --help`);
  }
}
