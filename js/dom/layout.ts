import type { Key } from "./assemble.js";
import { type Field, pathOf } from "./fields.js";
import { isRowNumber, type SpecIndex } from "./spec.js";

/**
 * Says where each field's value goes in the data. Rows may be numbered with gaps, as they are after one is removed,
 * but in the data they follow each other.
 */
export class Layout {
  /** The positions of each list's rows, by the numbers in their names. */
  private readonly lists = new Map<string, Map<string, number>>();
  private readonly keys = new Map<Field, Key[]>();
  private readonly byFirstKey = new Map<string, [Field, Key[]][]>();
  private hasGaps = false;

  constructor(fields: Field[], spec: SpecIndex) {
    const named = fields.filter(({ name }) => name !== "");
    const names = new Set(named.map(({ name }) => name));
    for (const { name, element } of named) {
      pathOf(name)
        .split(".")
        .forEach((key, i, keys) => {
          if (i === 0 || !isRowNumber(key)) return;
          const list = keys.slice(0, i).join(".");
          // Without a specification, tags.0 and people.3.name are rows, but scores.2024 is a key.
          if (!(element ? spec.hasRowsAt(list) : i < keys.length - 1 || names.has(`${list}.0`))) return;
          this.lists.set(list, (this.lists.get(list) ?? new Map()).set(key, 0));
        });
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
    return path.split(".").map((key, i, keys) => {
      const rows = isRowNumber(key) ? this.lists.get(keys.slice(0, i).join(".")) : undefined;
      return rows ? (rows.get(key) ?? rows.size) : key;
    });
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
    return condition.replace(/(\bpath["']?\s*:\s*["'])([^"']+)/g, (_, before, name: string) => {
      const row = this.keysOf(name).findLastIndex((key) => typeof key === "number");
      return before + name.split(".").reduce((path, key, i) => path + (i <= row ? "/" : ".") + key);
    });
  }

  /** The fields under the first key of such a condition's path, each with its keys from there. */
  under(firstKey: string): [Field, Key[]][] {
    if (this.byFirstKey.size === 0) {
      for (const [field, keys] of this.keys) {
        const names = pathOf(field.name).split(".");
        for (const [i, key] of keys.entries()) {
          if (i > 0 && typeof key !== "number") continue;
          const first = names.slice(0, i + 1).join("/");
          const entry: [Field, Key[]] = [field, [first, ...keys.slice(i + 1)]];
          if (!this.byFirstKey.get(first)?.push(entry)) this.byFirstKey.set(first, [entry]);
        }
      }
    }
    return this.byFirstKey.get(firstKey) ?? [];
  }
}
