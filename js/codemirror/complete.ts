import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  currentCompletions,
  selectedCompletion,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { config, subjectOf } from "./config.js";

async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  // After a space there is nothing yet to narrow the list by.
  if (!explicit && /\s/.test(state.sliceDoc(pos - 1, pos))) return null;
  const { from, words } = await state
    .facet(config)
    .engine.complete(state.doc.toString(), pos, subjectOf(state).options);
  if (words.length === 0) return null;
  return {
    from,
    options: words.map(({ text, type, detail }) => ({ label: text, type, detail, boost: type === "property" ? 1 : 0 })),
  };
}

const languageData = [{ autocomplete: complete }];

/** CodeMirror does not show its configuration, and true is the default. But it refuses a value that contradicts the host's. */
function asksForSelection(state: EditorState): boolean {
  try {
    // The new state is made only when it is read.
    void state.update({ effects: StateEffect.appendConfig.of(autocompletion({ selectOnOpen: false })) }).state;
    return false;
  } catch (error) {
    return String(error).includes("selectOnOpen");
  }
}

/**
 * Unless the host asks, nothing is selected until an arrow key is pressed, so Enter still starts a new line.
 * `selectOnOpen` would do that, but CodeMirror refuses to start if the host gives it another value.
 */
const unselected = EditorView.updateListener.of(({ startState, state, view }) => {
  const selected = selectedCompletion(state);
  const isNewList = currentCompletions(state) !== currentCompletions(startState);
  if (selected && isNewList && selected !== selectedCompletion(startState) && !asksForSelection(state)) {
    view.dispatch({ effects: setSelectedCompletion(-1) });
  }
});

export const completion = [autocompletion(), unselected, EditorState.languageData.of(() => languageData)];
