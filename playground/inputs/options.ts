import { byId, el, fill } from "../dom.js";
import { optionAt, textOptions } from "../engine/request.js";
import type { Failure } from "../engine/worker.js";
import type { Tabs } from "../tabs.js";
import type { Studio } from "../work/studio.js";
import { isHaplo, type Work } from "../work/work.js";

/** The tags of the packs, between spaces, from the build. */
declare const LOCALES: string;

const switches = ["quirks", "originalEscaping", "plainData"] as const;

/** Works the controls of the Options tab, and the choice of format. */
export function setUpOptions(studio: Studio, tabs: Tabs): void {
  const input = (id: string) => byId<HTMLInputElement>(id);
  for (const name of textOptions) input(name).oninput = () => studio.edit({ [name]: input(name).value });
  for (const name of switches) input(name).onchange = () => studio.edit({ [name]: input(name).checked });
  input("format").onchange = () => studio.edit({ format: input("format").value as Work["format"] });

  const suggest = (id: string, values: string[]) => fill(byId(id), ...values.map((value) => el("option", { value })));
  input("locale").addEventListener("focus", listLocales, { once: true });
  input("timeZone").onfocus = () => suggest("zones", Intl.supportedValuesOf("timeZone"));

  studio.subscribe((work) => {
    for (const name of [...textOptions, "format"] as const) {
      if (input(name).value !== work[name]) input(name).value = work[name];
    }
    for (const name of switches) input(name).checked = work[name];
    byId("entry-field").hidden = work.mode === "document";
    input("originalEscaping").disabled = work.mode === "document";
    const set = [
      ...textOptions.map((name) => work[name].trim()),
      ...switches.map((name) => work[name]),
      work.settings.trim(),
    ];
    tabs.set("options", { shown: !isHaplo(work.mode) && work.mode !== "project", badge: set.filter(Boolean).length });
  });
}

/** The browser searches the list by tag and by label, which has the name in English and in the language itself. */
function listLocales(): void {
  const nameIn = (language: string, tag: string) =>
    new Intl.DisplayNames([language, "en"], { type: "language" }).of(tag);
  const label = (tag: string) => [...new Set([nameIn("en", tag), nameIn(tag, tag)])].join(" · ");
  fill(byId("locales"), ...LOCALES.split(" ").map((value) => el("option", { value, label: label(value) })));
}

/** Says under the options what is wrong with one of them, or clears that. */
export function markOption(failure: Failure | undefined): void {
  const wrong = failure?.span && optionAt(failure.span);
  for (const name of textOptions) {
    byId(name).ariaInvalid = String(name === wrong);
    byId(name).setAttribute("aria-describedby", name === wrong ? "option-error" : "");
  }
  fill(byId("option-error"), wrong && failure.message);
}
