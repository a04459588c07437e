import { button, el, plural } from "../dom.js";
import { writeLink } from "../work/link.js";
import { needsFile, type Work } from "../work/work.js";
import { copy, openDialog } from "./dialog.js";

/** Some chat and mail programs cut a link at about this length. */
const longLink = 8000;
/** Firefox opens no longer address. */
const longestLink = 1_000_000;

export async function openShare(work: Work): Promise<void> {
  const linkTo = async (shared: Work) => new URL(await writeLink(shared), location.href).href;
  const whole = await linkTo(work);
  const bare = work.document ? await linkTo({ ...work, document: "" }) : whole;
  const fits = whole.length <= longestLink;

  const field = el("input", { readOnly: true, ariaLabel: "Link", onfocus: () => field.select() });
  const about = el("p");
  const status = el("p", { className: "note", role: "status" });
  const include = el("input", { type: "checkbox", checked: fits, disabled: !fits });
  const show = () => {
    field.value = include.checked ? whole : bare;
    about.textContent = `${contents(work, include.checked)} Nothing is uploaded.${caution(field.value.length)}`;
    return copy(field, status);
  };
  include.onchange = show;
  const noun = nounOf(work);
  const choice = el("label", "row", include, fits ? `Include the ${noun}` : `The ${noun} is too large for a link`);
  const copyButton = button("Copy link", () => copy(field, status), "primary");
  openDialog("Share", "share", about, ...(work.document ? [choice] : []), el("div", "row", field, copyButton), status);
  await show();
}

function nounOf({ mode }: Work): string {
  return mode === "project" ? "folder" : "document";
}

function contents(work: Work, isWhole: boolean): string {
  const { mode, title, document } = work;
  if (!needsFile(mode)) return "The link itself holds the template, the data and the options.";
  if (document && isWhole) return `The link itself holds all of “${title}”, the data and the options.`;
  const held = mode === "project" ? "the files that you edited" : "the data and the options";
  return `The link holds ${held}, and asks for the ${nounOf(work)}, which you must send beside it.`;
}

function caution(length: number): string {
  if (length <= longLink) return "";
  const risk = length > longestLink ? "which is more than some browsers open" : "and some programs may cut it";
  return ` It has ${plural(length, "character")}, ${risk}.`;
}
