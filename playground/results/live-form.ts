import type { BoundForm, FormState, FormsEngine } from "proviso/forms";
import { byId, fill } from "../dom.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import { toast } from "../toast.js";
import type { Studio } from "../work/studio.js";
import type { Work } from "../work/work.js";

/** The form itself. It lives in the page, so it runs on the small build, which is loaded when first needed. */
export class LiveForm {
  readonly #container = byId("live-form");
  #engine: FormsEngine | undefined;
  #bound: BoundForm | undefined;
  /** What the form was drawn from, or has itself written since. */
  #drawn: Pick<Work, "template" | "data" | "globals"> | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    this.#container.onsubmit = (event) => {
      event.preventDefault();
      toast("The form is complete. Nothing was sent.");
    };
  }

  async show(work: Work): Promise<void> {
    const { template, data, globals } = work;
    // The data may be a keystroke behind a form that is being filled in.
    const isDrawn = this.#drawn?.template === template && this.#drawn.globals === globals;
    if (isDrawn && [data, this.studio.work.data].includes(this.#drawn?.data ?? "")) return;

    const { load, renderForm } = await import("./form-library.js");
    this.#engine ??= await load({ wasm: "proviso-forms.wasm" });
    const { options } = requestOf(work);
    const given = await this.remote.ask("parse", options.data);
    const externalData = await this.remote.ask("parse", options.globals);
    this.clear();
    const onChange = (state: FormState) => this.#write(given, state);
    this.#bound = await renderForm(this.#container, template, {
      engine: this.#engine,
      data: given,
      externalData,
      onChange,
    });
    this.#drawn = { template, data, globals };
  }

  clear(): void {
    this.#bound?.unbind();
    this.#bound = this.#drawn = undefined;
    fill(this.#container);
  }

  /** Puts the answers in the data editor, beside whatever it held that the form has no field for. */
  #write(given: unknown, state: FormState): void {
    if (!this.#drawn || this.studio.work.mode !== "form") return;
    const controls = this.#container.querySelectorAll<HTMLInputElement>("[name]");
    const owned = new Set(Array.from(controls, ({ name }) => name.split(".")[0]));
    const others = Object.entries(given ?? {}).filter(([key]) => !owned.has(key));
    this.#drawn.data = `${JSON.stringify({ ...Object.fromEntries(others), ...state.data }, null, 2)}\n`;
    this.studio.edit({ data: this.#drawn.data });
  }
}
