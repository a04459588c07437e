import type { Dialect, Engine } from "proviso";

/** One construct, in a loop that only a limit ends. It reads the operand `v`, and an equal `w`. */
export interface Loop {
  dialect: Dialect;
  construct: string;
  source: string;
  partials?: Record<string, string>;
}

const words = (text: string) => text.trim().split(/\s+/);
const lines = (text: string) => text.trim().split(/\s*\n\s*/);

/** The dialect's own built-ins, as the editor offers them at the end of a source. */
function offered(engine: Engine, dialect: Dialect, source: string): string[] {
  return engine.complete(source, source.length, { dialect }).words.map((word) => word.text);
}

const IN_MARKUP = lines(`
  @
  <u title="@"></u>
  <a href="@"></a>
  <a href="/?q=@"></a>
  <u onclick="f(@)"></u>
  <u style="color: @"></u>
  <u title=@></u>
  <u @></u>
  <script>f(@)</script>
  <script>f("@")</script>
  <style>@</style>
  <textarea>@</textarea>
  <!--@-->`);

const printed = (tag: string) => IN_MARKUP.map((markup) => markup.replace("@", () => tag));

function carbone(engine: Engine): Loop[] {
  const formatters = offered(engine, "carbone", "{d.a:").flatMap((name) => {
    const calls = name.endsWith("D") ? "v:@(LLLL) v:@(2,month) v:@(week)" : "v:@ v:@(2) v:@(USD)";
    const verdict = /^if[A-Z]+$/.test(name) ? ":show(''):elseShow('')" : "";
    return words(`${calls} v:@(d.w,d.w) one:@(d.v) one:@(2,d.v)`).map(
      (call) => `{d.${call.replace("@", name)}${verdict}}`,
    );
  });
  const loops = words("i n n,i i,n=-1").map(
    (keys) => `<u>{d.v[${keys}].n}</u><u>{d.v[${keys.replace(/\b[in]\b(?!=)/g, "$&+1")}].n}</u>`,
  );
  const others = words(`
    {d.v[n=-1].n} {d.v[n='x'].n} {d.v[n>1e9].n} {d.v[n>true].n} {d.v[i=-100].n} {d.v[0]} {d.v.length}
    {c.now:formatD(LLLL)} {d.v:ifEM:showBegin}x{d.v:showEnd} <p>{d.v:ifNEM:drop(p)}</p>
    {d.v[n>=.m].n} {d.v[n=..w].n} {d.one:print(.v[n=.w].n)} {d.one:print(.v[n<.w].n)} {d.v:replace(a,d.w)} {d.v:split('')}
    {d.v:diffD(d.w,month)} {d.v:formatI(human)} {d.v:formatI(day,hour)} {d.v:toFixed(100)} {d.v:mod(1e-300)} {d.v:convCRLF:html}
    <u>{d.v[i].n:print(.i)}</u><u>{d.v[i+1*n].n}</u>`);
  const precise = words("add mul div").map((name) => `{o.useHighPrecisionArithmetic=true}{d.v:${name}(d.w)}`);
  // An aggregate is worked out once, unless it is of the current item's own list. Here that is `v` again.
  const aggregates = offered(engine, "carbone", "{d.a:")
    .filter((name) => /^(agg|cum)/.test(name))
    .flatMap((name) =>
      words(`v[]:@ v[].n:@(.n) x[i<9].n:print(d.v):@`).map((call) => `{d.z[i]..${call.replace("@", name)}}`),
    );
  // A set cannot stand in a loop, so the list that it goes through doubles instead.
  const stores = words(".v c.v c.all[] c.all[k=d.v].rows[] c.all[k=.n].v")
    .map((target) => `{d.x[]:print(d.v):set(${target})}`)
    .map((construct): Loop => ({ dialect: "carbone", construct, source: `${construct}{d.x[]:set(d.x[])}`.repeat(25) }));
  const inLoops = [...formatters, ...loops, ...others, ...precise, ...aggregates, ...printed("{d.v}")];
  const repeated = [...inLoops, ...printed("{d.v:preserveCharRef}")].map(
    (construct): Loop => ({
      dialect: "carbone",
      construct,
      source: ["z", "y", "x"].reduce(
        (body, list) => `<i>{d.${list}[i].n}${body}</i><i>{d.${list}[i+1].n}</i>`,
        construct.repeat(4),
      ),
    }),
  );
  return [...repeated, ...stores];
}

