import assert from "node:assert/strict";
import { after, test } from "node:test";
import { startWorker } from "./support/worker.js";

// The header X-Bind gives a binding's name, and what to put in its place.
const script = `
  import worker from "./index.mjs";
  const fail = () => Promise.reject(new Error("it is down"));
  export default {
    fetch(request, env, context) {
      const standIns = {
        ...env,
        failing: { get: fail, list: fail },
        empty: { get: async () => "" },
        unlisted: { get: (...args) => env.TEMPLATES.get(...args), list: fail },
        bucket: { get: async () => ({ size: 1 }) },
      };
      const [name, standIn] = request.headers.get("x-bind")?.split("=") ?? [];
      return worker.fetch(request, { TEMPLATES: env.TEMPLATES, [name]: standIns[standIn] }, context);
    },
  };`;
const worker = await startWorker({
  script,
  templates: { "a.soy": "{call ui.b /}" },
  bindings: { object: { token: "a" }, list: ["a"], number: 12345 },
  secretsStoreSecrets: {
    secret: { store_id: "store", secret_name: "secret" },
    unset: { store_id: "store", secret_name: "unset" },
  },
});
after(() => worker.close());

const secrets = (await worker.miniflare.getSecretsStoreSecretAPI("secret"))();
const secretId = await secrets.create("first");

const render = (standIn, token) =>
  worker.post(
    "/v1/render",
    { dialect: "soy", template: "Hi" },
    { "x-bind": `API_TOKEN=${standIn}`, ...(token && { authorization: `Bearer ${token}` }) },
  );

test("a token from Secrets Store is its secret, as it is at each request", async () => {
  await secrets.update("first", secretId);
  assert.equal((await render("secret", "first")).status, 200);
  for (const token of ["[object Fetcher]", "second", undefined])
    assert.equal((await render("secret", token)).status, 401);
  await secrets.update("second", secretId);
  assert.equal((await render("secret", "first")).status, 401);
  assert.equal((await render("secret", "second")).status, 200);
});

test("a token that cannot be read lets nobody in", async () => {
  for (const standIn of ["object", "list", "unset", "failing", "empty", "TEMPLATES"]) {
    for (const token of ["[object Object]", "[object Fetcher]", "a", undefined]) {
      const { status, body } = await render(standIn, token);
      assert.deepEqual([status, body.code], [503, "binding-unavailable"], standIn);
      assert.match(body.message, /API_TOKEN/);
    }
    assert.equal((await fetch(`${worker.url}/healthz`, { headers: { "x-bind": `API_TOKEN=${standIn}` } })).status, 200);
  }
});

test("a token that is a number is its digits", async () => {
  assert.equal((await render("number", "12345")).status, 200);
  assert.equal((await render("number")).status, 401);
});

test("origins may come from Secrets Store, and a preflight names a binding that cannot be read", async () => {
  const origin = "https://app.example";
  const preflight = (standIn) =>
    fetch(`${worker.url}/v1/render`, {
      method: "OPTIONS",
      headers: { origin, "x-bind": `ALLOWED_ORIGINS=${standIn}` },
    });
  await secrets.update(origin, secretId);
  assert.equal((await preflight("secret")).headers.get("access-control-allow-origin"), origin);
  assert.match((await (await preflight("object")).json()).message, /ALLOWED_ORIGINS/);
  assert.equal(
    (await worker.post("/v1/condition", { condition: true }, { "x-bind": "ALLOWED_ORIGINS=object" })).status,
    200,
  );
});

test("a store that fails gives 503", async () => {
  for (const [standIn, cause] of Object.entries({ failing: /down/, unlisted: /down/, bucket: /KV/, number: /KV/ })) {
    const { status, body } = await worker.post("/v1/templates/a.soy", {}, { "x-bind": `TEMPLATES=${standIn}` });
    assert.deepEqual([status, body.code], [503, "store-unavailable"], standIn);
    assert.match(body.message, cause);
  }
});
