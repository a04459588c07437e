import assert from "node:assert/strict";
import axe from "axe-core";

/** Fails on a serious finding of axe's, or where something is cut off at the side. */
export async function assertUsable({ page }, state) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ iframes: false, resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${state}: ${id}: ${html}`)),
    [],
  );
  const cutOff = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll(".bar, [role=tablist], dialog, .dialog-body")]
      .filter((element) => element.scrollWidth > element.clientWidth)
      .map((element) => element.textContent),
  );
  assert.deepEqual(cutOff, [], state);
}
