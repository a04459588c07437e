import { startBridge } from "./bridge/module.js";
import { bind } from "./dom/bind.js";
import { render } from "./dom/render.js";
import type { BindOptions, BoundForm, RenderFormOptions } from "./dom/types.js";
import { type FormsEngine, formsEngine } from "./forms-engine.js";
import type { LoadOptions } from "./types.js";

export { jsonText } from "./data.js";
export type { BindOptions, BoundForm, FormState, RenderFormOptions } from "./dom/types.js";
export { ProvisoError } from "./error.js";
export type * from "./form-types.js";
export type { FormsEngine } from "./forms-engine.js";
export type * from "./types.js";

/** Starts an engine on the small build, which has conditions and forms alone. */
export async function load(options?: Pick<LoadOptions, "wasm">): Promise<FormsEngine> {
  return formsEngine(await startBridge(options, () => new URL("../proviso-forms.wasm", import.meta.url)));
}

let shared: Promise<FormsEngine> | undefined;

/** One engine serves all the forms of a page. A failed load is tried again by the next form. */
function loadShared(): Promise<FormsEngine> {
  shared ??= load().catch((error) => {
    shared = undefined;
    throw error;
  });
  return shared;
}

/**
 * Makes a form in the page follow its conditions, from a specification or from `data-in-form` and `data-required`.
 * If one is broken, this rejects and leaves the form as it was.
 */
export function bindForm(form: HTMLFormElement, options?: BindOptions): Promise<BoundForm> {
  return bind(form, options, loadShared);
}

/** Draws a form from its specification, in place of what the container holds, and binds it. */
export function renderForm(container: Element, spec: object | string, options?: RenderFormOptions): Promise<BoundForm> {
  return render(container, spec, options, loadShared);
}
