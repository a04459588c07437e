import type { FormElement } from "../form-types.js";
import { pageValue } from "./overrides.js";
import type { SpecIndex } from "./spec.js";
import { keptValues } from "./stored.js";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The controls that share a name, and so a value. */
export interface Field {
  /** Empty for a control that has no name. */
  name: string;
  controls: Control[];
  /** Its element in the specification, if it has one. */
  element: FormElement | undefined;
  /** It is one checkbox, whose value is true or false. */
  isSwitch: boolean;
  /** It has a stored value that its controls may be unable to hold. */
  keepsValue: boolean;
  requiredByPage: Control[];
  /** The controls that the page has not disabled. */
  answerable: Control[];
}

/** Ends the name of a measurement's second control. */
export const UNITS = ".units";

const inDisabledFieldset = "fieldset[disabled] > :not(legend:first-of-type)";
const notControls = ["fieldset", "output", "object"];
const buttonTypes = ["submit", "image", "reset", "button"];

/** All that belongs to a form. A control named "elements" would hide the property itself. */
export function listedElements(form: HTMLFormElement): Element[] {
  const listed: HTMLFormControlsCollection = Reflect.get(Object.getPrototypeOf(form), "elements", form);
  const elements: Element[] = [];
  // The collection's own iterator is several times slower.
  for (let i = 0, count = listed.length; i < count; i++) {
    const element = listed[i] as Element;
    if (!notControls.includes(element.localName)) elements.push(element);
  }
  return elements;
}

// So would controls named "contains" and "matches", the form's methods.
export const contains = (around: Element, element: Element) => Node.prototype.contains.call(around, element);
export const matches = (element: Element, selector: string) => Element.prototype.matches.call(element, selector);

export const isSubmitButton = (element: Element) => (element as Control).type === "submit";
export const isCheckbox = (control: Control): control is HTMLInputElement => control.type === "checkbox";

export const isCustom = ({ localName }: Element) => localName.includes("-");

export function* selfAndAncestors(element: Element): Generator<Element> {
  for (let at: Element | null = element; at; at = at.parentElement) yield at;
}

export function fieldsOf(listed: Element[], spec: SpecIndex): Field[] {
  const root = listed[0]?.getRootNode() as Element | undefined;
  const hasDisabledFieldset = root && (root.localName === "fieldset" || root.querySelector("fieldset[disabled]"));
  const isAnswerable = (control: Control) =>
    pageValue(control, "disabled") === null && !(hasDisabledFieldset && control.closest(inDisabledFieldset));
  const groups = new Map<string | Control, Control[]>();
  for (const control of listed as Control[]) {
    if (buttonTypes.includes(control.type)) continue;
    const name = control.getAttribute("name") ?? "";
    const measurement = name.endsWith(UNITS) && name.slice(0, -UNITS.length);
    const key =
      measurement && groups.has(measurement) && spec.leafAt(measurement)?.type === "measurement"
        ? measurement
        : name || control;
    if (!groups.get(key)?.push(control)) groups.set(key, [control]);
  }
  return Array.from(groups, ([key, controls]) => {
    const name = typeof key === "string" ? key : "";
    const element = spec.leafAt(pathOf(name));
    const required = controls.filter((control) => pageValue(control, "required") !== null);
    return {
      name,
      controls,
      element,
      isSwitch: isSwitch(name, controls, element),
      keepsValue: controls.some((control) => keptValues.has(control)),
      // One radio button speaks for its group, even while it is hidden.
      requiredByPage: required.some(({ type }) => type === "radio") ? controls : required,
      answerable: controls.filter(isAnswerable),
    };
  });
}

/** A name may end in [] to say that its value is a list. */
export const pathOf = (name: string) => (name.endsWith("[]") ? name.slice(0, -2) : name);

function isSwitch(name: string, controls: Control[], element: FormElement | undefined): boolean {
  const boxes = controls.filter(isCheckbox);
  if (boxes.length === 0 || name.endsWith("[]") || element?.type === "choice") return false;
  return boxes.every((box) => box.value === boxes[0]?.value);
}
