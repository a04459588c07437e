import type { BoundForm, FormsEngine } from "proviso/forms";
import { byId, fill } from "../dom.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import { toast } from "../toast.js";
import type { Studio } from "../work/studio.js";
import type { Work } from "../work/work.js";
import { type Key, removed, withValue } from "./json-edit.js";

type Answer = [keys: Key[], value: unknown];

/** The form itself. It lives in the page, so it runs on the small build, which is loaded when first needed. */
export class LiveForm {
  readonly #container = byId("live-form");
  #engine: FormsEngine | undefined;
  #bound: BoundForm | undefined;
  /** What the form was drawn from, or has itself written since. */
  #drawn: Pick<Work, "template" | "data" | "globals"> | undefined;
  /** The answers that were given while the data was half typed. */
  #waiting: Answer[] = [];

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    this.#container.onsubmit = (event) => {
      event.preventDefault();
      toast("The form is complete. Nothing was sent.");
    };
    this.#container.addEventListener("input", ({ target }) => this.#answer(target as HTMLInputElement));
    this.#container.addEventListener("click", ({ target }) => this.#changeRows(target as Element));
  }

  async show(work: Work): Promise<void> {
    const { template, data, globals } = work;
    if (this.#drawn?.template !== template) this.#waiting = [];
    if (this.#waiting.length > 0 && this.#write()) return;
    // The data may be a keystroke behind a form that is being filled in.
    const isDrawn = this.#drawn?.template === template && this.#drawn.globals === globals;
    if (isDrawn && [data, this.studio.work.data].includes(this.#drawn?.data ?? "")) return;

    const { load, renderForm } = await import("./form-library.js");
    this.#engine ??= await load({ wasm: "proviso-forms.wasm" });
    const { options } = requestOf(work);
    const given = await this.remote.ask("parse", options.data);
    const externalData = await this.remote.ask("parse", options.globals);
    this.clear();
    this.#bound = await renderForm(this.#container, template, { engine: this.#engine, data: given, externalData });
    this.#drawn = { template, data, globals };
  }

  clear(): void {
    this.#bound?.unbind();
    this.#bound = this.#drawn = undefined;
    this.#waiting = [];
    fill(this.#container);
  }

  /** Only what is answered is written, so a hidden answer stays in the data, with all that the form has no field for. */
  #answer(control: HTMLInputElement): void {
    // A measurement's units are written with its amount.
    const { name } = control.closest(".proviso-field")?.querySelector<HTMLInputElement>("[name]") ?? control;
    const keys = this.#keysOf(name);
    const value = this.#valueAt(keys);
    this.#give([keys, value === undefined ? removed : value]);
  }

  #changeRows(button: Element): void {
    const row = button.matches(".proviso-add") ? button.previousElementSibling : button.closest(".proviso-row");
    if (!row || !button.matches(".proviso-add, .proviso-remove")) return;
    const keys = this.#keysOf(row.getAttribute("data-proviso-row") ?? "");
    if (button.matches(".proviso-remove")) this.#give([keys, removed]);
    else this.#give([keys, this.#valueAt(keys) ?? null]);
  }

  #valueAt(keys: Key[]): unknown {
    const step = (outer: unknown, key: Key) => Object.getOwnPropertyDescriptor(Object(outer), key)?.value;
    return keys.reduce(step, this.#bound?.state.data);
  }

  /** A number in a name is an item of a list only where it numbers a row. */
  #keysOf(name: string): Key[] {
    const isList = (path: string) => this.#container.querySelector(`[data-proviso-rows="${CSS.escape(path)}"]`);
    return name
      .split(".")
      .map((key, i, keys) => (/^\d+$/.test(key) && isList(keys.slice(0, i).join(".")) ? Number(key) : key));
  }

  #give(answer: Answer): void {
    if (!this.#drawn || this.studio.work.mode !== "form") return;
    if (this.#waiting.push(answer) === 1 && !this.#write())
      toast("Data is not whole JSON. Your answers go in once it is.");
  }

  /** Puts the waiting answers in the data editor, unless its text is half typed. */
  #write(): boolean {
    const before = this.studio.work.data;
    let data: string;
    try {
      data = this.#waiting.reduce((text, [keys, value]) => withValue(text, keys, value), before);
    } catch (error) {
      if (error instanceof SyntaxError) return false;
      throw error;
    }
    this.#waiting = [];
    if (this.#drawn?.data === before) this.#drawn.data = data;
    this.studio.edit({ data });
    return true;
  }
}
