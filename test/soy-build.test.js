// wasm/soy hands in one dialect and few operations. This holds the layers to what that promises.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { load } from "proviso";

const root = fileURLToPath(new URL("..", import.meta.url));
const full = readFileSync(join(root, "dist/proviso.wasm"));
const lean = build();

function build() {
  const folder = mkdtempSync(join(tmpdir(), "proviso-soy-"));
  try {
    const flags = ["-tags=lean", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", join(folder, "soy.wasm")];
    const env = { ...process.env, GOOS: "js", GOARCH: "wasm", GOWASM: "satconv,signext" };
    execFileSync("go", ["build", ...flags, "./wasm/soy"], { cwd: root, env });
    return readFileSync(join(folder, "soy.wasm"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("a build for Soy alone renders through the bridge, and says what it lacks", async () => {
  const engine = await load({ wasm: lean });
  const options = { dialect: "soy", functions: { twice: (n) => 2 * n } };
  const template = engine.compile("{for $n in $list}<b>{$name}{twice($n)}</b>{/for}", options);
  assert.equal(template.render({ list: [1, 2], name: "<" }), "<b>&lt;2</b><b>&lt;4</b>");
  assert.throws(() => engine.compile("{if", options), { phase: "compile", code: "syntax" });
  assert.throws(() => engine.compile("", { dialect: "pict" }), { code: "bad-option", message: /one of soy$/ });
  assert.throws(() => engine.compile("", { ...options, timeZone: "Asia/Tokyo" }), /no time zone but UTC/);
  assert.throws(() => template.examples(), { code: "unsupported" });
  assert.throws(() => engine.condition(true), { code: "unsupported" });
});

test("it holds no help text and no table of zones", () => {
  const folder = join(root, "internal/dialect/soy");
  const help = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".go"))
    .flatMap((name) => [...readFileSync(join(folder, name), "utf8").matchAll(/builtin\.Help\("([^"\\]{25,})"\)/g)])
    .map(([, text]) => text);
  assert.ok(help.length >= 10, "too few help texts were found");
  for (const text of [...help, "Kiritimati", "Central European Summer Time"]) {
    assert.ok(full.includes(text), `the full build lacks "${text}"`);
    assert.ok(!lean.includes(text), `it holds "${text}"`);
  }
});
