import { type Branch, type CheckOptions, type Engine, type Examples, fixture, type Reason } from "proviso";
import type { EditorTrace } from "proviso/codemirror";
import type { Mode } from "../work/work.js";
import type { Folder } from "./folder.js";
import type { ProjectRequest } from "./request.js";

/** One render, with its explanation. */
export interface Run extends EditorTrace {
  output: string;
  /** Of a form: why each field is on its lists, and which are unanswered. */
  reasons?: Reason[];
  missing?: string[];
  /** Of a document: the file, whose text is the output. */
  file?: Filled;
  /** Of a project: the output, if it is HTML. The page puts the styles in. */
  page?: string;
}

export interface Filled {
  bytes: Uint8Array<ArrayBuffer>;
  type: string;
}

/** A template, a document, a condition or a form, behind one face. */
export interface Runner {
  explain(data: unknown, globals: unknown): Omit<Run, "branches">;
  examples(data: unknown, globals: unknown): Examples;
  compiled: { branches: Branch[]; dispose(): void };
}

export function textRunner(engine: Engine, mode: Mode, source: string, given: CheckOptions): Runner {
  const { data: _, dialect, ...options } = given;
  if (dialect !== "haplo") {
    const compiled = engine.compile(source, { dialect, ...options });
    return {
      compiled,
      examples: (data, globals) => compiled.examples(data, { globals }),
      explain: (data, globals) => compiled.explain(data, { globals }),
    };
  }
  if (mode === "form") {
    const compiled = engine.form(source);
    return {
      compiled,
      examples: (data, externalData) => compiled.examples(data, { externalData, live: true }),
      explain(data, externalData) {
        const explanation = compiled.explain(data, { externalData, live: true });
        const { hidden, required, missing, notInDocument } = explanation;
        return { ...explanation, output: JSON.stringify({ hidden, required, missing, notInDocument }, null, 2) };
      },
    };
  }
  const compiled = engine.condition(source);
  return {
    compiled,
    examples: (data, externalData) => compiled.examples(data, { externalData }),
    explain(data, externalData) {
      const explanation = compiled.explain(data, { externalData });
      return { ...explanation, output: String(explanation.result) };
    },
  };
}

/** The project keeps what it compiles. Data that is not given is the chosen sample's. */
export function projectRunner(folder: Folder, request: ProjectRequest): Runner {
  const { project, template } = folder.open(request);
  if (!template) throw new Error("this folder has no templates; a name such as page.ftlh or page.soy makes a file one");
  const inLocale = { locale: request.locale };
  const compiled = project.compile(template, inLocale);
  const isHTML = project.describe(template, inLocale).format === "html";
  const sample = () => {
    const samples = project.sampleTexts(template, inLocale);
    const chosen = request.sample ? samples.find(({ name }) => name === request.sample) : samples[0];
    if (request.sample && !chosen) throw new Error(`the sample "${request.sample}" is broken; see Problems`);
    return chosen && fixture(chosen.json);
  };
  return {
    compiled: { branches: compiled.branches, dispose() {} },
    examples: (data, globals) => compiled.examples(data ?? sample(), { globals }),
    explain(data, globals) {
      const explanation = compiled.explain(data ?? sample(), { globals });
      return { ...explanation, page: isHTML ? explanation.output : undefined };
    },
  };
}

/** A document is compiled anew by each call, so its branches are known once it has been explained. */
export function documentRunner(engine: Engine, file: Uint8Array, given: CheckOptions): Runner {
  const options = documentOptions(given);
  const compiled: Runner["compiled"] = { branches: [], dispose() {} };
  return {
    compiled,
    examples: (data, globals) => engine.documentExamples(file, data, { ...options, globals }),
    explain(data, globals) {
      const explanation = engine.explainDocument(file, data, { ...options, globals });
      const { document, type, branches, steps, counts, truncated } = explanation;
      compiled.branches = branches;
      const texts = engine.readDocument(document).parts.map(({ text }) => text.trim());
      return { output: texts.filter(Boolean).join("\n\n"), steps, counts, truncated, file: { bytes: document, type } };
    },
  };
}

export function documentOptions({ globals, locale, messages, timeZone, settings, quirks }: CheckOptions) {
  return { globals, locale, messages, timeZone, settings, quirks };
}
