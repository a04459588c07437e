import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, test } from "node:test";
import { kill } from "./support/killed.js";
import { root } from "./support/server.js";
import { inParallel, startWorker, watcher } from "./support/worker.js";

const greeting = { dialect: "soy", template: "Hi {$name}", data: { name: "Ann" } };
const padded = (size) => JSON.stringify(greeting).padEnd(size);

async function started(t, options) {
  const worker = await startWorker({ script: watcher, ...options });
  t.after(() => worker.close());
  return worker;
}

/** Sends the start of a request that states more. */
async function upload(t, worker, stated, sent) {
  const socket = connect(Number(new URL(worker.url).port), "127.0.0.1");
  t.after(() => socket.destroy());
  socket.on("error", () => {});
  const head = `POST /v1/render HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${stated}\r\n\r\n`;
  await new Promise((done) => socket.write(head + padded(stated).slice(0, sent), done));
  return socket;
}

test("a stored template's output never declares another encoding than it has", async (t) => {
  const [xml, html] = [(label) => `<?xml version="1.0" encoding="${label}"?>`, (label) => `<meta charset=${label}>`];
  const templates = {
    "a.ftlx": Buffer.from(`${xml("ISO-8859-1")}<r>Grüße</r>`, "latin1"),
    "a.carbone.html": `${html("windows-1252")}{d.a}`,
  };
  const worker = await started(t, { templates });
  const rendered = async (name, a) => (await worker.post(`/v1/templates/${name}`, { a })).body;
  assert.equal(await rendered("a.ftlx"), `${xml("UTF-8")}<r>Grüße</r>`);
  assert.equal(await rendered("a.carbone.html", "Łódź"), `${html("UTF-8")}Łódź`);
  assert.equal(await rendered("a.carbone.html", "plain"), `${html("windows-1252")}plain`);
  const inline = await worker.post("/v1/render", { dialect: "carbone", template: `${html("koi8-r")}é` });
  assert.equal(inline.body.output, `${html("koi8-r")}é`);
});

describe("a body", () => {
  test("that ends early gets 400, and stops nothing", async (t) => {
    // workerd may hang up on such a client, so the answer is noted inside.
    const script = `
      import worker from "./index.mjs";
      const answers = [];
      export default {
        async fetch(request, env, context) {
          if (request.url.endsWith("/answer")) {
            while (answers.length === 0) await scheduler.wait(10);
            return Response.json(answers.pop());
          }
          const answer = await worker.fetch(request, env, context);
          answers.push([answer.status, (await answer.clone().json()).code]);
          return answer;
        },
      };`;
    const worker = await started(t, { script });
    for (const stated of [100, 100_000, 1_000_000]) {
      const socket = await upload(t, worker, stated, 20);
      await once(socket.end().resume(), "close");
      assert.deepEqual((await worker.post("/answer", "")).body, [400, "bad-request"]);
    }
  });

  test("of 8 MB is answered, however many come at once", async (t) => {
    const worker = await started(t);
    const body = Buffer.from(padded(8e6));
    await inParallel(24, 24, async () =>
      assert.deepEqual((await worker.post("/v1/render", body)).body, { output: "Hi Ann" }),
    );
    assert.equal((await worker.post("/instances", "")).body.length, 1);
  });

  test("does not wait for those that stall, which may yet finish", async (t) => {
    // The clock stands still, so nothing can be waiting for a turn to run out.
    const worker = await started(t, { script: `${watcher}; Date.now = () => 1;` });
    const stalled = [];
    for (const sent of [0, 20, 600_000, 900_000, 999_999]) stalled.push([await upload(t, worker, 1e6, sent), sent]);
    const signal = AbortSignal.timeout(60_000);
    const response = await fetch(`${worker.url}/v1/render`, { method: "POST", body: padded(600_000), signal });
    assert.deepEqual(await response.json(), { output: "Hi Ann" });
    for (const [socket, sent] of stalled) {
      socket.write(padded(1e6).slice(sent));
      assert.match(String(await once(socket, "data")), /^HTTP\/1.1 200/);
    }
  });

  test("passes stalled ones that hold much", async (t) => {
    const worker = await started(t);
    for (let n = 0; n < 2; n++) await upload(t, worker, 8e6, 7.9e6);
    assert.deepEqual((await worker.post("/v1/render", padded(4e6))).body, { output: "Hi Ann" });
  });
});

