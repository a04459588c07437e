import type { FormElement } from "../form-types.js";
import { type Control, type Field, isCheckbox, isCustom } from "./fields.js";
import { parkedOption } from "./options.js";
import { pageValue } from "./overrides.js";
import { choicesOf, type SpecIndex } from "./spec.js";
import { keptValues } from "./stored.js";

/** The last entries of each custom element, because the form data leaves it out while it is disabled. */
const customEntries = new WeakMap<Element, unknown[]>();

/** The typed value of those of a field's controls that are shown. It is undefined if they are empty. */
export function valueOfField(field: Field, shown: Control[], spec: SpecIndex, isHidden: (option: Element) => boolean) {
  const boxes = field.isSwitch ? shown.filter(isCheckbox) : [];
  if (boxes.length > 0) return boxes.some((box) => box.checked);
  // A hidden input beside visible controls is only the server's fallback.
  const visible = shown.length === 1 ? shown : shown.filter(({ type }) => type !== "hidden");
  const controls = visible.length > 0 ? visible : shown;
  const entries: unknown[] = [];
  for (const control of controls) for (const entry of entriesOf(control, isHidden)) entries.push(entry);
  const kept = controls[0] && keptValues.get(controls[0]);
  if (kept && kept.entries === JSON.stringify(entries)) return kept.value;
  if (field.element?.type === "measurement" && controls.length === 2) {
    const [value, units] = controls.map((control) => entriesOf(control, isHidden)[0]);
    return value === undefined ? undefined : { value: toNumber(value), units };
  }
  const values = entries.map((entry) => convert(entry, field.element, spec)).filter((value) => value !== "");
  if (values.length === 0) return undefined;
  return isList(field, controls) || (values.length > 1 && controls.some(isCustom)) ? values : values[0];
}

/** Makes a value stand for some controls until they are changed. */
export function keep(controls: Control[], value: unknown): void {
  const entries = JSON.stringify(controls.flatMap((control) => entriesOf(control, () => false)));
  if (controls[0]) keptValues.set(controls[0], { value, entries });
}

/** Reports whether a value keeps its row from being blank. */
export function isAnswer({ element, isSwitch }: Field, value: unknown): boolean {
  if (value === undefined || (!element && isSwitch && !value)) return false;
  if (element?.style === "confirm" && !value) return false;
  if (element?.type === "number" && typeof value !== "number") return false;
  if (element?.type === "integer" && !Number.isInteger(value)) return false;
  return JSON.stringify(value) !== JSON.stringify(element?.defaultValue);
}

function isList({ name, element }: Field, controls: Control[]): boolean {
  if (element?.type === "choice") return element.style === "multiple";
  if (name.endsWith("[]") || controls.some(takesSeveral)) return true;
  return !element && controls.length > 1 && controls.filter(({ type }) => type !== "radio").length > 1;
}

function takesSeveral(control: Control): boolean {
  const { type } = control;
  return type === "checkbox" || type === "select-multiple" || (type === "file" && control.hasAttribute("multiple"));
}

function entriesOf(control: Control, isHidden: (option: Element) => boolean): unknown[] {
  const input = control as HTMLInputElement;
  if (isCustom(control) && !("value" in (control as Element))) return formDataOf(control);
  switch (control.type) {
    case "checkbox":
    case "radio":
      return input.checked && input.value !== "" ? [input.value] : [];
    case "number":
    case "range":
      return Number.isFinite(input.valueAsNumber) ? [input.valueAsNumber] : [];
    case "file":
      return Array.from(input.files ?? [], (file) => file.name);
    case "select-one":
    case "select-multiple": {
      const parked = parkedOption(control as HTMLSelectElement);
      const options = parked ? [parked] : [...(control as HTMLSelectElement).selectedOptions];
      return options.flatMap((option) => (isDisabled(option) || isHidden(option) ? [] : option.value || []));
    }
    default:
      return (control.value ?? "") === "" ? [] : [control.value];
  }
}

function isDisabled(option: Element): boolean {
  return [option, option.closest("optgroup")].some((element) => element && pageValue(element, "disabled") !== null);
}

function formDataOf(control: Element): unknown[] {
  const id = control.getAttribute("form");
  const form = id === null ? control.closest("form") : (control.getRootNode() as Document).getElementById(id);
  if (form && !control.matches(":disabled")) {
    const entries = new FormData(form as HTMLFormElement).getAll(control.getAttribute("name") ?? "");
    customEntries.set(
      control,
      entries.map((entry) => (typeof entry === "string" ? entry : entry.name)).filter(Boolean),
    );
  }
  return customEntries.get(control) ?? [];
}

function toNumber(entry: unknown): unknown {
  const text = String(entry);
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : entry;
}

/** Gives a control's value the type that the specification says it has. */
function convert(entry: unknown, element: FormElement | undefined, spec: SpecIndex): unknown {
  const text = String(entry);
  switch (element?.type) {
    case "text":
      if (element.whitespace === "trim") return text.trim();
      return /^minimi[sz]e$/.test(String(element.whitespace)) ? text.trim().replace(/\s+/g, " ") : entry;
    case "number":
    case "integer":
      return toNumber(entry);
    case "month": {
      const [, year, month] = /^(\d{4,})-(\d\d)$/.exec(text) ?? [];
      return year ? { year: Number(year), month: Number(month) - 1 } : entry;
    }
    case "boolean":
      if (/^(true|t|yes|on|1)$/i.test(text)) return true;
      return /^(false|f|no|off|0)$/i.test(text) ? false : entry;
    case "choice":
      return choicesOf(element, spec.choices)?.find(({ id }) => String(id) === text)?.id ?? entry;
    default:
      return entry;
  }
}
