import assert from "node:assert/strict";
import type { Engine } from "proviso";
import { median } from "./measure.js";
import { atMost, duration, heading, line } from "./report.js";

const ROUNDS = 7;

/** Each page has a sample, and shares a layout with all the others. */
const layouts: Record<string, { ending: string; layout: string; page: (n: number) => string }> = {
  freemarker: {
    ending: "ftlh",
    layout: "<#macro page title><h1>${title}</h1><#nested><#if user.admin>Admin</#if></#macro>",
    page: (n) => `<#import "/layout.ftlh" as l><@l.page title="Page ${n}">
      <#list items as item><p><#if item.price gt ${n}>\${item.name}<#else>\${item.price}</#if></p></#list></@l.page>`,
  },
  soy: {
    ending: "soy",
    layout: "{namespace layout}\n{template .head}{@param title: string}<h1>{$title}</h1>{/template}",
    page: (n) => `{namespace page${n}}\n{template .main}{@param items: ?}
      {call layout.head}{param title: 'Page ${n}' /}{/call}
      {for $item in $items}<p>{if $item.price > ${n}}{$item.name}{else}{$item.price}{/if}</p>{/for}{/template}`,
  },
};

export async function benchProject(engine: Engine): Promise<void> {
  heading("Checking a project");
  const sample = JSON.stringify({ user: { admin: true }, items: [{ name: "Tea", price: 3 }] });
  for (const [dialect, { ending, layout, page }] of Object.entries(layouts)) {
    const filesOf = (count: number) => {
      const files = { [`layout.${ending}`]: layout };
      for (let n = 1; n < count; n++) {
        Object.assign(files, { [`pages/p${n}.${ending}`]: page(n), [`pages/p${n}.json`]: sample });
      }
      return files;
    };
    const [few, many] = [filesOf(50), filesOf(500)];
    const times = { few: [] as number[], many: [] as number[], edit: [] as number[] };
    for (let round = 0; round <= ROUNDS; round++) {
      // Ten small ones take as long as a large one, and so meet the collector as often.
      times.few.push(timeOf(10, () => engine.project(few).check()));
      let project = engine.project({});
      times.many.push(
        timeOf(1, () => {
          project = engine.project(many);
          assert.deepEqual([project.check(), project.templates.length], [[], 500]);
        }),
      );
      times.edit.push(
        timeOf(10, (turn) => {
          project.update(`pages/p7.${ending}`, page(1000 + turn));
          project.check();
        }),
      );
    }
    const warm = (list: number[]) => median(list.slice(1));
    line(`${dialect}: 500 templates`, duration(warm(times.many)));
    atMost(`${dialect}: 500 templates, against 50`, warm(times.many) / warm(times.few), 12);
    atMost(`${dialect}: an edit and a check, against the whole`, (100 * warm(times.edit)) / warm(times.many), 5, "%");
  }
}

function timeOf(turns: number, work: (turn: number) => unknown): number {
  const start = performance.now();
  for (let turn = 0; turn < turns; turn++) work(turn);
  return ((performance.now() - start) * 1000) / turns;
}
