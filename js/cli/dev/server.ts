// The preview's server. Three parties may call it, and each gets less than the last:
//   - The preview's own page, at /, which alone may ask about the project. It proves itself by its Origin.
//   - A previewed page. It has no origin, and may load styles, scripts, pictures and fonts, but fetch nothing.
//   - Any other site, or a name that was pointed at 127.0.0.1, which is refused.
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { UsageError } from "../arguments.js";
import { restoreDigits } from "../numbers.js";
import type { Answers } from "./answers.js";
import { type Content, type Pages, typeOf } from "./pages.js";
import { failureOf } from "./viewer.js";

const LOOPBACK = "127.0.0.1";

/** No file of a project is served from a folder with a dot in front, so these hide none. */
const OWN = "/.proviso/";
const ownFiles = ["main.js", "inside.js", "style.css", "icon.svg"];

const questions = ["outline", "states", "view", "page", "problems", "scenarios", "source", "tokens"] as const;

const ownPolicy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";
const pagePolicy = "sandbox allow-scripts allow-forms; connect-src 'none'; form-action 'none'; frame-ancestors 'self'";

/** What a browser asks for in a page's name. For a page with no origin, it sends the Origin "null". */
const embedded = ["font", "script", "style", "image"];

export class Server {
  readonly #http = createServer((request, response) => {
    this.#respond(request, response).catch((error) => reply(response, 400, asJSON(failureOf(error))));
  });
  readonly #followers = new Set<ServerResponse>();

  constructor(
    private readonly answers: Answers,
    private readonly pages: Pages,
  ) {}

  /** Takes the first of the ports that is free, and gives the address. */
  async listen(ports: number[]): Promise<string> {
    let reason = "";
    for (const port of ports) {
      const error = await new Promise<NodeJS.ErrnoException | undefined>((resolve) => {
        this.#http.once("error", resolve).listen(port, LOOPBACK, () => resolve(undefined));
      });
      if (!error) return `http://${LOOPBACK}:${(this.#http.address() as AddressInfo).port}/`;
      this.#http.removeAllListeners("error");
      reason = error.code === "EADDRINUSE" ? "it is in use" : error.message;
    }
    throw new UsageError(`cannot listen on port ${ports.at(-1)}: ${reason}`);
  }

  /** Tells each open preview that the project has changed. */
  announce(): void {
    for (const follower of this.#followers) follower.write("data: changed\n\n");
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { host = "", origin, "sec-fetch-dest": destination = "" } = request.headers;
    const own = `http://${host}`;
    const isEmbedded = origin === "null" && embedded.includes(String(destination));
    // The port may be another, where it is forwarded.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return refuse(response, 403, "That Host is not this machine.");
    if (origin !== undefined && origin !== own && !isEmbedded)
      return refuse(response, 403, "That Origin is another's.");

    const url = new URL(own + request.url);
    const question = questions.find((name) => url.pathname === `${OWN}ask/${name}`);
    if (question) {
      if (origin !== own || request.method !== "POST") return refuse(response, 403, "Only the preview may ask.");
      const answer = Reflect.apply(this.answers[question], this.answers, JSON.parse(await text(request)));
      return reply(response, 200, asJSON(answer));
    }
    if (request.method !== "GET" && request.method !== "HEAD") return refuse(response, 405, "The preview only shows.");
    if (url.pathname === `${OWN}changes`) return this.#follow(response);
    const file = url.pathname === "/" ? "index.html" : ownFiles.find((name) => url.pathname === OWN + name);
    if (file) {
      const body = readFileSync(new URL(`../preview/${file}`, import.meta.url));
      const type = typeOf(file) ?? "text/html; charset=utf-8";
      return reply(response, 200, { type, body }, { "content-security-policy": ownPolicy });
    }
    const content = this.pages.find(url);
    if (!content) return refuse(response, 404, "The project has no such resource.");
    const isShared = isEmbedded && !content.type.startsWith("text/html");
    reply(response, 200, content, isShared ? { "access-control-allow-origin": "null" } : {});
  }

  #follow(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write("retry: 500\ndata: connected\n\n");
    this.#followers.add(response.on("close", () => this.#followers.delete(response)));
  }
}

function reply(response: ServerResponse, status: number, { type, body }: Content, more?: OutgoingHttpHeaders): void {
  const headers = { "content-type": type, "cache-control": "no-store", "x-content-type-options": "nosniff" };
  response.writeHead(status, { ...headers, "content-security-policy": pagePolicy, ...more }).end(body);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  reply(response, status, { type: "text/plain", body: `${reason}\n` });
}

function asJSON(value: unknown): Content {
  return { type: "application/json", body: restoreDigits(JSON.stringify(value)) };
}
