import type { Branch } from "../types.js";
import { UsageError } from "./arguments.js";
import type { Job } from "./job.js";
import { count } from "./terminal.js";

export function leastShare(min = "0"): number {
  const least = /^\d+(\.\d+)?%?$/.test(min) ? Number.parseFloat(min) : Number.NaN;
  if (!(least <= 100)) throw new UsageError(`--min must be a percentage from 0 to 100, not "${min}"`);
  return least;
}

export function shareOf(reached: number, missed: number, least: number) {
  const total = reached + missed;
  const exact = total === 0 ? 100 : (100 * reached) / total;
  const percent = Math.floor(exact * 10) / 10;
  const failed = exact < least;
  const verdict = failed ? `, under the minimum of ${least}%` : "";
  const summary = `${reached} of ${count(total, "branch", "branches")} reached (${percent}%)${verdict}`;
  return { reached, total, percent, failed, summary };
}

/** A branch, with the path of its file in its span. */
export interface Tally extends Omit<Branch, "id"> {
  times: number;
  /** Whether it is proved dead in every template that has it. */
  isDead: boolean;
}

/** Adds up the branches of many templates. A partial's are the same ones, whichever template includes it. */
export class ProjectCoverage {
  private readonly tallies = new Map<string, Tally>();

  /** `counts` and `dead` go by a branch's id. A parent's branches are left out. */
  add(job: Job, branches: Branch[], counts: number[], dead: number[]): void {
    for (const { id, label, span } of branches) {
      if (span.file !== undefined && !job.home?.disk.owns(span.file)) continue;
      const placed = job.withPaths({ span }).span;
      const key = JSON.stringify([placed.file, span.start, span.end, label]);
      const tally = this.tallies.get(key) ?? { span: placed, label, times: 0, isDead: true };
      tally.times += counts[id] ?? 0;
      tally.isDead &&= dead.includes(id);
      this.tallies.set(key, tally);
    }
  }

  /** Lists the branches that can run, by file and place. */
  list(): Tally[] {
    const fileOf = (tally: Tally) => tally.span.file ?? "";
    return [...this.tallies.values()]
      .filter(({ times, isDead }) => times > 0 || !isDead)
      .sort((a, b) => (fileOf(a) === fileOf(b) ? a.span.start - b.span.start : fileOf(a) < fileOf(b) ? -1 : 1));
  }

  /** A line counts as often as its branches ran together, since tools show nothing of a file that has no lines. */
  lcov(): string {
    return [...groupBy(this.list(), ({ span }) => span.file ?? "")]
      .flatMap(([file, tallies]) => {
        const lines = [...groupBy(tallies, ({ span }) => span.line)];
        const runs = lines.map(([, onLine]) => onLine.reduce((sum, { times }) => sum + times, 0));
        return [
          `SF:${file.replace(/[\r\n]/g, "?")}`,
          ...lines.flatMap(([line, onLine]) => onLine.map(({ times }, i) => `BRDA:${line},0,${i},${times}`)),
          `BRF:${tallies.length}`,
          `BRH:${tallies.filter(({ times }) => times > 0).length}`,
          ...lines.map(([line], i) => `DA:${line},${runs[i]}`),
          `LF:${lines.length}`,
          `LH:${runs.filter((times) => times > 0).length}`,
          "end_of_record",
        ];
      })
      .map((line) => `${line}\n`)
      .join("");
  }
}

function groupBy<Key>(tallies: Tally[], keyOf: (tally: Tally) => Key): Map<Key, Tally[]> {
  const groups = new Map<Key, Tally[]>();
  for (const tally of tallies) {
    const group = groups.get(keyOf(tally)) ?? [];
    groups.set(keyOf(tally), group);
    group.push(tally);
  }
  return groups;
}
