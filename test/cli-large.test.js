// Large and ordinary jobs, under the command line's default limits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cliIn, printed } from "./support/cli.js";

test("a CSV of 200,000 rows is written, with a number format and a date", async () => {
  const rows = Array.from({ length: 200_000 }, (_, n) => ({ name: `item ${n}`, price: n / 1000, day: "2026-03-01" }));
  const proviso = cliIn({
    "rows.json": JSON.stringify({ rows }),
    "a.ftl": '<#list rows as r>${r.name},${r.price?string("0.0")},${r.day?date.iso?string("dd.MM.yyyy")}\n</#list>',
    "a.carbone.csv":
      "{d.rows[i].name},{d.rows[i].price:formatN(1)},{d.rows[i].day:formatD('DD.MM.YYYY')}\n{d.rows[i+1].name}",
  });
  for (const template of ["a.ftl", "a.carbone.csv"]) {
    await printed(proviso(`render ${template} -d rows.json -o out.csv`));
    const lines = readFileSync(proviso.path("out.csv"), "utf8").trimEnd().split("\n");
    assert.deepEqual([lines.length, lines.at(-1)], [200_000, "item 199999,200.0,01.03.2026"]);
  }
});

test("a template may include 900 files, and the last one's translation is found", async () => {
  const names = Array.from({ length: 900 }, (_, n) => `parts/p${n}.ftl`);
  const proviso = cliIn({
    ...Object.fromEntries(names.map((name) => [name, "."])),
    "parts/p899_de.ftl": "Ende",
    "a.ftl": names.map((name) => `<#include "${name}">`).join(""),
  });
  assert.equal(await printed(proviso("render a.ftl --locale de-DE")), `${".".repeat(899)}Ende`);
});
