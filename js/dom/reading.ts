import { type Control, type Field, fieldsOf, listedElements, matches, pathOf, selfAndAncestors } from "./fields.js";
import { Layout } from "./layout.js";
import type { MarkedSpec } from "./markers.js";
import { FOLLOWS, IN_FORM, REQUIRED, ROW } from "./rules.js";
import { joinPath, type SpecIndex } from "./spec.js";
import { type Entry, unwrittenInRows } from "./stored.js";

/** One outermost row, or all that is outside rows. A specification's conditions in a row read nothing beyond it. */
export interface Part {
  fields: Field[];
  /** The elements that are hidden along with a path of the specification, and that path. */
  followers: [Element, string][];
  /** The names of its repeating sections, and of their markers. */
  lists: [list: string, marker: string][];
  /** What no field writes, by the name of its row. */
  unwritten: [row: string, entries: Entry[]][];
}

const newPart = (): Part => ({ fields: [], followers: [], lists: [], unwritten: [] });

/** How a form is built: all that holds until the page changes its elements, whatever is typed. */
export class Reading {
  readonly listed: Element[];
  readonly fields: Field[];
  readonly layout: Layout;
  /** The elements with a condition in an attribute. */
  readonly ruled: Set<Element>;
  readonly top = newPart();
  /** The parts that are rows, by list and then by name. */
  readonly rows = new Map<string, Map<string, Part>>();
  readonly homes = new Map<EventTarget | null, { field: Field; part: Part }>();
  /** The repeating sections with no row in the page. */
  readonly rowless: Part["lists"] = [];
  readonly follows = new Map<Element, string>();

  private readonly guards = new Map<Element, Element[]>();
  private readonly contents = new Map<Element, Element[]>();
  private readonly labels = new Map<Element | null, Element[]>();

  constructor(
    readonly form: HTMLFormElement,
    private readonly spec: SpecIndex,
    marked: MarkedSpec | undefined,
  ) {
    this.listed = listedElements(form);
    this.fields = fieldsOf(this.listed, spec);
    this.layout = new Layout(this.fields, spec);
    for (const field of this.fields) {
      const part = this.partAt(pathOf(field.name));
      part.fields.push(field);
      for (const control of field.controls) this.homes.set(control, { field, part });
    }

    for (const row of marked ? ["", ...this.layout.rows] : []) {
      for (const [list, marker] of marked?.lists.get(spec.pattern(row)) ?? []) {
        const names: [string, string] = [joinPath(row, list), joinPath(row, marker)];
        this.partAt(row).lists.push(names);
        if (!this.layout.hasRows(names[0])) this.rowless.push(names);
      }
    }

    const root = form.getRootNode() as ParentNode;
    for (const [id, path] of marked?.byId ?? []) {
      const element = root.querySelector(`#${CSS.escape(id)}`);
      if (element && !element.hasAttribute(FOLLOWS)) this.follows.set(element, path);
    }
    for (const element of form.querySelectorAll(`[${FOLLOWS}]`)) {
      this.follows.set(element, element.getAttribute(FOLLOWS) ?? "");
    }
    for (const [element, path] of this.follows) this.partAt(path).followers.push([element, path]);
    for (const row of form.querySelectorAll(`[${ROW}]`)) {
      const name = row.getAttribute(ROW) ?? "";
      this.partAt(name).unwritten.push([name, unwrittenInRows.get(row) ?? []]);
    }

    this.ruled = ruledIn(form, this.listed);
    for (const element of this.listed) {
      for (const guard of this.guardsOf(element)) append(this.contents, guard, element);
    }
    // A control's own list of labels searches the whole page.
    for (const label of root.querySelectorAll("label")) append(this.labels, label.control, label);
  }

  get parts(): Part[] {
    return [this.top, ...[...this.rows.values()].flatMap((rows) => [...rows.values()])];
  }

  /** The element and those around it that have a condition, innermost first. */
  guardsOf(element: Element): Element[] {
    let guards = this.guards.get(element);
    if (!guards) {
      const parent = element.parentElement;
      const outer = parent ? this.guardsOf(parent) : [];
      guards = this.ruled.has(element) || this.follows.has(element) ? [element, ...outer] : outer;
      this.guards.set(element, guards);
    }
    return guards;
  }

  /** Reports whether a field has controls under different conditions. */
  isSplit({ controls }: Field): boolean {
    return controls.some((control) => this.guardsOf(control)[0] !== this.guardsOf(controls[0] as Control)[0]);
  }

  /** The listed elements that an element with a condition is, or holds. */
  contentsOf(guard: Element): Element[] {
    return this.contents.get(guard) ?? [];
  }

  labelsOf(control: Element): Element[] {
    return this.labels.get(control) ?? [];
  }

  private partAt(path: string): Part {
    const row = this.spec.outermostRow(path);
    if (!row) return this.top;
    const rows = this.rows.get(row.list) ?? new Map<string, Part>();
    const part = rows.get(row.number) ?? newPart();
    this.rows.set(row.list, rows.set(row.number, part));
    return part;
  }
}

/** The elements with a condition in an attribute: in a form, and in or around its controls that are outside it. */
export function ruledIn(form: HTMLFormElement, listed: Element[]): Set<Element> {
  const selector = `[${IN_FORM}],[${REQUIRED}]`;
  const ruled = new Set<Element>();
  for (const outsider of [form, ...listed.filter((element) => element.hasAttribute("form"))]) {
    for (const at of selfAndAncestors(outsider)) if (matches(at, selector)) ruled.add(at);
    for (const inner of outsider.querySelectorAll(selector)) ruled.add(inner);
  }
  return ruled;
}

function append<Key>(lists: Map<Key, Element[]>, key: Key, element: Element): void {
  if (!lists.get(key)?.push(element)) lists.set(key, [element]);
}
