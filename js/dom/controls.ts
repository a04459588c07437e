import type { FormElement } from "../form-types.js";
import { type Control, UNITS } from "./fields.js";
import { type Choice, choicesOf, type NamedChoices, textOf } from "./spec.js";
import { isObject } from "./stored.js";
import type { FormLabels } from "./types.js";
import { keep } from "./values.js";

/** What is the same for all of one drawn form. */
export interface Drawing extends FormLabels {
  document: Document;
  choices: NamedChoices | undefined;
}

type Attributes = Record<string, unknown>;

let ids = 0;

const unitsOf = new Map<unknown, string[]>([
  ["length", ["mm", "cm", "m", "km", "in", "ft", "yd", "mile"]],
  ["time", ["s", "m", "hr", "day"]],
  ["mass", ["g", "kg", "oz", "lb"]],
  ["temperature", ["degC", "degF"]],
]);

/** Makes an element. Strings among the children stay text, and an attribute that is false or absent is left out. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  { document }: Drawing,
  tag: Tag,
  attributes: Attributes,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children);
  return element;
}

/** Draws a field. Its value is the controls' default, which a reset goes back to. */
export function drawField(
  drawing: Drawing,
  element: FormElement,
  name: string,
  title: string,
  value: unknown,
): Element {
  const id = `proviso-${++ids}`;
  const help = textOf(element.explanation ?? element.guidanceNote);
  const hint = help ? [create(drawing, "p", { id: `${id}-hint`, class: "proviso-hint" }, help)] : [];
  const described = { "aria-describedby": hint[0]?.id };
  const style = String(element.style ?? "");

  if (element.type === "boolean" && ["checkbox", "checklist", "confirm"].includes(style)) {
    const box = { id, name, type: "checkbox", value: "true", checked: value === true, ...described };
    const words = [element.label, element.trueLabel].map(textOf).filter(Boolean).join(": ") || title;
    return create(drawing, "div", { class: "proviso-field" }, drawOption(drawing, box, words), ...hint);
  }

  const choices = choicesFor(drawing, element);
  const isChosen = (choice: Choice) => [value].flat().includes(choice.id);
  if (choices && (element.type === "boolean" || style === "multiple" || style.startsWith("radio"))) {
    const type = style === "multiple" ? "checkbox" : "radio";
    const options = choices.map((choice) =>
      drawOption(drawing, { name, type, value: String(choice.id), checked: isChosen(choice) }, choice.label),
    );
    const group = { class: "proviso-field", role: type === "radio" && "radiogroup", ...described };
    return create(drawing, "fieldset", group, create(drawing, "legend", {}, title), ...hint, ...options);
  }

  const attributes = { id, name, ...described };
  let parts: (Element | string)[];
  if (choices) {
    const control = create(drawing, "select", attributes);
    parts = [control];
    const prompt = typeof element.prompt === "boolean" ? "" : textOf(element.prompt);
    if (element.prompt !== false) control.append(create(drawing, "option", { value: "" }, prompt));
    for (const choice of choices) {
      control.append(create(drawing, "option", { value: String(choice.id), selected: isChosen(choice) }, choice.label));
    }
  } else if (/^(text|paragraph|number|integer|date|choice)$/.test(element.type)) {
    parts = [drawInput(drawing, element, attributes, plainText(value))];
  } else {
    parts = drawStructured(drawing, element, attributes, title, value);
  }
  const label = create(drawing, "label", { for: id }, title);
  return create(drawing, "div", { class: "proviso-field" }, label, ...hint, create(drawing, "div", {}, ...parts));
}

const plainText = (value: unknown) => (isObject(value) ? "" : String(value ?? ""));

/** Draws a field whose value may be more than its controls can hold, and so is kept until they are changed. */
function drawStructured(drawing: Drawing, element: FormElement, attributes: Attributes, title: string, value: unknown) {
  const stored = isObject(value) ? value : {};
  const controls: Element[] = [];
  if (element.type === "measurement") {
    const amount = { ...element, type: element.integer ? "integer" : "number" };
    const select = create(drawing, "select", {
      name: attributes.name + UNITS,
      "aria-label": `${title} (${element.quantity ?? "units"})`,
    });
    const chosen = stored.units ?? element.defaultUnit;
    for (const unit of new Set([...(unitsOf.get(element.quantity) ?? []), chosen ?? []].flat().map(String))) {
      select.append(create(drawing, "option", { selected: unit === chosen }, unit));
    }
    controls.push(drawInput(drawing, amount, attributes, plainText(stored.value ?? value)), select);
  } else if (element.type === "month" && isObject(value)) {
    const month = `${String(stored.year).padStart(4, "0")}-${String(Number(stored.month) + 1).padStart(2, "0")}`;
    controls.push(drawInput(drawing, element, attributes, month));
  } else {
    controls.push(drawInput(drawing, element, attributes, element.type === "file" ? "" : plainText(value)));
  }
  const isBlank =
    value == null || value === "" || (element.type === "measurement" && (stored.value ?? plainText(value)) === "");
  if (!isBlank) keep(controls as Control[], value);
  const [first, second] = controls as [HTMLInputElement, Element?];
  if (element.type !== "file" || isBlank) return second ? [first, " ", second] : [first];

  const name = create(
    drawing,
    "output",
    { class: "proviso-stored", for: attributes.id },
    plainText(stored.filename ?? stored.name ?? value),
  );
  // A reset brings an output's first text back.
  first.addEventListener("change", () => {
    name.value = first.files?.length ? "" : name.defaultValue;
  });
  return [name, " ", first];
}

function choicesFor(drawing: Drawing, element: FormElement): Choice[] | undefined {
  if (element.type !== "boolean") return element.type === "choice" ? choicesOf(element, drawing.choices) : undefined;
  return [
    { id: true, label: textOf(element.trueLabel ?? drawing.yesLabel) },
    { id: false, label: textOf(element.falseLabel ?? drawing.noLabel) },
  ];
}

function drawOption(drawing: Drawing, input: Attributes, words: string): Element {
  const label = create(drawing, "label", {}, create(drawing, "input", input), " ", words);
  return create(drawing, "div", { class: "proviso-option" }, label);
}

function drawInput(drawing: Drawing, element: FormElement, common: Attributes, value: string): Element {
  const attributes = { ...common, placeholder: textOf(element.placeholder) || undefined };
  const { type, minimumValue: min, maximumValue: max } = element;
  if (type === "paragraph") return create(drawing, "textarea", { ...attributes, rows: element.rows ?? 4 }, value);
  if (type === "number" || type === "integer") {
    const step = type === "number" && "any";
    return create(drawing, "input", { ...attributes, type: "number", step, min, max, value });
  }
  return create(drawing, "input", { ...attributes, type: /^(date|month|file)$/.test(type) ? type : "text", value });
}
