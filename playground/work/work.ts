import type { CheckOptions, Format } from "proviso";

/** What the dialect picker offers. `subject` is what the first editor holds. */
export const modes = {
  carbone: { label: "Carbone", dialect: "carbone", subject: "Template" },
  document: { label: "Carbone document", dialect: "carbone", subject: "Document" },
  soy: { label: "Soy", dialect: "soy", subject: "Template" },
  pict: { label: "Pict", dialect: "pict", subject: "Template" },
  freemarker: { label: "FreeMarker", dialect: "freemarker", subject: "Template" },
  haplo: { label: "Haplo condition", dialect: "haplo", subject: "Condition" },
  form: { label: "Haplo form", dialect: "haplo", subject: "Form specification" },
  // Each file of a project has its own dialect. This is the one that Reference shows.
  project: { label: "Project folder", dialect: "freemarker", subject: "File" },
} as const satisfies Record<string, { label: string; dialect: CheckOptions["dialect"]; subject: string }>;

export type Mode = keyof typeof modes;

export const modeNames = Object.keys(modes) as Mode[];

export interface Partial {
  name: string;
  text: string;
}

/** All that the user has put in. Links and saved work hold it, so a field may be added but never changed. */
export interface Work {
  mode: Mode;
  /** The name of the example or the file that it began as. */
  title: string;
  template: string;
  /** A DOCX, an ODT or a project's zip, in base64. Empty beside a `title`, it says that the file was left out. */
  document: string;
  /** JSON text, like `globals`, `messages` and `settings`. */
  data: string;
  /** For Haplo, the external data. */
  globals: string;
  /** Translations, as the option of that name has them. */
  messages: string;
  /** In a project, the files that were edited, by their paths in the zip. */
  partials: Partial[];
  format: Format;
  locale: string;
  timeZone: string;
  /** In a project, the template that is rendered. */
  entry: string;
  /** In a project: its folder in the zip, and the sample that holds while `data` is blank. */
  root: string;
  sample: string;
  quirks: boolean;
  originalEscaping: boolean;
  settings: string;
  /** The data and the globals do not go through `fixture`, so a key such as `$date` is an ordinary one. */
  plainData: boolean;
}

export function blankWork(mode: Mode): Work {
  const texts = { title: "", template: "", data: "", globals: "", locale: "", timeZone: "", entry: "", settings: "" };
  const switches = { quirks: false, originalEscaping: false, plainData: false };
  return {
    mode,
    ...texts,
    document: "",
    messages: "",
    root: "",
    sample: "",
    partials: [],
    format: "html",
    ...switches,
  };
}

export function isHaplo(mode: Mode): boolean {
  return modes[mode].dialect === "haplo";
}

/** Whether the output is HTML, which has a preview. */
export function isPage({ mode, format }: Work): boolean {
  return modes[mode].subject === "Template" && format === "html";
}

/** Whether the dialect has tags that read the messages. */
export function translates(mode: Mode): boolean {
  return ["carbone", "soy"].includes(modes[mode].dialect);
}

/** The modes that work on a file, and have no `template`. */
export const fileModes = ["document", "project"] as const satisfies Mode[];

export function needsFile(mode: Mode): boolean {
  return fileModes.some((one) => one === mode);
}

export function awaitsDocument({ mode, document }: Work): boolean {
  return needsFile(mode) && !document;
}

/** Whether two drafts hold the same, or both are missing. */
export function isSame(a: Work | undefined, b: Work | undefined): boolean {
  if (!a || !b || a === b) return a === b;
  const value = (work: Work, key: keyof Work) => (key === "partials" ? JSON.stringify(work.partials) : work[key]);
  return (Object.keys(a) as (keyof Work)[]).every((key) => value(a, key) === value(b, key));
}

export function isMode(name: unknown): name is Mode {
  return modeNames.includes(name as Mode);
}

/** Whether the data or the globals may have a key that starts with "$", however that is spelt. */
function mayHaveMarkers({ data, globals }: Work): boolean {
  return /\$[a-z\\]|\\u0024/.test(`${data} ${globals}`);
}

/** Whether the data and the globals go through `fixture`. Haplo has no typed values. */
export function usesFixture(work: Work): boolean {
  return !work.plainData && !isHaplo(work.mode) && mayHaveMarkers(work);
}

/** Checks work that was stored, and fills in the fields that it lacks. It throws if that is not work. */
export function readWork(stored: unknown): Work {
  const given = stored as Work;
  if (!isMode(given.mode)) throw new Error("it names no known dialect");
  const blank = blankWork(given.mode);
  // Work from before there were markers keeps its meaning.
  const work = { ...blank, ...given, plainData: given.plainData ?? mayHaveMarkers(given) };
  const isWhole =
    (Object.keys(blank) as (keyof Work)[]).every((key) => typeof work[key] === typeof blank[key]) &&
    work.partials.every(({ name, text }) => typeof name === "string" && typeof text === "string");
  if (!isWhole) throw new Error("a field has the wrong type");
  return work;
}