test("an option that a route would not read is refused by name", async (t) => {
  const worker = await started(t, { templates: { "a.ftl": "${1.5}" } });
  for (const path of ["/v1/render?locale=de-DE", "/v1/templates/a.ftl?locale=de-DE&locale=en-US"]) {
    const { status, body } = await worker.post(path, greeting);
    assert.deepEqual([status, body.code], [400, "bad-option"]);
    assert.match(body.message, /"locale"/);
  }
  assert.equal((await worker.post("/v1/render?dialect=soy&trace=1", greeting)).status, 200);
  assert.equal((await worker.post("/v1/templates/a.ftl?locale=de-DE&locale=de-DE", {})).body, "1,5");
});

describe("a user's own Worker", () => {
  function startOwn(t, contents, options) {
    const modulesRoot = join(root, "dist");
    const modules = [
      { type: "ESModule", path: join(modulesRoot, "script.mjs"), contents },
      { type: "ESModule", path: join(modulesRoot, "workerd/index.js") },
      { type: "CompiledWasm", path: join(modulesRoot, "proviso.wasm") },
    ];
    return started(t, { modulesRoot, modules, ...options });
  }

  test("starts while the clocks read 0, as they do when it is deployed", async (t) => {
    const worker = await startOwn(
      t,
      `import { load } from "./workerd/index.js";
      const real = Date.now;
      let now = () => 0;
      Date.now = performance.now = () => now();
      const page = (await load()).compile("{c.now}", { dialect: "carbone" });
      now = real;
      export default { fetch: () => new Response(page.render({})) };`,
    );
    const before = Date.now();
    const shown = Date.parse((await worker.post("/", "")).body);
    assert.ok(shown >= before - 1000 && shown <= Date.now() + 1000, String(shown));
  });

  test("tells re-entry from a call that never ended", async (t) => {
    // Local workerd has no CPU limit, but an abort ends JavaScript in the same way.
    const worker = await startOwn(
      t,
      `import { DurableObject } from "cloudflare:workers";
      import { load } from "./workerd/index.js";
      const engine = await load();
      const call = (f) => engine.render("\${f()}", {}, { dialect: "freemarker", functions: { f } });
      export class Victim extends DurableObject {
        run() {
          try {
            call(() => {
              this.ctx.abort();
              for (;;);
            });
          } finally {
            globalThis.unwound = true;
          }
        }
      }
      export default {
        async fetch(request, { victim }) {
          await victim.get(victim.newUniqueId()).run().catch(() => {});
          const inner = () => {
            try {
              return call(() => "let in");
            } catch (error) {
              return error.code;
            }
          };
          return Response.json([globalThis.unwound ?? false, call(inner)]);
        },
      };`,
      { durableObjects: { victim: "Victim" } },
    );
    assert.deepEqual((await worker.post("/", "")).body, [false, "reentrant-call"]);
  });
});

// Local workerd has no CPU limit, so the built Worker runs in Node here.
test("the service starts a new instance after a request is killed", async (t) => {
  const built = (name) => readFileSync(join(root, "dist/worker", name));
  globalThis.workerWasm = await WebAssembly.compile(built("worker.wasm"));
  const code = String(built("index.mjs")).replace(/import (\w+) from ".\/worker.wasm"/, "const $1 = workerWasm");
  const { default: worker } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const instances = t.mock.method(WebAssembly, "Instance");
  const send = (body) =>
    worker.fetch(
      new Request("http://worker/v1/render", { method: "POST", body: JSON.stringify(body) }),
      {},
      { waitUntil() {} },
    );
  const template = "<#list 1..1000000 as i><#list 1..1000000 as j><#assign s = [i, j]></#list></#list>";

  // Go goes on from the promise of the body, so that is where the kill has to start.
  assert.equal((await send(greeting)).status, 200);
  for (let round = 1; round <= 3; round++) {
    await new Promise((killed, failed) => {
      const context = {
        waitUntil() {
          const then = t.mock.method(Promise.prototype, "then", function (resume) {
            then.mock.restore();
            return this.then((body) => kill(() => resume(body), 50)).then(killed, failed);
          });
        },
      };
      const body = JSON.stringify({ dialect: "freemarker", template });
      worker.fetch(new Request("http://worker/v1/render", { method: "POST", body }), {}, context);
    });
    assert.deepEqual(await (await send(greeting)).json(), { output: "Hi Ann" });
    assert.equal(instances.mock.callCount(), round + 1);
  }
});