function soy(engine: Engine): Loop[] {
  const calls = (names: string[], forms: string) =>
    names.flatMap((name) => words(forms).map((form) => form.replace("@", name)));
  const methods = offered(engine, "soy", "{$a.l");
  const tests = [
    ...calls(offered(engine, "soy", "{if "), "@($v) @($v,$w) @($v,2) @($v,2,5)"),
    ...calls(methods, "$v.@() $v.@($w) $v.@(2) $v.@('zz') $v.@('a','y') $v.@(0,2)"),
    ...words("$v==$w $v<$w $v+$w $v[$w] $v.length $v==1 $v/3 $v%3 -$v $v+'a' [$v] ['a':$v] [$v:1] $v?.a?.b $v?:1"),
    ...words(
      "$v&$w $v<<2 [...$v] record(...$v) Set($v).has($w) $v.toSorted(order) order($v,$w) order.bind($v)($w) u(v:$v) ALL",
    ),
    "$v instanceof list",
  ];
  const commands = lines(`
    {if true}{let $t kind="html"}{$v}{/let}{$t}{/if}
    {call .u data="all" /}
    {call .u data="$v"}{param v: 1 /}{/call}
    {call .u}{param v kind="html"}x{/param}{/call}
    {for $x in $v}{/for}
    {for $x in range(1)}{/for}
    {switch $v}{case 1}{case 'a'}{/switch}
    {delcall d variant="$v" /}
    {call .u data="$v" errorfallback="skip" /}
    {call u.bind(record(v: $v)) /}
    {call .sets}{param v: $v /}{/call}
    <{e()} class="{$v}" id="{$v}" />
    {if true}{let $t kind="html"}{$v}<p>{/let}{htmlToText($t)}{/if}
    {log}{$v}{/log}
    {spin()}
    <script>/{$v}/</script>
    <script src="{$v}"></script>
    {msg desc=""}{plural $v}{case 1}a{default}{$v}{/plural}{/msg}`);
  const directives = calls(offered(engine, "soy", "{$a|"), "{$v|@} {$v|@:5}");
  const inMode = (mode: string) => (construct: string) => ({
    dialect: "soy" as const,
    construct: mode === "strict" ? construct : `${construct} (${mode})`,
    source: `{namespace a}
{const ALL = range(9) /}
{extern order: (a: ?, b: ?) => int}{autoimpl}{return $a == $b ? 0 : -1 /}{/autoimpl}{/extern}
{extern spin: () => int}{autoimpl}{let $n: 0 /}{while true}{assign $n = $n + 1 /}{/while}{/autoimpl}{/extern}
{template .t autoescape="${mode}"}{@param v: ?}{@param w: ?}{if $v and $w}{/if}{for $i in range(2000000000)}${construct.repeat(4)}{/for}{/template}
{template .u}{@param? v: ?}{if $v}{/if}{/template}
{template .sets}{@param v: set<?>}{/template}
{template .e kind="html<p>"}{@attribute? class: string}{@attribute *}<p @class="a"></p>{/template}
{deltemplate d}{/deltemplate}{deltemplate d variant="7"}{/deltemplate}`,
  });
  return [
    ...[...tests.map((test) => `{if ${test}}{/if}`), ...commands, ...directives, ...printed("{$v}")].map(
      inMode("strict"),
    ),
    ...[...directives, ...printed("{$v}"), ...printed("{$v|noAutoescape}")].map(inMode("deprecated-noncontextual")),
  ];
}

