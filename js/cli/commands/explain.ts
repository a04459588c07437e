import type { Branch, Step } from "../../types.js";
import { oneData, onOneTemplate } from "../command.js";
import type { Job } from "../job.js";
import { subjectOf } from "../subject.js";
import { json, lines } from "../terminal.js";

export const explain = onOneTemplate("explain", "List the branches that a render takes, and why", (job) => {
  const explanation = subjectOf(job).explain(oneData(job));
  const { branches } = explanation;
  if (job.flags.json) return { content: json(job.withPaths(explanation)) };
  const report = explanation.steps.flatMap((step) => describeStep(job, step, branches[step.branch] as Branch));
  if (report.length === 0) report.push("No decision was made.");
  if (explanation.truncated) report.push("There were more decisions than can be listed.");
  return { content: lines(report) };
});

function describeStep(job: Job, step: Step, branch: Branch): string[] {
  const pass = step.passes.length > 0 ? ` (pass ${step.passes.map((index) => index + 1).join(".")})` : "";
  return [
    `${job.place(branch.span)}: ${branch.label}${pass}`,
    ...step.tests.map((test) => `  ${test.holds ? "yes" : "no "}  ${test.text}`),
  ];
}
