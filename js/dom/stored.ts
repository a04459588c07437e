import type { FormElement } from "../form-types.js";
import { isStatic } from "./spec.js";

// What `renderForm` was given and its controls cannot hold. It is kept by element, so that it follows a row that moves.

/** A value, and its keys from some scope. */
export type Entry = [keys: string[], value: unknown];

/** By a field's first control: the value that stands for as long as the field's entries are as they were drawn. */
export const keptValues = new WeakMap<Element, { value: unknown; entries: string }>();

/** By row: what it holds that no field writes. */
export const unwrittenInRows = new WeakMap<Element, Entry[]>();

/** By control: whether the deprecated element that it belongs to had a value at the start. */
export const hadValue = new WeakMap<Element, boolean>();

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export function valueAt(data: unknown, path: string | undefined): unknown {
  let value = data;
  for (const key of path ? path.split(".") : []) {
    value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

/** All in a scope's data that none of its elements writes. */
export function unwritten(elements: FormElement[], data: unknown): Entry[] {
  const written = new Set(writtenPaths(elements, ""));
  const parents = new Set(
    [...written].flatMap((path) => [...path.matchAll(/\./g)].map((dot) => path.slice(0, dot.index))),
  );
  const within = (value: unknown, outer: string[]): Entry[] =>
    Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]): Entry[] => {
      const keys = [...outer, key];
      if (written.has(keys.join("."))) return [];
      return parents.has(keys.join(".")) ? within(inner, keys) : [[keys, inner]];
    });
  return within(data, []);
}

function writtenPaths(elements: FormElement[], prefix: string): string[] {
  return elements.flatMap((element) => {
    if (element.type !== "section") return isStatic(element) ? [] : prefix + element.path;
    return writtenPaths(element.elements ?? [], element.path ? `${prefix}${element.path}.` : prefix);
  });
}
