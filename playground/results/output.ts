import { encodeText, type Origin } from "proviso";
import { filledName, filledType } from "../documents/names.js";
import { documentPage } from "../documents/page.js";
import { byId, el, fill, plural } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import type { Filled, Run } from "../engine/runner.js";
import { awaitsDocument, isHaplo, isPage, type Work } from "../work/work.js";
import type { Places } from "./place.js";
import { Preview } from "./preview.js";

/** Bounds on what is drawn at each keystroke. Download gives the whole. */
const mostCharacters = 200_000;
const mostMarks = 2000;

const longestPause = 1500;

/** The output as text and as a preview. */
export class Output {
  readonly #text = byId("output");
  readonly #preview = new Preview("Preview");
  readonly #views = [...byId("views").querySelectorAll("button")];
  /** A page of a document needs the whole width. */
  readonly #chosen = { document: "preview", other: "both" };
  /** Milliseconds that the last document took to draw. */
  #drawing = 0;
  readonly #previewDocument = latestOnly(async (file: Filled, isCurrent) => {
    // It is drawn on the page's own thread, so a long one waits for a long pause in the typing.
    await new Promise((resolve) => setTimeout(resolve, Math.min(this.#drawing, longestPause)));
    if (!isCurrent()) return;
    const start = performance.now();
    const html = await documentPage(file);
    this.#drawing = performance.now() - start;
    if (this.#shown?.run?.file === file) this.#preview.show(html);
  });
  #shown: { work: Work; run?: Run; places?: Places } | undefined;

  constructor() {
    byId("results").prepend(this.#preview.element);
    this.#text.tabIndex = 0;
    this.#text.onclick = () => this.#goToSource();
    for (const choice of this.#views) {
      choice.onclick = () => {
        this.#chosen[this.#shown?.work.mode === "document" ? "document" : "other"] = choice.value;
        this.#arrange();
      };
    }
    byId("download").onclick = () => this.#download();
  }

  /** Without a run, there is nothing to show yet in this dialect. */
  show(work: Work, run?: Run, places?: Places): void {
    if (work.mode !== this.#shown?.work.mode) this.#preview.clear();
    this.#shown = { work, run, places };
    fill(
      this.#text,
      run && markedText(run),
      awaitsDocument(work) && el("p", "empty", "The filled document will be shown here."),
    );
    this.#text.dataset.verdict = work.mode === "haplo" ? (run?.output ?? "") : "";
    this.#arrange();
  }

  #arrange(): void {
    if (!this.#shown) return;
    const { work, run } = this.#shown;
    const isForm = work.mode === "form";
    const isDocument = work.mode === "document";
    const hasPreview = isPage(work) || (isDocument && Boolean(run));
    const view = hasPreview || isForm ? this.#chosen[isDocument ? "document" : "other"] : "text";
    for (const choice of this.#views) choice.ariaPressed = String(choice.value === view);
    byId("views").hidden = !hasPreview && !isForm;
    byId("format").hidden = isHaplo(work.mode) || isDocument;
    byId("download").hidden = isHaplo(work.mode);
    byId<HTMLButtonElement>("download").disabled = !run;
    this.#preview.element.hidden = !hasPreview || view === "text";
    byId("live-form").hidden = !isForm || view === "text";
    this.#text.hidden = view === "preview";
    if (!hasPreview || view === "text") this.#preview.clear();
    else if (run?.file) {
      this.#preview.expect();
      this.#previewDocument(run.file);
    } else this.#preview.show(run?.output.slice(0, mostCharacters) ?? "");
  }

  #goToSource(): void {
    const selection = getSelection();
    const { run, places } = this.#shown ?? {};
    // A drag selects text to copy.
    if (!selection?.isCollapsed || !selection.anchorNode || !this.#text.contains(selection.anchorNode)) return;
    const before = new Range();
    before.setStart(this.#text, 0);
    before.setEnd(selection.anchorNode, selection.anchorOffset);
    // At the end of a mark, the click was on its last character.
    const atEnd = selection.anchorOffset === selection.anchorNode.textContent?.length;
    const offset = before.toString().length - (atEnd ? 1 : 0);
    const origin = run?.origins?.findLast(({ start, end }) => start <= offset && offset < end);
    if (origin) places?.reveal(origin.span);
  }

  #download(): void {
    const { work, run } = this.#shown ?? {};
    if (!work || !run) return;
    const { file, output } = run;
    const download = file ? filledName(work) : `output.${work.format === "text" ? "txt" : work.format}`;
    const type = file ? filledType(work) : "application/octet-stream";
    const href = URL.createObjectURL(new Blob([file?.bytes ?? encodeText(output)], { type }));
    el("a", { href, download }).click();
    URL.revokeObjectURL(href);
  }
}

/** The output, with an element around each piece that has an origin. */
function markedText({ output, origins = [] }: Run): DocumentFragment {
  const text = output.slice(0, mostCharacters);
  const pre = el("pre");
  let done = 0;
  for (const origin of origins.slice(0, mostMarks)) {
    if (origin.start < done || origin.end > text.length) continue;
    if (origin.start > done) pre.append(text.slice(done, origin.start));
    pre.append(mark(origin, text));
    done = origin.end;
  }
  pre.append(text.slice(done));

  const fragment = new DocumentFragment();
  fragment.append(pre);
  const rest = output.length - text.length;
  if (rest > 0) fragment.append(el("p", "note", `Download it to see ${plural(rest, "more character")}.`));
  return fragment;
}

function mark(origin: Origin, text: string): HTMLElement {
  return el("span", "value" in origin ? "origin printed" : "origin", text.slice(origin.start, origin.end));
}
