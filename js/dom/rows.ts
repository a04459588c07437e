import type { FormElement } from "../form-types.js";
import { create, type Drawing } from "./controls.js";
import { FOLLOWS, ROW } from "./rules.js";
import { hasPlainRows } from "./spec.js";
import { unwritten, unwrittenInRows } from "./stored.js";

/** Holds a repeating section's path, which changes when a row around it is renumbered. */
const ROWS = "data-proviso-rows";

/** The most blank rows that are drawn to meet a minimumCount. */
const MOST_BLANK_ROWS = 20;

/** A repeating section, with its buttons to add and remove rows. */
export class Rows {
  readonly element: HTMLFieldSetElement;
  private readonly rows: HTMLFieldSetElement[] = [];
  private readonly add: HTMLButtonElement;
  private readonly most: number;

  constructor(
    private readonly drawing: Drawing,
    private readonly section: FormElement,
    path: string,
    private readonly title: string,
    stored: unknown[],
    private readonly drawRow: (path: string, value: unknown) => Element[],
  ) {
    this.most = Number(section.maximumCount ?? Number.POSITIVE_INFINITY);
    this.add = this.button("proviso-add", drawing.addLabel, () => focusFirst(this.append(undefined)));
    this.add.setAttribute("aria-label", `${drawing.addLabel}: ${title}`);
    const legend = create(drawing, "legend", {}, title);
    this.element = create(drawing, "fieldset", { class: "proviso-rows", [ROWS]: path }, legend, this.add);
    const count = Math.max(1, stored.length, Math.min(Number(section.minimumCount) || 0, MOST_BLANK_ROWS));
    for (let i = 0; i < count; i++) this.append(stored[i]);
  }

  private pathOf(position: number): string {
    return `${this.element.getAttribute(ROWS)}.${position}`;
  }

  private button(className: string, label: string, onClick: () => void): HTMLButtonElement {
    const button = create(this.drawing, "button", { type: "button", class: className }, label);
    button.addEventListener("click", onClick);
    return button;
  }

  private append(value: unknown): Element {
    const path = this.pathOf(this.rows.length);
    const row = create(
      this.drawing,
      "fieldset",
      { class: "proviso-row", [ROW]: path },
      create(this.drawing, "legend", {}),
    );
    if (!hasPlainRows(this.section)) unwrittenInRows.set(row, unwritten(this.section.elements ?? [], value));
    const remove = this.button("proviso-remove", this.drawing.removeLabel, () => this.remove(row));
    row.append(...this.drawRow(path, value), remove);
    this.add.before(row);
    this.label(row, this.rows.push(row));
    this.add.disabled = this.rows.length >= this.most;
    return row;
  }

  private remove(row: HTMLFieldSetElement): void {
    const position = this.rows.indexOf(row);
    this.rows.splice(position, 1);
    row.remove();
    for (const [i, later] of this.rows.entries()) {
      if (i < position) continue;
      rename(later, this.pathOf(i + 1), this.pathOf(i));
      this.label(later, i + 1);
    }
    this.add.disabled = this.rows.length >= this.most;
    // A section with no rows has one blank row, as the engine counts it.
    if (this.rows.length === 0) focusFirst(this.append(undefined));
    else this.add.focus();
  }

  private label(row: Element, number: number): void {
    const title = `${this.title} ${number}`;
    row.firstElementChild?.replaceChildren(title);
    row.lastElementChild?.setAttribute("aria-label", `${this.drawing.removeLabel}: ${title}`);
  }
}

function rename(row: Element, from: string, to: string): void {
  row.setAttribute(ROW, to);
  for (const attribute of ["name", FOLLOWS, ROWS, ROW]) {
    for (const element of row.querySelectorAll(`[${attribute}]`)) {
      element.setAttribute(attribute, to + element.getAttribute(attribute)?.slice(from.length));
    }
  }
}

/** Waits for the binding, which may hide some of a new row. */
function focusFirst(row: Element): void {
  queueMicrotask(() => row.querySelector<HTMLElement>(":is(input,select,textarea,button):enabled")?.focus());
}
