import { jsonMark } from "../data.js";
import type { FormElement } from "../form-types.js";
import type { FormsEngine } from "../forms-engine.js";
import { badOption, needOptions } from "../options.js";
import { Binding, bindOptionNames, markedSpec } from "./bind.js";
import { create, type Drawing, drawField } from "./controls.js";
import { isSubmitButton, listedElements } from "./fields.js";
import { isOnlyInDocument, type MarkedSpec } from "./markers.js";
import { Rows } from "./rows.js";
import { FOLLOWS } from "./rules.js";
import { hasPlainRows, isRepeating, isStatic, joinPath, textOf } from "./spec.js";
import { hadValue, isObject, unwritten, valueAt } from "./stored.js";
import type { BoundForm, FormLabels, RenderFormOptions } from "./types.js";

const standardLabels: FormLabels = {
  submitLabel: "Submit",
  addLabel: "Add another",
  removeLabel: "Remove",
  yesLabel: "Yes",
  noLabel: "No",
};

const optionNames = [...bindOptionNames, "data", "choices", ...Object.keys(standardLabels)];

const drawn = new WeakMap<Element, BoundForm>();

export async function render(
  container: Element,
  spec: object | string,
  given: RenderFormOptions | undefined,
  load: () => Promise<FormsEngine>,
): Promise<BoundForm> {
  const options = needOptions(given, optionNames, "compile");
  if (typeof container?.replaceChildren !== "function") throw badOption("renderForm needs an element to draw in");
  const engine = options.engine ?? (await load());
  const marked = markedSpec(engine, spec);
  const { data, choices } = options;
  if (data != null && (!isObject(data) || Array.isArray(data) || jsonMark in data)) {
    throw badOption("the option data must be an object of answers; parse JSON text first");
  }

  const drawing: Drawing = { ...standardLabels, document: container.ownerDocument, choices };
  for (const name of Object.keys(standardLabels) as (keyof FormLabels)[])
    drawing[name] = options[name] ?? drawing[name];
  const parts = new Painter(drawing, marked).draw(marked.elements, "", data);

  drawn.get(container)?.unbind();
  const around = container.closest?.("form");
  const form = around ?? create(drawing, "form", { class: "proviso-form" }, ...parts);
  container.replaceChildren(...(around ? parts : [form]));
  if (!listedElements(form).some(isSubmitButton)) {
    (around ? container : form).append(create(drawing, "button", { type: "submit" }, drawing.submitLabel));
  }
  const binding = new Binding(form, engine, options, { marked, choices, unwritten: unwritten(marked.elements, data) });
  drawn.set(container, binding);
  return binding;
}

class Painter {
  constructor(
    private readonly drawing: Drawing,
    private readonly marked: MarkedSpec,
  ) {}

  draw(elements: FormElement[], scope: string, data: unknown): Element[] {
    return elements
      .filter((element) => !isOnlyInDocument(element))
      .map((element) => {
        const value = valueAt(data, element.path);
        const part = this.drawOne(element, joinPath(scope, element.path), value, element.path);
        const marker = this.marked.markers.get(element);
        if (marker) part.setAttribute(FOLLOWS, joinPath(scope, marker));
        for (const control of element.deprecated ? part.querySelectorAll("[name]") : []) {
          if (!hadValue.has(control)) hadValue.set(control, value !== undefined);
        }
        return part;
      });
  }

  private drawOne(element: FormElement, path: string, value: unknown, untitled = ""): Element {
    const { drawing } = this;
    const heading = textOf(element.heading ?? element.label);
    const title = heading || untitled;
    const children = element.elements ?? [];
    if (isStatic(element)) {
      const shown = element.type === "display-value" && typeof value !== "object" ? value : undefined;
      const paragraphs = [heading, ...textOf(element.text ?? shown).split(/[\r\n]+/)].filter(Boolean);
      return create(drawing, "div", { class: "proviso-text" }, ...paragraphs.map((p) => create(drawing, "p", {}, p)));
    }
    if (element.type === "section") {
      const parts = this.draw(children, path, value);
      if (heading) parts.unshift(create(drawing, "legend", {}, heading));
      return create(drawing, heading ? "fieldset" : "div", { class: "proviso-section" }, ...parts);
    }
    if (isRepeating(element)) {
      const drawRow = (row: string, stored: unknown) =>
        hasPlainRows(element)
          ? children.map((child) => this.drawOne(child, row, stored, title))
          : this.draw(children, row, stored);
      return new Rows(drawing, element, path, title, Array.isArray(value) ? value : [], drawRow).element;
    }
    return drawField(drawing, element, path, title, value === undefined ? element.defaultValue : value);
  }
}
