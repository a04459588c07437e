import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import type { FileSource } from "../project-types.js";
import type { Files } from "./files.js";
import { leadsOut } from "./folder.js";
import { SNAPSHOTS } from "./snapshots.js";

/** Package project reports a listing that is longer than its own limit, so there is no need to go far past that. */
const MOST_LISTED = 25_000;
const LARGEST_FILE = 128 << 20;

const UNLISTED = ["node_modules", SNAPSHOTS];

const LEADS_OUT = "it is a link that leads out of the folder";

/** A folder's files. Nothing is read that is not really inside it, wherever links lead. */
export class DiskFolder implements FileSource {
  constructor(
    readonly path: string,
    private readonly files: Files,
  ) {}

  /** Leaves out what belongs to tools: node_modules, snapshots, and whatever has a dot in front. Those can still be read. */
  list(folder: string): ReturnType<FileSource["list"]> {
    const listed: ReturnType<FileSource["list"]> = [];
    const visit = (inner: string, real: string, above: string[]) => {
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        if (entry.name.startsWith(".") || UNLISTED.includes(entry.name) || listed.length > MOST_LISTED) continue;
        const path = inner + entry.name;
        try {
          const target = entry.isSymbolicLink() ? this.locate(path) : join(real, entry.name);
          if (target === undefined) throw new Error("it is a link to nothing");
          const kind: Pick<Dirent, "isFile" | "isDirectory"> = entry.isSymbolicLink() ? statSync(target) : entry;
          if (kind.isFile()) listed.push(path);
          else if (kind.isDirectory() && !above.includes(target)) visit(`${path}/`, target, [...above, target]);
        } catch (error) {
          listed.push({ path, problem: reasonOf(error) });
        }
      }
    };
    const start = this.locate(folder);
    if (start !== undefined && statSync(start).isDirectory()) visit(folder, start, [start]);
    return listed;
  }

  read(path: string): Uint8Array | undefined {
    try {
      const real = this.locate(path);
      const kind = real === undefined ? undefined : statSync(real);
      if (real === undefined || !kind?.isFile()) return undefined;
      if (kind.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE >> 20} MiB`);
      return this.files.read(real);
    } catch (error) {
      throw new Error(reasonOf(error));
    }
  }

  /** Gives where a path really is, or undefined if nothing is there. */
  private locate(path: string): string | undefined {
    let real: string;
    try {
      real = realpathSync.native(join(this.path, path));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EACCES") throw error;
      return undefined;
    }
    if (leadsOut(relative(realpathSync.native(this.path), real))) throw new Error(LEADS_OUT);
    return real;
  }
}

/** The project names the file, so this leaves out the path. */
function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === "EACCES" ? "permission denied" : message.replace(/^cannot read .*: /s, "");
}
