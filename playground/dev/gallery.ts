import { byId, el, fill, plural } from "../dom.js";
import type { Pickers } from "./pickers.js";
import { ask, type Choice, type Failure } from "./server.js";
import { Stage } from "./stage.js";

/** The width of a thumbnail's page, unless another is chosen. */
const usualWidth = 900;

interface Card {
  choice: Choice;
  stage: Stage;
  error: HTMLElement;
  isStale: boolean;
}

/** Every template in every state. A card is rendered when it comes near the window. */
export class Gallery {
  readonly #panel = byId("gallery");
  readonly #cards = new Map<Element, Card>();
  readonly #observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) if (isIntersecting) this.#draw(target);
    },
    { root: this.#panel, rootMargin: "300px" },
  );
  #listed = "";

  constructor(private readonly pickers: Pickers) {}

  async show(): Promise<void> {
    const { locale, width } = this.pickers.chosen;
    const states = await ask("states", locale);
    const listed = JSON.stringify([states, width]);
    if (listed !== this.#listed) {
      this.#listed = listed;
      this.#cards.clear();
      const templates = plural(new Set(states.map(({ template }) => template)).size, "template");
      const cards = states.map((choice) => this.#card(choice, Number(width) || usualWidth));
      const summary = el("p", "note", `${templates} in ${plural(states.length, "state")}.`);
      fill(this.#panel, summary, el("ol", "scenarios", ...cards));
    }
    // Observing afresh reports each card that is in sight.
    this.#observer.disconnect();
    for (const [element, card] of this.#cards) {
      card.isStale = true;
      this.#observer.observe(element);
    }
  }

  #card(choice: Choice, width: number): HTMLElement {
    const { template, sample = "" } = choice;
    const name = [template, sample].filter(Boolean).join(": ");
    const target = { template, sample, gallery: "" };
    const link = el("a", { href: this.pickers.addressOf(target) }, name);
    const stage = new Stage(name);
    stage.width = width;
    // The keyboard goes from link to link, and a page cannot take the focus.
    stage.element.inert = true;
    const error = el("div");
    const element = el("li", {}, el("div", "headline", link), error, stage.element);
    element.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      byId("open-gallery").focus();
      this.pickers.choose(target);
    };
    this.#cards.set(element, { choice, stage, error, isStale: true });
    return element;
  }

  async #draw(element: Element): Promise<void> {
    const card = this.#cards.get(element);
    if (!card?.isStale) return;
    card.isStale = false;
    try {
      card.stage.show(await ask("page", card.choice));
      fill(card.error);
    } catch (failure) {
      fill(card.error, el("p", "failure", (failure as Failure).message));
    }
  }
}
