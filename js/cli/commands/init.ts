import { lstatSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../arguments.js";
import { command } from "../command.js";
import { starters } from "../starters.js";
import { json, lines } from "../terminal.js";

export const init = command({
  name: "init",
  usage: "[FOLDER] [--dialect NAME]",
  help: "Write a small project to start from",
  async run(_, [folder = ".", second], { dialect = "freemarker", json: asJSON }) {
    if (second !== undefined) throw new UsageError(`init takes one folder, but "${second}" is a second`);
    const starter = new Map(Object.entries(starters)).get(dialect);
    if (!starter) throw new UsageError(`init has no "${dialect}"; use --dialect ${Object.keys(starters).join(", ")}`);
    const files = new Map(Object.entries(starter).map(([path, text]) => [join(folder, path), text]));
    const paths = [...files.keys()];
    const taken = paths.find(exists);
    if (taken) throw new UsageError(`${taken} is already there, so nothing was written`);
    const next = 'Next, in that folder: "proviso dev" shows it, and "proviso test --update" keeps what it prints.';
    return { content: asJSON ? json(paths) : lines([...paths, next]), files };
  },
});

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
