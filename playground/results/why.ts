import type { Branch, Reason, Step, Test } from "proviso";
import { button, byId, el, fill, plural, shorten } from "../dom.js";
import type { Run } from "../engine/runner.js";
import { type Decision, nest } from "./decisions.js";
import { pagedList } from "./paged-list.js";
import { branchList, type Places, placeButton } from "./place.js";

const listNames = { hidden: "is hidden", required: "is required", notInDocument: "is left out of the document" };

/** The pass that is open in each loop. It outlasts an edit, so that one can watch a pass while changing the data. */
const openPasses = new Map<string, number>();

/** Fills the Why panel. `isPlain` says that the output is the template itself. */
export function showWhy(run: Run, places: Places, isPlain: boolean): void {
  const untaken = run.branches.filter(({ id }) => !run.counts[id]);
  const total = run.branches.length;
  byId("coverage").textContent = total
    ? `${total - untaken.length} of ${plural(total, "branch", "branches")} taken`
    : "";
  const why = new Why(run, places);
  if (run.reasons) {
    fill(byId("why"), why.reasons(run.reasons));
    return;
  }
  const nothing = isPlain
    ? "The template has no tag of this dialect. Reference shows how one is written."
    : "No condition or loop ran.";
  fill(
    byId("why"),
    run.steps.length > 0 ? why.decisions(nest(run.steps), "") : el("p", "empty", nothing),
    run.truncated && el("p", "note", "This render is long, so some passes are left out."),
    (run.origins || run.file) && branchList("Never taken", untaken, places),
  );
}

export function clearWhy(): void {
  fill(byId("coverage"));
  fill(byId("why"), el("p", "empty", "Once it runs, each condition is explained here."));
}

/** The next good render fills the panel anew, and so takes the mark away. */
export function markWhyAsOld(): void {
  const why = byId("why");
  if (why.querySelector(".old")) return;
  fill(byId("coverage"));
  why.prepend(el("p", "old", "Out of date: the render fails now, and this explains the last good result."));
}

class Why {
  constructor(
    private readonly run: Run,
    private readonly places: Places,
  ) {}

  decisions(decisions: Decision[], path: string): HTMLElement {
    return pagedList("decisions", decisions, ({ step, passes }, i) =>
      el("li", {}, step && this.#step(step), passes.size > 0 && this.#loop(step, passes, `${path}/${i}`)),
    );
  }

  reasons(reasons: Reason[]): HTMLElement {
    if (reasons.length === 0) return el("p", "empty", "No field is hidden or required.");
    return pagedList("decisions", reasons, ({ path, list, span, step }) => {
      const decided = step === undefined ? undefined : this.run.steps[step];
      const unanswered = list === "required" && this.run.missing?.includes(path);
      const when = list === "required" ? " whenever it is shown" : ", always";
      const verdict = el("span", {}, el("code", {}, path), ` ${listNames[list]}`, !decided && when);
      const flag = unanswered && el("span", "flag", "unanswered");
      return el(
        "li",
        {},
        el("div", "headline", verdict, flag, placeButton(span, this.places)),
        decided && tests(decided.tests),
      );
    });
  }

  /** Each condition that failed heads its own tests, and the branch that was taken comes last. */
  #step(step: Step): HTMLElement {
    const branchOf = (id: number) => this.run.branches[id] as Branch;
    const testsOf = (id: number) => step.tests.filter(({ branch = step.branch }) => branch === id);
    const tried = new Set(step.tests.map(({ branch = step.branch }) => branch));
    const failed = [...tried].filter((id) => id !== step.branch).map(branchOf);
    const taken = branchOf(step.branch);
    const isUnwritten = failed.length > 0 && taken.label === "else" && !taken.body;
    // Sentences hold their own values, and a loop shows its items pass by pass.
    const read = step.tests.length > 0 ? [] : step.operands.filter(({ value }) => !Array.isArray(value));
    return el(
      "div",
      {},
      ...failed.flatMap((branch) => [this.#headline(branch, false), tests(testsOf(branch.id))]),
      !isUnwritten && this.#headline(taken, true),
      tests(testsOf(taken.id)),
      ...read.map(({ span, value }) => el("p", "value", `${this.places.text(span)} is ${describe(value)}`)),
      step.error && el("p", "test", el("span", "answer no", "Error"), " ", el("span", {}, step.error.message)),
      step.inner && el("details", "inner", el("summary", {}, "The tests behind it"), tests(step.inner, false)),
    );
  }

  #headline({ label, span }: Branch, isTaken: boolean): HTMLElement {
    const name = el("code", isTaken ? "taken" : "", label);
    return el("div", "headline", name, !isTaken && el("span", "aside", "not taken"), placeButton(span, this.places));
  }

  #loop(step: Step | undefined, passes: Decision["passes"], path: string): HTMLElement {
    const numbers = [...passes.keys()];
    const subject = step?.operands.at(-1);
    const items = Array.isArray(subject?.value) ? subject.value : [];
    const [counter, item, body] = [el("span", { ariaLive: "polite" }), el("span", "value"), el("div")];
    let at = Math.max(0, numbers.indexOf(openPasses.get(path) ?? 0));
    const go = (by: number) => {
      at = (at + by + numbers.length) % numbers.length;
      const pass = numbers[at] as number;
      const count = Math.max(items.length, (numbers.at(-1) as number) + 1);
      openPasses.set(path, pass);
      counter.textContent = `Pass ${pass + 1} of ${count}${this.run.truncated ? " or more" : ""}`;
      item.textContent = JSON.stringify(items[pass]) ?? "";
      fill(body, this.decisions(passes.get(pass) ?? [], path));
    };
    go(0);
    const arrow = (sign: string, ariaLabel: string, by: number) =>
      Object.assign(
        button(sign, () => go(by)),
        { ariaLabel, disabled: numbers.length < 2 },
      );
    const stepper = el("div", "stepper", arrow("‹", "Previous pass", -1), counter, arrow("›", "Next pass", 1), item);
    return el("div", "loop", stepper, body);
  }
}

/** An answer is what the condition made of a test, so that of a negated one is turned round. */
function tests(list: Test[], isOneCondition = true): HTMLElement {
  const marks = isOneCondition && list.some(({ decisive }) => !decisive);
  const row = ({ holds, text, negated, decisive }: Test) =>
    el(
      "p",
      "test",
      holds === Boolean(negated) ? el("span", "answer no", "No") : el("span", "answer yes", "Yes"),
      " ",
      el("span", {}, negated && el("strong", {}, "not: "), text),
      marks && decisive && el("span", "aside", " decided"),
    );
  return el("div", {}, ...list.map(row));
}

function describe(value: unknown): string {
  return shorten(JSON.stringify(value) ?? "missing", 80);
}
