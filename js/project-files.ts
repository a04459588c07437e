import type { Bridge } from "./bridge/bridge.js";
import { ProvisoError } from "./error.js";
import { badOption } from "./options.js";
import type { FileContent, FileSource, ProjectFiles } from "./project-types.js";

/** A project's folder and its parents under one set of paths, with the changes made since. */
export class ProjectStore implements FileSource {
  /** Each ends in a slash. */
  readonly parents: string[];
  private readonly mounts: [prefix: string, source: FileSource][];
  private readonly changes = new Map<string, FileContent | undefined>();

  constructor(files: ProjectFiles | FileSource, parents: Record<string, ProjectFiles | FileSource> = {}) {
    this.mounts = Object.entries(parents).map(([name, each]) => [name.replace(/\/?$/, "/"), sourceOf(each)]);
    this.parents = this.mounts.map(([prefix]) => prefix);
    this.mounts.sort(([a], [b]) => b.length - a.length).push(["", sourceOf(files)]);
  }

  list(folder: string): ReturnType<FileSource["list"]> {
    const [prefix, source] = this.mountOf(folder);
    const listed = source
      .list(folder.slice(prefix.length))
      .map((entry) => (typeof entry === "string" ? prefix + entry : { ...entry, path: prefix + entry.path }))
      .filter((entry) => !this.changes.has(typeof entry === "string" ? entry : entry.path));
    for (const [path, content] of this.changes) {
      if (content !== undefined && path.startsWith(folder) && this.mountOf(path)[0] === prefix) listed.push(path);
    }
    return listed;
  }

  read(path: string): FileContent | undefined {
    if (this.changes.has(path)) return this.changes.get(path);
    const [prefix, source] = this.mountOf(path);
    return source.read(path.slice(prefix.length));
  }

  /** Undefined stands for no file. */
  set(path: string, content: FileContent | undefined): void {
    this.changes.set(path, content === undefined ? content : needContent(path, content));
  }

  /** Lets the source speak for a path again. */
  reset(path: string): void {
    this.changes.delete(path);
  }

  private mountOf(path: string): [string, FileSource] {
    return this.mounts.find(([prefix]) => path.startsWith(prefix)) as [string, FileSource];
  }
}

/** A name that leads out of the archive is kept as it is, for the project to report. */
export function unzip(bridge: Bridge, bytes: Uint8Array): Record<string, Uint8Array> {
  if (!ArrayBuffer.isView(bytes)) throw badOption("a zip archive must be a Uint8Array");
  const files: [string, Uint8Array][] = [];
  try {
    const call = { operation: "unzip", phase: "compile" } as const;
    const { text, attached } = bridge.call(call, (tape) => tape.binary(bytes)).replyWithAttachment();
    const listed = JSON.parse(text);
    for (let i = 0, at = 0; i < listed.length; at += listed[i + 1], i += 2) {
      if (!listed[i].endsWith("/")) files.push([listed[i], attached.slice(at, at + listed[i + 1])]);
    }
  } catch (error) {
    if (!(error instanceof ProvisoError) || !error.code.includes("document")) throw error;
    // The reader is that of documents, and speaks of them.
    const message = error.message
      .replace("the document", "the archive")
      .replace(/, which documents do not use|\s*[(;].*documentSize.*/, "");
    throw new ProvisoError({ phase: "compile", code: "bad-archive", message });
  }
  return Object.fromEntries(files);
}

/** Takes a path as Windows or a shell would write it. */
export function plainPath(path: unknown): string {
  if (typeof path !== "string") throw badOption("a path or a template's name must be a string");
  return path.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
}

function sourceOf(files: ProjectFiles | FileSource): FileSource {
  if (typeof files !== "object" || files === null || Array.isArray(files)) {
    throw badOption("a project's files must be an object, with the content of each by its path");
  }
  if (typeof files.list === "function") return files as FileSource;
  const entries: [string, unknown][] = files instanceof Map ? [...files] : Object.entries(files);
  const byPath = new Map(entries.map(([path, content]) => [plainPath(path), needContent(path, content)]));
  return {
    list: (folder) =>
      [...byPath.keys()]
        .filter((path) => path.startsWith(folder) && !path.endsWith("/"))
        .map((path) => (path.startsWith("../") ? { path, problem: "it leads out of the folder" } : path)),
    read: (path) => byPath.get(path),
  };
}

function needContent(path: string, content: unknown): FileContent {
  if (typeof content === "string") return content;
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  throw badOption(`the content of ${path} must be a string or a Uint8Array`);
}
