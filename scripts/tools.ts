import { execFileSync } from "node:child_process";
import { type BuildOptions, build } from "esbuild";
import { goRuntime } from "./go-runtime.js";

/** Runs a command, with its output shown. */
export function run(command: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });
}

/** Bundles TypeScript into ES modules, unless the options say otherwise. */
export async function bundle(options: BuildOptions): Promise<void> {
  await build({ bundle: true, format: "esm", target: "es2022", plugins: [goRuntime], logLevel: "warning", ...options });
}
