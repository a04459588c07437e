import type { Work } from "../work/work.js";

const names: [RegExp, string][] = [
  [/^(word\/document\d*|content)\.xml$/, "Body"],
  [/^styles\.xml$/, "Header and footer"],
  [/^word\/header(\d*)\.xml$/, "Header $1"],
  [/^word\/footer(\d*)\.xml$/, "Footer $1"],
  [/^word\/footnotes\.xml$/, "Footnotes"],
  [/^word\/endnotes\.xml$/, "Endnotes"],
  [/^(docProps\/core|meta)\.xml$/, "Properties"],
  [/^word\/comments\.xml$/, "Comments"],
];

/** What an author calls a part of a document. */
export function partLabel(name: string): string {
  const known = names.find(([pattern]) => pattern.test(name));
  return known ? name.replace(...known).trim() : name;
}

const mediaTypes = {
  docx: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  dotx: "application/vnd.openxmlformats-officedocument.wordprocessingml.template",
  docm: "application/vnd.ms-word.document.macroEnabled.12",
  dotm: "application/vnd.ms-word.template.macroEnabled.12",
  odt: "application/vnd.oasis.opendocument.text",
  ott: "application/vnd.oasis.opendocument.text-template",
};

/** The filled document stays what its template was. An ODF file starts with its media type; Word goes by the name. */
function extensionOf({ title, document }: Work): keyof typeof mediaTypes {
  const start = atob(document.slice(0, 120));
  if (start.includes("opendocument")) return start.includes(mediaTypes.ott) ? "ott" : "odt";
  const extensions = Object.keys(mediaTypes) as (keyof typeof mediaTypes)[];
  return extensions.find((extension) => title.toLowerCase().endsWith(`.${extension}`)) ?? "docx";
}

/** The name of the filled document, which must not take the template's place in a folder. */
export function filledName(work: Work): string {
  return `${work.title.replace(/\.(do[ct][xm]|odt|ott)$/i, "") || "document"}-filled.${extensionOf(work)}`;
}

export function filledType(work: Work): string {
  return mediaTypes[extensionOf(work)];
}
