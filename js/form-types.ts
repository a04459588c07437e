import type { Branch, Diagnostic, Examples, Span, Trace } from "./types.js";

/** A Haplo condition. docs/haplo.md lists the operations. */
export type Statement =
  | { operation: string; path?: string; externalData?: string; value?: unknown }
  | { operation: "AND" | "OR"; statements?: Statement[] };

/** One part of a form: a field, a section, a repeating section or static text. */
export interface FormElement {
  type: string;
  path?: string;
  label?: string;
  required?: Statement | boolean;
  inForm?: Statement | boolean;
  inDocument?: Statement | boolean;
  include?: Statement | boolean;
  deprecated?: boolean;
  defaultValue?: unknown;
  elements?: FormElement[];
  [option: string]: unknown;
}

export interface FormSpec {
  elements: FormElement[];
  [option: string]: unknown;
}

export interface FormOptions {
  externalData?: unknown;
  /** With "ignore", a hidden field's value counts as absent. The default is "keep", as in Haplo. */
  hiddenValues?: "keep" | "ignore";
  /** Gives the lists that the form would have in a page: hidden values are ignored, and all are tidied first. */
  live?: boolean;
}

/** Lists of fields' paths, such as `people.0.name`, each sorted as plain strings. */
export interface FormResult {
  /** Left out of the form. */
  hidden: string[];
  /** In the form and required, whether or not answered. */
  required: string[];
  /** Required, and not answered. */
  missing: string[];
  /** Left out of the read-only display. */
  notInDocument: string[];
}

/** Says which condition put a field on a list. It may be that of a section around the field. */
export interface Reason {
  path: string;
  list: "hidden" | "required" | "notInDocument";
  span: Span;
  pointer: string;
  /** The decision's index in `steps`. A constant has none, and nor has a step that was `truncated`. */
  step?: number;
}

/** A step's `passes` are the numbers of the rows around it. */
export interface FormExplanation extends FormResult, Trace {
  reasons: Reason[];
}

export interface Form {
  /** The specification, as plain data. */
  readonly spec: FormSpec;
  /** Two for each condition that is not a constant: it holds, and it does not. */
  readonly branches: Branch[];
  /** What will surprise, although the specification loads. */
  readonly warnings: Diagnostic[];
  evaluate(data?: unknown, options?: FormOptions): FormResult;
  explain(data?: unknown, options?: FormOptions): FormExplanation;
  /** Documents that together make each condition hold, and not hold. */
  examples(sample?: unknown, options?: FormOptions): Examples;
  dispose(): void;
}
