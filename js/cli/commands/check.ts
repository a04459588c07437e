import type { Project } from "../../project-types.js";
import type { Diagnostic } from "../../types.js";
import { UsageError } from "../arguments.js";
import { command, dataArgument, oneData, templatesIn } from "../command.js";
import { isFolder } from "../folder.js";
import type { Job } from "../job.js";
import { count, json, lines } from "../terminal.js";

export const check = command({
  name: "check",
  usage: "FILE... | FOLDER",
  help: "List errors and traps",
  flags: {
    strict: { help: "fail on warnings too" },
    github: { help: "print annotations for GitHub Actions" },
  },
  async run(session, words, flags) {
    const paths = templatesIn(words, "check");
    if (flags.github && flags.json) throw new UsageError("give either --github or --json");
    const begin = await session.open(paths, flags, {});
    const all: Diagnostic[] = [];
    const report: string[] = [];
    const seen = new Set<string>();
    for (const path of paths) {
      const job = begin(path);
      for (const finding of findingsOf(job)) {
        if (finding.code === "bad-option" && !job.home) throw new UsageError(finding.message);
        const placed = job.withPaths(finding);
        if (job.home && seen.has(JSON.stringify(placed))) continue;
        seen.add(JSON.stringify(placed));
        all.push(placed);
        report.push(...(flags.github ? [annotation(placed)] : job.describe(finding)));
      }
    }
    const tally = (severity: string) => all.filter((finding) => finding.severity === severity).length;
    const total = [count(tally("error"), "error"), count(tally("warning"), "warning"), count(tally("info"), "note")];
    if (all.length > 0) report.push(total.join(", "));
    return {
      content: flags.json ? json(all) : lines(report),
      failed: tally("error") > 0 || (flags.strict && tally("warning") > 0),
    };
  },
});

function findingsOf(job: Job): Diagnostic[] {
  if (job.home) return findingsInProject(job, job.home.disk.project, job.home.name);
  const data = oneData(job);
  if (job.isDocument) {
    const { bytes, options } = job.openDocument();
    return job.engine.checkDocument(bytes, { ...options, data });
  }
  const { text, options } = job.open();
  return job.engine.check(text, { ...options, data });
}

function findingsInProject(job: Job, project: Project, name: string): Diagnostic[] {
  if (!isFolder(job.path))
    return [...project.problems(), ...project.check(name, { data: job.json(dataArgument(job)) })];
  if (job.flags.data) throw new UsageError("a folder is checked with its own samples, and takes no --data");
  const inside = project.templates.filter((each) => each.startsWith(name));
  if (inside.length === 0 && project.problems().length === 0)
    throw new UsageError(`there is no template in ${job.path}`);
  return name === "" ? project.check() : [project.problems(), ...inside.map((each) => project.check(each))].flat();
}

/** Gives a workflow command. Its text is escaped, so that a template cannot start another. */
function annotation({ severity, code, message, span }: Diagnostic): string {
  const inMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
  const inProperty = (text: string) => inMessage(text).replace(/[:,]/g, encodeURIComponent);
  const place = `file=${inProperty(span.file ?? "")},line=${span.line},col=${span.column}`;
  return `::${severity === "info" ? "notice" : severity} ${place},title=${inProperty(code)}::${inMessage(message)}`;
}
