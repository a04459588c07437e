import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { decodeText } from "../decode.js";
import { UsageError } from "./arguments.js";

export const STANDARD_STREAM = "-";

/** Reads and writes the files of one command. */
export class Files {
  private readonly inputs = new Set<string>();
  private standardInput: Uint8Array | undefined;

  /** Takes in standard input beforehand, if one of the named files is that. */
  static async open(named: (string | undefined)[]): Promise<Files> {
    const files = new Files();
    const uses = named.filter((path) => path === STANDARD_STREAM).length;
    if (uses > 1) throw new UsageError('only one file can be "-", standard input');
    if (uses > 0) files.standardInput = await buffer(process.stdin);
    return files;
  }

  read(path: string): Uint8Array {
    if (path === STANDARD_STREAM && this.standardInput) return this.standardInput;
    return attempt("read", path, () => {
      const bytes = fs.readFileSync(path);
      this.inputs.add(identityOf(fs.statSync(path, { bigint: true })));
      return bytes;
    });
  }

  /** Reads a text file, whatever its encoding. */
  readText(path: string): string {
    return textOf(path, this.read(path));
  }

  /** Replaces a file in one step, so that a failure or Ctrl-C leaves it as it was, or whole. */
  async write(path: string, content: string | Uint8Array): Promise<void> {
    const old = attempt("write", path, () => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (old && !old.isFile()) return attempt("write", path, () => fs.writeFileSync(path, content));
    await holdingSignals(() => attempt("write", path, () => this.replace(path, old, content)));
  }

  private replace(path: string, old: fs.BigIntStats | undefined, content: string | Uint8Array): void {
    if (!old && /[\\/]$/.test(path)) throw new Error("it is a folder");
    if (old && this.inputs.has(identityOf(old))) throw new Error("it is one of the files that were read");
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    fs.mkdirSync(dirname(target), { recursive: true });
    const draft = join(dirname(target), `.proviso-${randomUUID()}`);
    try {
      fs.writeFileSync(draft, content, { flag: "wx", mode: old ? 0o600 : 0o666 });
      if (old) fs.chmodSync(draft, Number(old.mode));
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }
}

/** Lets work finish before a signal ends the process. By default Node ends at once, and runs no `finally`. */
async function holdingSignals(work: () => void): Promise<void> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const held: string[] = [];
  const hold = (signal: string) => held.push(signal);
  for (const signal of signals) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are heard when the event loop polls, which it is sure to do between two turns.
    await setImmediate();
    await setImmediate();
    for (const signal of signals) process.off(signal, hold);
    if (held.length > 0) process.kill(process.pid, held[0]);
  }
}

export function textOf(path: string, bytes: Uint8Array): string {
  return attempt("read", path, () => decodeText(bytes));
}

function identityOf(file: fs.BigIntStats): string {
  return `${file.dev}:${file.ino}`;
}

/** Puts the failure of some work on a file in plain words. */
export function attempt<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { errno = 0, code, message } = error as NodeJS.ErrnoException;
    const reason = code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new UsageError(`cannot ${verb} ${path}: ${reason}`);
  }
}
