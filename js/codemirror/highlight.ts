import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { Asker } from "./asker.js";
import { config } from "./config.js";

const setMarks = StateEffect.define<DecorationSet>();

/** The marks move with the text until the engine's next answer, so that typing does not flicker. */
const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
}) as StateField<DecorationSet>;

async function markTokens(state: EditorState): Promise<DecorationSet> {
  const { engine, options } = state.facet(config);
  const tokens = await engine.tokens(state.doc.toString(), options.dialect, options.settings);
  const ranges = tokens
    .filter(({ start, end }) => start < end)
    .map(({ start, end, type }) => Decoration.mark({ class: `cm-proviso-${type}` }).range(start, end));
  return Decoration.set(ranges, true);
}

export const highlighting = [
  marks,
  ViewPlugin.define((view) => new Asker(view, markTokens, (set) => view.dispatch({ effects: setMarks.of(set) }))),
];
