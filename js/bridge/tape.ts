import { type JsonText, jsonMark, type Trusted, trustedMark, typedMark } from "../data.js";
import { ProvisoError } from "../error.js";
import type { Typed } from "../typed.js";
import { asMap, isDate, standIn } from "./shapes.js";
import type { Kept } from "./typed.js";

/** What the engine reads of a value: all of it, or what internal/analysis/reads describes. */
export type Selection = true | Part;

interface Part {
  /** Null when an object is needed whole. */
  keys: string[] | null;
  fields: Selection[];
  items: Selection | null;
}

export interface DataLimits {
  dataSize: number;
  dataDepth: number;
}

interface Mark {
  length: number;
  members: number;
}

// The format is described in internal/host/tape.
const ABSENT = 0;
const NULL = 1;
const FALSE = 2;
const TRUE = 3;
const NUMBER = 4;
const STRING = 5;
const TRUSTED = 6;
const LIST = 7;
const LENGTH = 8;
const OBJECT = 9;
const SELECTED = 10;
const JSON_TEXT = 11;
const DATE = 12;
const DATE_TEXT = 13;
const FIELDED = 14;
const METHOD = 15;
const DIRECTIVE = 16;
const FIXTURE = 17;

const START_SIZE = 1 << 14;
const KEPT_SIZE = 1 << 22;
/** Past this length the browser's own encoder beats a loop. */
const SHORT_STRING = 48;
/** Room for any value's tag and fixed part. */
const HEAD = 16;

const utf8 = new TextEncoder();
const { hasOwnProperty: hasOwn } = Object.prototype;
const isNeverInherited = (key: string) => !(key in Object.prototype);
const widestLimits: DataLimits = { dataSize: 1 << 30, dataDepth: 1000 };

