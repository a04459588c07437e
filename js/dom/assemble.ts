/** A number is the position of a row. */
export type Key = string | number;

/** A value, and the way to it. */
export type Placed = [keys: Key[], value: unknown];

type Container = Record<Key, unknown>;

/** Builds data. An undefined value adds nothing, except for the row that it is in. `lists` collects those of rows. */
export function assemble(placed: Placed[], lists?: Set<unknown>): Record<string, unknown> {
  const data: Container = {};
  for (const [keys, value] of placed) {
    let depth = keys.length;
    while (value === undefined && depth > 0 && typeof keys[depth - 1] !== "number") depth--;
    let container = data;
    for (let i = 0; i < depth; i++) {
      const key = keys[i] as Key;
      const held = Object.hasOwn(container, key) ? container[key] : undefined;
      if (typeof key === "number") lists?.add(container);
      if (i === keys.length - 1) put(container, key, value ?? null);
      else if (typeof held === "object" && held !== null) container = held as Container;
      else container = put(container, key, typeof keys[i + 1] === "number" ? [] : {}) as Container;
    }
  }
  return data;
}

/** Builds data from fields' values and some others, without the rows in which no value is an answer. */
export function assembleAnswers(values: [...Placed, isAnswer: boolean][], others: Placed[]): Record<string, unknown> {
  const rowAt = (keys: Key[], i: number) => (typeof keys[i] === "number" ? keys.slice(0, i + 1).join(".") : undefined);
  const answered = new Set(
    values.flatMap(([keys, , isAnswer]) => (isAnswer ? keys.map((_, i) => rowAt(keys, i)) : [])),
  );
  answered.add(undefined);
  const [emptied, kept]: [Placed[], Placed[]] = [[], []];
  for (const [keys, value] of values) {
    const blank = keys.findIndex((_, i) => !answered.has(rowAt(keys, i)));
    if (blank < 0) kept.push([keys, value]);
    else emptied.push([keys.slice(0, blank), []]);
  }
  const lists = new Set<unknown>();
  const data = assemble([...others, ...emptied, ...kept], lists);
  for (const list of lists) if (Array.isArray(list)) list.splice(0, list.length, ...Object.values(list));
  return data;
}

/** Sets an own property, even one named __proto__. A list takes only rows. */
function put(container: Container, key: Key, value: unknown): unknown {
  if (Array.isArray(container) && typeof key !== "number") return value;
  if (key !== "__proto__") container[key] = value;
  else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
  return value;
}
