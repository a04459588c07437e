import type { Branch, Span } from "proviso";
import { button, el } from "../dom.js";
import { jsonFiles, optionAt } from "../engine/request.js";
import { pagedList } from "./paged-list.js";

/** How the panels speak of the source, and lead to it. */
export interface Places {
  /** The source that a span covers. */
  text(span: Span): string;
  reveal(span: Span): void;
  /** What to call a span's file, if not by its name. */
  label?(file: string): string;
}

const optionLabels = { locale: "Locale", timeZone: "Time zone", entry: "Entry" };

/** A button that names a place and goes there. */
export function placeButton(span: Span, places: Places, detail: "line" | "column" = "line"): HTMLElement {
  const go = () => places.reveal(span);
  const option = optionAt(span);
  if (option) return button(`Options, ${optionLabels[option]}`, go, "place");
  const json = Object.entries(jsonFiles).find(([, file]) => file === span.file)?.[0];
  const file = json ?? (span.file && (places.label?.(span.file) ?? span.file));
  const line = el("span", "line", `line ${span.line}`, detail === "column" && `, column ${span.column}`);
  return button(el("span", {}, file && `${file}, `, line), go, "place");
}

/** Lists branches under a heading, if there are any. */
export function branchList(heading: string, branches: Branch[], places: Places): HTMLElement | undefined {
  if (branches.length === 0) return undefined;
  const row = ({ label, span }: Branch) => el("li", "headline", el("code", {}, label), placeButton(span, places));
  return el("div", "untaken", el("h3", {}, heading), pagedList("", branches, row));
}
