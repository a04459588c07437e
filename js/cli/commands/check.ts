import type { Diagnostic } from "../../types.js";
import { UsageError } from "../arguments.js";
import { command, oneData, templatesIn } from "../command.js";
import type { Job } from "../job.js";
import { count, json, lines } from "../terminal.js";

export const check = command({
  name: "check",
  usage: "FILE...",
  help: "List errors and traps",
  flags: { strict: { help: "fail on warnings too" } },
  async run(session, words, flags) {
    const paths = templatesIn(words, "check");
    const begin = await session.open(paths, flags);
    const all: Diagnostic[] = [];
    const report: string[] = [];
    for (const path of paths) {
      const job = begin(path);
      for (const finding of findingsOf(job)) {
        if (finding.code === "bad-option") throw new UsageError(finding.message);
        all.push(job.withPaths(finding));
        report.push(...job.describe(finding));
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
  const data = oneData(job);
  if (job.isDocument) {
    const { bytes, options } = job.openDocument();
    return job.engine.checkDocument(bytes, { ...options, data });
  }
  const { text, options } = job.open();
  return job.engine.check(text, { ...options, data });
}
