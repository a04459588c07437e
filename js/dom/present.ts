import { Claims } from "./claims.js";
import type { Decision } from "./decide.js";
import { type Control, contains, type Field, isCheckbox, isSubmitButton, selfAndAncestors } from "./fields.js";
import { parkChoice } from "./options.js";
import { type Attributes, concealed, overriddenIn, pageValue } from "./overrides.js";
import { IN_FORM } from "./rules.js";
import type { Changes, Verdict } from "./verdict.js";

const barred = { disabled: "", required: null };

type Wanted = [Element, Attributes][];

/** Makes the page show a decision. */
export class Presenter {
  /** The controls that the browser has complained of. */
  private readonly refused = new Map<Control, object>();
  private readonly claims = new Claims();
  private readonly messages = new Map<Field, [Control, string]>();
  /** The controls that are hidden along with what is around them, by field. */
  private readonly wrapped = new Map<Field, Control[]>();
  /** Those with an option that has a condition. */
  private selects = new Set<HTMLSelectElement>();

  constructor(private readonly form: HTMLFormElement) {}

  /** With no decision, puts back what the page had. */
  show(decision?: Decision): void {
    for (const field of this.messages.keys()) this.dropMessage(field);
    this.wrapped.clear();
    this.claims.dropAll(overriddenIn(this.form));
    const ruled = [...(decision?.reading.ruled ?? [])];
    const selects = ruled.flatMap((element) => element.parentElement?.closest("select:not([multiple])") ?? []);
    const before = this.selects;
    this.selects = new Set(selects as HTMLSelectElement[]);
    for (const select of before) if (!this.selects.has(select)) parkChoice(select, () => false);
    if (decision) {
      const elements = [...new Set([...ruled, ...decision.reading.follows.keys()])];
      this.revise(decision, { elements, verdicts: [...decision.verdicts.values()] });
    }
    this.claims.apply();
  }

  /** Touches only what has changed, and the field that was answered, which may be missing in another way. */
  revise(decision: Decision, { elements, verdicts }: Changes, answered?: Field): void {
    for (const select of this.selects) parkChoice(select, (option) => isHiddenIn(select, option, decision));
    for (const element of elements) this.claims.set(element, wantedOfGuard(element, decision));
    const wasWrapped = this.wrapped.size > 0;
    for (const verdict of verdicts) {
      const { field, concealed: controls } = verdict;
      this.dropMessage(field);
      const wanted = requiring(verdict);
      for (const control of controls) wanted.push([control, concealed], ...barring(control, decision));
      this.claims.set(field, wanted);
      if (controls.length > 0) this.wrapped.set(field, controls);
      else this.wrapped.delete(field);
    }
    if (verdicts.length > 0 && (wasWrapped || this.wrapped.size > 0)) this.hideWrappers(decision);
    this.claims.apply();

    if (answered) this.dropMessage(answered);
    for (const field of new Set([answered, ...verdicts.map(({ field }) => field)])) {
      const verdict = field && decision.verdicts.get(field);
      if (verdict?.missing) this.insist(verdict);
    }
    for (const [control, owner] of this.refused) {
      if (control.willValidate && !control.validity.valid) this.claims.set(owner, invalid(control));
      else this.forgive(control);
    }
    this.claims.apply();
  }

  /** Tells assistive technology that the browser has complained of a control, until that is valid. */
  refuse(control: Control): void {
    const owner = this.refused.get(control) ?? {};
    this.refused.set(control, owner);
    this.claims.set(owner, invalid(control));
    this.claims.apply();
  }

  forgive(control?: Control): void {
    for (const forgiven of control ? [control] : this.refused.keys()) {
      this.claims.set(this.refused.get(forgiven) ?? {}, []);
      this.refused.delete(forgiven);
    }
  }

