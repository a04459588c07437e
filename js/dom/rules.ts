import { ProvisoError } from "../error.js";
import type { FormsEngine } from "../forms-engine.js";
import type { Condition } from "../types.js";

export const IN_FORM = "data-in-form";
export const REQUIRED = "data-required";
/** On what `renderForm` draws: the element is hidden along with the path that this names. */
export const FOLLOWS = "data-proviso-follows";
/** On a row that `renderForm` draws: its name. */
export const ROW = "data-proviso-row";

/** Compiles the conditions in attributes, and keeps those that are still in use. */
export class Rules {
  private used = new Map<string, Condition | undefined>();
  private unused = new Map<string, Condition | undefined>();

  /** What `onError` is given names the element. If it returns, the attribute counts as absent. */
  constructor(
    private readonly engine: FormsEngine,
    public onError: (error: unknown) => void,
  ) {}

  conditionOf(element: Element, attribute: string, rewrite: (text: string) => string): Condition | undefined {
    const written = element.getAttribute(attribute);
    if (written === null) return undefined;
    const text = written === "" && attribute === REQUIRED ? "true" : rewrite(written);
    if (!this.used.has(text)) {
      this.used.set(text, this.unused.has(text) ? this.unused.get(text) : this.compile(text, element, attribute));
      this.unused.delete(text);
    }
    return this.used.get(text);
  }

  /** Frees the conditions that nothing has asked for since the last sweep. */
  sweep(): void {
    for (const condition of this.unused.values()) condition?.dispose();
    this.unused = this.used;
    this.used = new Map();
  }

  private compile(text: string, element: Element, attribute: string): Condition | undefined {
    try {
      const condition = this.engine.condition(text);
      for (const { severity, message } of condition.warnings) {
        if (severity === "warning") console.warn(`${attribute} on ${describe(element)}: ${message}`);
      }
      return condition;
    } catch (cause) {
      if (!(cause instanceof ProvisoError)) throw cause;
      const message = `${attribute} on ${describe(element)}: ${cause.message}`;
      this.onError(Object.assign(new ProvisoError({ ...cause, message }, { cause }), { element }));
      return undefined;
    }
  }
}

export function describe(element: Element): string {
  const attributes = ["id", "name"].filter((name) => element.hasAttribute(name));
  const tag = `<${element.localName}${attributes.map((name) => ` ${name}="${element.getAttribute(name)}"`).join("")}>`;
  const inside = attributes.length === 0 && element.querySelector("[name]");
  return inside ? `${tag} around ${describe(inside)}` : tag;
}
