import { reasonOf } from "../chrome.js";
import { el } from "../dom.js";
import type { Filled } from "../engine/runner.js";

/** The preview of a filled document. The code that draws it is loaded on first use. */
export async function documentPage({ bytes, type }: Filled): Promise<string> {
  try {
    const { documentToHtml } = await import("./to-html.js");
    return await documentToHtml(bytes, type);
  } catch (error) {
    return el("p", {}, `There is no preview: ${reasonOf(error as Error)}. Text and Download still work.`).outerHTML;
  }
}
