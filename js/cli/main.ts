#!/usr/bin/env node
// The command line. docs/cli.md describes it.
import { startBridge } from "../bridge/module.js";
import { ProvisoError } from "../error.js";
import { help, readArguments, UsageError } from "./arguments.js";
import { coverage, examples } from "./branches.js";
import { check, explain, type Outcome, render } from "./commands.js";
import { Files, STANDARD_STREAM } from "./files.js";
import { splitPartial } from "./folder.js";
import { Job } from "./job.js";
import { parseKeepingDigits } from "./numbers.js";
import { json, lines, warn } from "./terminal.js";

const FAULT = 1;
const MISUSE = 2;

/** The commands that take one template. */
const commands = new Map<string, (job: Job) => Outcome>([
  ["render", render],
  ["explain", explain],
  ["examples", examples],
  ["coverage", coverage],
]);

const args = process.argv.slice(2);

/** The template in hand, which an error is about. */
let job: Job | undefined;

async function main(): Promise<Outcome> {
  const { flags, words } = readArguments(args);
  const [name, ...paths] = words;
  if (flags.help || name === "help") return { content: help };
  if (flags.version) return { content: `${PROVISO_VERSION}\n` };
  if (name === undefined) throw new UsageError("no command was given; see proviso --help");
  const command = commands.get(name);
  if (!command && name !== "check") throw new UsageError(`unknown command "${name}"; see proviso --help`);
  if (flags.strict && name !== "check") throw new UsageError("--strict is only for check");
  if (flags.min !== undefined && name !== "coverage") throw new UsageError("--min is only for coverage");
  if (paths[0] === undefined) throw new UsageError(`${name} needs a template's file`);
  // A shell turns `--data *.json` into one flag and several words.
  if (name === "coverage") flags.data = [...(flags.data ?? []), ...paths.splice(1)];
  if (command && paths.length > 1) throw new UsageError(`${name} takes one template, but "${paths[1]}" is a second`);

  const partials = (flags.partial ?? []).map((argument) => splitPartial(argument).path);
  const files = await Files.open([
    ...paths,
    ...partials,
    ...(flags.data ?? []),
    flags.globals,
    flags.settings,
    flags.limits,
  ]);
  const bridge = await startBridge(undefined, () => new URL("../proviso.wasm", import.meta.url));
  bridge.parse = parseKeepingDigits;
  const begin = (path: string) => {
    job = new Job(bridge, files, path, flags);
    return job;
  };
  const outcome = command ? command(begin(paths[0])) : check(paths, begin, flags);
  for (const [path, content] of outcome.files ?? []) await files.write(path, content);
  if (outcome.files || flags.output === undefined || flags.output === STANDARD_STREAM) return outcome;
  await files.write(flags.output, outcome.content);
  return { ...outcome, content: "" };
}

/** Prints an error, and gives the exit status. */
function report(error: unknown): number {
  if (!(error instanceof ProvisoError || error instanceof UsageError)) throw error;
  const details = { code: "usage", ...error, name: undefined, message: error.message };
  const misuse = details.code === "usage" || details.code === "bad-option";
  if (args.includes("--json")) process.stdout.write(json(job?.withPaths(details) ?? details));
  else if (misuse || !job) warn(error.message);
  else process.stderr.write(lines(job.describe(details)));
  return misuse ? MISUSE : FAULT;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (error.code === "EPIPE") return;
  warn(`cannot write the output: ${error.message}`);
  process.exitCode = MISUSE;
});

try {
  const { content, failed } = await main();
  process.exitCode = failed ? FAULT : 0;
  process.stdout.write(content);
} catch (error) {
  process.exitCode = report(error);
}
