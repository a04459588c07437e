import { byId, el, offer, plural } from "../dom.js";
import { frontPage } from "../project/paths.js";
import { ask, type Choice, type Failure, type Scenario } from "./server.js";

const names = ["template", "sample", "locale", "width", "gallery"] as const;

type Chosen = Record<(typeof names)[number], string>;

/** No sample's name has a slash, since it may be part of a file's. */
const scenarioMark = "/";
const noData = "(no data)";

/** The pickers. What they hold is in the address, so a reload or a bookmark keeps it. */
export class Pickers {
  chosen = addressed();
  #samples: string[] = [];
  #scenarios: Scenario[] = [];

  constructor(private readonly onChange: () => void) {
    for (const name of ["template", "sample", "locale", "width"] as const) {
      const select = byId<HTMLSelectElement>(name);
      select.onchange = () => this.choose({ ...(name === "template" && { sample: "" }), [name]: select.value });
    }
    byId("open-gallery").onclick = () => this.choose({ gallery: this.chosen.gallery ? "" : "1" });
    byId("find-scenarios").onclick = () => this.#findScenarios();
    addEventListener("popstate", () => this.#take(addressed()));
  }

  get choice(): Choice {
    const { template, locale, sample } = this.chosen;
    const scenario = this.#scenarios.find((_, i) => scenarioMark + i === sample);
    return { template, locale, sample: sample === noData ? "" : sample, scenario };
  }

  addressOf(changes: Partial<Chosen>): string {
    const entries = Object.entries({ ...this.chosen, ...changes }).filter(([, value]) => value);
    return `/?${new URLSearchParams(entries)}`.replaceAll("%2F", "/");
  }

  choose(changes: Partial<Chosen>): void {
    history["gallery" in changes ? "pushState" : "replaceState"](null, "", this.addressOf(changes));
    this.#take({ ...this.chosen, ...changes });
  }

  async showProject(templates: string[], locales: string[]): Promise<void> {
    const sampled = this.chosen.template ? [] : (await ask("states", "")).filter(({ sample }) => sample);
    const { chosen } = this;
    chosen.template ||= frontPage(templates, (name) => sampled.some(({ template }) => template === name));
    offer(byId("template"), templates, chosen.template);
    offer(byId("locale"), locales, chosen.locale);
    byId<HTMLSelectElement>("width").value = chosen.width;
    byId("open-gallery").ariaPressed = String(Boolean(chosen.gallery));
    for (const id of ["template-field", "sample-field", "find-scenarios"]) byId(id).hidden = Boolean(chosen.gallery);
  }

  showSamples(samples: string[]): void {
    this.#samples = samples;
    // Otherwise the second would take its place while it is half typed.
    this.chosen.sample ||= samples[0] ?? "";
    const options = this.#scenarios.map(({ name }, i) => el("option", { value: scenarioMark + i }, name));
    const group = options.length > 0 ? el("optgroup", { label: "Generated scenarios" }, ...options) : undefined;
    offer(byId("sample"), samples.length > 0 ? samples : [noData], this.chosen.sample, group);
  }

  #take(chosen: Chosen): void {
    if (chosen.template !== this.chosen.template) {
      this.#scenarios = [];
      byId("status").textContent = "";
    }
    this.chosen = chosen;
    this.onChange();
  }

  /** The search can take seconds, so it waits to be asked. Its data then outlasts edits. */
  async #findScenarios(): Promise<void> {
    const { choice } = this;
    byId("status").textContent = "Looking for data that takes each branch…";
    const found = await ask("scenarios", choice).catch((failure: Failure) => failure);
    if (choice.template !== this.chosen.template) return;
    if (!Array.isArray(found)) {
      byId("status").textContent = `There are no scenarios: ${found.message}`;
      return;
    }
    this.#scenarios = found;
    if (this.chosen.sample.startsWith(scenarioMark)) this.choose({ sample: "" });
    this.showSamples(this.#samples);
    byId("status").textContent = `Sample now offers ${plural(found.length, "generated scenario")}.`;
  }
}

function addressed(): Chosen {
  const query = new URLSearchParams(location.search);
  // Scenarios do not outlast the page.
  if (query.get("sample")?.startsWith(scenarioMark)) query.delete("sample");
  return Object.fromEntries(names.map((name) => [name, query.get(name) ?? ""])) as Chosen;
}
