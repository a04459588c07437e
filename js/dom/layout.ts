import type { Key } from "./assemble.js";
import { type Field, pathOf } from "./fields.js";
import { numbersIn, type SpecIndex } from "./spec.js";

/**
 * Says where each field's value goes in the data. Rows may be numbered with gaps, as they are after one is removed,
 * but in the data they follow each other.
 */
export class Layout {
  /** The positions of each list's rows, by the numbers in their names. */
  private readonly lists = new Map<string, Map<string, number>>();
  private readonly keys = new Map<Field, Key[]>();
  private readonly byFirstKey = new Map<string, [Field, depth: number][]>();
  private readonly rewritten = new Map<string, string>();
  private hasGaps = false;

  constructor(fields: Field[], spec: SpecIndex) {
    const named = fields.filter(({ name }) => name !== "");
    const firsts = new Set(named.map(({ name }) => name).filter((name) => name.endsWith(".0")));
    for (const { name, element } of named) {
      const path = pathOf(name);
      for (const { list, number } of numbersIn(path)) {
        const rows = this.lists.get(list);
        if (rows?.has(number)) continue;
        const isLast = list.length + 1 + number.length === path.length;
        // Without a specification, tags.0 and people.3.name are rows, but scores.2024 is a key.
        if (!(element ? spec.hasRowsAt(list) : !isLast || firsts.has(`${list}.0`))) continue;
        this.lists.set(list, (rows ?? new Map()).set(number, 0));
      }
    }
    for (const rows of this.lists.values()) {
      for (const [position, number] of [...rows.keys()].sort((a, b) => Number(a) - Number(b)).entries()) {
        rows.set(number, position);
        this.hasGaps ||= number !== String(position);
      }
    }
    for (const field of named) this.keys.set(field, this.keysOf(pathOf(field.name)));
  }

  /** The path in the data that a name stands for. */
  pathOf(name: string): string {
    return this.hasGaps ? this.keysOf(pathOf(name)).join(".") : pathOf(name);
  }

  keysOfField(field: Field): Key[] {
    return this.keys.get(field) ?? [];
  }

  keysOf(path: string): Key[] {
    const keys: Key[] = path.split(".");
    for (const { list, number, depth } of numbersIn(path)) {
      const rows = this.lists.get(list);
      if (rows) keys[depth] = rows.get(number) ?? rows.size;
    }
    return keys;
  }

  hasRows(list: string): boolean {
    return this.lists.has(list);
  }

  /** The names of all rows, such as people.3. */
  get rows(): string[] {
    return [...this.lists].flatMap(([list, rows]) => [...rows.keys()].map((number) => `${list}.${number}`));
  }

  /**
   * Makes each row that a condition's text names into one key, so that people.3.age becomes people/3.age. It then finds
   * that row by its name, whatever rows before it are gone or blank.
   */
  withRowsAsKeys(condition: string): string {
    let rewritten = this.rewritten.get(condition);
    rewritten ??= condition.replace(/(\bpath["']?\s*:\s*["'])([^"']+)/g, (_, before, name: string) => {
      const row = this.keysOf(name).findLastIndex((key) => typeof key === "number");
      return before + name.split(".").reduce((path, key, i) => path + (i <= row ? "/" : ".") + key);
    });
    this.rewritten.set(condition, rewritten);
    return rewritten;
  }

  /** The fields under the first key of such a condition's path, each with its keys from there. */
  under(firstKey: string): [Field, Key[]][] {
    if (this.byFirstKey.size === 0) {
      for (const [field, keys] of this.keys) {
        this.index(keys[0] as string, field, 0);
        for (const { list, number, depth } of numbersIn(pathOf(field.name))) {
          if (typeof keys[depth] === "number") this.index(`${list.replaceAll(".", "/")}/${number}`, field, depth);
        }
      }
    }
    const found = this.byFirstKey.get(firstKey) ?? [];
    return found.map(([field, depth]) => [field, [firstKey, ...this.keysOfField(field).slice(depth + 1)]]);
  }

  private index(firstKey: string, field: Field, depth: number): void {
    if (!this.byFirstKey.get(firstKey)?.push([field, depth])) this.byFirstKey.set(firstKey, [[field, depth]]);
  }
}
