import assert from "node:assert/strict";
import { test } from "node:test";
import { cliIn, printed } from "./support/cli.js";

const proviso = cliIn({ "link.carbone.html": '<a href="{d.u}">', "u.json": '{"u": "javascript:x"}' });

test("--escaping original drops the guards", async () => {
  const render = "render link.carbone.html --data u.json";
  assert.equal(await printed(proviso(render)), '<a href="about:invalid#blocked">');
  assert.equal(await printed(proviso(`${render} --escaping original`)), '<a href="javascript:x">');
});
