import { placeholder } from "@codemirror/view";
import type { Fix, Span } from "proviso";
import { proviso, type RemoteEngine } from "proviso/codemirror";
import { DocumentView } from "../documents/view.js";
import { byId } from "../dom.js";
import { findProblems } from "../engine/problems.js";
import type { Remote } from "../engine/remote.js";
import { jsonFiles, optionAt, requestOf } from "../engine/request.js";
import type { Failure } from "../engine/worker.js";
import { ProjectView } from "../project/view.js";
import { Tabs } from "../tabs.js";
import type { Studio } from "../work/studio.js";
import { isHaplo, type Mode, modes, needsFile, translates, type Work } from "../work/work.js";
import { Editor, json } from "./editor.js";
import { setUpMakeUp } from "./make-up.js";
import { markOption, setUpOptions } from "./options.js";
import { Partials } from "./partials.js";

type JsonPart = keyof typeof jsonFiles;

const jsonParts = Object.keys(jsonFiles) as JsonPart[];

const globalsHints = {
  carbone: "JSON that the template reads as {c.name}",
  soy: "JSON that the template reads as $ij.name",
  pict: 'JSON such as {"AppData": {"Name": "…"}}',
  freemarker: "JSON whose keys are shared variables",
  haplo: "JSON whose keys a condition reads with externalData",
};

const dataHint = 'JSON such as {"name": "Ada"}';
const sampleHint = "JSON to use in place of the sample";
const messagesHint = 'JSON such as {"de": {"Invoice": "Rechnung"}}, or import .properties, JSON or XLIFF files';

/** The left half of the page: every editor, kept in step with the studio. */
export class Inputs {
  readonly tabs = new Tabs(byId("input-tabs"));
  readonly partials: Partials;
  readonly document: DocumentView;
  readonly project: ProjectView;
  readonly #template: Editor;
  readonly #json: Record<JsonPart, Editor>;
  #shown: Work | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly remote: Remote,
  ) {
    this.#template = new Editor(byId("template-editor"), (template, isWhole) =>
      studio.edit(isWhole ? studio.withTemplate(template, "") : { template }),
    );
    const jsonEditor = (part: JsonPart, id: string = part) => new Editor(byId(id), (t) => studio.edit({ [part]: t }));
    this.#json = {
      data: jsonEditor("data", "data-editor"),
      globals: jsonEditor("globals"),
      messages: jsonEditor("messages"),
      settings: jsonEditor("settings", "settings-editor"),
    };
    this.#json.messages.configure("Messages", [json, placeholder(messagesHint)]);
    this.#json.settings.configure("Settings", [json, placeholder("JSON with the dialect’s own settings")]);
    this.partials = new Partials(studio, (work, name) => this.#extension(work, name));
    this.document = new DocumentView(studio, remote);
    setUpOptions(studio, this.tabs);
    setUpMakeUp(studio, remote);
    studio.subscribe((work) => this.#show(work));
    this.project = new ProjectView(studio, remote);
  }

  /** Opens the editor that a span points into, and selects it. */
  reveal(span: Span): void {
    const option = optionAt(span);
    if (option) {
      this.tabs.select("options");
      byId(option).focus();
    } else this.#open(span)?.select(span);
  }

  apply({ span, text }: Fix): void {
    this.#open(span)?.replace(span, text);
  }

  /** Marks an error in JSON or in an option. The extension underlines those in templates. */
  mark(failure: Failure | undefined): void {
    for (const part of jsonParts) this.#json[part].mark(failure?.span?.file === jsonFiles[part] ? failure : undefined);
    markOption(failure);
  }

  #open({ file }: Span): Editor | undefined {
    if (file === undefined) return this.#template;
    const part = jsonParts.find((name) => jsonFiles[name] === file);
    if (!part && this.#shown?.mode === "document") return this.document.open(file);
    if (!part && this.#shown?.mode === "project") return this.project.open(file);
    this.tabs.select(part === "settings" ? "options" : (part ?? "partials"));
    return part ? this.#json[part] : this.partials.open(file);
  }

  #show(work: Work): void {
    const { subject, dialect } = modes[work.mode];
    const haplo = isHaplo(work.mode);
    byId("template-heading").textContent = subject;
    byId("title").textContent = work.title;
    byId("template-editor").hidden = needsFile(work.mode);
    byId("download-project").hidden = work.mode !== "project" || !work.document;
    this.tabs.set("files", { shown: work.mode === "project" });
    this.tabs.set("data", { badge: work.mode === "project" && work.data.trim() ? 1 : 0 });
    this.#template.show(work.template, this.studio.key);
    this.#template.configure(haplo ? `Template: ${subject.toLowerCase()}` : subject, this.#extension(work));
    for (const part of jsonParts) this.#json[part].show(work[part], this.studio.key);
    this.tabs.set("partials", { shown: subject === "Template", badge: work.partials.length });
    this.tabs.set("globals", { badge: work.globals.trim() ? 1 : 0 });
    this.tabs.set("messages", { shown: translates(work.mode), badge: work.messages.trim() ? 1 : 0 });
    if (work.mode !== this.#shown?.mode) {
      const label = haplo ? "External values" : "Globals";
      this.tabs.set("globals", { label });
      this.tabs.select(work.mode === "project" ? "files" : "data");
      this.#json.data.configure("Data", [json, placeholder(work.mode === "project" ? sampleHint : dataHint)]);
      this.#json.globals.configure(label, [json, placeholder(globalsHints[dialect])]);
    }
    this.#shown = work;
  }

  #extension(work: Work, partialName?: string) {
    const partial = partialName === undefined ? undefined : { name: partialName, template: work.template };
    return proviso(this.#engine(work.mode), { ...requestOf(work).options, partial });
  }

  #engine(mode: Mode): RemoteEngine {
    return {
      tokens: (...args) => this.remote.ask("tokens", ...args),
      check: (source, options) => findProblems(this.remote, { mode, source, options }),
      complete: (...args) => this.remote.ask("complete", ...args),
      trace: (source, options) => this.remote.ask("run", { mode, source, options }),
    };
  }
}
