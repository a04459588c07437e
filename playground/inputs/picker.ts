import { button, byId, el, fill, focusWork } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import type { Remote } from "../engine/remote.js";
import { isExample, isExampleText } from "../gallery/index.js";
import type { Studio } from "../work/studio.js";
import { blankWork, type Mode, modeNames, modes, needsFile, type Work } from "../work/work.js";
import { withPartial } from "./partial-names.js";
import { readPictScript } from "./pict-script.js";

interface Suggestion {
  message: string;
  label: string;
  accept(): void;
}

/** Works the dialect picker, and makes a suggestion when what was pasted is not for the chosen dialect. */
export function setUpPicker(studio: Studio, remote: Remote): void {
  const picker = byId<HTMLSelectElement>("dialect");
  fill(picker, ...modeNames.map((value) => el("option", { value }, modes[value].label)));
  let guess: { template: string; mode: Mode | undefined } | undefined;
  let shown: Suggestion | undefined;

  // A template of the user's own comes along if it is plainly written in the new dialect. One that could be in any comes
  // along only where it would put out nothing of the user's own.
  picker.onchange = () => {
    const { template, mode } = studio.work;
    const chosen = picker.value as Mode;
    if (chosen === mode) return;
    const writtenIn = guess?.template === template ? guess.mode : undefined;
    const isOwn = !isExampleText(template) && !needsFile(chosen);
    const isFree = isExample(studio.desk.drafts[chosen] ?? blankWork(chosen));
    if (isOwn && (writtenIn === chosen || (writtenIn !== mode && isFree))) studio.carryTo(chosen);
    else studio.turnTo(chosen);
  };

  const accept = () => {
    shown?.accept();
    focusWork();
  };
  const suggest = (suggestion: Suggestion | undefined) => {
    if (suggestion?.message === shown?.message) return;
    shown = suggestion;
    const banner = shown && el("div", "banner", el("span", {}, shown.message), button(shown.label, accept));
    fill(byId("suggestion"), banner);
  };
  const detect = latestOnly(async (work: Work, isCurrent) => {
    const mode = await remote.ask("detect", work.template);
    guess = { template: work.template, mode };
    if (!isCurrent()) return;
    const unpacks = [work.mode, mode].includes("pict") && unpacked(work);
    suggest(unpacks ? unpacking(studio) : mode && mode !== work.mode ? switching(studio, mode) : undefined);
  });
  studio.subscribe((work) => {
    picker.value = work.mode;
    detect(work);
  });
}

function switching(studio: Studio, mode: Mode): Suggestion {
  const { label, subject } = modes[mode];
  return {
    message: `This looks like a ${label}${subject === "Template" ? " template" : ""}.`,
    label: `Switch to ${label}`,
    accept: () => studio.work.mode === mode || studio.carryTo(mode),
  };
}

function unpacking(studio: Studio): Suggestion {
  return {
    message: "This looks like JavaScript that sets up Pict.",
    label: "Take its templates and data",
    accept() {
      const work = unpacked(studio.work);
      if (work) studio.open(work, "took the templates and data out of the JavaScript");
    },
  };
}

/** The work with what any pasted script holds put in its place, if there is such a script. */
function unpacked(work: Work): Work | undefined {
  const changes: Partial<Work> = {};
  for (const part of ["template", "data", "globals"] as const) {
    // JSON may well have keys such as Hash and Template.
    if (part !== "template" && /^\s*[[{]/.test(work[part])) continue;
    const found = readPictScript(work[part]);
    if (Object.keys(found).length > 0) Object.assign(changes, { [part]: changes[part] ?? "" }, found);
  }
  if (Object.keys(changes).length === 0) return undefined;
  const base = work.mode === "pict" ? work : { ...blankWork("pict"), data: work.data };
  const own = base.partials.filter(({ text }) => !isExampleText(text));
  return { ...base, ...changes, partials: changes.partials?.reduce(withPartial, own) ?? base.partials };
}
