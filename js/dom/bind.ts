import type { FormsEngine } from "../forms-engine.js";
import { badOption, needOptions } from "../options.js";
import { Decision } from "./decide.js";
import { type Control, contains, isCustom, isSubmitButton, listedElements, matches } from "./fields.js";
import { MarkedSpec } from "./markers.js";
import { concealed, notePageChange, overridden, override } from "./overrides.js";
import { Presenter } from "./present.js";
import { Reading, ruledIn } from "./reading.js";
import { FOLLOWS, IN_FORM, REQUIRED, Rules } from "./rules.js";
import { warnOfSlips } from "./slips.js";
import { type NamedChoices, SpecIndex } from "./spec.js";
import type { Entry } from "./stored.js";
import type { BindOptions, BoundForm, FormState } from "./types.js";
import type { Logic } from "./verdict.js";

export const bindOptionNames = ["externalData", "onChange", "engine"];

const eventTypes = ["input", "change", "reset", "invalid", "click"];
const attributeFilter = [
  ...overridden,
  IN_FORM,
  REQUIRED,
  FOLLOWS,
  "name",
  "type",
  "value",
  "checked",
  "multiple",
  "form",
];

const bindings = new WeakMap<HTMLFormElement, Binding>();

export async function bind(
  form: HTMLFormElement,
  given: BindOptions | undefined,
  load: () => Promise<FormsEngine>,
): Promise<BoundForm> {
  const options = needOptions(given, ["spec", ...bindOptionNames], "compile");
  if (Object.prototype.toString.call(form) !== "[object HTMLFormElement]") {
    throw badOption("bindForm needs a <form> element");
  }
  const engine = options.engine ?? (await concealing(form, load()));
  return new Binding(form, engine, options, {
    marked: options.spec == null ? undefined : markedSpec(engine, options.spec),
  });
}

/** Hides all that has a condition while the engine loads. Nothing is painted between that and the first decision. */
async function concealing(form: HTMLFormElement, loading: Promise<FormsEngine>): Promise<FormsEngine> {
  const ruled = bindings.has(form) ? [] : [...ruledIn(form, listedElements(form))];
  const conditional = ruled.filter((element) => element.hasAttribute(IN_FORM));
  const elements = conditional.flatMap((element) => [element, ...((element as Control).labels ?? [])]);
  for (const element of elements) override(element, concealed);
  try {
    return await loading;
  } finally {
    if (!bindings.has(form)) for (const element of elements) override(element);
  }
}

export function markedSpec(engine: FormsEngine, spec: object | string): MarkedSpec {
  const compiled = engine.form(spec);
  const { elements } = compiled.spec;
  compiled.dispose();
  return new MarkedSpec(elements);
}

/** What a binding knows of its form, besides the page. */
interface Background {
  marked: MarkedSpec | undefined;
  choices?: NamedChoices;
  unwritten?: Entry[];
}

/** Follows a form, and keeps it in step with its conditions. */
export class Binding implements BoundForm {
  readonly #logic: Logic;
  readonly #presenter: Presenter;
  readonly #observer = new MutationObserver((records) => this.#notice(records));
  readonly #listening = new AbortController();
  readonly #onChange: BindOptions["onChange"];
  #decision: Decision;
  #state!: FormState;
  /** The state is worked out only when it is asked for, or listened to. */
  #isStale = true;
  #stateText = "";
  #lastEvent: Event | undefined;

  constructor(
    readonly form: HTMLFormElement,
    engine: FormsEngine,
    { externalData, onChange }: BindOptions,
    { marked, choices, unwritten = [] }: Background,
  ) {
    if (onChange != null && typeof onChange !== "function") throw badOption("the option onChange must be a function");
    const compiled = marked && engine.form(marked.spec);
    const rules = new Rules(engine, (error) => {
      throw error;
    });
    const spec = new SpecIndex(marked?.elements, choices);
    this.#logic = { rules, form: compiled, spec, marked, externalData, unwritten, deprecated: new Set() };
    this.#presenter = new Presenter(form);
    this.#onChange = onChange;

    // Whatever is broken throws here, before the page has been touched. Later there is no caller to tell.
    this.#decision = this.#decide();
    rules.onError = (error) => reportError(error);
    bindings.get(form)?.unbind();
    bindings.set(form, this);
    warnOfSlips(form);
    this.#listen();
    this.#present();
  }

  get state(): FormState {
    this.#catchUp();
    this.#takeState();
    return this.#state;
  }

  readonly setExternalData = (externalData: unknown): void => {
    const before = this.#logic.externalData;
    this.#logic.externalData = externalData;
    try {
      this.update();
    } catch (error) {
      this.#logic.externalData = before;
      throw error;
    }
  };

