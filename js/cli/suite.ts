import { ProvisoError } from "../error.js";
import type { Project } from "../project-types.js";
import { fixture } from "../typed.js";
import type { Branch } from "../types.js";
import type { ProjectCoverage } from "./branches.js";
import type { Finding, Job } from "./job.js";
import { titleOf } from "./snapshots.js";
import { subjectOf } from "./subject.js";

/** What a template gave for one sample in one locale. */
export interface Run {
  title: string;
  output?: string;
  error?: Finding;
}

/**
 * Renders a template with each of its samples in each locale. One that has none is tried without data, unless it is
 * a partial, and gives no run if it needs some.
 */
export function runTemplate(
  job: Job,
  name: string,
  only: string | undefined,
  isPartial: boolean,
  coverage: ProjectCoverage,
): Run[] {
  const project = job.home?.disk.project as Project;
  const runs: Run[] = [];
  let dead: number[] | undefined;
  const own = attempt(() => project.describe(name).locale);
  if (own instanceof ProvisoError) return [{ title: "", error: own }];
  const broken = project
    .check(name)
    .filter(({ severity, code }) => severity === "error" && /^bad-(json|data|file)$/.test(code));
  if (broken.length > 0) return broken.map((error) => ({ title: "", error }));
  for (const locale of only ? [only] : new Set([own, ...project.locales.slice(1)])) {
    const samples = project.sampleTexts(name, { locale });
    const subject = attempt(() => subjectOf(job, locale));
    if (subject instanceof ProvisoError) {
      // A file that is only called into may have nothing to start from.
      return samples.length === 0 && (isPartial || subject.code === "bad-option")
        ? []
        : [{ title: "", error: subject }];
    }
    const counts: number[] = [];
    for (const sample of samples.length > 0 || isPartial ? samples : [{ name: "", json: "{}" }]) {
      const [title, data] = [titleOf(sample.name, locale), fixture(sample.json)];
      const output = attempt(() => {
        for (const [id, times] of subject.explain(data).counts.entries()) counts[id] = (counts[id] ?? 0) + times;
        return subject.text?.(data) ?? String(subject.render(data));
      });
      if (typeof output === "string") runs.push({ title, output });
      else if (samples.length > 0 || output.code.startsWith("limit")) runs.push({ title, error: output });
    }
    // A partial's branches count where it is included.
    if (samples.length > 0 || !isPartial) {
      const branches = subject.branches?.() ?? [];
      dead ??= branches.every(({ id }) => counts[id]) ? [] : deadIn(project, name, branches);
      coverage.add(job, branches, counts, dead);
    }
  }
  return runs;
}

/** A check proves branches dead at far less cost than a search for examples. */
function deadIn(project: Project, name: string, branches: Branch[]): number[] {
  const dead = project.check(name).filter(({ code }) => code === "unreachable");
  const isDead = ({ span, label }: Branch) =>
    dead.some(
      (d) => d.span.file === span.file && d.span.start === span.start && d.message.includes(`"${label.slice(0, 15)}`),
    );
  return branches.filter(isDead).map(({ id }) => id);
}

export function attempt<Result>(work: () => Result): Result | ProvisoError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProvisoError) return error;
    throw error;
  }
}
