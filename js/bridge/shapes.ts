// What JavaScript's many kinds of object stand for as data.
import { ProvisoError } from "../error.js";
import { kindOf } from "./realm.js";

const boxes = ["String", "Number", "Boolean", "BigInt"];

/** Gives what stands in an object's place, or the object itself. `key` is the nearest one that leads to it. */
export function standIn(object: object, key: string | undefined): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  if ("then" in object && typeof object.then === "function" && !Object.hasOwn(object, "then")) {
    const place = key === undefined ? "the data is" : `the data has, under ${JSON.stringify(key)},`;
    throw new ProvisoError({ phase: "render", code: "bad-data", message: `${place} a promise; await it first` });
  }
  if (typeof toJSON === "function") {
    const given = toJSON.call(object);
    // A copy of the object still has its toJSON, which must not run twice.
    if (given?.toJSON !== toJSON) return given;
    return Array.isArray(given) ? Array.from(given) : { ...given, toJSON: undefined };
  }
  const kind = kindOf(object);
  if (kind === "Set" || object instanceof Set) return [...(object as Set<unknown>)];
  return boxes.includes(kind) ? object.valueOf() : object;
}

/** Gives a Map with its keys as text, or nothing for any other object. */
export function asMap(object: object): Map<string, unknown> | undefined {
  if (!(object instanceof Map) && kindOf(object) !== "Map") return undefined;
  return new Map(Array.from(object as Map<unknown, unknown>, ([key, value]) => [String(key), value]));
}

/** Whether an object is a Date, from any realm. */
export function isDate(object: object): boolean {
  return object instanceof Date || kindOf(object) === "Date";
}
