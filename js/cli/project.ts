import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeText, latin1 } from "../decode.js";
import type { Engine } from "../engine.js";
import { ProvisoError } from "../error.js";
import type { FileSource, Project, ProjectFiles, ProjectOptions } from "../project-types.js";
import type { HostFunction } from "../types.js";
import { UsageError } from "./arguments.js";
import { DiskFolder } from "./disk.js";
import type { Files } from "./files.js";
import { isFolder } from "./folder.js";
import type { Source } from "./terminal.js";

export const CONFIG_FILE = "proviso.json";

/** A project in a folder. */
export class DiskProject {
  private constructor(
    readonly folder: string,
    readonly project: Project,
  ) {}

  /** Each of `parents` is a folder or an archive. This runs the project's module of functions. */
  static async open(engine: Engine, files: Files, folder: string, parents: string[], options: ProjectOptions) {
    if (!isFolder(folder)) throw new UsageError(`there is no folder ${folder}`);
    const mounts: Record<string, ProjectFiles | FileSource> = { "..": new DiskFolder(join(folder, ".."), files) };
    for (const path of parents) {
      const name = slashed(isAbsolute(path) ? path : relative(folder, path)) || `../${basename(resolve(folder))}`;
      if (isFolder(path)) mounts[name] = new DiskFolder(path, files);
      else mounts[`${name}!`] = unzip(engine, files, path);
    }
    const load = (functions?: Record<string, HostFunction>) =>
      engine.project(new DiskFolder(folder, files), {
        ...options,
        name: basename(resolve(folder)),
        parents: mounts,
        functions,
      });
    const project = load();
    const { module } = project;
    return new DiskProject(folder, module ? load(await functionsIn(join(folder, module))) : project);
  }

  /** Gives a span's file as it opens from the working folder, with its text. */
  source(file: string): Source {
    const path = isAbsolute(file) ? file : join(this.folder, file);
    try {
      const content = this.project.read(file) ?? "";
      return { path, text: typeof content === "string" ? content : textOf(content) };
    } catch {
      return { path, text: "" };
    }
  }

  /** Gives the name that a file has in the project. */
  nameOf(path: string): string {
    return slashed(relative(this.folder, path));
  }
}

/** Finds the nearest folder above a file that has a proviso.json, or that a host's profile recognises. */
export function projectAround(engine: Engine, files: Files, path: string): string | undefined {
  for (let folder = dirname(path); ; folder = join(folder, "..")) {
    if (existsSync(join(folder, CONFIG_FILE))) return folder;
    const disk = new DiskFolder(folder, files);
    // With no listing, this costs only what the profiles ask for.
    const glimpse = { list: () => [], read: (inner: string) => disk.read(inner) };
    if (isFolder(folder) && engine.project(glimpse).host) return folder;
    if (resolve(folder) === resolve(folder, "..")) return undefined;
  }
}

function unzip(engine: Engine, files: Files, path: string): ProjectFiles {
  try {
    return engine.unzip(files.read(path));
  } catch (error) {
    throw error instanceof ProvisoError ? new UsageError(`cannot read ${path}: ${error.message}`) : error;
  }
}

/** Takes the functions that a module exports, by name or in its default export. */
async function functionsIn(path: string): Promise<Record<string, HostFunction>> {
  try {
    const { default: unnamed, ...named } = await import(pathToFileURL(path).href);
    const all = Object.entries({ ...unnamed, ...named }).filter(([, each]) => typeof each === "function");
    return Object.fromEntries(all) as Record<string, HostFunction>;
  } catch (error) {
    throw new UsageError(`cannot load the functions in ${path}: ${(error as Error)?.message ?? error}`);
  }
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return latin1(bytes);
  }
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
