import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { takeSamples, testEverySampleTaken } from "./support/docs.js";
import { copyCheckout, environment, runSample, shell } from "./support/project.js";
import { serve } from "./support/server.js";

const checkout = copyCheckout();
const samples = takeSamples("docs/workers.md", "sh");
const [deployment, ...unrun] = samples.filter(({ output }) => output === undefined);

// The copy shares the checkout's packages, so make must not install them again.
const INSTALLED = "PACKAGES=";

async function freePort() {
  const server = await serve();
  server.close();
  return new URL(server.url).port;
}

test("`make worker` answers the page's samples", async (t) => {
  const port = await freePort();
  const make = spawn("make", ["worker", `PORT=${port}`, INSTALLED], {
    cwd: checkout,
    env: environment,
    detached: true,
  });
  const closed = once(make, "close");
  t.after(async () => {
    if (make.exitCode === null) process.kill(-make.pid);
    await closed;
  });
  await new Promise((resolve, reject) => {
    let log = "";
    for (const stream of [make.stdout, make.stderr]) {
      stream.on("data", (text) => {
        log += text;
        if (log.includes("Ready on")) resolve();
      });
    }
    closed.then(() => reject(new Error(log)), reject);
  });

  assert.deepEqual(unrun, []);
  for (const { code, output } of samples.filter((sample) => sample !== deployment)) {
    await runSample({ code: code.replaceAll(":8787", `:${port}`), output }, checkout, { no_proxy: "127.0.0.1" });
  }
});

test("the deployment passes wrangler's dry run, and its other commands exist", async () => {
  const [build, ...commands] = deployment.code.trim().split("\n");
  assert.equal(build, "make build");
  assert.ok(commands.includes("npx wrangler deploy"));
  await shell("test -f dist/worker/index.mjs || npx tsx scripts/build.ts worker", checkout);
  for (const command of commands) {
    if (command === "npx wrangler deploy") {
      assert.match(await shell(`${command} --dry-run --outdir out`, checkout), /env\.TEMPLATES/);
    } else {
      // These need an account.
      const name = /^npx (wrangler[a-z ]*[a-z])/.exec(command)[1];
      assert.ok((await shell(`${command} --help`, checkout)).trim().startsWith(name), command);
    }
  }
  assert.equal(readdirSync(join(checkout, "out")).filter((name) => name.endsWith(".wasm")).length, 1);
});

testEverySampleTaken("docs/workers.md");
