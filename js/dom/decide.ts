import type { FormResult } from "../form-types.js";
import type { Condition } from "../types.js";
import { Answers, isSame } from "./answers.js";
import { assemble, assembleAnswers, type Placed } from "./assemble.js";
import type { Control, Field } from "./fields.js";
import { Layout } from "./layout.js";
import type { Part, Reading } from "./reading.js";
import { IN_FORM, REQUIRED } from "./rules.js";
import type { FormState } from "./types.js";
import { isAnswer } from "./values.js";
import { type Changes, isSameVerdict, type Logic, type Verdict } from "./verdict.js";

/**
 * What is hidden, required and missing in a form. It changes nothing in the page.
 *
 * It is made for all of the form's parts, and then revised for as few as an answer can affect: the engine is given
 * the top, the row of the answer, and as many other rows as the conditions at the top need to see.
 */
export class Decision {
  /** The elements whose own condition hides them. */
  readonly closed = new Set<Element>();
  readonly verdicts = new Map<Field, Verdict>();

  private readonly answers: Answers;
  private readonly deprecated: Map<Field, boolean>;
  /** The markers of the repeating sections that are hidden. */
  private readonly hiddenLists = new Set<string>();
  /** What conditions in attributes read, by first key, until something is hidden or shown. */
  private readonly seen = new Map<string, Record<string, unknown>>();
  /** These two are of the parts that were last decided. */
  private layout: Layout;
  private bySpec = listsOf(undefined);

  constructor(
    readonly reading: Reading,
    private readonly logic: Logic,
  ) {
    this.layout = reading.layout;
    this.answers = new Answers(logic.spec, this.isEnclosed);
    this.deprecated = this.answers.deprecated(reading, logic.deprecated);
    // A broken condition is reported even where it does not matter yet.
    for (const element of reading.ruled) this.conditionOf(element, REQUIRED);
    this.decide({ elements: [], verdicts: [] });
  }

  /** Reports whether an element is closed, or in one that is. */
  readonly isEnclosed = (element: Element): boolean =>
    this.reading.guardsOf(element).some((guard) => this.closed.has(guard));

  /** Takes in a new answer in a part. A condition in an attribute may read anything, so the form must have none. */
  revise(part: Part): Changes {
    const { top } = this.reading;
    this.answers.forget([...top.fields, ...part.fields]);
    const hiddenLists = () => top.lists.map(([, marker]) => this.hiddenLists.has(marker));
    const [before, parts] = [hiddenLists(), this.affectedBy(part)];
    const changes: Changes = { elements: [], verdicts: [] };
    this.decide(changes, parts);
    if (parts && !isSame(before, hiddenLists())) this.decide(changes);
    return changes;
  }

  /** Compares this with an earlier decision on the same reading. */
  changesSince(before: Decision): Changes {
    const isNew = (verdict: Verdict) => !isSameVerdict(before.verdicts.get(verdict.field) as Verdict, verdict);
    return {
      elements: [...this.closed, ...before.closed].filter((at) => this.closed.has(at) !== before.closed.has(at)),
      verdicts: [...this.verdicts.values()].filter(isNew),
    };
  }

  state(): FormState {
    const { layout } = this.reading;
    const state: FormState = { data: {}, hidden: [], required: [], missing: [] };
    const placed: Placed[] = [];
    for (const { field, shown, required, missing } of this.verdicts.values()) {
      if (!field.name) continue;
      if (shown.length === 0) state.hidden.push(field.name);
      else placed.push([layout.keysOfField(field), this.answers.of(field, shown) ?? this.emptied(field)]);
      if (required) state.required.push(field.name);
      if (missing) state.missing.push(field.name);
    }
    state.data = assemble([...placed, ...this.emptyLists()]);
    for (const names of [state.hidden, state.required, state.missing]) names.sort();
    return state;
  }

  /** The parts to decide after an answer in one. Undefined is all. */
  private affectedBy(part: Part): Part[] | undefined {
    const { top, rows } = this.reading;
    const parts = new Set([top, part]);
    const isAnswered = (field: Field) =>
      field.element && isAnswer(field, this.answers.of(field, this.verdicts.get(field)?.shown ?? []));
    for (const [list, inside] of rows) {
      let needed = this.logic.spec.rowsNeeded(list);
      for (const row of inside.values()) {
        if (needed <= 0 || needed >= inside.size) break;
        if (row === part || !row.fields.some(isAnswered)) continue;
        parts.add(row);
        needed--;
      }
      if (needed > 0) return undefined;
    }
    return [...parts];
  }

