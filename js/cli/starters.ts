// biome-ignore-all lint/suspicious/noTemplateCurlyInString: FreeMarker's tags look like JavaScript's
// What `proviso init` writes. Each is one letter, with samples that reach all of its branches.

const text = (...lines: string[]) => `${lines.join("\n")}\n`;
const json = (value: unknown) => text(JSON.stringify(value, undefined, 2));

const head = ["<!doctype html>", '<meta charset="utf-8">', "<title>Your order</title>"];

function common(config: object = {}): Record<string, string> {
  return {
    "proviso.json": json({ $schema: "./node_modules/proviso/proviso.schema.json", version: 1, ...config }),
    "order.json": json({ name: "Ada", paid: true, items: [{ title: "Tea" }, { title: "Cups & saucers" }] }),
    "order.empty.json": json({ name: "Bo", paid: false, items: [] }),
  };
}

export const starters: Record<string, Record<string, string>> = {
  carbone: {
    ...common({ locale: "en", messages: "messages/{locale}.json" }),
    "order.carbone.html": text(
      ...head,
      "<h1>{t(Hello)} {d.name}</h1>",
      "<ul>",
      "  <li>{d.items[i].title}</li>",
      "  <li>{d.items[i+1].title}</li>",
      "</ul>",
      "<p>{d.paid:ifEQ(true):showBegin}{t(Paid)}{d.paid:showEnd}</p>",
    ),
    "messages/en.json": json({ Hello: "Hello", Paid: "It is paid." }),
    "messages/de.json": json({ Hello: "Hallo", Paid: "Es ist bezahlt." }),
  },
  soy: {
    ...common(),
    "order.soy": text(
      "{namespace shop}",
      "",
      "{template .order}",
      "  {@param name: string}",
      "  {@param paid: bool}",
      "  {@param items: list<[title: string]>}",
      ...head.map((line) => `  ${line}`),
      "  <h1>Hello {$name}</h1>",
      "  <ul>",
      "    {for $item in $items}<li>{$item.title}</li>{/for}",
      "  </ul>",
      "  <p>{if $paid}It is paid.{else}It is not paid yet.{/if}</p>",
      "  {call parts.footer /}",
      "{/template}",
    ),
    "parts.soy": text("{namespace parts}", "", "{template .footer}", "  <footer>Thank you.</footer>", "{/template}"),
  },
  pict: {
    ...common(),
    "order.pict.html": text(
      ...head,
      "<h1>Hello {~D:Record.name~}</h1>",
      "<ul>{~TS:Item:Record.items~}</ul>",
      "{~TIf:Paid:Record:Record.paid^TRUE^_~}",
    ),
    "Paid.pict.html": "<p>It is paid.</p>",
    "Item.pict.html": "<li>{~D:Record.title~}</li>",
  },
  freemarker: {
    ...common(),
    "order.ftlh": text(
      '<#import "layout.ftlh" as layout>',
      "<@layout.page>",
      "  <h1>Hello ${name}</h1>",
      "  <ul>",
      "    <#list items as item>",
      "      <li>${item.title}</li>",
      "    </#list>",
      "  </ul>",
      "  <p><#if paid>It is paid.<#else>It is not paid yet.</#if></p>",
      "</@layout.page>",
    ),
    "layout.ftlh": text("<#macro page>", ...head, "<#nested>", "<footer>Thank you.</footer>", "</#macro>"),
  },
};
