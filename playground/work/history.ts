// Earlier versions of drafts. They are in IndexedDB, which every tab shares, and which has room for documents without
// taking any from the saved work. A version stays in memory until the database has it, and for good if that refuses.
import { isSame, readWork, type Work } from "./work.js";

const version = 1;
const storeName = "versions";

export const mostVersions = 100;

export interface Version {
  version: number;
  id: string;
  /** Milliseconds since 1970. */
  time: number;
  /** What replaced it, as the user reads it. */
  reason: string;
  work: Work;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export class History {
  readonly #database = openDatabase();
  readonly #unsaved = new Map<string, Version>();
  readonly #known = new Set<string>();
  #time = 0;
  #failing = false;

  constructor(private readonly warn: (message: string) => void) {
    this.#database.catch(() => {});
  }

  /** Whether closing the tab would lose this version, or else any. */
  isUnsaved(id?: string): boolean {
    return id === undefined ? this.#unsaved.size > 0 : this.#unsaved.has(id);
  }

  /** Adds a version, or brings the one with that id up to date. */
  keep(work: Work, reason: string, id = newId()): void {
    this.#time = Math.max(Date.now(), this.#time + 1);
    this.#unsaved.set(id, { version, id, time: this.#time, reason, work });
    this.#save(id);
  }

  /** Newest first. A record that this playground cannot read is passed over, and left as it is. */
  async list(): Promise<Version[]> {
    const stored = await this.#using("readonly", (store) => store.getAll()).catch(() => []);
    const all = [...stored.flatMap(readVersion).filter(({ id }) => !this.#unsaved.has(id)), ...this.#unsaved.values()];
    return all.sort((a, b) => b.time - a.time);
  }

  /** Deletes a version, which may make room for those that were refused. */
  async remove(id: string): Promise<void> {
    this.#unsaved.delete(id);
    await this.#using("readwrite", (store) => store.delete(id)).catch(() => {});
    await Promise.all([...this.#unsaved.keys()].map((other) => this.#save(other)));
  }

  async #save(id: string): Promise<void> {
    const record = this.#unsaved.get(id) as Version;
    const isNew = !this.#known.has(id);
    this.#known.add(id);
    try {
      await this.#using("readwrite", (store) => store.put(record));
    } catch {
      if (!this.#failing) this.warn(refusal);
      this.#failing = true;
      return;
    }
    this.#failing = false;
    if (this.#unsaved.get(id) === record) this.#unsaved.delete(id);
    if (isNew) await this.#using("readwrite", (store) => tidy(store, record)).catch(() => {});
  }

  async #using<Result>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
    const transaction = (await this.#database).transaction(storeName, mode);
    const request = ask(transaction.objectStore(storeName));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

const refusal =
  "The browser’s storage is full or blocked, so the newest versions in History last only as long as this tab. " +
  "Deleting older ones there may make room.";

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("proviso.history", 1);
    request.onupgradeneeded = () =>
      request.result.createObjectStore(storeName, { keyPath: "id" }).createIndex("time", "time");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Drops the older copies of a version that was just added, and the oldest versions past the limit. */
function tidy(store: IDBObjectStore, added: Version): IDBRequest {
  const request = store.index("time").openCursor(null, "prev");
  let count = 0;
  request.onsuccess = () => {
    const cursor = request.result;
    if (!cursor) return;
    for (const { time, work } of readVersion(cursor.value)) {
      if ((time < added.time && isSame(work, added.work)) || ++count > mostVersions) cursor.delete();
    }
    cursor.continue();
  };
  return request;
}

function readVersion(stored: Version): Version[] {
  try {
    return stored.version === version ? [{ ...stored, work: readWork(stored.work) }] : [];
  } catch {
    return [];
  }
}
