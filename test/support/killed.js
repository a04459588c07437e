import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";

/** Runs something that does not end in time, and kills it as a Worker's CPU limit does: no `finally` runs. */
export function kill(run, timeout = 100) {
  assert.throws(() => runInNewContext("run()", { run }, { timeout }), { code: "ERR_SCRIPT_EXECUTION_TIMEOUT" });
}
