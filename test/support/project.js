import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { root } from "./server.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "proviso-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Makes a folder outside the checkout, which lasts until the tests end. `files` holds text or bytes by path. */
export function newFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "folder-"));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/**
 * Copies the working tree, so that a test can build in it while others read dist/. It shares the checkout's packages,
 * and starts with the wasm that was last built.
 */
export function copyCheckout() {
  const copy = newFolder();
  const made = [".cache", ".dev.vars", ".git", ".wrangler", "dist", "node_modules"];
  cpSync(root, copy, { recursive: true, filter: (path) => path === root || !made.includes(basename(path)) });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  cpSync(join(root, ".cache/wasm"), join(copy, ".cache/wasm"), { recursive: true });
  return copy;
}

/** The environment for the commands that tests run. It keeps their tools' own files apart, and their reports unsent. */
export const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_(DIR|INDEX|WORK)|MAKE)/.test(name))),
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_LOG_PATH: join(scratch, "wrangler-logs"),
  WRANGLER_REGISTRY_PATH: join(scratch, "wrangler-registry"),
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_SEND_METRICS: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
  // So npx runs what is installed, and never fetches a package of the same name.
  npm_config_yes: "false",
};

/** Runs a command to its end, however it ends. */
export function run(command, args, { cwd, input, env } = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...environment, ...env }, encoding: "buffer", maxBuffer: 64 << 20 };
    const child = execFile(command, args, options, (error, bytes, stderr) => {
      if (error && typeof error.code !== "number") return reject(error);
      resolve({ status: error?.code ?? 0, stdout: String(bytes), stderr: String(stderr), bytes });
    });
    // A command may end without reading its input.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Runs a shell script that must succeed, and gives what it printed. */
export async function shell(script, cwd, env) {
  const { status, stdout, stderr } = await run("bash", ["-e", "-o", "pipefail", "-c", script], { cwd, env });
  assert.equal(status, 0, `${script}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a page's shell sample, and compares what it prints with what the page says. */
export async function runSample({ code, output }, cwd, env) {
  assert.equal((await shell(code, cwd, env)).trimEnd(), output.trimEnd());
}
