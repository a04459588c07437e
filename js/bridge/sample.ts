// Explanations, checks and examples show the data, so they get more of it than a render does. What a render would read
// is written as it would be then, errors included. The rest is left out wherever it fails: a cycle, a getter that throws.
import { jsonMark, trustedMark, typedMark } from "../data.js";
import { asMap, isDate, standIn } from "./shapes.js";
import type { Selection, Tape } from "./tape.js";

/** What a template reads of the data and of the globals. */
export interface Reads {
  data: Selection;
  globals: Selection;
}

const nothing: Selection = { keys: [], fields: [], items: null };
export const readsNothing: Reads = { data: nothing, globals: nothing };

/** Reports whether what is written of a value could differ by what is read of it. */
export function dependsOnReads(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return !(trustedMark in value || typedMark in value || jsonMark in value || isDate(value));
}

export function writeSample(tape: Tape, reads: Reads, data: unknown, globals: unknown): void {
  const write = (patience: number) => {
    const writer = new SampleWriter(tape, patience);
    writer.value(data, reads.data, 0);
    writer.value(globals, reads.globals, 0);
  };
  const start = tape.mark();
  try {
    write(tape.limits.dataSize / 4);
  } catch (error) {
    if ((error as { code?: string } | undefined)?.code !== "limit-data-size") throw error;
    // What is not read may have taken the room.
    tape.rewind(start);
    write(0);
  }
}

class SampleWriter {
  /** `patience` is the bytes that may still be written in vain. */
  constructor(
    private readonly tape: Tape,
    private patience: number,
  ) {}

  value(value: unknown, selection: Selection, depth: number, key?: string): void {
    const { tape } = this;
    if (!dependsOnReads(value) || selection === true || depth >= tape.limits.dataDepth) {
      tape.value(value, true, depth, key);
      return;
    }
    const other = standIn(value, key);
    if (other !== value) this.value(other, selection, depth + 1, key);
    else if (Array.isArray(value)) this.list(value, selection.items, depth + 1, key);
    else if (selection.keys === null) tape.value(value, true, depth, key);
    else this.object(value as Record<string, unknown>, selection.keys, selection.fields, depth + 1);
  }

  private list(list: unknown[], items: Selection | null, depth: number, key: string | undefined): void {
    const count = list.length;
    this.tape.openList(count);
    for (let i = 0; i < count; i++) {
      if (items === null) this.unread(() => list[i], depth);
      else this.value(list[i], items, depth, key);
    }
  }

  private object(object: Record<string, unknown>, read: string[], fields: Selection[], depth: number): void {
    const map = asMap(object);
    // A key that is not enumerable, such as an Error's message, can still be read by name.
    const keys = new Set(map?.keys() ?? [...Object.keys(object), ...read.filter((key) => Object.hasOwn(object, key))]);
    const selections = new Map(read.map((key, i) => [key, fields[i]]));
    this.tape.openObject(keys.size);
    for (const key of keys) {
      const get = () => (map ? map.get(key) : object[key]);
      const selection = selections.get(key);
      this.tape.text(key);
      if (selection) this.value(get(), selection, depth, key);
      else this.unread(get, depth);
    }
  }

  private unread(get: () => unknown, depth: number): void {
    const { tape } = this;
    const start = tape.mark();
    try {
      tape.value(this.patience > 0 ? get() : undefined, true, depth);
    } catch {
      this.patience -= tape.rewind(start);
      tape.value(undefined);
    }
  }
}
