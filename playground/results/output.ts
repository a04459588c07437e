import { encodeText } from "proviso";
import { filledName, filledType } from "../documents/names.js";
import { documentPage } from "../documents/page.js";
import { byId, download, el, fill } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import type { Filled, Run } from "../engine/runner.js";
import { awaitsDocument, isHaplo, isPage, needsFile, type Work } from "../work/work.js";
import { clickedOffset, markedText, mostCharacters, originAt } from "./marked-text.js";
import type { Places } from "./place.js";
import { Preview } from "./preview.js";

const longestPause = 1500;

/** The output as text and as a preview. */
export class Output {
  readonly #text = byId("output");
  readonly #preview = new Preview("Preview");
  readonly #views = [...byId("views").querySelectorAll("button")];
  /** A page of a document or a project needs the whole width. */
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
        this.#chosen[this.#shown && needsFile(this.#shown.work.mode) ? "document" : "other"] = choice.value;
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
      awaitsDocument(work) &&
        el("p", "empty", `The ${work.mode === "project" ? "output" : "filled document"} will be shown here.`),
    );
    this.#text.dataset.verdict = work.mode === "haplo" ? (run?.output ?? "") : "";
    this.#arrange();
  }

  #arrange(): void {
    if (!this.#shown) return;
    const { work, run } = this.#shown;
    const isForm = work.mode === "form";
    const isDocument = work.mode === "document";
    const hasPreview = isPage(work) || run?.page !== undefined || (isDocument && Boolean(run));
    const view = hasPreview || isForm ? this.#chosen[needsFile(work.mode) ? "document" : "other"] : "text";
    for (const choice of this.#views) choice.ariaPressed = String(choice.value === view);
    byId("views").hidden = !hasPreview && !isForm;
    byId("format").hidden = isHaplo(work.mode) || needsFile(work.mode);
    byId("download").hidden = isHaplo(work.mode);
    byId<HTMLButtonElement>("download").disabled = !run;
    this.#preview.element.hidden = !hasPreview || view === "text";
    byId("live-form").hidden = !isForm || view === "text";
    this.#text.hidden = view === "preview";
    if (!hasPreview || view === "text") this.#preview.clear();
    else if (run?.file) {
      this.#preview.expect();
      this.#previewDocument(run.file);
    } else this.#preview.show(run?.page ?? run?.output.slice(0, mostCharacters) ?? "");
  }

  #goToSource(): void {
    const { run, places } = this.#shown ?? {};
    const origin = originAt(run, clickedOffset(this.#text));
    if (origin) places?.reveal(origin.span);
  }

  #download(): void {
    const { work, run } = this.#shown ?? {};
    if (!work || !run) return;
    const { file, output } = run;
    const isPlain = work.mode === "project" ? run.page === undefined : work.format === "text";
    const name = file ? filledName(work) : `output.${isPlain ? "txt" : work.format}`;
    const type = file ? filledType(work) : "application/octet-stream";
    download(name, new Blob([file?.bytes ?? encodeText(output)], { type }));
  }
}
