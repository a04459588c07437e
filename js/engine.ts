import type { Bridge } from "./bridge/bridge.js";
import { type Own, startBridge } from "./bridge/module.js";
import { Resource } from "./bridge/resource.js";
import { readsNothing, writeSample } from "./bridge/sample.js";
import type { Tape } from "./bridge/tape.js";
import { sourceOf } from "./condition.js";
import { jsonText } from "./data.js";
import { takeDiagnostics } from "./diagnostics.js";
import { type DocumentEngine, documentEngine } from "./document.js";
import { type FormsEngine, formsEngine } from "./forms-engine.js";
import { type LocaleEngine, localeEngine } from "./locales.js";
import { readMessages } from "./messages.js";
import { CompileOptions, needOptions, needSource, optionNames } from "./options.js";
import { LoadedProject } from "./project.js";
import { unzip } from "./project-files.js";
import type { FileSource, Project, ProjectFiles, ProjectOptions } from "./project-types.js";
import { compileTemplate } from "./template.js";
import type {
  CheckOptions,
  Completion,
  Diagnostic,
  Dialect,
  LoadOptions,
  MessageFile,
  Messages,
  Options,
  Template,
  Token,
} from "./types.js";

export interface Engine extends FormsEngine, DocumentEngine, LocaleEngine {
  /** Compiles and renders in one call. */
  render(source: string, data: unknown, options: Options): string;
  compile(source: string, options: Options): Template;
  /** Lists what is wrong or surprising. It never throws for a bad template. */
  check(source: string | object | boolean, options: CheckOptions): Diagnostic[];
  /** Loads a folder of templates, with their partials, messages and samples. */
  project(files: ProjectFiles | FileSource, options?: ProjectOptions): Project;
  /** Gives the files of a zip archive or a JAR, for `project`. */
  unzip(bytes: Uint8Array): Record<string, Uint8Array>;

  /** Cuts any text, however broken, into ranges to highlight. */
  tokens(source: string, dialect: Dialect | "haplo", settings?: CheckOptions["settings"]): Token[];
  /** Offers the keywords, and the keys of the sample data, that may be typed at an offset. */
  complete(source: string, offset: number, options: CheckOptions): Completion;
  /** Guesses the dialect that a text is written in. */
  detect(source: string): Dialect | "haplo" | undefined;
  /** Lists the partials that a source names. `name` is its own, if it is a partial too. */
  partialsOf(source: string, dialect: Dialect, name?: string): string[];
  /** Reads JSON as people write it, with comments and trailing commas. It refuses a number that a double would change. */
  parseJSON(text: string, file?: string): unknown;
  /** Reads files for the option `messages`. Where two have a key, the later one holds. */
  readMessages(...files: MessageFile[]): Messages;
}

export async function startEngine(options: LoadOptions | undefined, own: Own): Promise<Engine> {
  const started = engine(await startBridge(options, own, ["wasm", "locales"]), own, options);
  if (Array.isArray(options?.locales)) await Promise.all(options.locales.map(started.loadLocale));
  return started;
}

export function engine(bridge: Bridge, own: Own, options?: LoadOptions): Engine {
  const checkOptionNames = () => [...optionNames(bridge), "data"];
  return {
    ...localeEngine(bridge, own, options),
    ...formsEngine(bridge),
    ...documentEngine(bridge),
    compile: (source, options) => compileTemplate(bridge, source, options),
    render(source, data, options) {
      const template = compileTemplate(bridge, source, options);
      try {
        return template.render(data);
      } finally {
        template.dispose();
      }
    },
    check(source, options) {
      const given = needOptions(options, checkOptionNames(), "compile");
      const checked = new CompileOptions(bridge, given);
      const text = given.dialect === "haplo" ? sourceOf(source) : needSource(source);
      const isLogic = given.dialect === "haplo";
      const write = (tape: Tape) => (isLogic ? tape.value(text) : checked.post(tape, text));
      const compiles = isLogic ? ["condition", "form"] : ["compile"];
      const reads = Resource.readsOf(bridge, compiles, write, [given.data, given.globals]);
      bridge.call({ operation: "check", phase: "compile", functions: checked.functions }, (tape) => {
        checked.post(tape, text);
        writeSample(tape, reads, given.data, given.globals);
      });
      return takeDiagnostics(bridge);
    },
    project: (files, options) => new LoadedProject(bridge, files, options),
    unzip: (bytes) => unzip(bridge, bytes),
    tokens: (source, dialect, settings) => bridge.ask("tokens", needSource(source), dialect, settings),
    complete(source, offset, options) {
      const { dialect, data, globals } = needOptions(options, checkOptionNames(), "compile");
      const reply = bridge.call({ operation: "complete", phase: "compile" }, (tape) => {
        for (const value of [needSource(source), dialect, offset]) tape.value(value);
        writeSample(tape, readsNothing, data, globals);
      });
      return JSON.parse(reply.replyText());
    },
    detect: (source) => bridge.ask<Dialect | "haplo" | "">("detect", needSource(source)) || undefined,
    partialsOf: (source, dialect, name = "") => bridge.ask("partials", needSource(source), dialect, name),
    parseJSON: (text, file) => bridge.ask("parseJSON", jsonText(text, file)),
    readMessages: (...files) => readMessages(bridge, files),
  };
}
