import type { Branch } from "proviso";
import { documentPage } from "../documents/page.js";
import { button, byId, el, fill, plural } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import type { Scenario, Survey } from "../engine/operations.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import type { Filled } from "../engine/runner.js";
import type { Failure } from "../engine/worker.js";
import { styled } from "../project/styled.js";
import type { Tabs } from "../tabs.js";
import type { Studio } from "../work/studio.js";
import { isPage, type Work } from "../work/work.js";
import { pagedList } from "./paged-list.js";
import { branchList, type Places } from "./place.js";
import { Preview } from "./preview.js";

/** Each card may hold a frame, so they are drawn a few at a time. */
const pageSize = 12;

/** The Scenarios panel: each version of the output. It works only while it is open. */
export class Scenarios {
  readonly #panel = byId("scenarios");
  /** The work that the cards stand for. Loading a card's data does not redraw them under the user's hand. */
  #shown: Work | undefined;
  #drawing = Promise.resolve();

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
    tabs: Tabs,
    private readonly placesIn: (work: Work) => Places,
  ) {
    const search = latestOnly(async (work: Work, isCurrent) => {
      const found = await remote.ask("survey", requestOf(work)).catch((failure: Failure) => failure);
      if (!isCurrent()) return;
      this.#panel.ariaBusy = "false";
      if ("scenarios" in found) this.#show(work, found);
      else fill(this.#panel, el("p", "empty", `There are no scenarios until this is mended: ${found.message}`));
    });
    const refresh = () => {
      if (tabs.selected !== "scenarios" || studio.work === this.#shown) return;
      this.#shown = studio.work;
      this.#panel.ariaBusy = "true";
      search(studio.work);
    };
    tabs.onSelect(refresh);
    studio.subscribe(refresh);
  }

  #show(work: Work, { scenarios, unreachable, unknown, branchCount, rounded }: Survey): void {
    const reached = branchCount - unreachable.length - unknown.length;
    const summary = `${plural(scenarios.length, "scenario")} for ${reached} of ${plural(branchCount, "branch", "branches")}.`;
    const list = (heading: string, branches: Branch[]) => branchList(heading, branches, this.placesIn(work));
    fill(
      this.#panel,
      el("p", "note", summary, rounded && " Numbers too long for JavaScript are rounded in all but the sample."),
      pagedList("scenarios", scenarios, (scenario) => this.#card(work, scenario), pageSize),
      list("Can never run", unreachable),
      list("No data was found for", unknown),
    );
  }

  #card(work: Work, { name, data, globals = work.globals, output, file, page }: Scenario): HTMLElement {
    const load = () => {
      this.#shown = { ...work, data, globals };
      for (const other of this.#panel.querySelectorAll("[aria-current]")) other.ariaCurrent = null;
      card.ariaCurrent = "true";
      this.studio.tryData(this.#shown, "loaded a scenario’s data");
    };
    const preview = isPage(work) || file || page ? new Preview(`Scenario: ${name}`) : undefined;
    if (preview && file) this.#drawInTurn(preview, file);
    else if (page) styled(this.remote, requestOf(work), page).then((html) => preview?.show(html));
    else preview?.show(output);
    const breakable = name.split(/(?<=\.)/).flatMap((piece) => [piece, el("wbr")]);
    const head = el("div", "headline", el("strong", {}, ...breakable), button("Load", load, "quiet"));
    const card = el("li", file ? "paper" : "", head, preview?.element ?? el("pre", { tabIndex: 0 }, output));
    return card;
  }

  /** Documents are drawn on the page's own thread: one at a time, and only while their cards are still there. */
  #drawInTurn(preview: Preview, file: Filled): void {
    preview.expect();
    this.#drawing = this.#drawing.then(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      if (preview.element.isConnected) preview.show(await documentPage(file));
    });
  }
}
