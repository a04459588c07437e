// Package folder has the rules: what a file's name means, and which files are a template's partials.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import type { Bridge } from "../bridge/bridge.js";
import { latin1 } from "../decode.js";
import { CompileOptions } from "../options.js";
import type { CheckOptions, Format } from "../types.js";
import { UsageError } from "./arguments.js";
import { attempt, type Files, textOf } from "./files.js";
import { warn } from "./terminal.js";

export interface Kind {
  dialect: CheckOptions["dialect"] | "";
  format: Format;
  document: boolean;
}

export interface PartialFile {
  /** As the compiler knows it. */
  name: string;
  path: string;
  text: string;
}

/** A file that starts as a zip archive does is a document, whatever its name. */
export function kindOf(bridge: Bridge, path: string, content: Uint8Array): Kind {
  return bridge.ask("kindOf", basename(path), Array.from(content.subarray(0, 4)));
}

export function splitPartial(argument: string): { name: string | undefined; path: string } {
  const [, name, path = argument] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
  return { name, path };
}

/** Reads `NAME=FILE`, or a FILE, whose name is its path in the template's folder, or else its own name. */
export function readPartial(files: Files, argument: string, template: string): PartialFile {
  const { name, path } = splitPartial(argument);
  const inFolder = relative(dirname(template), path);
  const ownName = leadsOut(inFolder) ? basename(path) : inFolder.replaceAll(sep, "/");
  return { name: name ?? ownName, path, text: files.readText(path) };
}

/** Finds the partials that a template needs, beyond those in the options. */
export function gather(bridge: Bridge, files: Files, path: string, text: string, options: CheckOptions): PartialFile[] {
  const folder = dirname(path);
  // Soy's search reads files that it may not need, so a damaged one is an error only once it is needed.
  const damaged = new Map<string, unknown>();
  const read = (name: string) => {
    const file = locate(folder, name);
    if (!file) return undefined;
    const bytes = files.read(file);
    try {
      return textOf(file, bytes);
    } catch (error) {
      damaged.set(name, error);
      return latin1(bytes);
    }
  };
  const list = (inner: string) => {
    const place = join(folder, inner);
    if (leadsOut(relative(folder, place)) || !isFolder(place)) return [];
    return attempt("list", place, () => readdirSync(place));
  };
  const checked = new CompileOptions(bridge, options);
  try {
    const reply = bridge.call({ operation: "gather", phase: "compile", functions: [read, list] }, (tape) =>
      checked.post(tape, basename(path), text, Object.keys(options.partials ?? {})),
    );
    const found: { name: string; file: string; text: string }[] = JSON.parse(reply.replyText());
    for (const { file } of found) if (damaged.has(file)) throw damaged.get(file);
    return found.map(({ name, file, text }) => ({ name, path: join(folder, file), text }));
  } catch (error) {
    const { cause } = error as Error;
    throw cause instanceof UsageError ? cause : error;
  }
}

/** Gives the path of a plain file that is really inside the folder, wherever links lead. */
function locate(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (leadsOut(relative(folder, path))) return refuse(name);
  try {
    const real = realpathSync(path);
    if (leadsOut(relative(realpathSync(folder), real))) return refuse(name);
    return statSync(real).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function refuse(name: string): undefined {
  warn(`"${name}" leads out of the template's folder, so it was not read`);
}

export function leadsOut(path: string): boolean {
  return path === ".." || path.startsWith(`..${sep}`) || isAbsolute(path);
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