  readonly update = (): void => this.#refresh([]);

  readonly unbind = (): void => {
    if (this.#listening.signal.aborted) return;
    this.#listening.abort();
    this.#takeState();
    this.#notePageChanges([]);
    this.#observer.disconnect();
    this.#presenter.show();
    this.#logic.form?.dispose();
    this.#logic.rules.sweep();
    bindings.delete(this.form);
  };

  #listen(): void {
    const { form } = this;
    const options = { capture: true, signal: this.#listening.signal };
    // The root hears the controls that belong to the form from outside it.
    for (const target of [form, form.getRootNode()]) {
      for (const type of eventTypes) target.addEventListener(type, (event) => this.#handle(event), options);
    }
    // Going back to a page fills its controls in without any event.
    form.ownerDocument.defaultView?.addEventListener("pageshow", this.update, options);
    // A control anywhere may come to belong to the form.
    this.#observer.observe(form.getRootNode(), { subtree: true, childList: true, attributeFilter: ["form"] });
    this.#observer.observe(form, { subtree: true, childList: true, attributeFilter });
  }

  #handle(event: Event): void {
    const target = event.target as Control;
    const isOurs = target.form === this.form || event.target === this.form || this.#decision.reading.homes.has(target);
    if (event === this.#lastEvent || !isOurs) return;
    this.#lastEvent = event;
    if (event.type === "reset") {
      // The values go back after this event: before any microtask if a script asked, and after them if the user did.
      this.#presenter.forgive();
      queueMicrotask(this.update);
      setTimeout(this.update);
    } else if (event.type === "invalid") {
      this.#catchUp();
      this.#presenter.refuse(target);
      this.#observer.takeRecords();
    } else if (event.type === "click") {
      if (isSubmitButton(target)) this.update();
    } else {
      this.#answer(target);
      // The event may come from inside a custom element that has yet to take it in.
      if (isCustom(target)) target.addEventListener(event.type, this.update, { once: true });
    }
  }

  /** Decides again as little as an answer can affect. */
  #answer(control: Control): void {
    this.#catchUp();
    const { reading } = this.#decision;
    const home = reading.homes.get(control);
    if (!home) {
      this.update();
      return;
    }
    const before = this.#decision;
    // A condition in an attribute may read any value, but the form is still built as it was.
    if (reading.ruled.size > 0) this.#decision = new Decision(reading, this.#logic);
    const changes = this.#decision === before ? before.revise(home.part) : this.#decision.changesSince(before);
    this.#presenter.revise(this.#decision, changes, home.field);
    this.#announce();
  }

  #catchUp(): void {
    this.#notice(this.#observer.takeRecords());
  }

  #notice(records: MutationRecord[]): void {
    const hasOutsider = (node: Node) =>
      node.nodeType === Node.ELEMENT_NODE &&
      (matches(node as Element, "[form]") || (node as Element).querySelector("[form]"));
    const matters = ({ target, attributeName, addedNodes, removedNodes }: MutationRecord) =>
      attributeName ||
      contains(this.form, target as Element) ||
      (target as Element).closest?.("select[form]") ||
      [...addedNodes, ...removedNodes].some(hasOutsider);
    if (records.some(matters)) this.#refresh(records);
  }

  #notePageChanges(records: MutationRecord[]): void {
    for (const { target, attributeName } of [...records, ...this.#observer.takeRecords()]) {
      if (attributeName) notePageChange(target as Element, attributeName);
    }
  }

  #refresh(records: MutationRecord[]): void {
    if (this.#listening.signal.aborted) return;
    this.#notePageChanges(records);
    this.#decision = this.#decide();
    this.#present();
  }

  #decide(): Decision {
    const { spec, marked } = this.#logic;
    return new Decision(new Reading(this.form, spec, marked), this.#logic);
  }

  #present(): void {
    this.#logic.rules.sweep();
    this.#presenter.show(this.#decision);
    const { listed, ruled } = this.#decision.reading;
    for (const element of [...listed, ...ruled]) {
      if (!contains(this.form, element)) this.#observer.observe(element, { attributeFilter });
    }
    this.#announce();
  }

  #announce(): void {
    this.#observer.takeRecords(); // our own changes
    this.#isStale = true;
    if (!this.#onChange || !this.#takeState()) return;
    try {
      this.#onChange(this.#state);
    } catch (error) {
      reportError(error);
    }
  }

  /** Brings the state up to date, and reports whether it changed. */
  #takeState(): boolean {
    if (!this.#isStale) return false;
    this.#isStale = false;
    const state = this.#decision.state();
    const text = JSON.stringify(state);
    if (text === this.#stateText) return false;
    [this.#state, this.#stateText] = [state, text];
    return true;
  }
}
