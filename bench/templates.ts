import type { Dialect, Engine } from "proviso";
import { type Job, needAgreement, race } from "./measure.js";
import { atLeast, atMost, heading, line, times } from "./report.js";
import { email } from "./workloads/email.js";
import { invoice } from "./workloads/invoice.js";
import { table } from "./workloads/table.js";
import { VARIANTS, type Workload } from "./workloads/workload.js";

const UNESCAPED = "Pict 1.0.363";

function jobsOf(engine: Engine, workload: Workload, peers = workload.peers()): Record<string, Job> {
  const renders = { ...peers };
  for (const [dialect, { source, ...options }] of Object.entries(workload.dialects)) {
    const template = engine.compile(source, { dialect: dialect as Dialect, ...options });
    renders[dialect] = (data) => template.render(data);
  }
  const jobs = Object.entries(renders).map(([name, render]) => {
    return [name, (turn: number) => render(workload.data[turn % VARIANTS] as object)];
  });
  return Object.fromEntries(jobs);
}

async function compare(title: string, jobs: Record<string, Job>): Promise<(name: string) => number> {
  heading(title);
  const { [UNESCAPED]: unescaped, ...escaped } = jobs;
  await needAgreement(escaped, VARIANTS);
  if (unescaped)
    await needAgreement({ unescaped, pict: (turn) => unescapeHTML(jobs.pict?.(turn) as string) }, VARIANTS);
  const results = await race(jobs);
  times(results);
  return (name) => results[name] as number;
}

function unescapeHTML(html: string): string {
  return html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

export async function benchTable(engine: Engine): Promise<void> {
  for (const tests of ["comparisons", "flags"] as const) {
    const workload = table(100, tests);
    const time = await compare(`A table of 100 rows, on ${tests}`, jobsOf(engine, workload));
    for (const dialect of Object.keys(workload.dialects)) {
      for (const [peer, goal] of Object.entries({ Handlebars: 1, LiquidJS: 3, "minijinja-js": 5 })) {
        atLeast(`${dialect} against ${peer}, on ${tests}`, time(peer) / time(dialect), goal);
      }
    }
    atLeast(`carbone against Carbone 3.8.2, on ${tests}`, time("Carbone 3.8.2") / time("carbone"), 4);
    atLeast(`pict against Pict 1.0.363, on ${tests}`, time("Pict 1.0.363") / time("pict"), 4);
  }
}

export async function benchLongTable(engine: Engine): Promise<void> {
  const [short, long] = [table(100, "comparisons"), table(10_000, "comparisons")];
  const longJobs = jobsOf(engine, long);
  await needAgreement({ ...jobsOf(engine, long, {}), Handlebars: longJobs.Handlebars as Job }, VARIANTS);
  heading("A table of 10,000 rows");
  const shortJobs = Object.entries(jobsOf(engine, short, {})).map(([name, job]) => [`${name}, 100 rows`, job]);
  const results = await race<string>({ ...longJobs, ...Object.fromEntries(shortJobs) });
  times(results);
  for (const dialect of Object.keys(long.dialects)) {
    const ratio = (results[dialect] as number) / 100 / (results[`${dialect}, 100 rows`] as number);
    atMost(`${dialect}: time for each row, against 100 rows`, ratio, 1.5);
  }
}

export async function benchPages(engine: Engine): Promise<void> {
  for (const [title, workload] of Object.entries({ "A short e-mail": email, "An invoice": invoice })) {
    const time = await compare(title, jobsOf(engine, workload));
    for (const dialect of Object.keys(workload.dialects)) {
      line(`${dialect} against Handlebars`, `${(time("Handlebars") / time(dialect)).toFixed(2)}×`);
    }
  }
}

export async function benchLocale(engine: Engine): Promise<void> {
  heading("The invoice in a loaded locale");
  await engine.loadLocale("es-ES");
  for (const dialect of ["carbone", "freemarker"] as const) {
    const jobIn = (locale: string): Job => {
      const template = engine.compile(invoice.dialects[dialect]?.source as string, { dialect, locale });
      return (turn) => template.render(invoice.data[turn % VARIANTS]);
    };
    const { builtIn, loaded } = await race({ builtIn: jobIn("en-US"), loaded: jobIn("es-ES") });
    atMost(`${dialect}: time in es-ES, against en-US`, loaded / builtIn, 1.1);
  }
}
