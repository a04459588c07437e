import { reasonOf, trouble } from "../chrome.js";
import { byId, el } from "../dom.js";
import type { Remote } from "../engine/remote.js";
import { toBase64 } from "../work/base64.js";
import type { Studio } from "../work/studio.js";
import { blankWork } from "../work/work.js";

/** Files by path, each read only once it is known to be wanted. */
type Found = [path: string, content: Blob][];

const mostFiles = 20_000;
const mostBytes = 64 << 20;

/** What tools keep for themselves. It may hold secrets, which must not end up in a link. */
const forTools = /(^|\/)(\.(?!\.?\/)|node_modules(\/|$)|__MACOSX\/)/;
const leadsOut = /^\/|^[a-z]:|(^|\/)\.\.\//i;

export function isArchive({ name }: File): boolean {
  return /\.(zip|jar)$/i.test(name);
}

/** Opens a folder or a zip as a project. One that is refused leaves the open work in place. */
export class Opener {
  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    const chooser = el("input", { type: "file", webkitdirectory: true, hidden: true });
    chooser.onchange = () => {
      const found: Found = [...(chooser.files ?? [])].map((file) => [file.webkitRelativePath, file]);
      this.#open(found[0]?.[0].split("/")[0] ?? "The folder", async () => found);
      chooser.value = "";
    };
    document.body.append(chooser);
    for (const id of ["import-folder", "choose-folder"]) byId(id).onclick = () => chooser.click();
  }

  archive(file: File): Promise<void> {
    return this.#open(file.name, async () => {
      const files = await this.remote.ask("unzip", toBase64(new Uint8Array(await file.arrayBuffer())));
      return Object.entries(files).map(([path, bytes]) => [path.replaceAll("\\", "/"), new Blob([bytes.slice()])]);
    });
  }

  dropped(entries: FileSystemEntry[]): Promise<void> {
    return this.#open(entries.map(({ name }) => name).join(", "), () => walk(entries, []));
  }

  async #open(title: string, find: () => Promise<Found>): Promise<void> {
    try {
      const found = (await find()).filter(([path]) => !forTools.test(path));
      const kept = found.filter(([path]) => !leadsOut.test(path));
      if (kept.length === 0) throw new Error("it has no files");
      if (kept.length > mostFiles || kept.reduce((sum, [, { size }]) => sum + size, 0) > mostBytes) {
        throw new Error(
          `the playground takes ${mostFiles.toLocaleString("en")} files and ${mostBytes >> 20} MiB at most`,
        );
      }
      const files: [string, Uint8Array][] = [];
      for (const [path, blob] of kept)
        files.push([path.replace(/^\.\//, ""), new Uint8Array(await blob.arrayBuffer())]);
      const { pack } = await import("./pack.js");
      const document = toBase64(await pack(files));
      // Where the folder was too large to keep, its edits were kept, and are waiting for it.
      const draft = this.studio.desk.drafts.project;
      const base = draft?.title === title && !draft.document ? draft : blankWork("project");
      this.studio.open({ ...base, title, document }, `opened ${title}`);
      const outside = found.filter(([path]) => leadsOut.test(path)).map(([path]) => path);
      if (outside.length > 0) trouble(`What leads out of the folder was left out of ${title}: ${outside.join(", ")}.`);
    } catch (error) {
      trouble(`${title} cannot be opened: ${reasonOf(error as Error)}.`);
    }
  }
}

async function walk(entries: FileSystemEntry[], found: Found): Promise<Found> {
  for (const entry of entries) {
    if (forTools.test(entry.name) || found.length > mostFiles) continue;
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push([entry.fullPath.slice(1), file]);
      continue;
    }
    // A reader gives a long folder in batches.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await next(); batch.length > 0; batch = await next()) await walk(batch, found);
  }
  return found;
}
