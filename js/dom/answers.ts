import { type Control, type Field, pathOf } from "./fields.js";
import type { Reading } from "./reading.js";
import type { SpecIndex } from "./spec.js";
import { hadValue } from "./stored.js";
import { valueOfField } from "./values.js";

/** The values of a form's fields. Each is read from the page once, and again only after it is forgotten. */
export class Answers {
  private readonly known = new Map<Field, { shown: Control[]; value: unknown }>();

  constructor(
    private readonly spec: SpecIndex,
    private readonly isHidden: (option: Element) => boolean,
  ) {}

  of(field: Field, shown: Control[]): unknown {
    if (shown.length === 0) return undefined;
    const known = this.known.get(field);
    if (known && isSame(known.shown, shown)) return known.value;
    const value = valueOfField(field, shown, this.spec, this.isHidden);
    this.known.set(field, { shown, value });
    return value;
  }

  forget(fields: Field[]): void {
    for (const field of fields) this.known.delete(field);
  }

  /**
   * Says of each field in a deprecated element whether that had a value when it was first seen. `paths` remembers
   * those that had, for the rows that are added to them.
   */
  deprecated({ fields }: Reading, paths: Set<string>): Map<Field, boolean> {
    const byPath = new Map<string, Field[]>();
    for (const field of fields) {
      const path = this.spec.deprecatedAround(pathOf(field.name));
      if (path !== undefined && !byPath.get(path)?.push(field)) byPath.set(path, [field]);
    }
    const hasValue = (field: Field) => {
      const value = this.of(field, field.controls);
      return hadValue.get(field.controls[0] as Control) ?? (value !== undefined && !(field.isSwitch && !value));
    };
    const found = new Map<Field, boolean>();
    for (const [path, inside] of byPath) {
      const had = paths.has(path) || inside.some(hasValue);
      if (had && !this.spec.outermostRow(path)) paths.add(path);
      for (const field of inside) {
        found.set(field, had);
        for (const control of field.controls) hadValue.set(control, had);
      }
    }
    return found;
  }
}

export const isSame = (a: unknown[], b: unknown[]) => a.length === b.length && a.every((item, i) => item === b[i]);
