import type { FormElement, FormSpec } from "../form-types.js";
import { isRepeating, isStatic, joinPath } from "./spec.js";

/**
 * The specification that the engine is given for a page. The engine lists only fields, by path. So that a section or
 * some text can be hidden too, it gets a marker beside it: a field with the same condition, which is never drawn.
 */
export class MarkedSpec {
  readonly spec: FormSpec;
  /** For an element that needs one, the path in its scope that is hidden when the element is. */
  readonly markers = new Map<FormElement, string>();
  /** The whole paths of the markers of static text outside rows, by the text's id. */
  readonly byId = new Map<string, string>();
  /** The paths of the repeating sections and their markers from a row, by that row with the number 0. "" is the top. */
  readonly lists = new Map<string, [list: string, marker: string][]>();

  constructor(readonly elements: FormElement[]) {
    this.spec = { elements: this.mark(elements, "", "") };
  }

  private mark(elements: FormElement[], row: string, scope: string): FormElement[] {
    return elements.flatMap((element) => {
      const hasChildren = element.type === "section" || isRepeating(element);
      const path = element.path === "." ? scope : joinPath(scope, element.path);
      const inner: [string, string] = isRepeating(element) ? [`${joinPath(row, path)}.0`, ""] : [row, path];
      const marked = hasChildren
        ? { ...element, elements: this.mark(element.elements ?? [], ...inner) }
        : asTyped(element);
      const id = isStatic(element) && row === "" && typeof element.id === "string" ? element.id : "";
      const isDeprecated = element.deprecated && element.include === undefined;
      const own = isDeprecated ? { path: element.path, operation: "defined" } : (element.include ?? element.inForm);
      const inForm = isOnlyInDocument(element) ? false : (own ?? (id || isRepeating(element) ? true : undefined));
      if (inForm === undefined || element.path === ".") return marked;
      if (isDeprecated && !hasChildren && !isStatic(element)) {
        this.markers.set(element, element.path ?? "");
        return marked;
      }
      const marker = { type: "text", path: `proviso:${this.markers.size}`, inForm };
      this.markers.set(element, marker.path);
      if (id) this.byId.set(id, joinPath(scope, marker.path));
      if (isRepeating(element))
        this.lists.set(row, [...(this.lists.get(row) ?? []), [path, joinPath(scope, marker.path)]]);
      // A section that is shown has been given its value by the time that it is past.
      return isDeprecated ? [marked, marker] : [marker, marked];
    });
  }
}

export const isOnlyInDocument = ({ type, display }: FormElement) => type === "static" && display === "document";

/** The page's own controls decide which choices and dates can be given, so the engine is not to judge them. */
function asTyped(element: FormElement): FormElement {
  return element.type === "date" ? { ...element, type: "paragraph" } : { ...element, choices: undefined };
}
