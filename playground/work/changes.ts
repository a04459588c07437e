// What one draft lost on its way to another, and how to take that step back.
import { isExampleText } from "../gallery/index.js";
import { isSame, type Partial, type Work } from "./work.js";

/** A loss is large from `much` characters on, or from `little` on where that is half of the text. */
const much = 100;
const little = 5;

/** Each text of a draft, beside what became of it. */
function pairs(before: Work, after: Work): [string, string][] {
  const parts = ["template", "data", "globals", "messages", "settings"] as const;
  const successor = (name: string, i: number) => named(after.partials, name) ?? after.partials[i];
  return [
    ...parts.map((part): [string, string] => [before[part], after[part]]),
    ...before.partials.map(({ name, text }, i): [string, string] => [text, successor(name, i)?.text ?? ""]),
  ];
}

/** The length of the stretch of a text that another does not have in its place. */
function lost(text: string, next: string): number {
  if (text === next) return 0;
  const shared = Math.min(text.length, next.length);
  let same = 0;
  while (same < shared && text[same] === next[same]) same++;
  for (let back = 1; same < shared && text.at(-back) === next.at(-back); back++) same++;
  return text.length - same;
}

/** Whether a large part of one of the user's own texts is gone. */
export function losesMuch(before: Work, after: Work): boolean {
  return pairs(before, after).some(
    ([text, next]) => lost(text, next) >= Math.min(much, Math.max(little, text.length / 2)) && !isExampleText(text),
  );
}

export function onlyDeletes(before: Work, after: Work): boolean {
  const changed = pairs(before, after).filter(([text, next]) => text !== next);
  return changed.length > 0 && changed.every(([text, next]) => lost(text, next) === text.length - next.length);
}

/** The present draft, with what a step from `before` to `after` replaced put back. Later changes elsewhere stay. */
export function reverted(present: Work, before: Work, after: Work): Work {
  if (isSame(present, after)) return before;
  const changed = Object.entries(before).filter(([field, value]) => value !== after[field as keyof Work]);
  const isChanged = ({ name }: Partial) => named(before.partials, name)?.text !== named(after.partials, name)?.text;
  const partials = present.partials.filter((partial) => !isChanged(partial));
  for (const [i, partial] of before.partials.entries()) if (isChanged(partial)) partials.splice(i, 0, partial);
  return { ...present, ...Object.fromEntries(changed), partials };
}

function named(partials: Partial[], wanted: string): Partial | undefined {
  return partials.find(({ name }) => name === wanted);
}
