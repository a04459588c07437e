import { EditorState } from "@codemirror/state";
import type { Span } from "proviso";
import { byId, el, fill } from "../dom.js";
import { withFailure } from "../engine/problems.js";
import { Editor, json } from "../inputs/editor.js";
import { clickedOffset, markedText, originAt } from "../results/marked-text.js";
import type { Places } from "../results/place.js";
import { showFailure, showProblems } from "../results/problems.js";
import { clearWhy, markWhyAsOld, showWhy } from "../results/why.js";
import { Tabs } from "../tabs.js";
import type { Pickers } from "./pickers.js";
import { ask, type View } from "./server.js";
import { Source } from "./source.js";
import { Stage } from "./stage.js";

/** One template: its output, its source, and the panels that explain it. */
export class Screen {
  readonly #tabs = new Tabs(byId("insight-tabs"));
  readonly #stage = new Stage("Preview");
  readonly #text = byId("output");
  readonly #source = new Source();
  readonly #data = new Editor(byId("data"), () => {});
  readonly #places: Places = {
    text: ({ file = "", start, end }) => this.#lastGood?.subject?.sources[file]?.slice(start, end) ?? "",
    reveal: (span) => this.#source.reveal(span),
  };
  #template = "";
  /** It stays through errors, until another template is chosen. */
  #lastGood: View | undefined;

  constructor(private readonly pickers: Pickers) {
    byId("results").prepend(this.#stage.element);
    this.#data.configure("Data", [json, EditorState.readOnly.of(true)]);
    this.#stage.listen((offset) => this.#goToSource(offset));
    this.#text.tabIndex = 0;
    this.#text.onclick = () => this.#goToSource(clickedOffset(this.#text));
    const views = [...byId("views").querySelectorAll("button")];
    for (const view of views) {
      view.onclick = () => {
        for (const other of views) other.ariaPressed = String(other === view);
        this.#text.hidden = view.value !== "text";
        this.#stage.element.hidden = view.value === "text";
      };
    }
    views[0]?.click();
  }

  async show(isCurrent: () => boolean): Promise<void> {
    const { choice, chosen } = this.pickers;
    const view = choice.template ? await ask("view", choice) : {};
    if (!isCurrent()) return;
    const { subject, run, page, failure } = view;
    if (choice.template !== this.#template) {
      this.#template = choice.template;
      this.#lastGood = undefined;
      this.#stage.rewind();
    }
    this.#stage.width = Number(chosen.width) || 0;
    const shown = page && this.#stage.show(page);
    if (run) {
      this.#lastGood = view;
      fill(this.#text, markedText(run, "Use proviso render"));
      showWhy(run, this.#places, false);
    } else if (this.#lastGood) markWhyAsOld();
    else this.#clear();
    showFailure(failure, this.#places, this.#lastGood !== undefined);
    if (subject || !this.#lastGood) {
      this.pickers.showSamples(subject?.samples ?? []);
      this.#data.follow(subject?.data ?? "");
    }

    await this.#source.show(subject, [], run);

    // The server does one thing at a time, and the page's resources come first.
    await shown;
    if (!isCurrent()) return;
    const problems = withFailure(await ask("problems", choice), failure);
    showProblems(problems, this.#places);
    this.#tabs.set("problems", { badge: problems.length });
    await this.#source.show(subject, problems, run);
  }

  #clear(): void {
    this.#stage.clear();
    fill(this.#text);
    clearWhy();
    const advice = "This folder has no templates yet. Add one, such as page.ftlh or page.soy, and it is shown here.";
    if (!this.#template) fill(this.#stage.element, el("p", "empty", advice));
  }

  #goToSource(offset: number | undefined): void {
    const run = this.#lastGood?.run;
    const origin = originAt(run, offset);
    if (!run || !origin || offset === undefined) return;
    const { span, start } = origin;
    const printed = run.output.slice(start, origin.end);
    this.#source.reveal(
      "value" in origin ? span : narrowed(span, this.#places.text(span), printed, offset - start),
      false,
    );
  }
}

/**
 * Finds one character of a stretch of plain text, which may be many lines long. A dialect may drop blanks from it,
 * so only the other characters are counted.
 */
function narrowed(span: Span, written: string, printed: string, offset: number): Span {
  const before = printed.slice(0, offset).replace(/\s/g, "").length;
  const index = [...written.matchAll(/\S/g)][before]?.index;
  return index === undefined ? span : { ...span, start: span.start + index, end: span.start + index };
}
