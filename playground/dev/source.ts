import { EditorState } from "@codemirror/state";
import { highlightActiveLine } from "@codemirror/view";
import type { Diagnostic, Span } from "proviso";
import { byId } from "../dom.js";
import type { Run } from "../engine/runner.js";
import { Editor } from "../inputs/editor.js";
import { fileExtension } from "../project/file-extension.js";
import { ask, type Failure, type Subject } from "./server.js";

/** One of the project's files, read-only. It stays open, at its place, through edits. */
export class Source {
  readonly #editor = new Editor(byId("source"), () => {});
  #path = "";
  #subject: Subject | undefined;
  #findings: { problems: Diagnostic[]; run?: Run } = { problems: [] };

  async show(subject: Subject | undefined, problems: Diagnostic[], run: Run | undefined): Promise<void> {
    const isAnother = subject && subject.file !== this.#subject?.file;
    this.#subject = subject ?? this.#subject;
    this.#findings = { problems, run };
    await this.#open(isAnother ? subject.file : this.#path);
  }

  async reveal(span: Span, takesFocus = true): Promise<void> {
    const text = await this.#open(span.file ?? this.#path);
    this.#editor.select(span, takesFocus);
    byId("source-place").textContent = `${this.#path}, line ${text.slice(0, span.start).split(/\r\n?|\n/).length}`;
  }

  async #open(path: string): Promise<string> {
    const { sources = {}, dialect } = this.#subject ?? {};
    const { problems, run } = this.#findings;
    const text = sources[path] ?? (path && (await ask("source", path).catch(({ message }: Failure) => message)));
    if (path !== this.#path) byId("source-place").textContent = path;
    this.#path = path;
    this.#editor.follow(text, path);
    const language = fileExtension(path, path in sources ? dialect : undefined, {
      tokens: async (source) => (dialect ? ask("tokens", source, dialect).catch(() => []) : []),
      check: async () => problems,
      complete: async (_, from) => ({ from, words: [] }),
      trace: run && (async () => run),
    });
    this.#editor.configure("Source", [language, EditorState.readOnly.of(true), highlightActiveLine()]);
    return text;
  }
}