function pict(engine: Engine): Loop[] {
  const tags = offered(engine, "pict", "{~").flatMap((name) =>
    words("V V^W V^x V:W none:V none:V:W ,^V ,^n^V").map((parts) => `{~${name}:${parts}~}`),
  );
  const tests = words("== === < LNGT TRUE").flatMap((test) =>
    [`TIf:none::V^${test}^W`, `TIfAbs:none::V^${test}^1`, `TIfAbs:none::V^${test}^a`].map((tag) => `{~${tag}~}`),
  );
  const sums = [
    ...offered(engine, "pict", "{~S:").flatMap((name) => [`${name}(v)`, `${name}(v,w)`, `${name}(v,900)`]),
    ...words('v v+w v*w v/w v%w v^w v^99 1.5^v 7^-999 v[].n SUM(v[].n) IF(v,"<",w,1,2) IF(v,"==",w,1,2)'),
  ].map((sum) => `{~S:${sum}:AppData~}`);
  const others = words(`
    D:V[] DJ:V[].n D:V.f(W).g() DVBK:AppData:V V:none VRS:none DT:V^9 RN:1,9 RNS:900,9 SBR:V:AppData`).map(
    (tag) => `{~${tag}~}`,
  );
  return [...tags, ...tests, ...sums, ...others, ...printed("{~D:V~}")].map((short) => {
    const construct = short.replace(/(?<!~)\b[VW]\b/g, (name) => `AppData.${name.toLowerCase()}`);
    const partials = { y: "{~TS:z:AppData.y~}", z: "{~TS:body:AppData.z~}", body: construct.repeat(4), none: "" };
    return { dialect: "pict", construct, source: "{~TS:y:AppData.x~}", partials };
  });
}

function freemarker(engine: Engine): Loop[] {
  const builtIns = offered(engine, "freemarker", "${a?").flatMap((name) =>
    words('v?@ v?@(2) v?@("n") v?@(v,v) "a"?@(v) v?@(x->x) date?@ date?@(v)').map((call) => call.replace("@", name)),
  );
  const expressions = words(String.raw`
    v==w v<w v+w v-w v*w v/w v%w -v v[w] v[0] v[1..] v[0..*2] {v:1} {"a":v,"b":v} [v] 1..v "a${"$"}{v}" (v.x.y)!1 f(v)
    host(v) .now .vars .main .locale v?no_esc+v v?string.currency v?string("0.#E0") date?string.full v?datetime.iso
    v?replace("a","b","r") v?replace("a","b","i") v?split("a","r") v?matches("(a)")?groups v?matches(r".*?\bx")
    v?matches(r"\p{L}*x","i") v?matches("(?m).*?^x") [1,2]?map(x->(x==1)?then(1,absent))?take_while(x->false)
    "v"?eval "v+i+${"$"}{i?c}"?eval "[1,-1,{'a':v},v.x!1,v?c]+[${"$"}{i?c}]"?eval "${"$"}{i?c}"?interpret f?with_args([v])() f?with_args(v)()
    (v?contains)("a") (v?string)["0.0"] (1..)[0..v] (1..)?take_while(x->x<3) .get_optional_template(v) "#{v;m9}" v?url("UTF-16")
    v?url("cp1252") v?truncate_m(2,v?no_esc) v.getA() v.get(w) v.entrySet() v.contains(w) v.equalsIgnoreCase(w) v.replace("a",w)`);
  const directives = lines(`
    <#assign t></#assign>
    <#assign t>\${v}</#assign>\${t}
    <#attempt><#recover></#attempt>
    <#attempt>\${absent}<#recover>\${.error}</#attempt>
    <@m a=v x=v y=v/>
    <@m;x>x</@m>
    <@chained/>
    <#assign g=m><@g a=v/>
    <#list v as x></#list>
    <#list v as k, x></#list>
    <#list v><#items as x><#sep></#items></#list>
    <#list 1..1 as x></#list>
    <#compress>\${v}</#compress>
    <#switch v><#case 1><#case "a"></#switch>
    <#include v ignore_missing=true>
    <#setting locale="de_DE">
    <#setting number_format=v>\${1}
    <#setting time_zone="GMT+2">\${date}
    <#setting c_format="JSON">\${v?c}
    <#setting classic_compatible=true><#if v == 1 || v>\${absent}</#if>
    <#switch v><#on 1, "a"></#switch>
    <@m?with_args(v)/>
    <@v?interpret/>
    <@("<#assign n=1><#list 1..2 as k>a</#list>" + i)?interpret/>
    <@html_escape>\${v}</@>
    <#outputformat "HTML{XML{RTF}}">\${v}<#assign t=v?esc></#outputformat>
    <#assign r=1..><#list r as k><#break></#list>
    \${v?no_esc}
    \${"<a b=c>"?no_esc}`);
  const defaults = Array.from({ length: 20 }, (_, n) => `p${n}=p${n + 1}`).join(" ");
  const head = `<#macro m a=1 rest...><#nested a></#macro><#macro chained ${defaults} p20=1></#macro>
<#function f a><#return a></#function><#assign date=1700000000000?number_to_datetime>`;
  const assignments = [...builtIns, ...expressions].map((expression) => `<#assign t=${expression}>`);
  const refusals = builtIns.filter((call) => /^(v\?\w+|date\?\w+\(v\))$/.test(call));
  const caught = refusals.map((call) => `<#attempt><#assign t=${call}><#recover></#attempt>`);
  return [...assignments, ...caught, ...directives, ...printed("${v}")].map((construct) => ({
    dialect: "freemarker",
    construct,
    source: `${head}<#list 1..2000000000 as i>${construct.repeat(4)}</#list>`,
  }));
}

