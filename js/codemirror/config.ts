import { type EditorState, Facet } from "@codemirror/state";
import { logException, ViewPlugin } from "@codemirror/view";
import type { Engine } from "../engine.js";
import type { Branch, CheckOptions, Completion, Diagnostic, Origin, Span, Token, Trace } from "../types.js";

export interface EditorOptions extends CheckOptions {
  /** Says that the editor holds the partial `name`, and gives the template that uses it. */
  partial?: { name: string; template: string };
  /** With the dialect "haplo", says that the text is a form's specification and not one condition. */
  form?: boolean;
}

/** A template's branches, with what `explain` said of them. */
export interface EditorTrace extends Trace {
  branches: Branch[];
  origins?: Origin[];
}

/** An engine that answers later, such as one in a Web Worker. */
export interface RemoteEngine {
  tokens(source: string, dialect: CheckOptions["dialect"], settings?: CheckOptions["settings"]): Promise<Token[]>;
  check(source: string, options: CheckOptions): Promise<Diagnostic[]>;
  complete(source: string, offset: number, options: CheckOptions): Promise<Completion>;
  /** Compiles the source and explains it on `options.data`. Without it, there is no hover and no dimming. */
  trace?(source: string, options: CheckOptions): Promise<EditorTrace>;
}

export interface Config {
  engine: Engine | RemoteEngine;
  options: EditorOptions;
}

export const config = Facet.define<Config, Config>({ combine: (values) => values[0] as Config });

/** Reports the extension's own options where they have no effect. The engine judges the rest. */
export const misuse = ViewPlugin.define(({ state }) => {
  const report = (state: EditorState) => {
    const { dialect, form, partial } = state.facet(config).options;
    const idle = dialect === "haplo" ? partial && "partial" : form && "form";
    if (idle) logException(state, new Error(`the option ${idle} is not for this dialect`), `Proviso (${dialect})`);
  };
  report(state);
  return {
    update({ startState, state }) {
      if (startState.facet(config) !== state.facet(config)) report(state);
    },
  };
});

/** The main source and the options for the engine, with the editor's text in its place among them. */
export function subjectOf(state: EditorState): { source: string; options: CheckOptions } {
  const { partial, form: _, ...options } = state.facet(config).options;
  const text = state.doc.toString();
  if (!partial) return { source: text, options };
  return { source: partial.template, options: { ...options, partials: { ...options.partials, [partial.name]: text } } };
}

/** Whether a span points into the editor's own text. */
export function isOwn(state: EditorState, span: Span): boolean {
  return span.file === state.facet(config).options.partial?.name && span.end <= state.doc.length;
}

/** Whether an answer about one state holds for the other. */
export function isSame(a: EditorState, b: EditorState): boolean {
  return a.doc === b.doc && a.facet(config) === b.facet(config);
}
