import { describe, IN_FORM, REQUIRED } from "./rules.js";

/** Names that are likely to be meant for a condition's attribute. Other data attributes are the page's own. */
const slips = new Map([
  ...["data-inform", "data-in_form", "data-in-from", "data-include", "in-form", "inform"].map(
    (name) => [name, IN_FORM] as const,
  ),
  ...["data-require", "data-requierd", "data-requried"].map((name) => [name, REQUIRED] as const),
]);

const selector = Array.from(slips.keys(), (name) => `[${name}]`).join();

/** Warns on the console of each attribute in a form that looks like a condition, and is not one. */
export function warnOfSlips(form: HTMLFormElement): void {
  for (const element of form.querySelectorAll(selector)) {
    for (const [name, meant] of slips) {
      if (!/^\s*(\{|true$|false$)/.test(element.getAttribute(name) ?? "")) continue;
      console.warn(`${name} on ${describe(element)} is ignored; did you mean ${meant}?`);
    }
  }
}