  private decide(changes: Changes, some?: Part[]): void {
    const parts = some ?? this.reading.parts;
    const fields = some ? parts.flatMap((part) => part.fields) : this.reading.fields;
    const followers = parts.flatMap((part) => part.followers);
    this.layout = some ? new Layout(fields, this.logic.spec) : this.reading.layout;
    const wasClosed = followers.map(([element]) => this.closed.delete(element));
    this.settle(parts, fields, followers);
    for (const [i, [element]] of followers.entries()) {
      if (this.closed.has(element) !== wasClosed[i]) changes.elements.push(element);
    }
    for (const field of fields) {
      const [before, verdict] = [this.verdicts.get(field), this.judge(field)];
      if (before && isSameVerdict(before, verdict)) continue;
      this.verdicts.set(field, verdict);
      changes.verdicts.push(verdict);
    }
  }

  /** Hiding a field takes its value away, which may hide another, so this goes round until a state repeats. */
  private settle(parts: Part[], fields: Field[], followers: Part["followers"]): void {
    const { form, externalData } = this.logic;
    const ruled = [...this.reading.ruled];
    // The specification takes away what it hides, so it needs another pass only if it cannot tell controls apart.
    const once = ruled.length === 0 && !fields.some((field) => this.reading.isSplit(field));
    const elements = [...followers.map(([element]) => element), ...ruled];
    const states = new Set<string>();
    for (let pass = 0, last: string | undefined; ; pass++) {
      const state = once ? "" : elements.map((element) => Number(this.closed.has(element))).join("");
      if (state === last) return;
      this.bySpec = listsOf(form?.evaluate(this.dataForSpec(parts, fields), { externalData, live: true }));
      this.seen.clear();
      if (states.has(state) || pass > elements.length) return;
      states.add(state);
      last = state;
      for (const [, marker] of parts.flatMap((part) => part.lists))
        toggle(this.hiddenLists, marker, this.hides(marker));
      for (const [element, path] of followers) {
        if (!this.reading.ruled.has(element)) toggle(this.closed, element, this.hides(path));
      }
      for (const element of ruled) this.follow(element);
    }
  }

  private follow(element: Element): void {
    const [condition, path] = [this.conditionOf(element, IN_FORM), this.reading.follows.get(element)];
    const hidden = (path !== undefined && this.hides(path)) || (condition !== undefined && !this.holds(condition));
    if (hidden === this.closed.has(element)) return;
    toggle(this.closed, element, hidden);
    this.seen.clear();
    const select = this.reading.homes.get(element.closest("select"));
    if (select) this.answers.forget([select.field]);
  }

  private hides(name: string): boolean {
    return this.bySpec.hidden.has(this.layout.pathOf(name));
  }

  private conditionOf(element: Element, attribute: string): Condition | undefined {
    return this.logic.rules.conditionOf(element, attribute, (text) => this.layout.withRowsAsKeys(text));
  }

  private holds(condition: Condition): boolean {
    const keys = new Set(condition.paths.map((path) => path.replace(/(\[\])*(\..*)?$/s, "")));
    const data = Object.fromEntries([...keys].flatMap((key) => Object.entries(this.dataUnder(key))));
    return condition.test(data, { externalData: this.logic.externalData });
  }

  /** What a condition in an attribute sees under one key. */
  private dataUnder(key: string): Record<string, unknown> {
    let data = this.seen.get(key);
    if (data) return data;
    const answers = this.layout.under(key).flatMap(([field, keys]): [...Placed, boolean][] => {
      const shown = this.shownOf(field);
      const value = this.answers.of(field, shown);
      return shown.length > 0 ? [[keys, value, isAnswer(field, value)]] : [];
    });
    const others = [...this.logic.unwritten, ...this.emptyLists()].filter(([keys]) => keys[0] === key);
    data = assembleAnswers(answers, others);
    this.seen.set(key, data);
    return data;
  }

