import { type Engine, type Options, ProvisoError } from "proviso";
import { median } from "./measure.js";
import { atMost, duration, heading, line } from "./report.js";
import { allLoops, dataFor, type Loop, OPERANDS } from "./workloads/loops.js";

/** Every loop is tried with this many steps, and the slowest again with the default. */
const TRIAL_STEPS = 30_000;
const RETRIED = 300;
const RUN_IN_FULL = 10;
const MOST_SECONDS = 2;

const PLAIN: Loop = {
  dialect: "freemarker",
  construct: "an empty condition",
  source: `<#list 1..2000000000 as i>${"<#if i == 0></#if>".repeat(4)}</#list>`,
};

/** Gives the milliseconds until a limit is passed, or NaN if the render ends in any other way. */
type Timer = (operand: unknown) => number;

function timerOf(engine: Engine, { dialect, source, partials }: Loop, limits: Options["limits"] = {}): Timer {
  const settings = { currencyRates: { EUR: 1, USD: 1.1 }, currencySource: "EUR", currencyTarget: "USD" };
  const own = {
    carbone: { settings },
    soy: { entry: "a.t" },
    pict: { partials },
    freemarker: { settings: { object_wrapper: "beans" } },
  }[dialect];
  const options = { dialect, limits, timeZone: "Europe/Paris", functions: { host: (v: unknown) => v }, ...own };
  if (engine.check(source, options).some(({ severity }) => severity === "error")) return () => Number.NaN;
  const template = engine.compile(source, options);
  return (operand) => {
    const data = dataFor(operand);
    const start = performance.now();
    try {
      template.render(data, dialect === "pict" ? { globals: { AppData: data } } : {});
    } catch (error) {
      if (!(error instanceof ProvisoError) || error.code === "internal") throw error;
      if (error.code.startsWith("limit")) return performance.now() - start;
    }
    return Number.NaN;
  };
}

interface Trial {
  loop: Loop;
  operand: string;
  /** Its time against the plain loop's, which is taken beside it since the machine's speed drifts. */
  ratio: number;
}

/** Leaves out the trials that met no limit. */
function slowestFirst(trials: Trial[]): Trial[] {
  return trials.filter(({ ratio }) => ratio > 0).sort((a, b) => b.ratio - a.ratio);
}

/** Keeps the slowest trial of each construct. */
function slowest(trials: Trial[], count: number): Trial[] {
  const seen = new Set<Loop>();
  return slowestFirst(trials)
    .filter(({ loop }) => !seen.has(loop) && seen.add(loop))
    .slice(0, count);
}

export async function benchLimits(engine: Engine): Promise<void> {
  heading("Endless loops: the time until the default limit on steps is passed");
  const trialsOf = (loop: Loop, operands: string[], steps: number, rounds: number): Trial[] => {
    const [time, plain] = [timerOf(engine, loop, { steps }), timerOf(engine, PLAIN, { steps })];
    const ratioOf = (operand: string) => {
      const taken = time(OPERANDS[operand]);
      return taken && taken / plain(0);
    };
    return operands.map((operand) => {
      return { loop, operand, ratio: median(Array.from({ length: rounds }, () => ratioOf(operand))) };
    });
  };
  const first = allLoops(engine).flatMap((loop) =>
    trialsOf(loop, /\bv\b/.test(loop.construct) ? Object.keys(OPERANDS) : ["whole"], TRIAL_STEPS, 1),
  );
  const suspects = slowestFirst(first);
  line("loops that were tried", `${suspects.length}`);
  const second = suspects
    .slice(0, RETRIED)
    .flatMap(({ loop, operand }) => trialsOf(loop, [operand], 10 * TRIAL_STEPS, 3));

  const inFull = (loop: Loop, operand: string) => {
    const time = timerOf(engine, loop);
    const taken = median([1, 2, 3].map(() => time(OPERANDS[operand])));
    line(`${loop.dialect}: ${loop.construct}, on ${operand} `, duration(taken * 1000));
    return taken / 1000;
  };
  inFull(PLAIN, "whole");
  const seconds = slowest(second, RUN_IN_FULL).map(({ loop, operand }) => inFull(loop, operand));
  atMost("the slowest", Math.max(...seconds), MOST_SECONDS, " s");
}
