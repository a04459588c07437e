import type { Branch } from "../../types.js";
import { UsageError } from "../arguments.js";
import { leastShare, shareOf } from "../branches.js";
import { command, type Outcome, templatesIn } from "../command.js";
import type { Job } from "../job.js";
import { subjectOf } from "../subject.js";
import { json, lines, warn } from "../terminal.js";

export const coverage = command({
  name: "coverage",
  usage: "FILE --data FILE...",
  help: "List the branches that the data never reaches",
  flags: { min: { value: "PERCENT", help: "fail under this share of the branches" } },
  async run(session, words, flags) {
    // A shell turns `--data *.json` into one flag and several words.
    const [path, ...more] = templatesIn(words, "coverage");
    const begin = await session.open([path], { ...flags, data: [...(flags.data ?? []), ...more] });
    return measure(begin(path), flags.min);
  },
});

function measure(job: Job, min: string | undefined): Outcome {
  const { data = [] } = job.flags;
  const least = leastShare(min);
  if (data.length === 0) throw new UsageError("coverage needs --data, with one file or more");

  const subject = subjectOf(job);
  const taken = new Set<number>();
  let branches: Branch[] = [];
  for (const argument of data) {
    const input = job.data(argument);
    try {
      const explanation = subject.explain(input);
      branches = explanation.branches;
      for (const [id, times] of explanation.counts.entries()) if (times > 0) taken.add(id);
    } catch (error) {
      warn(`the render of ${argument} failed`);
      throw error;
    }
  }
  const dead = new Set(subject.examples(undefined).unreachable);
  const unreachable = branches.filter(({ id }) => dead.has(id));
  const missed = branches.filter(({ id }) => !dead.has(id) && !taken.has(id));
  const { reached, total, percent, failed, summary } = shareOf(taken.size, missed.length, least);
  if (job.flags.json) return { content: json(job.withPaths({ reached, total, percent, missed, unreachable })), failed };
  const report = [
    ...missed.map(({ span, label }) => `${job.place(span)}: not reached: ${label}`),
    ...unreachable.map(({ span, label }) => `${job.place(span)}: can never run: ${label}`),
    summary,
  ];
  return { content: lines(report), failed };
}
