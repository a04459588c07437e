// Changes one value in JSON as people write it, and leaves every other character as it was.

/** A number is an item of a list. */
export type Key = string | number;

/** Stands for a value, to take an entry or an item out. */
export const removed = Symbol("removed");

interface Node {
  start: number;
  end: number;
  members?: Member[];
}

interface Member {
  key: Key;
  start: number;
  value: Node;
  /** Where its comma is, if it has one. */
  comma?: number;
}

const blanks = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const string = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
const bareKey = /[^\s:,{}[\]"'/]+/y;
const literal = /true|false|null|-?\d+(\.\d+)?([eE][-+]?\d+)?/y;

/** Throws a SyntaxError if the text is not whole. */
function parse(text: string): Node {
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? "";
    at += found.length;
    return found;
  };
  const takes = (sign: string): boolean => {
    take(blanks);
    if (text[at] !== sign) return false;
    at++;
    return true;
  };
  const need = (found: unknown) => {
    if (!found) throw new SyntaxError("the JSON is not whole");
  };
  const key = (): string => {
    const written = take(string) || take(bareKey);
    need(written && takes(":"));
    return written.startsWith('"') ? JSON.parse(written) : written.replace(/^'|'$|\\(?=')/g, "");
  };
  const value = (): Node => {
    const close = takes("{") ? "}" : takes("[") ? "]" : "";
    const start = at - close.length;
    if (!close) {
      need(take(string) || take(literal));
      return { start, end: at };
    }
    const members: Member[] = [];
    while (!takes(close)) {
      need(members.length === 0 || members.at(-1)?.comma);
      const member: Member = { start: at, key: close === "}" ? key() : members.length, value: value() };
      if (takes(",")) member.comma = at - 1;
      members.push(member);
    }
    return { start, end: at, members };
  };
  const root = value();
  take(blanks);
  need(at === text.length);
  return root;
}

/** Sets the value at some keys, making what leads to it. Throws a SyntaxError if the text is not whole. */
export function withValue(written: string, keys: Key[], value: unknown): string {
  const text = written.trim() ? written : "{}\n";
  const splice = (start: number, end: number, piece: string) => text.slice(0, start) + piece + text.slice(end);
  const indentAt = (at: number) => /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", at) + 1))?.[0] ?? "";
  const print = (inner: unknown, indent: string) => JSON.stringify(inner, null, 2).replaceAll("\n", `\n${indent}`);

  let node = parse(text);
  for (const [i, key] of keys.entries()) {
    const members = text[node.start] === (typeof key === "number" ? "[" : "{") ? node.members : undefined;
    const member = members?.findLast((each) => each.key === key);
    if (member && value === removed && i === keys.length - 1) return without(text, members ?? [], member);
    if (member) {
      node = member.value;
      continue;
    }
    if (value === removed) return written;
    const last = members?.at(-1);
    const isBare = !members || (!last && !text.slice(node.start + 1, node.end - 1).trim());
    if (isBare) return splice(node.start, node.end, print(nested(keys.slice(i), value), indentAt(node.start)));

    // A new entry goes after the comments of the last, on a line of its own if that has one.
    const end = text.slice(0, node.end - 1).trimEnd().length;
    const isTall = text.slice(node.start, node.end).includes("\n");
    const indent = last ? indentAt(last.start) : `${indentAt(node.start)}  `;
    const inner = nested(keys.slice(i + 1), value);
    const printed = isTall ? print(inner, indent) : JSON.stringify(inner);
    const gap = typeof key === "number" ? Array(key - members.length).fill(JSON.stringify(blankLike(inner))) : [];
    const entries = [...gap, typeof key === "number" ? printed : `${JSON.stringify(key)}: ${printed}`];
    const added = splice(end, end, entries.map((entry) => (isTall ? `\n${indent}` : " ") + entry).join(","));
    return last && !last.comma ? `${added.slice(0, last.value.end)},${added.slice(last.value.end)}` : added;
  }
  const isTall = text.slice(node.start, node.end).includes("\n");
  return splice(node.start, node.end, isTall ? print(value, indentAt(node.start)) : JSON.stringify(value));
}

/** Fills the places before a row that the form has, and the data does not. */
const blankLike = (row: unknown) => (typeof row === "object" && row !== null ? {} : null);

function nested(keys: Key[], value: unknown): unknown {
  const around = (inner: unknown, key: Key) =>
    typeof key === "number" ? [...Array(key).fill(blankLike(inner)), inner] : { [key]: inner };
  return keys.reduceRight(around, value);
}

function without(text: string, members: Member[], member: Member): string {
  const before = text.slice(0, member.start);
  const after = text.slice(member.comma ? member.comma + 1 : member.value.end);
  // A line break before it may end a comment, so that goes only if another follows.
  const endsLine = /^[ \t]*\r?\n/.test(after);
  const rest = endsLine
    ? before.trimEnd() + after
    : member.comma
      ? before + after.trimStart()
      : before.replace(/ +$/, "") + after;
  const comma = member.comma ? undefined : members.at(-2)?.comma;
  return comma ? rest.slice(0, comma) + rest.slice(comma + 1) : rest;
}
