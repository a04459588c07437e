// Watches what a project has read or listed, and nothing else: its parents may be in a folder of any size.
// Only folders are watched, one by one. A watch on a file is lost when an editor saves by renaming, and in Node 20
// a recursive one on Linux walks all of node_modules.
import { type FSWatcher, readdirSync, realpathSync, watch } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { FileSource } from "../../project-types.js";
import type { DiskFolder } from "../disk.js";
import { warn } from "../terminal.js";

/** Milliseconds for the steps of one save to come together. */
const PAUSE = 40;

export class Watcher {
  /** Is given the paths that may have changed, as the project knows them. */
  onChange: (paths: string[]) => void = () => {};
  readonly #watches = new Map<string, FSWatcher>();
  /** For a file or a folder on disk, there or not, the project's paths that depend on it. */
  readonly #dependants = new Map<string, Set<string>>();
  /** For a folder on disk in which any new file counts, its path in the project. */
  readonly #listed = new Map<string, string>();
  readonly #changed = new Set<string>();
  #hasWarned = false;

  /** Gives a source that starts to watch a place before it looks there. `prefix` starts its paths in the project. */
  wrap(source: DiskFolder, prefix: string): FileSource {
    const root = realOf(resolve(source.path));
    return {
      list: (folder) => {
        this.#depend(root, folder, prefix + folder.replace(/\/$/, ""));
        this.#watchTree(realOf(join(root, folder)), prefix + folder);
        return source.list(folder);
      },
      read: (path) => {
        this.#depend(root, path, prefix + path);
        return source.read(path);
      },
    };
  }

  /** Any folder on the way to a file may appear or be replaced, and the file may be a link. */
  #depend(root: string, inner: string, path: string): void {
    const places = [root];
    for (const step of inner.split("/")) places.push(join(places.at(-1) as string, step));
    for (const place of [...places, realOf(places.at(-1) as string)]) {
      this.#dependants.set(place, (this.#dependants.get(place) ?? new Set()).add(path));
      this.#watch(dirname(place));
    }
  }

  #watchTree(folder: string, path: string): void {
    if (!this.#watch(folder)) return;
    this.#listed.set(folder, path);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !isForTools(entry.name))
        this.#watchTree(join(folder, entry.name), `${path}${entry.name}/`);
    }
  }

  #watch(folder: string): boolean {
    if (this.#watches.has(folder)) return true;
    try {
      // The slash refuses a file.
      const watcher = watch(folder + sep, { persistent: false }, (event, name) =>
        this.#hear(join(folder, name ?? ""), event),
      );
      this.#watches.set(
        folder,
        watcher.on("error", () => this.#hear(folder, "rename")),
      );
      return true;
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      if (["ENOENT", "ENOTDIR", "EACCES"].includes(code) || this.#hasWarned) return false;
      this.#hasWarned = true;
      warn(`some edits will not be followed: ${message}`);
      return false;
    }
  }

  #hear(place: string, event: string): void {
    const paths = [...(this.#dependants.get(place) ?? [])];
    const folder = this.#listed.get(dirname(place));
    if (folder !== undefined && !isForTools(basename(place))) paths.push(folder + basename(place));
    if (paths.length === 0) return;
    // A watch stays with a folder that was moved. The project will read the new one, which starts another.
    for (const [watched, watcher] of event === "rename" ? this.#watches : []) {
      if (!(watched + sep).startsWith(place + sep)) continue;
      watcher.close();
      this.#watches.delete(watched);
    }
    if (this.#changed.size === 0) setTimeout(() => this.#report(), PAUSE);
    for (const path of paths) this.#changed.add(path);
  }

  #report(): void {
    const paths = [...this.#changed];
    this.#changed.clear();
    this.onChange(paths);
  }
}

function isForTools(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** Gives where a path really is, or the path itself if nothing is there. */
export function realOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