function isPlain(value: object): value is Record<string, unknown> {
  return (
    typeof (value as { toJSON?: unknown }).toJSON !== "function" && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Writes values flat, for the engine to read in one pass. */
export class Tape {
  bytes = new Uint8Array(START_SIZE);
  length = 0;
  limits = widestLimits;
  private view = new DataView(this.bytes.buffer);
  private members = 0;

  /** `itemSize` is what the engine counts for each value, against the limit on data. */
  constructor(
    readonly itemSize: number,
    readonly kept: Kept = [],
  ) {}

  reset(limits = widestLimits): this {
    if (this.bytes.length > Math.min(KEPT_SIZE, limits.dataSize + START_SIZE)) this.use(new Uint8Array(START_SIZE));
    this.length = 0;
    this.members = 0;
    this.limits = limits;
    return this;
  }

  /** Writes what `selection` asks for of a value. Only its own properties count. `key` is for errors. */
  value(value: unknown, selection: Selection = true, depth = 0, key?: string): void {
    if (this.length + HEAD > this.bytes.length) this.grow(HEAD);
    if (typeof value === "string") {
      this.bytes[this.length++] = STRING;
      this.text(value);
    } else if (typeof value === "number") {
      this.number(value);
    } else if (typeof value === "boolean") {
      this.bytes[this.length++] = value ? TRUE : FALSE;
    } else if (typeof value !== "object") {
      if (typeof value === "bigint") this.texts(JSON_TEXT, "data", String(value));
      else this.bytes[this.length++] = ABSENT;
    } else if (value === null) {
      this.bytes[this.length++] = NULL;
    } else if (depth >= this.limits.dataDepth) {
      this.exceed("dataDepth", "the data is cyclic, or nests deeper than", "levels");
    } else if (Array.isArray(value) && !("toJSON" in value)) {
      this.list(value, selection, depth + 1, key);
    } else if (isPlain(value)) {
      this.object(value, selection, depth + 1);
    } else {
      this.instance(value, selection, depth + 1, key);
    }
  }

  /** Starts a list, whose items must follow. */
  openList(count: number): void {
    this.grow(HEAD);
    this.head(LIST, count);
    this.expect(count);
  }

  /** Starts an object. A text and a value must follow for each entry. */
  openObject(count: number): void {
    this.grow(HEAD);
    this.head(OBJECT, count);
    this.expect(count);
  }

  mark(): Mark {
    return { length: this.length, members: this.members };
  }

  /** Takes back what was written since a mark, and gives its size. */
  rewind({ length, members }: Mark): number {
    const size = this.length - length + this.itemSize * (this.members - members);
    this.length = length;
    this.members = members;
    return size;
  }

  /** Writes bytes that are not text. */
  binary(bytes: Uint8Array): void {
    this.grow(HEAD + bytes.length);
    this.head(STRING, bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private number(value: number): void {
    if (Number.isFinite(value)) {
      this.bytes[this.length] = NUMBER;
      this.view.setFloat64(this.length + 1, value, true);
      this.length += 9;
    } else {
      this.bytes[this.length++] = NULL;
    }
  }

  private list(list: unknown[], selection: Selection, depth: number, key: string | undefined): void {
    const count = list.length;
    const items = selection === true ? true : selection.items;
    this.head(items === null ? LENGTH : LIST, count);
    if (items === null) return;
    this.expect(count);
    if (items !== true && items.keys?.every(isNeverInherited) && depth < this.limits.dataDepth) {
      this.rows(list, items, depth, key);
    } else {
      for (let i = 0; i < count; i++) this.value(list[i] ?? null, items, depth, key);
    }
  }

  /** Writes a list's items without asking each plain object whether a key is its own. */
  private rows(list: unknown[], selection: Part, depth: number, listKey: string | undefined): void {
    const { keys, fields } = selection as Part & { keys: string[] };
    for (let row = 0, count = list.length; row < count; row++) {
      const item = list[row];
      if (typeof item !== "object" || item === null || !isPlain(item)) {
        this.value(item ?? null, selection, depth, listKey);
        continue;
      }
      if (this.length + HEAD > this.bytes.length) this.grow(HEAD);
      this.bytes[this.length++] = SELECTED;
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i] as string;
        this.value(item[key], fields[i], depth + 1, key);
      }
    }
  }

  private object(object: Record<string, unknown>, selection: Selection, depth: number): void {
    if (selection === true || selection.keys === null) {
      this.entries(Object.entries(object), depth);
      return;
    }
    this.bytes[this.length++] = SELECTED;
    const { keys, fields } = selection;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i] as string;
      this.value(hasOwn.call(object, key) ? object[key] : undefined, fields[i], depth, key);
    }
  }

  private entries(entries: [string, unknown][], depth: number): void {
    this.openObject(entries.length);
    for (const [key, value] of entries) {
      this.text(key);
      this.value(value, true, depth, key);
    }
  }

  private instance(value: object, selection: Selection, depth: number, key: string | undefined): void {
    if (trustedMark in value) {
      this.texts(TRUSTED, (value as Trusted).kind ?? "html", (value as Trusted)[trustedMark]);
    } else if (typedMark in value) {
      this.typed(value as Typed, depth, key);
    } else if (jsonMark in value) {
      const { text, file } = (value as JsonText)[jsonMark];
      this.texts(JSON_TEXT, file, text);
    } else {
      const other = standIn(value, key);
      if (typeof other === "string" && isDate(value)) this.texts(DATE_TEXT, other);
      else if (other !== value) this.value(other, selection, depth, key);
      else if (Array.isArray(value)) this.list(value, selection, depth, key);
      else this.keyed(value, selection, depth);
    }
  }

  private keyed(value: object, selection: Selection, depth: number): void {
    const map = asMap(value);
    if (map && (selection === true || selection.keys === null)) this.entries([...map], depth);
    else this.object(map ? Object.fromEntries(map) : (value as Record<string, unknown>), selection, depth);
  }

  private typed(value: Typed, depth: number, key: string | undefined): void {
    if (value[typedMark] === "date") {
      this.texts(DATE, value.kind, value.iso);
    } else if (value[typedMark] === "fielded") {
      this.texts(FIELDED, String(value));
      this.value(value.fields, true, depth, key);
    } else if (value[typedMark] === "fixture") {
      this.texts(FIXTURE);
      this.value(value.json, true, depth, key);
    } else {
      this.head(value[typedMark] === "method" ? METHOD : DIRECTIVE, this.kept.push(value) - 1);
    }
  }

  private texts(tag: number, ...texts: string[]): void {
    this.bytes[this.length++] = tag;
    for (const text of texts) this.text(text);
  }

  private head(tag: number, count: number): void {
    this.bytes[this.length] = tag;
    this.view.setUint32(this.length + 1, count, true);
    this.length += 5;
  }

  text(text: string): void {
    const count = text.length;
    if (this.length + HEAD + count > this.bytes.length) this.grow(HEAD + count);
    const bytes = this.bytes;
    const start = this.length + 4;
    let size = 0;
    if (count <= SHORT_STRING) {
      for (; size < count; size++) {
        const unit = text.charCodeAt(size);
        if (unit > 0x7f) break;
        bytes[start + size] = unit;
      }
    }
    if (size < count) size = this.encode(text, start);
    this.view.setUint32(start - 4, size, true);
    this.length = start + size;
  }

  private encode(text: string, start: number): number {
    const { read, written } = utf8.encodeInto(text, this.bytes.subarray(start));
    if (read === text.length) return written;
    this.grow(this.bytes.length - this.length + text.length - read + HEAD);
    return this.encode(text, start);
  }

  private grow(more: number): void {
    const needed = this.length + more;
    if (needed <= this.bytes.length) return;
    this.checkSize(needed - HEAD);
    const larger = new Uint8Array(Math.max(needed, Math.min(this.bytes.length * 2, this.limits.dataSize)));
    larger.set(this.bytes.subarray(0, this.length));
    this.use(larger);
  }

  /** The engine would refuse too many values too, but only once they had all been written and read. */
  private expect(members: number): void {
    this.members += members;
    this.checkSize(this.length + this.itemSize * this.members);
  }

  private checkSize(size: number): void {
    if (size > this.limits.dataSize) this.exceed("dataSize", "the data is larger than", "bytes");
  }

  private use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  private exceed(limit: keyof DataLimits, subject: string, unit: string): never {
    throw new ProvisoError({
      phase: "render",
      code: limit === "dataSize" ? "limit-data-size" : "limit-data-depth",
      message: `${subject} ${this.limits[limit]} ${unit} (limits.${limit})`,
    });
  }
}
