import { extname } from "node:path";
import { encodeText } from "../declaration.js";
import { renderNamedDocument } from "../document.js";
import type { Branch, CheckOptions, Examples, Options, Trace } from "../types.js";
import { UsageError } from "./arguments.js";
import { warnOfUnused } from "./ignored.js";
import type { Job } from "./job.js";
import { json } from "./terminal.js";

/** A template, a document, a condition or a form, as the commands use it. */
export interface Subject {
  /** Gives what is written out, or with --json the same in JSON. */
  render(data: unknown): string | Uint8Array;
  explain(data: unknown): Trace & { branches: Branch[] };
  examples(sample: unknown): Examples;
}

export function subjectOf(job: Job): Subject {
  if (job.isDocument) return documentSubject(job);
  const { text, options } = job.open();
  if (options.dialect === "haplo") return haploSubject(job, text, options);
  const template = job.engine.compile(text, options as Options);
  return {
    render: (data) => (job.flags.json ? json({ output: template.render(data) }) : encodeText(template.render(data))),
    explain: (data) => ({ ...template.explain(data), branches: template.branches }),
    examples: (sample) => template.examples(sample),
  };
}

function haploSubject(job: Job, text: string, { globals: externalData }: CheckOptions): Subject {
  warnOfUnused(job.flags, ["entry", "settings", "limits"], "a condition or a form");
  const root = job.engine.parseJSON(text, "");
  const isForm = typeof root === "object" && root !== null && "elements" in root;
  const logic = isForm ? job.engine.form(text) : job.engine.condition(text);
  const options = { externalData };
  return {
    render: (data) => json("evaluate" in logic ? logic.evaluate(data, options) : { result: logic.test(data, options) }),
    explain: (data) => ({ ...logic.explain(data, options), branches: logic.branches }),
    examples: (sample) => logic.examples(sample, options),
  };
}

function documentSubject(job: Job): Subject {
  const { bytes, options } = job.openDocument();
  return {
    render(data) {
      if (job.flags.output === undefined) throw new UsageError('a document needs --output FILE, or "--output -"');
      return renderNamedDocument(job.bridge, bytes, extname(job.flags.output).slice(1), data ?? {}, options);
    },
    explain(data) {
      const { document: _, ...explanation } = job.engine.explainDocument(bytes, data, options);
      return explanation;
    },
    examples: (sample) => job.engine.documentExamples(bytes, sample, options),
  };
}
