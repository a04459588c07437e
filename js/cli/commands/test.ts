import { readdirSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { ProvisoError } from "../../error.js";
import type { Project } from "../../project-types.js";
import { UsageError } from "../arguments.js";
import { leastShare, ProjectCoverage, shareOf } from "../branches.js";
import { command } from "../command.js";
import { difference } from "../difference.js";
import { attempt as onFile } from "../files.js";
import { isFolder } from "../folder.js";
import type { Finding, Job } from "../job.js";
import type { DiskProject } from "../project.js";
import { ENDING, readSnapshots, SNAPSHOTS, type Snapshots, writeSnapshots } from "../snapshots.js";
import { attempt, type Run, runTemplate } from "../suite.js";
import { count, json, lines } from "../terminal.js";

const FIXED_CLOCK = Date.UTC(2026, 0, 15, 12);

type Status = "same" | "differs" | "new" | "obsolete" | "failed" | "skipped";

interface Result {
  template: string;
  /** The sample and the locale. */
  title: string;
  status: Status;
  error?: Finding;
  /** The difference, or the error as it is shown. */
  details: string[];
}

export const test = command({
  name: "test",
  usage: "[FOLDER]",
  help: "Compare what a project's templates print with their snapshots",
  flags: {
    update: { help: "write the snapshots" },
    coverage: { help: "list the branches that no sample reaches" },
    lcov: { value: "FILE", help: "write the coverage there, as LCOV" },
    min: { value: "PERCENT", help: "fail under this share of the branches" },
  },
  async run(session, [path = ".", second], flags) {
    if (second !== undefined) throw new UsageError(`test takes one folder, but "${second}" is a second`);
    if (flags.data) throw new UsageError("test uses the project's samples, and takes no --data");
    const least = leastShare(flags.min);
    const begin = await session.open([path], flags, { files: true, now: FIXED_CLOCK });
    const whole = begin(path);
    if (!whole.home) throw new UsageError(`there is no template in ${path}`);
    const { disk, name: prefix } = whole.home;
    const { project } = disk;
    const isChosen = (name: string) => (isFolder(path) ? name.startsWith(prefix) : name === prefix);
    const names = project.templates.filter(isChosen);
    const problems = project.problems();
    if (names.length + problems.length === 0) throw new UsageError(`there is no template in ${path}`);

    const partials = partialsIn(project);
    const coverage = new ProjectCoverage();
    const results: Result[] = [];
    const files = new Map<string, string | undefined>();
    for (const name of new Set([...names, ...namesWithSnapshots(disk).filter(isChosen)])) {
      const job = begin(join(disk.folder, name));
      job.home = { disk, name };
      const runs = names.includes(name) ? runTemplate(job, name, flags.locale, partials.has(name), coverage) : [];
      const compared = compare(job, name, runs, flags.locale, flags.update);
      results.push(...compared.results);
      if (runs.length === 0 && names.includes(name) && !partials.has(name)) {
        results.push({ template: name, title: "", status: "skipped", details: [] });
      }
      if (compared.kept)
        files.set(snapshotsOf(name), compared.kept.size > 0 ? writeSnapshots(compared.kept) : undefined);
    }

    // What a broken project prints is not worth keeping.
    const isBroken = problems.some(({ severity }) => severity === "error");
    const updates = Boolean(flags.update) && !isBroken;
    for (const [file, text] of updates ? files : []) {
      const target = join(disk.folder, file);
      onFile("write", target, () => disk.needInside(file));
      if (text === undefined) onFile("remove", target, () => rmSync(target, { force: true }));
      else await session.replace(target, text);
    }
    if (flags.lcov) await session.write(flags.lcov, coverage.lcov());

    const branches = coverage.list();
    const missed = branches.filter(({ times }) => times === 0).map(({ span, label }) => ({ span, label }));
    const { failed: isThin, summary, ...share } = shareOf(branches.length - missed.length, missed.length, least);
    const failing: Status[] = updates ? ["failed"] : ["failed", "differs", "new", "obsolete"];
    const failed = isBroken || isThin || results.some(({ status }) => failing.includes(status));
    if (flags.json) {
      return {
        content: json({ problems: whole.withPaths(problems), results, coverage: { ...share, missed } }),
        failed,
      };
    }
    const shown = flags.coverage || isThin ? missed : [];
    const report = [
      ...problems.flatMap((problem) => whole.describe(problem)),
      ...reportOf(results, updates),
      ...shown.map(({ span, label }) => `${span.file}:${span.line}:${span.column}: not reached: ${label}`),
      summary,
    ];
    return { content: lines(report), failed };
  },
});

function snapshotsOf(name: string): string {
  return `${SNAPSHOTS}/${name}${ENDING}`;
}

function namesWithSnapshots({ folder }: DiskProject): string[] {
  const place = join(folder, SNAPSHOTS);
  const paths = isFolder(place) ? readdirSync(place, { recursive: true, encoding: "utf8" }) : [];
  return paths
    .filter((path) => path.endsWith(ENDING))
    .map((path) => path.slice(0, -ENDING.length).replaceAll(sep, "/"));
}

function partialsIn(project: Project): Set<string> {
  return new Set(
    project.templates.flatMap((name) => {
      const description = attempt(() => project.describe(name));
      return description instanceof ProvisoError ? [] : Object.values(description.partials);
    }),
  );
}

/** Gives the snapshots to keep, if they are not the stored ones. Those of a render that fails stay, and those of other locales. */
function compare(job: Job, template: string, runs: Run[], locale: string | undefined, updates: boolean | undefined) {
  const results: Result[] = [];
  const note = (title: string, status: Status, details: string[] = [], error?: Finding) =>
    results.push({
      template,
      title,
      status,
      details,
      error: error && job.withPaths({ ...error, message: error.message }),
    });
  const [disk, file] = [job.home?.disk as DiskProject, snapshotsOf(template)];
  let stored = attempt<Snapshots>(() => (disk.has(file) ? readSnapshots(disk.source(file).text, file) : new Map()));
  const isDamaged = stored instanceof ProvisoError;
  if (stored instanceof ProvisoError) {
    // The first line tells of another version, whose snapshots must not be lost.
    if (!updates || (stored.span?.line === 1 && /^Proviso snapshots/.test(disk.source(file).text))) {
      note("", "failed", job.describe(stored), stored);
      return { results };
    }
    stored = new Map();
  }
  const kept: Snapshots = new Map(stored);
  for (const { title, output = "", error } of runs) {
    const old = stored.get(title);
    if (error) note(title, "failed", job.describe(error), error);
    else if (old === undefined) note(title, "new");
    else note(title, old === output ? "same" : "differs", old === output ? [] : difference(old, output));
    if (!error) kept.set(title, output);
  }
  const isSound = runs.every(({ title }) => title !== "");
  for (const title of isSound ? stored.keys() : []) {
    if (runs.some((run) => run.title === title) || (locale && !title.endsWith(` ${locale}`))) continue;
    note(title, "obsolete");
    kept.delete(title);
  }
  const isChanged = isDamaged || results.some(({ status }) => status !== "same" && status !== "failed");
  return { results, kept: isChanged ? new Map([...kept].sort(([a], [b]) => (a < b ? -1 : 1))) : undefined };
}

function reportOf(results: Result[], updates: boolean): string[] {
  const words: Record<Status, string> = {
    same: "the same",
    differs: updates ? "updated" : "changed",
    new: updates ? "written" : "without a snapshot",
    obsolete: updates ? "removed" : "no longer rendered",
    failed: "failed",
    skipped: "skipped for want of a sample",
  };
  const isRoutine = (status: Status) => status === "same" || (updates && status === "new");
  // One edit to a layout changes many snapshots alike.
  const seen = new Set<string>();
  const report = results.flatMap(({ template, title, status, details }) => {
    if (isRoutine(status)) return [];
    const key = details.filter((line) => /^[-+]/.test(line) || status === "failed").join("\n");
    const isRepeat = key !== "" && seen.has(key);
    seen.add(key);
    const heading = `${`${template} ${title}`.trimEnd()}: ${words[status]}`;
    return isRepeat ? [`${heading}, as above`] : [heading, ...details.map((line) => `  ${line}`)];
  });
  const tallies = Object.entries(words).flatMap(([status, word]) => {
    const number = results.filter((result) => result.status === status).length;
    return number > 0 ? [`${number} ${word}`] : [];
  });
  const isStale = !updates && results.some(({ status }) => ["differs", "new", "obsolete"].includes(status));
  const advice = isStale ? "; if that is meant, run it with --update" : "";
  return [...report, `${count(results.length, "test")}: ${tallies.join(", ") || "none ran"}${advice}`];
}
