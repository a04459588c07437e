import { EditorState } from "@codemirror/state";
import type { DocumentContents, DocumentTag } from "proviso";
import { proviso, type RemoteEngine } from "proviso/codemirror";
import { button, byId, el, fill, focusWork, plural } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import { findProblems } from "../engine/problems.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import { documentExamples, openExample } from "../gallery/open.js";
import { Editor } from "../inputs/editor.js";
import { pagedList } from "../results/paged-list.js";
import { type Places, placeButton } from "../results/place.js";
import type { Studio } from "../work/studio.js";
import type { Work } from "../work/work.js";
import { partLabel } from "./names.js";

/** Stands in for the template's editor: a document's text, part by part, and a list of its tags. */
export class DocumentView {
  readonly places: Places = {
    text: ({ file, start, end }) => this.#textOf(file).slice(start, end),
    reveal: (span) => this.open(span.file)?.select(span),
    label: partLabel,
  };
  readonly #editor = new Editor(byId("part-text"), () => {});
  #contents: DocumentContents | undefined;
  /** The name of the part that is open, or none for the list of tags. */
  #part: string | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    byId("choose-document").onclick = () => byId("import-template").click();
    byId("document-examples").append(
      ...documentExamples.map((example) =>
        button(example.work.title, () => openExample(studio, example).then(focusWork), "quiet"),
      ),
    );
    let shown: string | undefined;
    const read = latestOnly(async ({ document }: Work, isCurrent) => {
      // The output says what is wrong with a document that cannot be read.
      const contents = document ? await remote.ask("read").catch(() => undefined) : undefined;
      if (!isCurrent()) return;
      if (document !== shown) this.#setContents(contents);
      else this.#showText();
      shown = document;
    });
    studio.subscribe((work) => {
      byId("document").hidden = work.mode !== "document";
      if (work.mode !== "document") return;
      byId("no-document").hidden = Boolean(work.document);
      byId("document-parts").hidden = !work.document;
      byId("document-wanted").textContent = work.title
        ? `“${work.title}” was not kept with its data. Drop it here to go on.`
        : "Drop a Word or LibreOffice document here.";
      read(work);
    });
  }

  /** Shows the part of that name, if there is one, and returns its editor. */
  open(name: string | undefined): Editor | undefined {
    this.#part = this.#contents?.parts.find((part) => part.name === name)?.name;
    for (const chip of byId("part-list").querySelectorAll("button")) {
      chip.ariaPressed = String(chip.value === (this.#part ?? ""));
    }
    byId("part-text").hidden = this.#part === undefined;
    byId("tag-list").hidden = this.#part !== undefined;
    this.#showText();
    return this.#part === undefined ? undefined : this.#editor;
  }

  #textOf(name: string | undefined): string {
    return this.#contents?.parts.find((part) => part.name === name)?.text ?? "";
  }

  #setContents(contents: DocumentContents | undefined): void {
    this.#contents = contents;
    const { parts = [], tags = [] } = contents ?? {};
    const chip = (label: string, value = "") =>
      el("button", { type: "button", className: "chip", value, title: value, onclick: () => this.open(value) }, label);
    const written = parts.filter(({ text }) => text.trim());
    const chips = written.map(({ name }) => chip(partLabel(name), name));
    fill(byId("part-list"), ...chips, chip(plural(tags.length, "tag")));

    const row = ({ text, span }: DocumentTag) =>
      el("li", "headline", el("code", {}, text), placeButton(span, this.places));
    const none = el("p", "empty", "It has no tags. Type one such as {d.name} in it, save it, and open it again.");
    fill(byId("tag-list"), tags.length > 0 ? pagedList("tags", tags, row) : none);
    this.open(tags.length > 0 ? written[0]?.name : undefined);
  }

  #showText(): void {
    const { work } = this.studio;
    if (this.#part === undefined || work.mode !== "document") return;
    const request = requestOf(work);
    const engine: RemoteEngine = {
      tokens: (...args) => this.remote.ask("tokens", ...args),
      check: () => findProblems(this.remote, request),
      complete: async () => ({ from: 0, words: [] }),
      trace: () => this.remote.ask("run", request),
    };
    // To the extension a part is a partial: a text that some of the spans name.
    const partial = { name: this.#part, template: "" };
    this.#editor.show(this.#textOf(this.#part), this.#part);
    this.#editor.configure("Document text", [
      EditorState.readOnly.of(true),
      proviso(engine, { ...request.options, partial }),
    ]);
  }
}
