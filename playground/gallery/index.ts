import { blankWork, isSame, type Mode, modeNames, type Work } from "../work/work.js";
import { carbone } from "./carbone.js";
import { conditions } from "./conditions.js";
import { documents } from "./documents.js";
import type { Entry } from "./example.js";
import { forms } from "./forms.js";
import { freemarker } from "./freemarker.js";
import { pict } from "./pict.js";
import { soy } from "./soy.js";

export interface Example {
  about: string;
  work: Work;
  /** The document that belongs in the work. */
  file?: string;
}

// People paste over a dialect's first example, so that one sets no option and no globals.
const entries: Record<Mode, Entry[]> = {
  carbone,
  document: documents,
  soy,
  pict,
  freemarker,
  haplo: conditions,
  form: forms,
  project: [],
};

export const examples: Example[] = modeNames.flatMap((mode) =>
  entries[mode].map(({ about, file, ...work }) => ({ about, file, work: { ...blankWork(mode), ...work } })),
);

export function firstExample(mode: Mode): Work {
  return examples.find(({ work, file }) => work.mode === mode && !file)?.work ?? blankWork(mode);
}

/** Whether work is blank or an example as it came, so that nothing is lost by replacing it. */
export function isExample(given: Work): boolean {
  return [blankWork(given.mode), ...examples.map(({ work }) => work)].some((work) => isSame(work, given));
}

const exampleTexts = examples.flatMap(({ work: { template, data, globals, settings, entry, partials } }) => [
  ...[template, data, globals, settings, entry],
  ...partials.map(({ text }) => text),
]);

/** Whether a text is blank or from the gallery, and so not the user's own. */
export function isExampleText(text: string): boolean {
  return !text.trim() || exampleTexts.includes(text);
}
