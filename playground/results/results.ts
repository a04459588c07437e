import type { Fix, Span } from "proviso";
import { reasonOf } from "../chrome.js";
import { byId } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import { findProblems } from "../engine/problems.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import type { Run } from "../engine/runner.js";
import type { Failure } from "../engine/worker.js";
import type { Inputs } from "../inputs/inputs.js";
import { styled } from "../project/styled.js";
import { Tabs } from "../tabs.js";
import type { Studio } from "../work/studio.js";
import { awaitsDocument, type Work } from "../work/work.js";
import { LiveForm } from "./live-form.js";
import { Output } from "./output.js";
import type { Places } from "./place.js";
import { showFailure, showProblems } from "./problems.js";
import { setUpReference } from "./reference.js";
import { Scenarios } from "./scenarios.js";
import { clearWhy, markWhyAsOld, showWhy } from "./why.js";

/** The right half of the page: runs the work after each change, and shows what came of it. */
export class Results {
  readonly #tabs = new Tabs(byId("insight-tabs"));
  readonly #output = new Output();
  readonly #form: LiveForm;
  /** The work that gave the last good output, which stays through errors. */
  #lastGood: Work | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
    private readonly inputs: Inputs,
  ) {
    this.#form = new LiveForm(studio, remote);
    new Scenarios(studio, remote, this.#tabs, (work) => this.#placesIn(work));
    setUpReference(studio, remote, this.#tabs);
    const refresh = latestOnly((work: Work, isCurrent) => this.#refresh(work, isCurrent));
    studio.subscribe((work) => {
      byId("output-pane").ariaBusy = "true";
      this.#tabs.set("scenarios", { shown: !awaitsDocument(work) });
      refresh(work);
    });
  }

  async #refresh(work: Work, isCurrent: () => boolean): Promise<void> {
    const places = this.#placesIn(work);
    const isAwaited = awaitsDocument(work);
    const { run, failure } = isAwaited ? {} : await this.#run(work);
    if (!isCurrent()) return;

    if (run) {
      this.#lastGood = work;
      this.#output.show(work, run, places);
      showWhy(run, places, run.output === work.template);
    } else if (this.#lastGood?.mode !== work.mode || this.#lastGood.document !== work.document) {
      this.#lastGood = undefined;
      this.#output.show(work);
      this.#form.clear();
      clearWhy();
    } else markWhyAsOld();
    showFailure(failure, places, this.#lastGood !== undefined);
    this.inputs.mark(failure);
    byId("loading").hidden = true;
    byId("results").hidden = false;
    if (performance.getEntriesByName("first-render").length === 0) performance.mark("first-render");

    const problems = isAwaited ? [] : await findProblems(this.remote, requestOf(work)).catch(() => []);
    if (!isCurrent()) return;
    // A fix is for the text that was checked.
    const apply = (fix: Fix) => this.studio.work === work && this.inputs.apply(fix);
    showProblems(problems, places, work.mode === "document" ? undefined : apply);
    this.#tabs.set("problems", { badge: problems.length });
    byId("output-pane").ariaBusy = "false";
  }

  async #run(work: Work): Promise<{ run?: Run; failure?: Failure }> {
    try {
      const run = await this.remote.ask("run", requestOf(work));
      if (work.mode === "form") await this.#form.show(work);
      else this.#form.clear();
      return { run: { ...run, page: run.page && (await styled(this.remote, requestOf(work), run.page)) } };
    } catch (failure) {
      return { failure: { ...(failure as Failure), message: reasonOf(failure as Failure) } };
    }
  }

  #placesIn({ mode, template, partials }: Work): Places {
    const reveal = (span: Span) => this.inputs.reveal(span);
    if (mode === "document") return { ...this.inputs.document.places, reveal };
    if (mode === "project") return { ...this.inputs.project.places, reveal };
    const sourceOf = (file?: string) => (file === undefined ? template : partials.find((p) => p.name === file)?.text);
    return { text: ({ file, start, end }) => sourceOf(file)?.slice(start, end) ?? "", reveal };
  }
}
