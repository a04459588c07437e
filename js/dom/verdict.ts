import type { Form } from "../form-types.js";
import { isSame } from "./answers.js";
import type { Control, Field } from "./fields.js";
import type { MarkedSpec } from "./markers.js";
import type { Rules } from "./rules.js";
import type { SpecIndex } from "./spec.js";
import type { Entry } from "./stored.js";

/** All that a decision rests on, besides the page. */
export interface Logic {
  rules: Rules;
  form: Form | undefined;
  spec: SpecIndex;
  marked: MarkedSpec | undefined;
  externalData: unknown;
  /** What the starting data holds outside rows that no field writes. */
  unwritten: Entry[];
  /** The deprecated elements outside rows that had a value at the start. */
  deprecated: Set<string>;
}

/** What the conditions ask of one field. */
export interface Verdict {
  field: Field;
  shown: Control[];
  /** The controls that the specification hides, and no element around them does. */
  concealed: Control[];
  required: boolean;
  missing: boolean;
  /** Whether the browser must insist on an answer. Undefined leaves that to the page. */
  enforced: boolean | undefined;
}

/** What a decision has just changed its mind about. */
export interface Changes {
  elements: Element[];
  verdicts: Verdict[];
}

export function isSameVerdict(a: Verdict, b: Verdict): boolean {
  const hasSameFlags = a.required === b.required && a.missing === b.missing && a.enforced === b.enforced;
  return hasSameFlags && isSame(a.shown, b.shown) && isSame(a.concealed, b.concealed);
}
