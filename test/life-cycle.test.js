import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { jsonText, load } from "proviso";
import { kill } from "./support/killed.js";

const engine = await load();
const dialect = "freemarker";
const call = (f, x, on = engine) => on.render("${f(x)}", { x }, { dialect, functions: { f } });

function spin() {
  for (;;);
}

describe("an engine goes on after the host kills a call", () => {
  const endless = "<#list 1..1000000 as i><#list 1..1000000 as j><#assign s = [i, j]></#list></#list>";
  const victims = {
    "in the wasm": () => engine.render(endless, {}, { dialect, limits: { steps: 1e9 } }),
    "in a host function": () => call(spin, 1),
    "in a getter of the data": () => call(String, Object.defineProperty({}, "a", { get: spin, enumerable: true })),
  };
  for (const [place, victim] of Object.entries(victims)) {
    test(place, async () => {
      const earlier = engine.compile("${f(a)}", { dialect, functions: { f: (a) => a + 1 } });
      kill(victim);
      assert.equal(earlier.render({ a: 1 }), "2");
      kill(victim);
      const second = await load();
      assert.equal(
        call(() => earlier.render({ a: 2 }), 0, second),
        "3",
      );
      kill(victim);
      earlier.dispose();
      assert.equal(call(String, "a"), "a");
    });
  }

  test("but true re-entry is refused, from however deep", () => {
    const { stackTraceLimit, prepareStackTrace } = Error;
    const dive = (depth) => (depth > 0 ? `${dive(depth - 1)}.` : call(String, 1));
    assert.throws(
      () => call(dive, 500),
      ({ cause }) => cause.code === "reentrant-call",
    );
    assert.throws(() => call(String, { toJSON: () => dive(50) }), { code: "reentrant-call" });
    assert.deepEqual([Error.stackTraceLimit, Error.prepareStackTrace], [stackTraceLimit, prepareStackTrace]);
  });
});

describe("a host function", () => {
  test("gets a long integer with all its digits, and other numbers as numbers", () => {
    for (const long of [12345678901234567891n, -9007199254740993n]) {
      assert.equal(engine.render("${f(x)?c}", { x: long }, { dialect, functions: { f: (x) => x } }), String(long));
    }
    let given;
    const keep = (x) => {
      given = x;
      return "";
    };
    call(
      keep,
      jsonText('{"b\\"1": [12345678901234567891, 1e20, -1.5e-7, 0.1234567890123456], "2": "12345678901234567891"}'),
    );
    assert.deepEqual(given, {
      'b"1': [12345678901234567891n, 1e20, -1.5e-7, 0.1234567890123456],
      2: "12345678901234567891",
    });
  });

  test("fails with host-function, whatever it throws", () => {
    for (const [cause, message] of [
      [Object.assign(new Error(), { message: undefined }), /no message/],
      [Object.assign(new Error(), { message: 404 }), /404/],
      [Object.defineProperty(new Error(), "message", { get: assert.fail }), /cannot be read/],
      [runInNewContext('new TypeError("from afar")'), /from afar/],
    ]) {
      const fail = () => {
        throw cause;
      };
      assert.throws(
        () => call(fail, 1),
        (error) => error.code === "host-function" && message.test(error.message) && error.cause === cause,
      );
    }
  });

  test("may not give a promise of any realm", () => {
    for (const code of ["async () => 1", "() => Promise.reject(new Error())", "() => ({ then() {} })"]) {
      assert.throws(() => call(runInNewContext(code), 1), { code: "host-function", message: /synchronous/ });
    }
  });
});
