#!/usr/bin/env node
// The command line. docs/cli.md describes it.
import { ProvisoError } from "../error.js";
import { commandNamed, helpFor, readArguments, UsageError } from "./arguments.js";
import type { Command, Outcome } from "./command.js";
import { check } from "./commands/check.js";
import { coverage } from "./commands/coverage.js";
import { dev } from "./commands/dev.js";
import { examples } from "./commands/examples.js";
import { explain } from "./commands/explain.js";
import { init } from "./commands/init.js";
import { render } from "./commands/render.js";
import { test } from "./commands/test.js";
import { STANDARD_STREAM } from "./files.js";
import { Session } from "./session.js";
import { json, lines, warn } from "./terminal.js";

const FAULT = 1;
const MISUSE = 2;

const commands: Command[] = [render, explain, check, examples, coverage, dev, test, init];

const args = process.argv.slice(2);
const session = new Session();

async function main(): Promise<Outcome> {
  const { flags, words } = readArguments(args, commands);
  const [name, ...rest] = words;
  if (flags.help || name === "help") return { content: helpFor(commands) };
  if (flags.version) return { content: `${PROVISO_VERSION}\n` };
  const outcome = await commandNamed(name, flags, commands).run(session, rest, flags);
  for (const [path, content] of outcome.files ?? []) await session.write(path, content);
  if (outcome.files || flags.output === undefined || flags.output === STANDARD_STREAM) return outcome;
  await session.write(flags.output, outcome.content);
  return { ...outcome, content: "" };
}

/** Prints an error, and gives the exit status. */
function report(error: unknown): number {
  if (!(error instanceof ProvisoError || error instanceof UsageError)) throw error;
  const { job } = session;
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
