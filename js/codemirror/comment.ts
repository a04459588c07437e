import { EditorState, Prec } from "@codemirror/state";
import { config } from "./config.js";

/** Each dialect's comment marks, where it has any. The build fills this in from the engine's list of dialects. */
declare const PROVISO_COMMENTS: Record<string, { line?: string; block?: { open: string; close: string } }>;

/** CodeMirror takes the first marks that it finds, and the tags in a comment of HTML's would still run. */
export const comments = Prec.highest(
  EditorState.languageData.of((state) => {
    const commentTokens = PROVISO_COMMENTS[state.facet(config).options.dialect];
    return commentTokens ? [{ commentTokens }] : [];
  }),
);
