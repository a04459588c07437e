import type { FormElement } from "../form-types.js";

export interface Choice {
  id: unknown;
  label: string;
}

export type NamedChoices = Record<string, unknown[]>;

const NINE = 0x39;

export const isRepeating = ({ type }: FormElement) => type === "repeating-section" || type === "file-repeating-section";
export const isStatic = ({ type }: FormElement) => ["static", "display-value", "render-template"].includes(type);
export const hasPlainRows = ({ elements }: FormElement) => elements?.length === 1 && elements[0]?.path === ".";

/** The keys of a path that may be the numbers of rows, each with the path before it and its place among the keys. */
export function numbersIn(path: string): { list: string; number: string; depth: number }[] {
  const numbers = [];
  for (let dot = path.indexOf("."), depth = 1; dot >= 0; depth++) {
    const next = path.indexOf(".", dot + 1);
    const number = path.charCodeAt(dot + 1) <= NINE ? path.slice(dot + 1, next < 0 ? undefined : next) : "";
    if (number && /^(0|[1-9]\d*)$/.test(number)) numbers.push({ list: path.slice(0, dot), number, depth });
    dot = next;
  }
  return numbers;
}

export function joinPath(outer: string, inner: string | undefined): string {
  return outer && inner ? `${outer}.${inner}` : outer || inner || "";
}

/** A label may be text, or text by language. */
export function textOf(label: unknown): string {
  if (typeof label === "object" && label !== null) return textOf(Object.values(label)[0]);
  return String(label ?? "");
}

/** The choices of an element, unless it names a list that was not supplied. */
export function choicesOf(element: FormElement, named: NamedChoices = {}): Choice[] | undefined {
  const list = typeof element.choices === "string" ? named[element.choices] : element.choices;
  if (!Array.isArray(list)) return undefined;
  return list.map((choice) => {
    if (Array.isArray(choice)) return { id: choice[0], label: textOf(choice[1] ?? choice[0]) };
    if (typeof choice !== "object" || choice === null) return { id: choice, label: textOf(choice) };
    const id = choice[String(element.objectIdProperty ?? "id")];
    return { id, label: textOf(choice[String(element.objectDisplayProperty ?? "name")] ?? id) };
  });
}

/** Finds the element that a control's name stands for, whatever its row numbers. */
export class SpecIndex {
  private readonly elements = new Map<string, FormElement>();
  private readonly lists = new Set<string>();
  private readonly deprecated = new Set<string>();
  /** The paths that are read or written from outside rows, each with how many rows of a list there decide the result. */
  private readonly uses: [path: string, rows: number][] = [];
  private readonly needed = new Map<string, number>();

  constructor(
    elements: FormElement[] = [],
    readonly choices?: NamedChoices,
  ) {
    this.add(elements, "", false);
  }

  leafAt(path: string): FormElement | undefined {
    return this.elements.get(path) ?? this.elements.get(this.pattern(path));
  }

  hasRowsAt(path: string): boolean {
    return this.lists.has(this.pattern(path));
  }

  outermostRow(path: string): { list: string; number: string } | undefined {
    return this.lists.size > 0 ? numbersIn(path).find(({ list }) => this.lists.has(list)) : undefined;
  }

  /** The start of a path that is the nearest deprecated element's, if there is one. */
  deprecatedAround(path: string): string | undefined {
    if (this.deprecated.size === 0) return undefined;
    for (const keys = path.split("."); keys.length > 0; keys.pop()) {
      if (this.deprecated.has(this.pattern(keys.join(".")))) return keys.join(".");
    }
    return undefined;
  }

  /** How many answered rows of an outermost list give the conditions outside it the same results as all its rows. */
  rowsNeeded(list: string): number {
    const most = (rows: number, [path, count]: [string, number]) =>
      path.startsWith(`${list}.`) ? Infinity : Math.max(rows, path === list ? count : 0);
    if (!this.needed.has(list)) this.needed.set(list, this.uses.reduce(most, 0));
    return this.needed.get(list) ?? 0;
  }

  /** Makes each row number 0. */
  pattern(path: string): string {
    let [pattern, done] = ["", 0];
    for (const { list, number } of this.lists.size > 0 ? numbersIn(path) : []) {
      pattern += path.slice(done, list.length);
      pattern += this.lists.has(pattern) ? ".0" : `.${number}`;
      done = list.length + 1 + number.length;
    }
    return pattern + path.slice(done);
  }

  private add(elements: FormElement[], scope: string, plainRow: boolean, inRow = false): void {
    for (const element of elements) {
      const path = plainRow ? scope : joinPath(scope, element.path);
      if (element.deprecated && element.include === undefined && !isStatic(element)) this.deprecated.add(path);
      if (!inRow) {
        this.uses.push([path, 0]);
        for (const statement of [element.inForm, element.include, element.required]) this.addUses(statement, scope);
      }
      if (isRepeating(element)) {
        this.lists.add(path);
        this.add(element.elements ?? [], `${path}.0`, hasPlainRows(element), true);
      } else if (element.type === "section") {
        this.add(element.elements ?? [], path, false, inRow);
      } else if (!isStatic(element)) {
        this.elements.set(path, element);
      }
    }
  }

  private addUses(statement: unknown, scope: string): void {
    const { path, operation, value, statements } = Object(statement);
    for (const inner of Array.isArray(statements) ? statements : []) this.addUses(inner, scope);
    if (typeof path !== "string") return;
    const count = /^(is-empty|defined|not-defined)$/.test(operation) ? 0 : /-count$/.test(operation) && value;
    this.uses.push([joinPath(scope, path), typeof count === "number" ? count + 1 : Infinity]);
  }
}
