import { join } from "node:path";
import { newFolder, run } from "./project.js";
import { root } from "./server.js";

export const cliPath = join(root, "dist/node/cli.js");

/** A run is over before optimised code would pay for its compiling. */
const start = ["--liftoff-only", cliPath];

/**
 * Makes a folder of files, and gives a function that runs the built command line there. Its arguments are a list,
 * or a string that is split at spaces.
 */
export function cliIn(files) {
  const folder = newFolder(files);
  const proviso = (args, input) =>
    run(process.execPath, [...start, ...(Array.isArray(args) ? args : args.split(" "))], { cwd: folder, input });
  return Object.assign(proviso, { folder, path: (name) => join(folder, name) });
}

/** Gives what a run printed, if all went well. */
export async function printed(running) {
  const { status, stdout, stderr } = await running;
  if (status !== 0 || stderr) throw new Error(`status ${status}\n${stdout}${stderr}`);
  return stdout;
}
