import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewline, isolateHistory } from "@codemirror/commands";
import { jsonLanguage } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Span } from "proviso";
import { hangingIndent } from "./hanging-indent.js";

/** Tab takes the first suggestion. With none open it leaves the editor, as keyboard users expect. */
function takeSuggestion(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

// Nothing is indented or closed automatically: in a template, every character is output.
const basics = [
  lineNumbers(),
  history(),
  highlightSpecialChars(),
  EditorView.lineWrapping,
  hangingIndent,
  keymap.of([
    { key: "Enter", run: insertNewline, shift: insertNewline },
    { key: "Tab", run: takeSuggestion },
    ...defaultKeymap,
    ...historyKeymap,
    ...lintKeymap,
  ]),
];

export const json: Extension = [
  jsonLanguage,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: "var(--proviso-property)" },
      { tag: tags.string, color: "var(--proviso-string)" },
      { tag: tags.number, color: "var(--proviso-number)" },
      { tag: [tags.bool, tags.null], color: "var(--proviso-keyword)" },
    ]),
  ),
];

/** An editor for one text. CodeMirror holds it with LF alone, and this keeps the text's own line endings. */
export class Editor {
  readonly #view: EditorView;
  readonly #settings = new Compartment();
  /** The texts that were shown under other keys, each with its undo history. */
  readonly #aside = new Map<string, { text: string; state: EditorState }>();
  #extension: Extension = [];
  #text = "";
  #key = "";

  /** `isWhole` says that the edit replaced all of the text, as pasting over it does. */
  constructor(
    parent: HTMLElement,
    private readonly onChange: (text: string, isWhole: boolean) => void,
  ) {
    this.#view = new EditorView({ parent, state: this.#newState() });
  }

  /** Shows a text. One that takes another's place can be undone, and each `key` has an undo history of its own. */
  show(text: string, key = ""): void {
    if (text === this.#text && key === this.#key) return;
    if (key !== this.#key) {
      this.#aside.set(this.#key, { text: this.#text, state: this.#view.state });
      const earlier = this.#aside.get(key);
      this.#key = key;
      this.#text = earlier?.text ?? text;
      this.#view.setState(earlier?.state ?? this.#newState());
    }
    if (text !== this.#text) {
      this.#text = text;
      this.#view.dispatch({
        changes: { from: 0, to: this.#view.state.doc.length, insert: text },
        selection: { anchor: 0 },
        annotations: isolateHistory.of("full"),
        userEvent: "show",
      });
    }
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** As `show`, but a text that has changed elsewhere keeps its cursor and its scroll position. */
  follow(text: string, key = ""): void {
    if (key !== this.#key || !this.#text) this.show(text, key);
    if (text === this.#text) return;
    const [old, next] = [this.#view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
    const shared = Math.min(old.length, next.length);
    let [from, back] = [0, 0];
    while (from < shared && old[from] === next[from]) from++;
    while (from + back < shared && old.at(-1 - back) === next.at(-1 - back)) back++;
    this.#text = text;
    const changes = { from, to: old.length - back, insert: next.slice(from, next.length - back) };
    this.#view.dispatch({ changes, userEvent: "show" });
  }

  /** Gives the text that is shown another key. */
  rekey(key: string): void {
    this.#key = key;
  }

  configure(label: string, extension: Extension): void {
    this.#extension = [EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }), extension];
    this.#view.dispatch({ effects: this.#settings.reconfigure(this.#extension) });
  }

  select(span: Span, takesFocus = true): void {
    const { from, to } = this.#range(span);
    this.#view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    if (takesFocus) this.#view.focus();
  }

  replace(span: Span, insert: string): void {
    this.#view.dispatch({ changes: { ...this.#range(span), insert }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Underlines one error, or none. */
  mark(error: { span?: Span; message: string } | undefined): void {
    const marks = error?.span
      ? [{ ...this.#range(error.span), severity: "error" as const, message: error.message }]
      : [];
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  #range({ start, end }: Span): { from: number; to: number } {
    const position = (offset: number) => this.#text.slice(0, offset).replaceAll("\r\n", "\n").length;
    return { from: position(start), to: position(end) };
  }

  #newState(): EditorState {
    const listener = EditorView.updateListener.of((update) => this.#changed(update));
    return EditorState.create({ doc: this.#text, extensions: [basics, this.#settings.of(this.#extension), listener] });
  }

  #changed({ docChanged, changes, startState, state, transactions }: ViewUpdate): void {
    if (!docChanged || transactions.some((one) => one.isUserEvent("show"))) return;
    let isWhole = false;
    changes.iterChangedRanges((from, to) => {
      isWhole ||= from === 0 && to === startState.doc.length;
    });
    const ending = (!isWhole && /\r\n?|\n/.exec(this.#text)?.[0]) || "\n";
    this.#text = state.doc.sliceString(0, state.doc.length, ending);
    this.onChange(this.#text, isWhole);
  }
}
