import { statSync } from "node:fs";
import { join } from "node:path";
import { oneData, onOneTemplate } from "../command.js";
import { subjectOf } from "../subject.js";
import { json, lines } from "../terminal.js";

const help = "Write data that reaches each branch; with --output FOLDER/, a file each";

export const examples = onOneTemplate("examples", help, (job) => {
  const found = subjectOf(job).examples(oneData(job));
  const { output = "" } = job.flags;
  if (!/[\\/]$/.test(output) && !statSync(output, { throwIfNoEntry: false })?.isDirectory())
    return { content: json(found) };

  const files = new Map<string, string>();
  for (const [index, { name, data, globals, externalData }] of found.examples.entries()) {
    const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    const file = `${[String(index + 1).padStart(2, "0"), ...words].join("-").replace(/(?<=^.{60}).+/u, "")}.json`;
    files.set(join(output, file), json(data));
    if (globals ?? externalData) files.set(join(output, "globals", file), json(globals ?? externalData));
  }
  return { content: job.flags.json ? json([...files.keys()]) : lines([...files.keys()]), files };
});
