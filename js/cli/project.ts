import { existsSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeText, latin1 } from "../decode.js";
import type { Engine } from "../engine.js";
import { ProvisoError } from "../error.js";
import type { FileContent, FileSource, Project, ProjectFiles, ProjectOptions } from "../project-types.js";
import type { HostFunction } from "../types.js";
import { UsageError } from "./arguments.js";
import { DiskFolder } from "./disk.js";
import type { Files } from "./files.js";
import { isFolder } from "./folder.js";
import { type Source, warn } from "./terminal.js";

export const CONFIG_FILE = "proviso.json";

/** Stands between a project and a folder on disk, whose paths in the project start with `prefix`. */
export type Through = (folder: DiskFolder, prefix: string) => FileSource;

/** A project in a folder. */
export class DiskProject {
  private readonly sources = new Map<string, Source>();

  private constructor(
    readonly folder: string,
    readonly project: Project,
    private readonly mounts: string[],
  ) {}

  /** Each of `parents` is a folder or an archive. This runs the project's module of functions. */
  static async open(
    engine: Engine,
    files: Files,
    folder: string,
    parents: string[],
    options: ProjectOptions,
    through: Through = (disk) => disk,
  ) {
    if (!isFolder(folder)) throw new UsageError(`there is no folder ${folder}`);
    const mounts: Record<string, ProjectFiles | FileSource> = {
      "..": through(new DiskFolder(join(folder, ".."), files), "../"),
    };
    for (const path of parents) {
      const name = slashed(isAbsolute(path) ? path : relative(folder, path)) || `../${basename(resolve(folder))}`;
      if (isFolder(path)) mounts[name] = through(new DiskFolder(path, files), `${name}/`);
      else mounts[`${name}!`] = unzip(engine, files, path);
    }
    const load = (functions?: Record<string, HostFunction>) =>
      engine.project(through(new DiskFolder(folder, files), ""), {
        ...options,
        name: basename(resolve(folder)),
        parents: mounts,
        functions,
      });
    const project = load();
    const { module } = project;
    return new DiskProject(
      folder,
      module ? load(await functionsIn(join(folder, module))) : project,
      Object.keys(mounts),
    );
  }

  /** Gives a span's file as it opens from the working folder, with its text. */
  source(file: string): Source {
    const source = this.sources.get(file) ?? {
      path: isAbsolute(file) ? file : join(this.folder, file),
      text: textOf(this.contentOf(file) ?? ""),
    };
    this.sources.set(file, source);
    return source;
  }

  has(file: string): boolean {
    return this.contentOf(file) !== undefined;
  }

  /** Reports whether a file is the project's own, and not a parent's. */
  owns(file: string): boolean {
    return !this.mounts.some((mount) => file.startsWith(`${mount}/`));
  }

  /** Throws if writing a file would follow a link out of the folder. */
  needInside(file: string): void {
    for (let path = file; path !== "."; path = dirname(path)) this.project.read(path);
  }

  /** Says that a file has changed on the disk. */
  changed(file: string): void {
    this.sources.delete(file);
    this.project.update(file);
  }

  private contentOf(file: string): FileContent | undefined {
    try {
      return this.project.read(file);
    } catch {
      return undefined;
    }
  }

  /** Gives the name that a file has in the project. */
  nameOf(path: string): string {
    return slashed(relative(this.folder, path));
  }
}

/**
 * Finds the nearest folder, from this one up, that has a proviso.json or that a host's profile recognises. A project
 * may run code, so the search ends at the top of a repository, and before a folder that anyone may write in, as /tmp.
 */
export function projectAround(engine: Engine, files: Files, start: string): string | undefined {
  const sticky = 0o1000;
  for (let folder = start; ; folder = join(folder, "..")) {
    if (isFolder(folder)) {
      if (folder !== start && statSync(folder).mode & sticky) return undefined;
      if (existsSync(join(folder, CONFIG_FILE))) return folder;
      const disk = new DiskFolder(folder, files);
      // With no listing, this costs only what the profiles ask for.
      if (engine.project({ list: () => [], read: (path) => disk.read(path) }).host) return folder;
    }
    if (existsSync(join(folder, ".git")) || resolve(folder) === resolve(folder, "..")) return undefined;
  }
}

function unzip(engine: Engine, files: Files, path: string): ProjectFiles {
  try {
    const entries = engine.unzip(files.read(path));
    const strays = Object.keys(entries).filter((name) => /^\/|(^|\/)\.\.\//.test(name));
    for (const name of strays) warn(`"${name}" leads out of ${path}, so it was not read`);
    return entries;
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

function textOf(bytes: FileContent): string {
  if (typeof bytes === "string") return bytes;
  if (latin1(bytes.subarray(0, 4)) === "PK\x03\x04") return "";
  try {
    return decodeText(bytes);
  } catch {
    return latin1(bytes);
  }
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
