import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { cliPath } from "./cli.js";

/** Runs `proviso dev` on a free port until the test ends, and gives its address. */
export async function startDev(t, args, cli = cliPath) {
  const child = spawn(process.execPath, [cli, "dev", ...args, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  t.after(() => child.kill() && ended);
  for await (const line of createInterface(child.stdout)) return /http:\S+(?=\/)/.exec(line)[0];
  throw new Error("proviso dev ended without an address");
}

/** Unlike `fetch`, this sends the path and the headers as they are written. */
export async function send(url, path, { body, ...options } = {}) {
  const [response] = await once(request(url, { path, ...options }).end(body), "response");
  return {
    status: response.statusCode,
    headers: response.headers,
    text: Buffer.concat(await response.toArray()).toString(),
  };
}

/** Asks as the preview's page does. */
export async function ask(url, name, ...args) {
  const options = { method: "POST", headers: { origin: url }, body: JSON.stringify(args) };
  return JSON.parse((await send(url, `/.proviso/ask/${name}`, options)).text);
}

/** A small shop's mail, with a layout, a style sheet, a picture and two samples. */
export const shop = {
  "proviso.json": '{ "locale": "en-US", "messages": "messages/{locale}.properties" }',
  "messages/de.properties": "thanks=Danke\n",
  "layout.ftlh": `<#macro page>
<!doctype html>
<link rel="stylesheet" href="/style/mail.css">
<img src="/style/logo.svg" alt="Logo">
<#nested>
<div class="gap"></div>
<footer>The shop</footer>
</#macro>
`,
  "order.ftlh": `<#import "layout.ftlh" as layout>
<@layout.page>
<h1>Hello, \${name}</h1>
<p>Your order is on its way.</p>
<#if member><p id="member">Members ship free.</p></#if>
<p id="total">\${total}</p>
</@layout.page>
`,
  "order.json": '{ "name": "Ada", "member": false, "total": 1250.5 }',
  "order.member.json": '{ "name": "Bo", "member": true, "total": 3 }',
  "receipt.pict.txt": "Paid by <{~D:Record.name~}>\n",
  "receipt.json": '{ "name": "Cy" }',
  "style/mail.css": '@import "colours.css"; .gap { height: 2000px }',
  "style/colours.css": "h1 { color: rgb(0, 128, 0) }",
  "style/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><path d="M0 0h40v20H0"/></svg>',
};

/** A Keycloak theme, `mine`, beside its parent. */
export const themes = {
  "base/login/theme.properties": "locales=en,de\nstyles=css/login.css\n",
  "base/login/login.ftl":
    '<link rel="stylesheet" href="${url.resourcesPath}/${properties.styles}"><h1>${msg("title")}</h1>',
  "base/login/messages/messages_en.properties": "title=Sign in\n",
  "base/login/messages/messages_de.properties": "title=Anmelden\n",
  "base/login/resources/css/login.css": "h1 { color: rgb(0, 0, 255) }",
  "mine/login/theme.properties": "parent=base\n",
};
