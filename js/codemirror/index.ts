import type { Extension } from "@codemirror/state";
import type { Engine } from "../engine.js";
import { comments } from "./comment.js";
import { completion } from "./complete.js";
import { config, type EditorOptions, misuse, type RemoteEngine } from "./config.js";
import { help } from "./help.js";
import { highlighting } from "./highlight.js";
import { hover } from "./hover.js";
import { diagnostics } from "./lint.js";
import { theme } from "./theme.js";
import { tracing } from "./trace.js";

export type { EditorOptions, EditorTrace, RemoteEngine } from "./config.js";

/**
 * Makes a CodeMirror editor highlight, check and complete a template. Given `data`, it also shows values on hover and
 * dims the branches that were not taken. To change the options, reconfigure it in a `Compartment`.
 */
export function proviso(engine: Engine | RemoteEngine, options: EditorOptions): Extension {
  return [
    config.of({ engine, options }),
    misuse,
    highlighting,
    diagnostics,
    completion,
    comments,
    tracing,
    help,
    hover,
    theme,
  ];
}
