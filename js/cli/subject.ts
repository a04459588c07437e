import { extname } from "node:path";
import { encodeText } from "../declaration.js";
import { renderNamedDocument } from "../document.js";
import type { LoadedProject } from "../project.js";
import type { InLocale } from "../project-types.js";
import { fixture } from "../typed.js";
import type { Branch, CheckOptions, Examples, Options, Template, Trace } from "../types.js";
import { UsageError } from "./arguments.js";
import { warnOfUnused } from "./ignored.js";
import type { Job } from "./job.js";
import { json } from "./terminal.js";

/** A template, a document, a condition or a form, as the commands use it. */
export interface Subject {
  /** Gives what is written out, or with --json the same in JSON. */
  render(data: unknown): string | Uint8Array;
  /** Gives what a snapshot keeps, where that is not what is written out. */
  text?(data: unknown): string;
  /** A document that is in no project gives these only with an explanation. */
  branches?(): Branch[];
  explain(data: unknown): Trace & { branches: Branch[] };
  examples(sample: unknown): Examples;
}

/** The locale is for a template in a project. */
export function subjectOf(job: Job, locale?: string): Subject {
  if (job.home) return subjectInProject(job, job.home.disk.project as LoadedProject, job.home.name, { locale });
  if (job.isDocument) return documentSubject(job);
  const { text, options } = job.open();
  if (options.dialect === "haplo") return haploSubject(job, text, options);
  return templateSubject(job, job.engine.compile(text, options as Options));
}

function subjectInProject(job: Job, project: LoadedProject, name: string, options: InLocale): Subject {
  const { dialect, document, globals } = project.describe(name, options);
  if (dialect === "haplo") {
    const { text } = job.open();
    return haploSubject(job, text, { dialect, globals: globals === null ? undefined : fixture(globals) });
  }
  if (!document) return templateSubject(job, project.compile(name, options));
  job.openDocument();
  const resource = project.documentResource(name, options);
  return {
    render(data) {
      const reply = resource.call("renderNamedDocument", (tape, inputs) => {
        tape.value(extensionOfOutput(job));
        tape.value(data, inputs.data);
        tape.value(undefined, inputs.globals);
      });
      return reply.replyBytes().slice();
    },
    branches: () => resource.describe().branches,
    text(data) {
      const { parts } = job.engine.readDocument(resource.run("renderDocument", data, undefined).replyBytes().slice());
      return parts.map((part) => `[${part.name}]\n${part.text}`).join("\n");
    },
    explain: (data) =>
      resource.studyWithAttachment<ReturnType<Subject["explain"]>>("explainDocument", data, undefined)[0],
    examples: (sample) => resource.study("examples", sample, undefined, "globals"),
  };
}

function extensionOfOutput({ flags }: Job): string {
  if (flags.output === undefined) throw new UsageError('a document needs --output FILE, or "--output -"');
  return extname(flags.output).slice(1);
}

function templateSubject(job: Job, template: Template): Subject {
  return {
    text: (data) => template.render(data),
    branches: () => template.branches,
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
    branches: () => logic.branches,
    explain: (data) => ({ ...logic.explain(data, options), branches: logic.branches }),
    examples: (sample) => logic.examples(sample, options),
  };
}

function documentSubject(job: Job): Subject {
  const { bytes, options } = job.openDocument();
  return {
    render: (data) => renderNamedDocument(job.bridge, bytes, extensionOfOutput(job), data ?? {}, options),
    explain(data) {
      const { document: _, ...explanation } = job.engine.explainDocument(bytes, data, options);
      return explanation;
    },
    examples: (sample) => job.engine.documentExamples(bytes, sample, options),
  };
}
