import { button, el, fill } from "../dom.js";

/** Files under their folders, which fold. */
export class Tree {
  readonly #buttons = new Map<string, HTMLElement>();
  #current = "";

  constructor(
    private readonly element: HTMLElement,
    private readonly onChoose: (path: string) => void,
  ) {}

  list(paths: string[]): void {
    this.#buttons.clear();
    this.#current = "";
    const top = el("ul");
    const lists = new Map([["", top]]);
    const listOf = (steps: string[]): HTMLElement => {
      const known = lists.get(steps.join("/"));
      if (known) return known;
      const list = el("ul");
      lists.set(steps.join("/"), list);
      listOf(steps.slice(0, -1)).append(el("li", {}, el("details", {}, el("summary", {}, steps.at(-1)), list)));
      return list;
    };
    for (const path of paths) listOf(path.split("/").slice(0, -1));
    for (const path of paths) {
      const steps = path.split("/");
      const file = button(steps.pop(), () => this.onChoose(path));
      this.#buttons.set(path, file);
      listOf(steps).append(el("li", {}, file));
    }
    fill(this.element, top);
  }

  /** Marks the file that is open, and unfolds the way to it. */
  mark(current: string, edited: string[]): void {
    for (const old of this.element.querySelectorAll(".edited")) old.classList.remove("edited");
    for (const path of edited) this.#buttons.get(path)?.classList.add("edited");
    if (current === this.#current) return;
    this.#buttons.get(this.#current)?.removeAttribute("aria-current");
    this.#current = current;
    const file = this.#buttons.get(current);
    file?.setAttribute("aria-current", "true");
    for (let folder = file?.closest("details"); folder; folder = folder.parentElement?.closest("details")) {
      folder.open = true;
    }
    // `scrollIntoView` would move the page too.
    const { top, bottom } = this.element.getBoundingClientRect();
    const box = file?.getBoundingClientRect();
    if (box && (box.top < top || box.bottom > bottom)) this.element.scrollTop += box.top - (top + bottom) / 2;
  }
}
