// A file of snapshots holds what one template printed. docs/projects.md gives the format. A line is quoted wherever
// Git or an editor might change it unseen, so the file reads the same after either.
import { ProvisoError } from "../error.js";

export const SNAPSHOTS = "__snapshots__";
export const ENDING = ".snap";

const HEADER = "Proviso snapshots, version 1";

/** Outputs by title. */
export type Snapshots = Map<string, string>;

export function titleOf(sample: string, locale: string): string {
  return `${JSON.stringify(sample)} ${locale}`;
}

export function writeSnapshots(snapshots: Snapshots): string {
  const encode = (line: string) =>
    /\s$|(?!\t)[\p{Cc}\p{Cs}\u2028\u2029]/u.test(line) ? JSON.stringify(line) : `| ${line}`.trimEnd();
  const blocks = [...snapshots].map(([title, output]) => [`## ${title}`, ...output.split("\n").map(encode)].join("\n"));
  return `${[HEADER, ...blocks].join("\n\n")}\n`;
}

/** `file` is for the span of an error. */
export function readSnapshots(text: string, file: string): Snapshots {
  const outputs = new Map<string, string[]>();
  let output: string[] | undefined;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const fail = (message: string) => {
      const start = text.split("\n", index).reduce((sum, before) => sum + before.length + 1, 0);
      const span = { file, start, end: start + line.length, line: index + 1, column: 1 };
      return new ProvisoError({ phase: "compile", code: "bad-snapshot", message, span });
    };
    if (index === 0) {
      if (line !== HEADER) throw fail(`this Proviso reads only snapshots that start with "${HEADER}"`);
    } else if (line.startsWith("## ")) {
      output = [];
      outputs.set(line.slice(3), output);
    } else if (line !== "") {
      const decoded = /^\|( |$)/.test(line) ? line.slice(2) : unquoted(line);
      if (decoded === undefined || !output) throw fail("this line is no part of a snapshot; --update writes them anew");
      output.push(decoded);
    }
  }
  return new Map([...outputs].map(([title, lines]) => [title, lines.join("\n")]));
}

function unquoted(line: string): string | undefined {
  try {
    return line.startsWith('"') ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}
