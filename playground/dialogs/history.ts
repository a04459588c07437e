import { button, el, fill, shorten } from "../dom.js";
import { mostVersions, type Version } from "../work/history.js";
import type { Studio } from "../work/studio.js";
import { modes, type Work } from "../work/work.js";
import { openDialog } from "./dialog.js";

const clock = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export async function openHistory(studio: Studio): Promise<void> {
  const { history } = studio;
  const about = `A draft is kept here before anything replaces it. This browser holds the newest ${mostVersions}.`;
  const body = el("div", { tabIndex: -1 });

  const row = ({ id, time, reason, work }: Version) => {
    const when = clock.format(time);
    const restore = () => {
      dialog.close();
      studio.open(work, `restored the version of ${when}`);
    };
    // This is the one step with no way back, so it takes two presses, and a double click is one.
    const erase = async ({ detail }: MouseEvent) => {
      if (detail > 1) return;
      await history.remove(id);
      await draw();
      body.focus();
    };
    const ask = () => Object.assign(remove, { textContent: "Delete for good", onclick: erase });
    const remove: HTMLElement = button("Delete", ask, "quiet");
    const head = el(
      "p",
      {},
      el("strong", {}, modes[work.mode].label),
      " ",
      el("time", { className: "note", dateTime: new Date(time).toISOString() }, when),
      " ",
      history.isUnsaved(id) && el("span", "flag", "only in this tab"),
    );
    const facts = el("div", {}, head, el("code", {}, firstWords(work)), el("p", "note", reason));
    return el("li", {}, facts, el("div", "row", button("Restore", restore), remove));
  };
  const draw = async () => {
    const rows = (await history.list()).map(row);
    fill(body, rows.length > 0 ? el("ol", {}, ...rows) : el("p", "empty", "Nothing of yours has been replaced yet."));
  };
  const dialog = openDialog("History", "history", el("p", "note", about), body);
  await draw();
}

function firstWords({ title, template, data, partials }: Work): string {
  const text = [template, data, ...partials.map(({ text }) => text)].find((one) => one.trim()) ?? "";
  const words = text.trim().slice(0, 1000).replace(/\s+/g, " ");
  return shorten([title, words].filter(Boolean).join(": "), 120);
}
