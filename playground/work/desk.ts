import { fileModes, isMode, type Mode, readWork, type Work } from "./work.js";

const version = 1;

/** A draft for each dialect that has been used, and the one that is open. */
export interface Desk {
  mode: Mode;
  drafts: { [mode in Mode]?: Work };
}

export function deskOf(work: Work): Desk {
  return { mode: work.mode, drafts: { [work.mode]: work } };
}

/** In base64, about 2 MB of file. That leaves room for the drafts in the storage of every browser. */
const longestDocument = 2_800_000;

/** A place in the browser's storage for one desk. Each file has a key of its own, so typing does not rewrite it. */
export class Shelf {
  /** The desk, while storage refuses it. */
  #unsaved: Desk | undefined;
  /** The file of each mode that was last found in storage, put there, or refused. */
  readonly #files = new Map<Mode, string>();

  /** `storage` is a function because even naming `localStorage` throws where it is blocked. */
  constructor(
    private readonly storage: () => Storage,
    private readonly key: string,
    private readonly warn: (message: string) => void,
  ) {}

  get isUnsaved(): boolean {
    return this.#unsaved !== undefined;
  }

  load(): Desk | undefined {
    if (this.#unsaved) return this.#unsaved;
    let text: string | null = null;
    try {
      text = this.storage().getItem(this.key);
      if (text === null) return undefined;
      const desk = readDesk(JSON.parse(text));
      for (const mode of fileModes) this.#files.set(mode, this.storage().getItem(`${this.key}.${mode}`) ?? "");
      return withFiles(desk, this.#files);
    } catch (error) {
      if (text === null) return undefined;
      const aside = `${this.key}.unread`;
      this.#write(aside, text);
      this.warn(`Your saved work could not be read: ${(error as Error).message}. It is kept in storage as "${aside}".`);
      return undefined;
    }
  }

  /** Calls the listener when another tab has saved here. */
  onChange(listener: () => void): void {
    addEventListener("storage", ({ key }) => key === this.key && listener());
    // A page that comes back from the browser's cache has missed those events.
    addEventListener("pageshow", ({ persisted }) => persisted && listener());
  }

  save(desk: Desk): void {
    for (const mode of fileModes) {
      const { document = "", title } = desk.drafts[mode] ?? {};
      if (document !== this.#files.get(mode) && !this.#keep(`${this.key}.${mode}`, document) && document) {
        this.warn(`The browser cannot keep “${title}”, so you will have to open it again after a reload.`);
      }
      this.#files.set(mode, document);
    }
    const isSaved = this.#write(this.key, JSON.stringify({ version, ...withFiles(desk) }));
    if (!isSaved && !this.#unsaved)
      this.warn("Your work is not being saved: the browser's storage is full or blocked.");
    this.#unsaved = isSaved ? undefined : desk;
  }

  #keep(key: string, document: string): boolean {
    try {
      this.storage().removeItem(key);
      if (document.length > longestDocument) return false;
      if (document) this.storage().setItem(key, document);
      return true;
    } catch {
      return false;
    }
  }

  #write(key: string, text: string): boolean {
    try {
      this.storage().setItem(key, text);
      return true;
    } catch {
      return false;
    }
  }
}

function withFiles(desk: Desk, files?: Map<Mode, string>): Desk {
  const drafts = { ...desk.drafts };
  for (const mode of fileModes) drafts[mode] &&= { ...drafts[mode], document: files?.get(mode) ?? "" };
  return { ...desk, drafts };
}

function readDesk(stored: Desk & { version: unknown }): Desk {
  if (stored.version !== version) throw new Error(`its format is version ${stored.version}`);
  const drafts = Object.fromEntries(Object.values(stored.drafts).map((draft) => [draft.mode, readWork(draft)]));
  if (!isMode(stored.mode) || !drafts[stored.mode]) throw new Error("the open draft is missing");
  return { mode: stored.mode, drafts };
}