  private hideWrappers({ verdicts, reading }: Decision): void {
    const shown = [...verdicts.values()].flatMap((verdict) => verdict.shown).filter(({ type }) => type !== "hidden");
    const occupied = new Set<Element>();
    for (const element of [...shown, ...reading.listed.filter(isSubmitButton), this.form]) {
      for (const around of selfAndAncestors(element)) occupied.add(around);
    }
    const controls = [...this.wrapped.values()].flat().filter((c) => c.type !== "hidden" && contains(this.form, c));
    this.claims.set(
      this.wrapped,
      controls.map((control) => [wrapperOf(control, occupied), concealed]),
    );
  }

  /** Makes a field with no answer invalid where the browser would take it for answered. */
  private insist({ field, shown }: Verdict): void {
    const controls = shown.filter((control) => control.willValidate && control.setCustomValidity);
    const [first] = controls;
    if (!first || first.validity.customError) return;
    if (controls.some(({ validity }) => validity.valueMissing)) return;
    const message = browserMessage(first, /^(radio|checkbox|select)/.test(first.type) ? "radio" : "text");
    first.setCustomValidity(message);
    this.messages.set(field, [first, message]);
  }

  private dropMessage(field: Field): void {
    const [control, message] = this.messages.get(field) ?? [];
    if (control && (!control.willValidate || control.validationMessage === message)) control.setCustomValidity("");
    this.messages.delete(field);
  }
}

const invalid = (control: Control): Wanted => [[groupOf(control), { "aria-invalid": "true" }]];

/** Reports whether an option is hidden by a condition inside its select. */
function isHiddenIn(select: Element, option: Element, decision: Decision): boolean {
  return [option, option.parentElement].some(
    (element) => element && element !== select && decision.closed.has(element),
  );
}

function wantedOfGuard(element: Element, decision: Decision): Wanted {
  if (!decision.closed.has(element)) {
    // The page may hide it until its condition is known.
    const isConditional = element.hasAttribute(IN_FORM) || decision.reading.follows.has(element);
    return isConditional && pageValue(element, "hidden") !== null ? [[element, { hidden: null }]] : [];
  }
  const isOption = element.localName === "option" || element.localName === "optgroup";
  const contents = decision.reading.contentsOf(element).flatMap((control) => barring(control, decision));
  return [[element, isOption ? { ...concealed, disabled: "" } : concealed], ...contents];
}

function barring(control: Element, { reading }: Decision): Wanted {
  return [[control, barred], ...reading.labelsOf(control).map((label): Wanted[0] => [label, concealed])];
}

function requiring({ field, shown, enforced, missing }: Verdict): Wanted {
  if (enforced === undefined) return [];
  const controls = shown.filter(({ type }) => type !== "hidden");
  // A group of checkboxes needs only one of them, which the required attribute cannot say.
  const isGroup = controls.some(isCheckbox) && !field.isSwitch;
  return controls.flatMap((control): Wanted => {
    const announced = enforced && (!isGroup || missing) && groupOf(control).getAttribute("type") !== "radio";
    return [
      [control, { required: enforced && !isGroup ? "" : null }],
      [groupOf(control), { "aria-required": announced ? "true" : null }],
    ];
  });
}

/** A radio button's ARIA state belongs to its group. */
function groupOf(control: Control): Element {
  return (control.type === "radio" && control.closest("[role=radiogroup]")) || control;
}

/** The outermost element around a control with nothing in it that must stay. A table keeps its cells. */
function wrapperOf(control: Element, occupied: Set<Element>): Element {
  let wrapper = control;
  for (const around of selfAndAncestors(control)) {
    if (occupied.has(around)) break;
    if (!around.matches("td,th")) wrapper = around;
  }
  return wrapper;
}

/** What the browser says, in the user's language, of a required input that is empty. */
function browserMessage(near: Control, type: string): string {
  const input = Object.assign(near.ownerDocument.createElement("input"), { type, name: type, required: true });
  return input.validationMessage || "An answer is required.";
}
