import type { Origin } from "proviso";
import { el, plural } from "../dom.js";
import type { Run } from "../engine/runner.js";

/** Bounds on what is drawn at each keystroke. Download gives the whole. */
export const mostCharacters = 200_000;
const mostMarks = 2000;

/** The output, with an element around each piece that has an origin. */
export function markedText({ output, origins = [] }: Run, advice = "Download it"): DocumentFragment {
  const text = output.slice(0, mostCharacters);
  const pre = el("pre");
  let done = 0;
  for (const origin of origins.slice(0, mostMarks)) {
    if (origin.start < done || origin.end > text.length) continue;
    if (origin.start > done) pre.append(text.slice(done, origin.start));
    pre.append(mark(origin, text));
    done = origin.end;
  }
  pre.append(text.slice(done));

  const fragment = new DocumentFragment();
  fragment.append(pre);
  const rest = output.length - text.length;
  if (rest > 0) fragment.append(el("p", "note", `${advice} to see ${plural(rest, "more character")}.`));
  return fragment;
}

function mark(origin: Origin, text: string): HTMLElement {
  return el("span", "value" in origin ? "origin printed" : "origin", text.slice(origin.start, origin.end));
}

/** Where in the marked text the user has just clicked. A drag selects text to copy, and is no click. */
export function clickedOffset(holder: HTMLElement): number | undefined {
  const selection = getSelection();
  if (!selection?.isCollapsed || !selection.anchorNode || !holder.contains(selection.anchorNode)) return undefined;
  const before = new Range();
  before.setStart(holder, 0);
  before.setEnd(selection.anchorNode, selection.anchorOffset);
  // At the end of a mark, the click was on its last character.
  const atEnd = selection.anchorOffset === selection.anchorNode.textContent?.length;
  return before.toString().length - (atEnd ? 1 : 0);
}

export function originAt(run: Run | undefined, offset = -1): Origin | undefined {
  return run?.origins?.findLast(({ start, end }) => start <= offset && offset < end);
}
