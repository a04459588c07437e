import { type Diagnostic as Lint, linter } from "@codemirror/lint";
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import type { ProvisoError } from "../error.js";
import type { Diagnostic } from "../types.js";
import { Asker } from "./asker.js";
import { config, type EditorTrace, isOwn, subjectOf } from "./config.js";
import { runTrace, setTrace } from "./trace.js";

/** Milliseconds without a keystroke before the text is checked. */
const pause = 120;

const setFindings = StateEffect.define<Lint[]>();

// The findings go through a linter, not setDiagnostics, so that the editor's other linters keep theirs.
const findings = StateField.define<Lint[]>({
  create: () => [],
  update(old, { effects, changes }) {
    // New findings close an open tooltip, so the old ones stay if they say the same.
    for (const effect of effects) if (effect.is(setFindings)) return isAlike(old, effect.value) ? old : effect.value;
    if (changes.empty) return old;
    // A fix is for the text that was checked.
    return old.map((lint) => ({ ...lint, from: changes.mapPos(lint.from), to: changes.mapPos(lint.to), actions: [] }));
  },
});

/** The title is enough to compare a fix by: an edit drops the old fixes, so both are for the same text. */
function isAlike(a: Lint[], b: Lint[]): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

async function examine(state: EditorState): Promise<{ found: Lint[]; trace?: EditorTrace }> {
  const { source, options } = subjectOf(state);
  const found = [...(await state.facet(config).engine.check(source, options))];
  let trace: EditorTrace | undefined;
  try {
    if (!found.some(({ severity }) => severity === "error")) trace = await runTrace(state);
  } catch (error) {
    // An error that crossed from a worker has the fields, but not the class.
    const { code, message, span } = error as Partial<ProvisoError>;
    if (!code || !message) throw error;
    if (span) addFailure(found, { severity: "error", code, message, span });
  }
  return { found: found.filter(({ span }) => isOwn(state, span)).map((one) => toLint(state, one)), trace };
}

/** The check has most likely warned of what failed the render, and may have a fix. One mistake shows once. */
function addFailure(found: Diagnostic[], failure: Diagnostic): void {
  const { file, start, end } = failure.span;
  const isCause = ({ severity, span }: Diagnostic) =>
    severity === "warning" && span.file === file && span.start < end && start < span.end;
  const cause = found.find((one) => isCause(one) && one.code !== "unreachable");
  if (cause) found[found.indexOf(cause)] = { ...cause, severity: "error" };
  else found.push(failure);
}

function toLint(state: EditorState, { severity, code, message, span, fix }: Diagnostic): Lint {
  const lint: Lint = { from: span.start, to: span.end, severity, message, source: code };
  if (!fix || state.readOnly || !isOwn(state, fix.span)) return lint;
  const changes = { from: fix.span.start, to: fix.span.end, insert: fix.text };
  lint.actions = [
    {
      name: fix.title,
      apply(view) {
        if (view.state.doc === state.doc) view.dispatch({ changes, userEvent: "input.fix" });
      },
    },
  ];
  return lint;
}

export const diagnostics = [
  findings,
  linter(({ state }) => state.field(findings), {
    delay: 0,
    needsRefresh: ({ startState, state }) => startState.field(findings, false) !== state.field(findings, false),
  }),
  ViewPlugin.define(
    (view) =>
      new Asker(
        view,
        examine,
        ({ found, trace }) => view.dispatch({ effects: [setFindings.of(found), setTrace.of(trace)] }),
        pause,
      ),
  ),
];
