import type { Extension } from "@codemirror/state";
import { button, byId, fill } from "../dom.js";
import type { Studio } from "../work/studio.js";
import type { Partial, Work } from "../work/work.js";
import { Editor } from "./editor.js";

/** The Partials tab: a list of names, and one editor for the chosen one. */
export class Partials {
  readonly #editor = new Editor(byId("partial-editor"), (text) => this.#change({ text }));
  readonly #name = byId<HTMLInputElement>("partial-name");
  #index = 0;

  constructor(
    private readonly studio: Studio,
    private readonly extensionFor: (work: Work, name: string) => Extension,
  ) {
    this.#name.oninput = () => this.#rename();
    this.#name.onblur = () => this.#showName();
    byId("add-partial").onclick = () => {
      this.#index = studio.work.partials.length;
      studio.edit({ partials: [...studio.work.partials, { name: this.#freeName(), text: "" }] });
      this.#name.select();
    };
    byId("remove-partial").onclick = () => {
      const { work } = studio;
      const partials = work.partials.toSpliced(this.#index, 1);
      studio.open({ ...work, partials }, `removed ${work.partials[this.#index]?.name}`);
      byId("add-partial").focus();
    };
    studio.subscribe(() => this.#show());
  }

  /** Shows the partial of that name, if there is one, and returns its editor. */
  open(name: string): Editor | undefined {
    if (this.#find(name) < 0) return undefined;
    this.#index = this.#find(name);
    this.#show();
    return this.#editor;
  }

  #find(wanted: string): number {
    return this.studio.work.partials.findIndex(({ name }) => name === wanted);
  }

  #freeName(): string {
    let number = 1;
    while (this.#find(`partial${number}`) >= 0) number++;
    return `partial${number}`;
  }

  #rename(): void {
    const name = this.#name.value.trim();
    const isTaken = ![-1, this.#index].includes(this.#find(name));
    this.#name.setCustomValidity(isTaken ? "Another partial has this name." : "");
    if (isTaken) this.#name.reportValidity();
    else if (name) {
      this.#editor.rekey(this.#keyOf(name));
      this.#change({ name });
    }
  }

  #keyOf(name = ""): string {
    return `${this.studio.key} ${name}`;
  }

  #change(changes: Pick<Partial, "name"> | Pick<Partial, "text">): void {
    const partials = this.studio.work.partials.map((old, i) => (i === this.#index ? { ...old, ...changes } : old));
    this.studio.edit({ partials });
  }

  #showName(): void {
    this.#name.value = this.studio.work.partials[this.#index]?.name ?? "";
    this.#name.setCustomValidity("");
  }

  #show(): void {
    const { work } = this.studio;
    if (work.mode === "project") return;
    this.#index = Math.max(0, Math.min(this.#index, work.partials.length - 1));
    const chips = work.partials.map(({ name }, i) => {
      const chip = button(name, () => this.#choose(i), "chip");
      chip.ariaPressed = String(i === this.#index);
      return chip;
    });
    fill(byId("partial-list"), ...chips);

    const chosen = work.partials[this.#index];
    byId("partial-body").hidden = !chosen;
    byId("no-partials").hidden = Boolean(chosen);
    if (document.activeElement !== this.#name) this.#showName();
    this.#editor.show(chosen?.text ?? "", this.#keyOf(chosen?.name));
    this.#editor.configure("Partial", chosen ? this.extensionFor(work, chosen.name) : []);
  }

  #choose(index: number): void {
    this.#index = index;
    this.#show();
    (byId("partial-list").children[index] as HTMLElement).focus();
  }
}
