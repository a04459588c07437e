import { decodeText } from "proviso";
import { trouble } from "../chrome.js";
import { byId, el } from "../dom.js";
import type { Remote } from "../engine/remote.js";
import type { Failure } from "../engine/worker.js";
import { isExampleText } from "../gallery/index.js";
import { isArchive, Opener } from "../project/open.js";
import { toBase64 } from "../work/base64.js";
import type { Studio } from "../work/studio.js";
import { isHaplo, needsFile, type Partial, translates } from "../work/work.js";
import type { Inputs } from "./inputs.js";
import { isWanted, mainAmong, withFiles } from "./partial-names.js";

type Target = "template" | "data" | "partials" | "globals" | "messages" | "options";

/** Lets files be opened with the buttons, or dropped on the page. */
export function setUpFiles(studio: Studio, remote: Remote, inputs: Inputs): void {
  const opener = new Opener(studio, remote);

  /** Gives a file's text. A document or a zip has none, and is opened at once. */
  async function read(file: File): Promise<string | undefined> {
    if (isArchive(file)) return opener.archive(file).then(() => undefined);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (isDocument(file, bytes)) {
      const document = toBase64(bytes);
      // A file that the engine refuses does not take the place of one that works.
      await remote.ask("read", document);
      studio.open({ ...studio.draftFor("document"), document, title: file.name }, `opened ${file.name}`);
      return undefined;
    }
    const text = decodeText(bytes);
    if (text.includes("\0")) throw new Error("it is not a text file");
    return text;
  }

  /** Files that come together are one step, with one Undo. */
  async function takeAll(files: File[], targetOf: (file: File) => Target): Promise<void> {
    const texts: (Partial & { target: Target })[] = [];
    const refusals: string[] = [];
    for (const file of files) {
      const refuse = ({ message }: Error) => void refusals.push(`${file.name} cannot be opened: ${message}.`);
      const text = await read(file).catch(refuse);
      if (text !== undefined) texts.push({ name: file.name, text, target: targetOf(file) });
    }
    const aimedAt = (wanted: Target) => texts.filter(({ target }) => target === wanted);
    const { template, partials, mode } = studio.work;
    // What the open template is asking for does not take its place.
    const areWanted =
      !isExampleText(template) && aimedAt("template").every((file) => isWanted(file, template, partials));
    const main = areWanted ? undefined : mainAmong(aimedAt("template"));
    const work = { ...(main ? studio.withTemplate(main.text, main.name) : studio.work) };
    const others = isHaplo(mode) ? [] : [...aimedAt("template"), ...aimedAt("partials")].filter((one) => one !== main);
    const oldPartials = work.partials;
    work.partials = withFiles(work.template, oldPartials, others);
    const taken = main ? [main, ...others] : others;
    for (const target of ["data", "globals", "options"] as const) {
      const [file] = aimedAt(target);
      if (!file) continue;
      work[target === "options" ? "settings" : target] = file.text;
      taken.push(file);
    }
    const bundles = translates(work.mode) ? aimedAt("messages") : [];
    if (bundles.length > 0) {
      const contents = bundles.map(({ name, text }) => ({ name, content: text }));
      try {
        work.messages = await remote.ask("addMessages", work.messages, contents);
        taken.push(...bundles);
      } catch (error) {
        const { span, message } = error as Failure;
        refusals.push(`No messages were added: ${span ? `in line ${span.line} of ${span.file}, ` : ""}${message}.`);
      }
    }
    for (const { name } of aimedAt("messages").filter((file) => !bundles.includes(file))) {
      refusals.push(`${name} was not opened: only Carbone and Soy read messages.`);
    }
    for (const { name } of texts.filter((file) => !taken.includes(file) && file.target !== "messages")) {
      refusals.push(`${name} was not opened: another of the files took its place.`);
    }
    if (taken.length > 0) studio.open(work, `opened ${taken.map(({ name }) => name).join(", ")}`);
    const added = work.partials.find((partial) => !oldPartials.includes(partial));
    if (added) inputs.partials.open(added.name);
    if (added && !main) inputs.tabs.select("partials");
    if (!main && bundles.some((file) => taken.includes(file))) inputs.tabs.select("messages");
    if (refusals.length > 0) trouble(refusals.join(" "));
  }

  const openTab = () => (inputs.tabs.selected === "files" ? "template" : inputs.tabs.selected) as Target;
  for (const [id, target] of [
    ["import-template", () => "template" as const],
    ["import-input", openTab],
  ] as const) {
    const chooser = el("input", { type: "file", hidden: true });
    chooser.onchange = () => {
      takeAll([...(chooser.files ?? [])], target);
      chooser.value = "";
    };
    byId(id).after(chooser);
    byId(id).onclick = () => {
      chooser.multiple = target() === "partials" || target() === "messages";
      chooser.click();
    };
  }

  onDrop(
    (entries) => opener.dropped(entries),
    (files, place) =>
      takeAll(files, (file) => {
        if (/\.(properties|xlf|xliff)$/i.test(file.name)) return "messages";
        const fitsTab = files.length === 1 || isJSON(file) || openTab() === "partials";
        if (byId("inputs-pane").contains(place) && fitsTab) return openTab();
        const isAimed = byId("template-pane").contains(place) && files.length === 1 && !needsFile(studio.work.mode);
        return isJSON(file) && !isAimed ? "data" : "template";
      }),
  );
}

function isJSON({ name }: File): boolean {
  return /\.json[c5]?$/i.test(name);
}

/** Any zip or old Office file counts, so that the engine can say what it is. */
function isDocument({ name }: File, bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  return start === "PK\x03\x04" || start === "\xd0\xcf\x11\xe0" || /\.(docx?|odt)$/i.test(name);
}

/** Takes dropped files before CodeMirror can, which would insert them undecoded. */
function onDrop(takeFolders: (entries: FileSystemEntry[]) => void, take: (files: File[], place: Node) => void): void {
  const showTarget = (shown: boolean) => document.body.classList.toggle("dropping", shown);
  const listen = (type: "dragover" | "drop", handle: (event: DragEvent) => void) => {
    const forFiles = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      handle(event);
    };
    addEventListener(type, forFiles, { capture: true });
  };
  listen("dragover", () => showTarget(true));
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  listen("drop", ({ dataTransfer, target }) => {
    showTarget(false);
    const entries = [...(dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (entries.some(({ isDirectory }) => isDirectory)) takeFolders(entries);
    else take([...(dataTransfer?.files ?? [])], target as Node);
  });
}