  /** What stands for an empty field. Were it absent, its default would come back, or a deprecated one would go. */
  private emptied(field: Field): null | undefined {
    return field.element?.defaultValue !== undefined || this.deprecated.get(field) ? null : undefined;
  }

  private emptyLists(): Placed[] {
    const { rowless, layout } = this.reading;
    return rowless.flatMap(([list, marker]): Placed[] =>
      this.hiddenLists.has(marker) ? [] : [[layout.keysOf(list), []]],
    );
  }

  private shownOf(field: Field): Control[] {
    return this.hides(field.name) ? [] : field.controls.filter((control) => !this.isEnclosed(control));
  }

  /** The specification is given the values that it hides, because it takes them away itself. */
  private dataForSpec(parts: Part[], fields: Field[]): Record<string, unknown> {
    const { layout, logic, reading } = this;
    const isRuledOut = (control: Control) =>
      reading.guardsOf(control).some((guard) => this.closed.has(guard) && reading.ruled.has(guard));
    const placed: Placed[] = [...logic.unwritten];
    for (const field of fields) {
      const open = field.controls.filter((control) => !this.isEnclosed(control));
      const given = open.length > 0 ? open : field.controls.filter((control) => !isRuledOut(control));
      const value =
        this.deprecated.get(field) === false ? undefined : (this.answers.of(field, given) ?? this.emptied(field));
      if (given.length > 0) placed.push([layout.keysOfField(field), value]);
    }
    for (const part of parts) {
      for (const [row, entries] of part.unwritten) {
        for (const [keys, value] of entries) placed.push([[...layout.keysOf(row), ...keys], value]);
      }
      for (const [list] of part.lists) {
        const deprecated = logic.spec.deprecatedAround(list);
        const isGone = deprecated !== undefined && !logic.deprecated.has(deprecated);
        if (!layout.hasRows(list) && !isGone) placed.push([layout.keysOf(list), null]);
      }
    }
    return assemble(placed);
  }

  private judge(field: Field): Verdict {
    const shown = this.shownOf(field);
    const concealed = shown.length > 0 ? [] : field.controls.filter((control) => !this.isEnclosed(control));
    const verdict: Verdict = { field, shown, concealed, required: false, missing: false, enforced: undefined };
    if (shown.length === 0) return verdict;
    const value = this.answers.of(field, shown);
    const empty = value === undefined || (value === false && field.isSwitch);

    const { element } = field;
    if (element && (element.required !== undefined || element.style === "confirm")) {
      const path = this.layout.pathOf(field.name);
      verdict.required = this.bySpec.required.has(path);
      verdict.missing = this.bySpec.missing.has(path);
      // False is an answer, so it may not block the submit.
      verdict.enforced = verdict.missing || (verdict.required && !(field.isSwitch && element.style !== "confirm"));
    }
    const conditions = shown.map((control) => this.requirementOf(control)).filter((found) => found !== undefined);
    if (conditions.length > 0) verdict.enforced ??= false;
    const byPage = verdict.enforced === undefined && shown.some((control) => field.requiredByPage.includes(control));
    if (byPage || conditions.some((condition) => this.holds(condition))) {
      verdict.required = true;
      verdict.missing ||= empty;
      if (!byPage) verdict.enforced = true;
    }
    // A stored file is an answer, though its control is empty.
    if (verdict.enforced && !empty && field.keepsValue) verdict.enforced = false;
    verdict.missing &&= shown.some((control) => field.answerable.includes(control));
    return verdict;
  }

  /** The nearest data-required decides. */
  private requirementOf(control: Control): Condition | undefined {
    const { reading } = this;
    const guard = reading
      .guardsOf(control)
      .find((around) => reading.ruled.has(around) && around.hasAttribute(REQUIRED));
    return guard && control.type !== "hidden" ? this.conditionOf(guard, REQUIRED) : undefined;
  }
}

function toggle<Item>(set: Set<Item>, item: Item, isIn: boolean): void {
  if (isIn) set.add(item);
  else set.delete(item);
}

function listsOf(result: FormResult | undefined) {
  return { hidden: new Set(result?.hidden), required: new Set(result?.required), missing: new Set(result?.missing) };
}
