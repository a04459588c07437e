import { EditorState } from "@codemirror/state";
import { placeholder } from "@codemirror/view";
import { decodeText } from "proviso";
import { reasonOf, trouble } from "../chrome.js";
import { byId, download, offer } from "../dom.js";
import type { Outline } from "../engine/folder.js";
import { latestOnly } from "../engine/latest.js";
import { findProblems } from "../engine/problems.js";
import type { Remote } from "../engine/remote.js";
import { projectOf, requestOf } from "../engine/request.js";
import { Editor } from "../inputs/editor.js";
import { withPartial } from "../inputs/partial-names.js";
import type { Places } from "../results/place.js";
import type { Studio } from "../work/studio.js";
import type { Work } from "../work/work.js";
import { fileExtension } from "./file-extension.js";
import { inProject, inZip } from "./paths.js";
import { Tree } from "./tree.js";

/** Stands in for the template's editor: one file of a project, with the tree and the pickers under it. */
export class ProjectView {
  readonly places: Places = {
    text: ({ file = "", start, end }) => this.#textOf(this.#inZip(file))?.slice(start, end) ?? "",
    reveal: (span) => this.open(span.file)?.select(span),
  };
  readonly #editor = new Editor(byId("file-editor"), (text) => this.#edit(text));
  readonly #tree = new Tree(byId("tree"), (path) => this.#choose(path));
  #document = "";
  #files = new Map<string, Uint8Array>();
  #outline: Outline | undefined;
  /** The file that is open, by its path in the zip. */
  #path = "";

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    const pick = (id: string, changes: (value: string) => Partial<Work>) => {
      const select = byId<HTMLSelectElement>(id);
      select.onchange = () => this.#pick(changes(select.value));
    };
    pick("project-root", (root) => ({ root, entry: "", sample: "", locale: "", data: "", globals: "" }));
    pick("project-template", (entry) => ({ entry, sample: "", data: "", globals: "" }));
    pick("project-sample", (sample) => ({ sample, data: "", globals: "" }));
    pick("project-locale", (locale) => ({ locale }));
    byId("download-project").onclick = () => this.#download().catch((error) => trouble(reasonOf(error)));

    const read = latestOnly((work: Work, isCurrent) => this.#read(work, isCurrent));
    studio.subscribe((work) => {
      byId("project").hidden = work.mode !== "project";
      if (work.mode !== "project") return;
      byId("no-project").hidden = Boolean(work.document);
      for (const id of ["file-editor", "project-choices", "tree"]) byId(id).hidden = !work.document;
      byId("project-wanted").textContent = work.title
        ? `“${work.title}” was not kept with its edits. Drop it here to go on.`
        : "Drop a folder of templates here, or a zip of one.";
      if (work.document === this.#document) this.#showFile();
      if (work.document) read(work);
    });
  }

  /** Shows the file that a span names, if there is one, and returns its editor. */
  open(file = ""): Editor | undefined {
    if (!this.#files.has(this.#inZip(file))) return undefined;
    this.#path = this.#inZip(file);
    this.#showFile();
    return this.#editor;
  }

  async #read(work: Work, isCurrent: () => boolean): Promise<void> {
    const isNew = work.document !== this.#document;
    // The output says what is wrong with a zip that cannot be read.
    const [outline, files] = await Promise.all([
      this.remote.ask("outline", projectOf(work)).catch(() => undefined),
      isNew && this.remote.ask("unzip", work.document).catch(() => ({})),
    ]);
    if (!isCurrent()) return;
    if (files) {
      this.#document = work.document;
      this.#files = new Map(Object.entries(files));
    }
    if (isNew || outline?.root !== this.#outline?.root) this.#tree.list([...this.#files.keys()]);
    const isAnother = isNew || outline?.root !== this.#outline?.root || outline?.template !== this.#outline?.template;
    this.#outline = outline;
    if (isAnother) this.#path = outline?.file ? this.#inZip(outline.file) : ([...this.#files.keys()][0] ?? "");
    const { roots = [], root = "", templates = [], template = "", samples = [], locales = [] } = outline ?? {};
    for (const [name, values, chosen] of [
      ["root", roots, root],
      ["template", templates, template],
      ["sample", samples, work.sample],
      ["locale", locales, work.locale],
    ] as const) {
      const select = byId<HTMLSelectElement>(`project-${name}`);
      offer(select, values, chosen);
      (select.parentElement as HTMLElement).hidden = values.length < (name === "root" ? 2 : 1);
    }
    this.#showFile();
  }

  /** Data that the user wrote or loaded gives way to a sample, and so is kept first. */
  #pick(changes: Partial<Work>): void {
    const { work } = this.studio;
    const losesData = "data" in changes && `${work.data}${work.globals}`.trim();
    if (losesData) this.studio.open({ ...work, ...changes }, "went back to a sample");
    else this.studio.edit(changes);
  }

  /** Choosing a template renders it too. Any other file, or a partial of this one, is edited beside its output. */
  #choose(path: string): void {
    this.#path = path;
    this.#showFile();
    if (this.#outline?.partials?.some((partial) => this.#inZip(partial) === path)) return;
    const entry = this.#outline?.templates.find((name) => this.#inZip(name) === path);
    if (entry && entry !== this.#outline?.template) this.#pick({ entry, sample: "", data: "", globals: "" });
  }

  #edit(text: string): void {
    this.studio.edit({ partials: withPartial(this.studio.work.partials, { name: this.#path, text }) });
  }

  #showFile(): void {
    const { work, key } = this.studio;
    const path = this.#path;
    const text = this.#textOf(path);
    const { root = "", file = "", dialect } = this.#outline ?? {};
    const request = requestOf(work);
    const language = fileExtension(inProject(root, path), kindOf(path) === kindOf(file) ? dialect : undefined, {
      tokens: (...args) => this.remote.ask("tokens", ...args),
      check: () => findProblems(this.remote, request).catch(() => []),
      complete: (source, offset, options) => this.remote.ask("complete", source, offset, { dialect: options.dialect }),
      trace: () => this.remote.ask("run", request),
    });
    const locked = [EditorState.readOnly.of(true), placeholder("This is not a text file.")];
    byId("title").textContent = path || work.title;
    this.#editor.show(text ?? "", `${key} ${work.title} ${path}`);
    this.#editor.configure("File", text === undefined ? locked : language);
    this.#tree.mark(
      path,
      work.partials.map(({ name }) => name),
    );
  }

  #inZip(path: string): string {
    return inZip(this.#outline?.root ?? "", path);
  }

  #textOf(path: string): string | undefined {
    const edited = this.studio.work.partials.find(({ name }) => name === path);
    const bytes = this.#files.get(path);
    try {
      const text = edited?.text ?? (bytes && decodeText(bytes));
      return text?.includes("\0") ? undefined : text;
    } catch {
      return undefined;
    }
  }

  async #download(): Promise<void> {
    const { title, partials } = this.studio.work;
    const edits = partials.map(({ name, text }): [string, string] => [name, text]);
    const files = new Map<string, Uint8Array | string>([...this.#files, ...edits]);
    const { pack } = await import("./pack.js");
    download(
      `${title.replace(/\.(zip|jar)$/i, "")}.zip`,
      new Blob([await pack([...files])], { type: "application/zip" }),
    );
  }
}

/** The start of a name's ending, which .ftl shares with .ftlh. */
function kindOf(path: string): string | undefined {
  return /\.(\w{1,3})\w*$/.exec(path)?.[1];
}
