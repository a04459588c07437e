const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
const nested = (open, middle, close) => open.repeat(50_000) + middle + close.repeat(50_000);

const soyFile = (body) => `{namespace a}\n{template .t}\n${body}\n{/template}`;
const forever = (body) => `<#list 1..2000000000 as i>${body}</#list>`;
const inLoops = (body) =>
  `<p>{d.list[i].n}<b>{d.inner[i].n}${body}</b><b>{d.inner[i+1].n}</b></p><p>{d.list[i+1].n}</p>`;
const large = '<#assign s = "x"?left_pad(4000000, "ab ")>';
const list = Array.from({ length: 2000 }, (_, n) => ({ n }));

/** Templates that ask too much. Each gives its `output`, or else passes its `limit`, which by default is steps. */
export const excesses = Object.entries({
  soy: {
    parentheses: { template: `{${nested("(", "1", ")")}}`, limit: "nesting" },
    lists: { template: `{${nested("[", "1", "]")}}`, limit: "nesting" },
    negations: { template: `{${nested("not ", "true", "")}}`, limit: "nesting" },
    ternaries: { template: `{${nested("false ? 1 : ", "2", "")}}`, limit: "nesting" },
    blocks: { template: nested("{if true}", "x", "{/if}"), limit: "nesting" },
    fields: { template: `{$a${"?.a".repeat(50_000)}}`, limit: "nesting" },
    sum: { template: `{1${" + 1".repeat(99_999)}}`, output: "100000" },
    recursion: { template: soyFile("{call .t /}"), limit: "call-depth" },
    "branching recursion": {
      template: soyFile(
        "{@param n: int}{if $n < 60}{call .t}{param n: $n + 1 /}{/call}{call .t}{param n: $n + 1 /}{/call}{/if}",
      ),
      data: { n: 0 },
    },
    "empty loop": { template: "{for $i in range(2000000000)}{/for}" },
    "long range": { template: "{length(range(2000000000))}", limit: "value-size" },
    "doubled string": {
      template: `{let $s0: 'x' /}${times(60, (n) => `{let $s${n + 1}: $s${n} + $s${n} /}`)}{$s60}`,
      limit: "value-size",
    },
    "doubled list": { template: `{let $s0: [1] /}${times(60, (n) => `{let $s${n + 1}: [$s${n}, $s${n}] /}`)}{$s60}` },
    "stripped tags": {
      template: `{let $s kind="html"}${"<br>".repeat(10_000)}{/let}{for $i in range(2000000000)}<a title="{$s}"></a>{/for}`,
    },
    "loop of extreme numbers": {
      template: "{for $i in range(2000000000)}{if $n == 1}{/if}{/for}",
      data: { n: "2.2250738585072011e-308" },
    },
    "millions of tags": { template: "{sp}".repeat(1_500_000), limit: "punctuation" },
    "endless output": { template: `{for $i in range(2000000000)}${"x".repeat(1000)}{/for}`, limit: "output-size" },
  },
  freemarker: {
    parentheses: { template: `\${${nested("(", "1", ")")}}`, limit: "nesting" },
    hashes: { template: `\${${nested("{'a':", "1", "}")}}`, limit: "nesting" },
    blocks: { template: nested("<#if true>", "x", "</#if>"), limit: "nesting" },
    "built-ins": { template: `\${"a"${"?trim".repeat(50_000)}}`, limit: "nesting" },
    sum: { template: `\${1${" + 1".repeat(99_999)}}`, limit: "nesting" },
    macro: { template: "<#macro m><@m/></#macro><@m/>", limit: "call-depth" },
    "nested content": { template: "<#macro m><@m><#nested></@m></#macro><@m/>", limit: "call-depth" },
    function: { template: "<#function f n><#return f(n + 1) + 1></#function>${f(0)}", limit: "call-depth" },
    include: { template: '<#include "a">', partials: { a: '<#include "a">' }, limit: "call-depth" },
    "doubling includes": {
      template: '<#include "p0">',
      partials: Object.fromEntries(
        Array.from({ length: 60 }, (_, n) => [`p${n}`, n < 59 ? `<#include "p${n + 1}">`.repeat(2) : ""]),
      ),
    },
    "empty loop": { template: forever("") },
    "loop of dates": { template: forever('<#assign d = i?number_to_datetime?string("EEEE d MMMM yyyy")>') },
    "loop of divisions": { template: forever("<#assign d = 1 / (i + 0.7)>") },
    "loop of patterns": { template: forever('<#assign d = "abc"?matches("a{1,9}" + i)>') },
    "loop of errors": { template: forever("<#attempt>${nothing}<#recover></#attempt>") },
    "loop over a large string": { template: large + forever("<#assign t = s?upper_case>") },
    "loop of lengths": { template: large + forever("<#assign t = s?length>") },
    "loop of searches": { template: large + forever('<#assign t = s?matches("(a|b| |x)*y")>') },
    "loop of sorts": { template: forever('<#assign t = list?sort_by("n")>'), data: { list } },
    "growing hash": { template: `<#assign h = {}>${forever("<#assign h = h + {i?c: i}>")}` },
    "growing list": { template: `<#assign s = []>${forever("<#assign s = s + [i]>")}` },
    "growing text": { template: `<#assign s = "">${forever('<#assign s = s + "x">')}` },
    "loop of plain searches": { template: large + forever('<#assign t = s?contains("ab b")>') },
    "loop of capitals": { template: large + forever("<#assign t = s?capitalize>") },
    "loop of chunks": { template: `<#assign l = 1..200000>${forever("<#assign t = l?chunk(1)>")}` },
    "loop of long numbers": {
      template: `<#assign n = ""?left_pad(1900, "7")?number>${forever("<#assign t = -n == n>")}`,
    },
    "loop of broken patterns": { template: forever('<#attempt>${"a"?matches("a{19000}(")}<#recover></#attempt>') },
    "long format": { template: `${large}<#setting datetime_format = s>\${.now}` },
    "loop of guarded values": {
      template: `<#assign s = ""?left_pad(50000, "<")>${forever('<#assign t><a onclick="f(${s})"></#assign>')}`,
    },
    "escapes in a handler": { template: `<a onclick="f('\${""?left_pad(16000000, "<")}')">` },
    "escapes in a capture": {
      template: `<#assign s = ""?left_pad(1000000, "<")>${forever("<#assign t>${s}</#assign>")}`,
    },
    "markup in a handler": { template: `<a onclick="${forever('${""?left_pad(15000000, "a(")?no_esc}')}">` },
    "markup in a capture": {
      template: `<#assign s = ""?left_pad(70000, "<a b=c>")>${forever("<#assign t>${s?no_esc}</#assign>")}`,
    },
    "loop of clocks": { template: forever("<#assign t = .now>") },
    "loop of word boundaries": {
      template: forever('<#assign t = s?matches(r".*?\\bx")>'),
      data: { s: `a${"\u0301".repeat(20_000)}` },
    },
    "chained defaults": {
      template: `<#macro m ${times(300, (n) => `p${n}=p${n + 1} `)}p300=1></#macro>${forever("<@m/>")}`,
    },
    "millions of arguments": { template: `<@m ${"1 ".repeat(3_000_000)}/>`, limit: "punctuation" },
    hoard: { template: `${large}<#assign all = []>${forever("<#assign all = all + [s + i]>")}` },
    "doubled string": {
      template: '<#assign s = "x"><#list 1..60 as i><#assign s = s + s></#list>${s?length}',
      limit: "value-size",
    },
    "doubled capture": { template: '<#assign s = "x"><#list 1..60 as i><#assign s>${s}${s}</#assign></#list>' },
    "doubled list": { template: "<#assign s = [1]><#list 1..60 as i><#assign s = s + s></#list>", limit: "value-size" },
    "squared number": { template: "<#assign n = 7><#list 1..60 as i><#assign n = n * n></#list>", limit: "value-size" },
    padding: { template: '${"x"?left_pad(2000000000)}', limit: "value-size" },
    replacement: { template: `${large}\${s?replace("a", s)}`, limit: "value-size" },
    splitting: { template: `${large}${forever('<#assign t = s?split("")>')}`, limit: "value-size" },
    "attempt on steps": { template: `<#attempt>${forever("")}<#recover>caught</#attempt>` },
    "attempt on depth": {
      template: "<#macro m><#attempt><@m/><#recover><@m/></#attempt></#macro><@m/>",
      limit: "call-depth",
    },
  },
  carbone: {
    blocks: { template: nested("{d.a:showBegin}", "x", "{d.a:showEnd}"), limit: "nesting" },
    elements: { template: nested("<b>", "{d.a}", "</b>"), output: nested("<b>", "", "</b>") },
    chain: { template: `{d.n${":add(1)".repeat(100_000)}}`, data: { n: 0 }, limit: "nesting" },
    sum: { template: `{d.n:add(1${"+1".repeat(99_999)})}`, data: { n: 0 }, limit: "nesting" },
    path: { template: `{d${".a".repeat(50_000)}}`, limit: "nesting" },
    "doubled alias": {
      template: `{#a0 = d.x}${times(60, (n) => `{#a${n + 1} = $a${n}:and($a${n})}`)}{$a60}`,
      limit: "nesting",
    },
    padding: { template: "{d.s:padl(2000000000)}", data: { s: "x" }, limit: "value-size" },
    "millions of lines": { template: "\n".repeat(3_000_000), format: "text", limit: "punctuation" },
    "multiplied alias": { template: `{#a = d.n${":add(1)".repeat(900)}}${"{$a}".repeat(2000)}`, limit: "punctuation" },
    "searches in loops": { template: inLoops("{d.list[n=-1].n}"), data: { list, inner: list } },
    "sorts of long keys": {
      template: inLoops("<u>{d.long[n,i].k}</u><u>{d.long[n+1,i+1].k}</u>"),
      data: { list, inner: list, long: list.slice(0, 100).map(({ n }) => ({ n: `${"a".repeat(20_000)}${n % 7}` })) },
    },
    "nested loops": {
      template: `${times(4, (n) => `{d.l${n}[i].n}`)}${times(4, (n) => `{d.l${3 - n}[i+1].n}`)}`,
      data: { l0: list, l1: list, l2: list, l3: list },
    },
  },
  pict: {
    recursion: { template: "{~T:a~}", partials: { a: "{~T:a~}" }, limit: "call-depth" },
    "data as a template": { template: "{~TFA:Record.t~}", data: { t: "{~TFA:Record.t~}" }, limit: "call-depth" },
    "doubling templates": {
      template: "{~T:p0~}",
      partials: Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`p${n}`, `x{~T:p${n + 1}~}{~T:p${n + 1}~}`])),
    },
    "nested sets": {
      template: "{~TS:a:AppData.list~}",
      partials: { a: "{~TS:b:AppData.list~}", b: "{~TS:c:AppData.list~}", c: "{~DJ:AppData~}" },
      globals: { AppData: { list } },
    },
    "many templates in the data": {
      template: "{~TS:a:Record.list~}",
      partials: { a: "{~TFA:Record.t~}" },
      data: { list: list.map(({ n }) => ({ t: "{~D:a~}".repeat(400) + n })) },
    },
    address: { template: `{~D:Record${".a".repeat(50_000)}~}`, limit: "nesting" },
    "deep data": {
      template: "{~DJ:Record~}",
      data: JSON.parse(`${"[".repeat(2000)}${"]".repeat(2000)}`),
      limit: "data-depth",
    },
  },
}).flatMap(([dialect, group]) =>
  Object.entries(group).map(([name, { template, data = {}, limit = "steps", output, ...options }]) => {
    const code = output === undefined ? `limit-${limit}` : undefined;
    return { name: `${dialect}: ${name}`, template, data, options: { dialect, ...options }, code, output };
  }),
);

/** The same, for a second host. Node has run each loop to its end, so there a tenth of it will do. */
export const briefExcesses = excesses.map((excess) =>
  /loops? (of|over)|in loops|in a capture|sorts of|chained/.test(excess.name)
    ? { ...excess, options: { ...excess.options, limits: { steps: 2_000_000 } } }
    : excess,
);

/** Says whether an outcome, which has an error's `code` or an `output`, is the one that an excess must have. */
export function isExpected(excess, { code, output }) {
  return code === excess.code && output === excess.output;
}
