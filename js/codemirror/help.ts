import { hoverTooltip } from "@codemirror/view";
import { config, subjectOf } from "./config.js";

/** Shows what a built-in does. That is what completion says of the word, so the two cannot differ. */
export const help = hoverTooltip(
  async ({ state }, pos) => {
    const word = state.wordAt(pos);
    if (!word) return null;
    const { engine } = state.facet(config);
    const { from, words } = await engine.complete(state.doc.toString(), word.to, subjectOf(state).options);
    const name = state.sliceDoc(from, word.to);
    const known = words.find(({ text, type }) => text === name && (type === "function" || type === "keyword"));
    if (!known?.detail) return null;
    const dom = document.createElement("div");
    dom.className = "cm-proviso-help";
    dom.textContent = `${name}: ${known.detail}`;
    return { pos: from, end: word.to, above: true, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);