/** Every built-in of each dialect, with its other constructs. Many are not valid, which the caller finds out. */
export function allLoops(engine: Engine): Loop[] {
  return [carbone, soy, pict, freemarker].flatMap((loopsOf) => loopsOf(engine));
}

const LONG = 1500;
const many = <Item>(count: number, make: (n: number) => Item) => Array.from({ length: count }, (_, n) => make(n));

/** Values for `v`: small and large ones of each kind, and those that are slow to convert. */
export const OPERANDS: Record<string, unknown> = {
  whole: 7,
  fraction: 1 / 3,
  huge: 1.234567e300,
  tiny: 1.234567e-300,
  true: true,
  empty: "",
  text: "Ab c",
  sentence: "word ".repeat(12),
  "number as text": "12.5",
  "extreme number": 1e-320,
  "extreme number as text": "1e-320",
  "date as text": "2024-03-05T10:11:12Z",
  pair: ["b", "a"],
  object: { n: 1, b: 2 },
  prose: "ab ".repeat(LONG / 3),
  spaces: " ".repeat(LONG),
  digits: "1".repeat(LONG),
  accents: `a${"\u0301".repeat(LONG / 2)}`,
  emoji: "é😀".repeat(LONG / 6),
  brackets: "<".repeat(LONG),
  fractions: many(75, (n) => n / 7),
  texts: many(20, (n) => "a".repeat(75) + (n % 7)),
  rows: many(75, (n) => ({ n: (n * 31) % 75 })),
  "rows of digits": many(8, (n) => ({ n: n % 3 === 0 ? null : "1".repeat(LONG / 4) + n })),
  "long keys": Object.fromEntries(many(14, (n) => [n === 0 ? n : "k".repeat(LONG) + n, n])),
  "many keys": Object.fromEntries(many(75, (n) => [n % 2 === 0 ? `k${n}` : n, n])),
};

const rows = many(150, (n) => ({ n }));

/** The data of a loop. Carbone and Pict have no ranges, so they go through three lists inside each other. */
export function dataFor(v: unknown): Record<string, unknown> {
  return { v, w: structuredClone(v), one: 1, x: rows, y: rows, z: rows };
}
