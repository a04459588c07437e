import { createGo } from "go-runtime";
import { correctDeclaration } from "../declaration.js";
import type { Body } from "./body.js";
import { readSecret } from "./secret.js";
import { listNames, type Namespace, readFiles, type Wanted } from "./store.js";
import { QuickDecoder, QuickEncoder } from "./strings.js";

/** Why a request stopped an instance. The next instance answers it with that error. */
export type Failure = "memory" | "crash";

export interface Job {
  request: Request;
  body: Body;
  env: object;
  failure: Failure | undefined;
  /** Called when Go waits for this request. */
  onWait(): void;
}

type Callback = (error: string | undefined, result?: unknown) => void;

/** What does one request's waiting for Go, as wasm/worker/host.go calls it. */
interface Host {
  env: object;
  failure: Failure | undefined;
  /** The body's stated length, or -1. */
  size: number;
  /** The body, if it has been read already. */
  bytes: Uint8Array | undefined;
  answer(size: number, headers: string): Uint8Array;
  body(most: number, callback: Callback): void;
  read(namespace: Namespace, wanted: Wanted[], callback: Callback): void;
  list(namespace: Namespace, prefix: string, callback: Callback): void;
  secret(binding: object, callback: Callback): void;
}

/** What syumai/workers reads from the global `context`, and adds to it. */
interface RuntimeContext {
  binding: { handleRequest?(request: object): Promise<Status> };
}

/** Stands in for the Response that the library makes. The headers and the body come through the host. */
class Status {
  readonly code: number;

  constructor(_body: unknown, init: { status: number }) {
    this.code = init.status;
  }
}

/** Cloudflare ends a Worker at 128 MB, with every request in it. Past this, only the one that is running fails. */
const MOST_MEMORY = 96 << 20;

const NO_CONTENT = 204;

/** The headers that Go reads. Each one costs several calls to hand over. */
const headerNames = ["authorization", "origin"];

/** One running Go program. */
export class Instance {
  private failure: Failure | undefined;
  /** Set while Go runs. Nothing enters Go from within Go, so whoever finds it set comes after a kill. */
  private entered = false;
  private now = performance.now();
  private readonly context: RuntimeContext = { binding: {} };

  constructor(module: WebAssembly.Module) {
    const go = createGo(privateScope(this.context, () => this.now));
    go.exit = (code) => {
      throw new Error(`the engine stopped with status ${code}`);
    };
    const runtime = go.importObject.gojs as Record<string, (stack: number) => void>;
    const afterGrowth = runtime["runtime.resetMemoryDataView"];
    runtime["runtime.resetMemoryDataView"] = (stack) => {
      if ((wasm.exports.mem as WebAssembly.Memory).buffer.byteLength > MOST_MEMORY) {
        this.failure = "memory";
        throw new Error("the engine ran out of memory");
      }
      afterGrowth?.(stack);
    };
    const wasm = new WebAssembly.Instance(module, { ...go.importObject, workers: { ready() {} } });
    // Main is waiting for requests by the time that this returns.
    go.run(wasm).catch((error) => this.stop(error));
  }

  /** The CPU limit kills a request wherever it is, with no `finally`, and leaves Go's state half changed. */
  get stopped(): boolean {
    return this.entered || this.failure !== undefined;
  }

  /** Gives the answer; or the failure, if this request stopped the instance; or nothing, if another one did. */
  serve({ request, body, env, failure, onWait }: Job): Promise<Response | Failure | undefined> {
    return new Promise((settle) => {
      const enter = (call: () => void) => {
        if (this.stopped) return settle(undefined);
        this.now = performance.now();
        this.entered = true;
        try {
          call();
        } catch (error) {
          settle(this.stop(error));
        }
        this.entered = false;
      };
      const wait = (work: Promise<unknown>, callback: Callback) => {
        onWait();
        work.then(
          (result) => enter(() => callback(undefined, result)),
          (error) => enter(() => callback(String(error?.message ?? error))),
        );
      };
      let content: Uint8Array<ArrayBuffer> | undefined;
      let headers: Record<string, string> = {};
      const host: Host = {
        env,
        failure,
        size: body.size,
        bytes: body.early,
        answer(size, fields) {
          headers = JSON.parse(fields);
          content = new Uint8Array(size);
          return content;
        },
        body: (most, callback) => wait(body.read(most), callback),
        read: (namespace, wanted, callback) => wait(readFiles(namespace, wanted), callback),
        list: (namespace, prefix, callback) => wait(listNames(namespace, prefix), callback),
        secret: (binding, callback) => wait(readSecret(binding), callback),
      };
      enter(() => {
        const response = this.context.binding.handleRequest?.(standIn(request, host));
        if (!response) throw new Error("the engine did not start");
        response
          .then(({ code }) => responseOf(code, headers, content))
          .then(settle, (error) => settle(this.stop(error)));
      });
    });
  }

  private stop(cause: unknown): Failure {
    console.error(cause);
    this.failure ??= "crash";
    return this.failure;
  }
}

function responseOf(status: number, headers: Record<string, string>, content?: Uint8Array<ArrayBuffer>): Response {
  const isRenderedText = /^(?!application\/json).*charset=utf-8$/.test(headers["Content-Type"] ?? "");
  const body = content && isRenderedText ? correctDeclaration(content) : content;
  return new Response(status === NO_CONTENT ? null : body, { status, headers });
}

/** A request as the library reads one, with the host in place of its stream. */
function standIn(request: Request, host: Host): object {
  const headers = new Map<string, string>();
  for (const name of headerNames) {
    const value = request.headers.get(name);
    if (value !== null) headers.set(name, value);
  }
  // The library gives up on a URL that Go cannot parse: one with a stray percent sign, or an unusual host.
  const url = request.url.replace(/^[^/]*\/\/[^/]*/, "http://worker").replace(/%(?![\da-f]{2})/gi, "%25");
  return { method: request.method, url, headers, body: host };
}

/** Stands in for the global object, so that each instance has a context of its own. */
function privateScope(context: RuntimeContext, now: () => number): object {
  return {
    ...{ Array, Date, Error, Object, Promise, String, Uint8Array },
    Headers: Object,
    Response: Status,
    TextDecoder: QuickDecoder,
    TextEncoder: QuickEncoder,
    context,
    crypto,
    // A Worker's clock stands still while it runs, so Go's scheduler need not keep asking.
    performance: { now },
    version: PROVISO_VERSION,
    // Go's only timers are for housekeeping, and one would belong to whichever request happened to set it.
    setTimeout: () => 0,
    clearTimeout: () => {},
  };
}
