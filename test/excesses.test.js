import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { checkAll } from "./support/cases.js";
import { examined } from "./support/examples.js";
import { excesses, isExpected } from "./support/excesses.js";
import { loadWatched } from "./support/watch.js";

const MEMORY_CAP = 256 << 20;
const soy = { dialect: "soy" };
const failsToCompile = ({ code }) => code === "limit-nesting" || code === "limit-punctuation";

describe("a template that asks too much", () => {
  for (const excess of excesses) {
    test(excess.name, async () => {
      const { engine, memory } = await loadWatched();
      const { template, data, options } = excess;
      let outcome;
      try {
        outcome = { output: engine.render(template, data, options) };
      } catch (error) {
        outcome = error;
      }
      assert.ok(isExpected(excess, outcome), outcome.message ?? outcome.output.slice(0, 100));
      assert.ok(memory.buffer.byteLength < MEMORY_CAP);
      const errors = engine.check(template, options).filter(({ severity }) => severity === "error");
      assert.deepEqual([...new Set(errors.map(({ code }) => code))], failsToCompile(excess) ? [excess.code] : []);
      assert.equal(engine.render("{1 + 1}", {}, soy), "2");
    });
  }
});

test("the search for examples is bounded on them, makes no false claim, and the engine works afterwards", async () => {
  const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
  const demanding = Object.entries({
    "many fields": times(2000, (n) => `{if $a${n} > ${n}}x{/if}`),
    "deep tests": times(200, (n) => `{if $a${n}}`) + "{/if}".repeat(200),
    "long lists": times(20, (n) => `{if length($a${n}) > 1000 and length($a${n}[999]) > 1000}x{/if}`),
    "hard logic": `{if ${times(100, (n) => `($a${n % 17} or not $a${(n * 7 + 1) % 17}) and `)}true}x{/if}`,
  }).map(([id, template]) => ({ id, template, options: soy }));
  const { engine: watched, memory } = await loadWatched();
  checkAll([...excesses.map((excess) => ({ ...excess, id: excess.name })), ...demanding], (c) => {
    const search = () => {
      const template = watched.compile(c.template, c.options);
      examined(template, c.data);
      template.dispose();
    };
    if (failsToCompile(c) || c.code === "limit-data-depth") assert.throws(search, { code: c.code });
    else search();
    assert.ok(memory.buffer.byteLength < 512 << 20, `the memory grew to ${memory.buffer.byteLength >> 20} MiB`);
    assert.equal(watched.render("{1 + 1}", {}, soy), "2");
  });
});
