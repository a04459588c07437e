package examples_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// grammar has the alternatives for each «name», the shortest first. Of a name in
// capitals, one template uses only a few, so that its tests often meet on one value.
// «new» is a variable's name, which «own» repeats once «begin» has brought it into scope.
type grammar map[string][]string

type generator struct {
	*rand.Rand
	rules    grammar
	narrowed grammar
	own      string
}

func (g *generator) expand(name string, depth int) string {
	const deepest, few = 3, 3
	choices := g.rules[name]
	if name == strings.ToUpper(name) {
		for len(g.narrowed[name]) < few {
			g.narrowed[name] = append(g.narrowed[name], choices[g.IntN(len(choices))])
		}
		choices = g.narrowed[name]
	} else if depth > deepest {
		choices = choices[:1]
	}
	var out strings.Builder
	outer, variable := g.own, "$v"+strconv.Itoa(depth)
	for rest := choices[g.IntN(len(choices))]; rest != ""; {
		before, after, found := strings.Cut(rest, "«")
		out.WriteString(before)
		switch name, rest, _ = strings.Cut(after, "»"); {
		case name == "new":
			out.WriteString(variable)
		case name == "begin":
			g.own = variable
		case name == "own":
			out.WriteString(g.own)
		case found:
			out.WriteString(g.expand(name, depth+1))
		}
	}
	g.own = outer
	return out.String()
}

func words(text string) []string { return strings.Fields(text) }

// Partials are named p and q, and tick() is a host function that counts its calls.
var grammars = map[string]grammar{
	"soy": {
		"main": {
			"{namespace n}{template .main}«params»«block»«block»«block»{/template}{template .p}«params»«inner»«inner»{/template}",
		},
		"params": {"{@param? a: ?}{@param? b: ?}{@param? xs: ?}{@param? o: ?}"},
		"block": {
			"«inner»", "«inner»", "{if «test»}«block»{else}«block»{/if}", "{call .p}{param a: «value» /}{param b: «CONST» /}{/call}",
			`{call .p data="all" /}`, "{for «new» in «list»}«begin»«block»{if isFirst(«own»)}«inner»{elseif isLast(«own»)}.{/if}{ifempty}.{/for}",
			"{if «test»}{let «new»: «value» /}«begin»«block»{if «own»}.{/if}{/if}", `{if true}{let «new» kind="text"}{if «test»}5{/if}{/let}«begin»«inner»{if «own»}.{/if}{/if}`,
		},
		"inner": {
			"{if «atom»}.{/if}", "{if «test»}«inner»{elseif «test»}«inner»{else}«inner»{/if}", "{if «atom»}«inner»{/if}",
			"{if «atom»}.{elseif «atom»}.{elseif «atom»}.{/if}", "{«test» ? 1 : («test» ? 2 : 3)}", "{for «new» in «list»}«inner»{ifempty}«inner»{/for}",
			"{switch «TERM»}{case «CONST», «CONST»}«inner»{case «CONST»}«inner»{default}«inner»{/switch}",
		},
		"test":  {"«atom»", "«atom»", "«atom» and «test»", "(«atom» or «test»)", "not («test»)"},
		"atom":  {"«ATOM»"},
		"ATOM":  {"«TERM» «op» «CONST»", "«TERM» «op» «CONST»", "«CONST» «op» «TERM»", "«TERM» «op» «TERM»", "«TERM»", "not «TERM»", "«OTHER»"},
		"OTHER": {"isNull(«TERM»)", "isNonnull(«TERM»)", "«LEAF».includes(«CONST»)", "strContains(«LEAF», «CONST»)"},
		"value": {"«TERM»", "«CONST»", "«test»", "(«test» ? «CONST» : «TERM»)"},
		"list":  {"$xs", "$a", "«own»", "[1, 5]", "[]", "range(«TERM»)", "[$n for $n in $xs if $n > 5]"},
		"TERM": {
			"«LEAF»", "«LEAF»", "«LEAF»", "$a", "$a", "«own»", "«own»", "length(«LEAF»)", "«LEAF».length", "strLen(«LEAF»)", "(«LEAF» ?: «CONST»)",
			"(«LEAF» + 1)", "(«LEAF» / «LEAF»)", "(«LEAF» * 1)", "tick()", "tick(«LEAF»)", "[«LEAF»]", "$xs[0]",
		},
		"LEAF":  words("$a $a $b $xs $o?.k"),
		"op":    words("== == != === !== < <= > >="),
		"CONST": words("0 1 2 5 5 9 -1 5.5 '' '5' '05' '10' '9' 'a' 'b' 'true' true false null []"),
	},
	"freemarker": {
		"main": {"<#assign v = «NUMBER»><#macro m a b=«CONST»>«inner»<#nested a>«step»</#macro>" +
			"<#function f a><#if «test»><#return «CONST»></#if>«step»<#return «value»></#function>«part»«part»"},
		"part": {"«block»", "<#attempt>«block»<#recover></#attempt>"},
		"p":    {"«step»«inner»"},
		"block": {
			"«inner»", "«inner»", "<#if «test»>«block»«block»<#else>«block»</#if>", "<@m a=«value»/>", "<@m a=«CONST» b=«TERM»; a>«step»«inner»</@m>",
			"<#list «list» as a>«inner»«step»<#if «test»><#«jump»></#if>«block»<#sep>«inner»<#else>«inner»</#list>", "«step»«inner»",
			"<#list «list»>«inner»<#items as b>«step»<#if b?index «op» 1>«inner»</#if></#items><#else>«inner»</#list>", "<#list o as b, a>«inner»</#list>",
			"<#attempt>«step»«block»«step»<#recover>«inner»</#attempt>«inner»", `<#include "p">`, "<#if f(«TERM») == «CONST»>«inner»</#if>",
			"<#attempt>«step»<#recover>.</#attempt>", "<#if (xs![])?filter(a -> «test»)?has_content>«inner»</#if>",
		},
		"inner": {
			"<#if «atom»>.</#if>", "<#if «test»>«inner»<#elseif «test»>«inner»<#else>«inner»</#if>", "<#if «atom»>«step»«inner»</#if>",
			"<#if «atom»>.<#elseif «atom»>.<#elseif «atom»>.</#if>", "${(«test»)?then(1, («test»)?then(2, 3))}", "<#list «list» as i>«inner»<#else>«inner»</#list>",
			"<#switch «TERM»><#case «CONST»>«step»<#case «CONST»>«inner»<#break><#default>«inner»</#switch>",
		},
		"step": {
			"", "", "<#assign v = «value»>", "<#assign v += 1>", "<#assign «NAME» = «CONST»>", "<#global «NAME» = «CONST»>", "<#assign v>5</#assign>",
			`<#setting number_format="0.0">`, `<#setting boolean_format="5,a">`,
		},
		"jump": words("break continue"),
		"test": {"«atom»", "«atom»", "«atom» && «test»", "(«atom» || «test»)", "!(«test»)"},
		"atom": {"«ATOM»"},
		"ATOM": {
			"«TERM» == «CONST»", "«CONST» != «TERM»", "«TERM» «op» «NUMBER»", "«NUMBER» «op» «TERM»", "«TERM» «op» «TERM»", "«TERM»?«IS»", "«OTHER»", "«OTHER»",
		},
		"OTHER": {
			"«TERM»", "«LEAF»??", "!«LEAF»??", "«TERM»?has_content", "«TERM»?seq_contains(«CONST»)", "«TERM»?contains(«TEXT»)", "«TERM»?starts_with(«TEXT»)",
		},
		"IS":    words("is_string is_number is_boolean is_sequence is_hash has_content"),
		"value": {"«TERM»", "«CONST»", "(«test»)", "(«test»)?then(«CONST», «TERM»)"},
		"list":  {"xs![]", "xs", "a!", "v", "[1, 5]", "[]", "1..<«TERM»", "o?keys"},
		"TERM": {
			"«LEAF»", "«LEAF»", "«LEAF»", "a", "v", "v", "(«LEAF»!«CONST»)", "(«LEAF»!«CONST»)", "(«LEAF»!)", "«LEAF»?if_exists", "«LEAF»?size", "«LEAF»?length",
			"(«LEAF» + 1)", "«LEAF»?number", "«LEAF»?string", `("" + «LEAF»)`, "«LEAF»?trim", "tick()", "tick(«LEAF»)", "xs[0]",
		},
		"LEAF":   words("a a b v xs o.k"),
		"NAME":   words("a b v"),
		"op":     words("== == != lt lte gt gte"),
		"NUMBER": words("0 1 2 5 9 -1 5.5"),
		"CONST":  words(`«NUMBER» «NUMBER» «NUMBER» «NUMBER» "" "5" "a" "NaN" true false`),
		"TEXT":   words(`"" "5" "a" "b" "ab"`),
	},
	"carbone": {
		"main": {"«block»«block»«block»"},
		"block": {
			"«inner»", "«inner»", "\n<{d.xs[i].k:«test»:show(1):«test»:show(2)}«inner»>\n<{d.xs[i+1].k}>\n",
			"\n<{d.xs[i, k «relation» «CONST»].k:«test»:show(1):elseShow(2)}>\n<{d.xs[i+1, k «relation» «CONST»].k}>\n",
		},
		"inner": {
			"{«TERM»:«atom»:show(1):«atom»:show(2):«atom»:show(3):elseShow(4)}", "{«TERM»:«test»:show(1):«test»:show(2):elseShow(3)}",
			"{«TERM»:«test»:showBegin}«inner»«inner»{d.a:showEnd}", "{«TERM»:«test»:hideBegin}«inner»«inner»{d.a:hideEnd}",
			"{«TERM»:ifEmpty(1):«test»:show(2)}",
		},
		"test": {"«atom»", "«atom»", "«atom»:and(«LEAF»):«test»", "«atom»:or(«LEAF»):«test»", "«atom»:and:«test»"},
		"atom": {"«ATOM»"},
		"ATOM": {"«op»(«CONST»)", "«op»(«CONST»)", "«op»(«CONST»)", "«op»(«LEAF»)", "ifEM", "ifNEM", "ifIN(«CONST»)", "ifNIN(«CONST»)", "ifTE(«type»)"},
		"TERM": {
			"«LEAF»", "«LEAF»", "d.a", "d.a", "«LEAF»:len", "«LEAF»:add(1)", "«LEAF»:div(d.b)", "«LEAF»:lowerCase", "«LEAF»:tick", "d.xs[i=0].k", "d.xs[k=5].k",
		},
		"LEAF":     words("d.a d.a d.b d.xs d.o.k"),
		"type":     words("string number integer boolean binary array object"),
		"op":       words("ifEQ ifEQ ifNE ifLT ifLTE ifGT ifGTE"),
		"relation": words("= != < >"),
		"CONST":    words("0 1 2 5 5 9 -1 5.5 5.0 '' 05 10 a b ab true false null undefined NaN '1,5' 5px"),
	},
	"pict": {
		"main": {"«to p»", "«to p»", "«to p»«to q»"},
		"p":    {"«to q»", "«to q»", "«to q»«to q»"},
		"q":    {"«to r»«to r»«to r»"},
		"r":    {"{~D:«LEAF»:none~}{~NE:«LEAF»^none~}{~HCS:«LEAF»~}"},
		"to p": {"{~TIfAbs:p:«data»:«LEAF»^«op»^«CONST»~}", "{~TIfAbs:p::«LEAF»^«op»^«CONST»~}", "{~TIf:p:«data»:«LEAF»^«op»^«LEAF»~}", "{~TBT:«LEAF»:«type»:p:«data»:q~}", "{~TS:p:«LEAF»~}"},
		"to q": {"{~TIfAbs:q:«data»:«LEAF»^«op»^«CONST»~}", "{~TIfAbs:q::«LEAF»^«op»^«CONST»~}", "{~TIf:q:«data»:«LEAF»^«op»^«LEAF»~}", "{~TBT:«LEAF»:«type»:q:«data»:r~}", "{~TS:q:«LEAF»~}"},
		"to r": {"{~TIfAbs:r::«LEAF»^«op»^«CONST»~}", "{~TIfAbs:r::«LEAF»^«op»^«CONST»~}", "{~TIf:r::«LEAF»^«op»^«LEAF»~}", "{~TBT:«LEAF»:«type»:r~}"},
		"data": {"", "", "", "", "Record.o"},
		"LEAF": words("Record.a Record.a Record.a Record.a Record.a Record.a Record.b Record.xs Record.xs.length Record.o.k Record.xs[0]"),
		"type": words("string number boolean array object undefined string,number"),
		"op":   words("== == != === !== < <= > >= TRUE FALSE LNGT LNLT"),

		"CONST": append(words("0 1 2 5 5 9 -1 5.5 5.0 05 10 a b true null undefined 1,5"), ""),
	},
	"condition": withStatements(grammar{"main": {`{"operation": "AND", "statements": [«test», «test», «test»]}`, "«test»"}}),
	"form": withStatements(grammar{
		"main": {`{"elements": [«element», «element», «element»]}`},
		"element": {
			`{"type": «type», "path": «FIELD», "inForm": «test», "required": «test»«default»}`,
			`{"type": «type», "path": «FIELD», "inDocument": «test», "required": «atom»«default»}`,
			`{"type": "section", "inForm": «test», "elements": [«element», «element»]}`,
			`{"type": "section", "inForm": «atom», "inDocument": «atom», "elements": [«element», «element»]}`,
			`{"type": "section", "path": "o", "inForm": «atom», "elements": [«element»]}`,
			`{"type": "repeating-section", "path": "xs", "inForm": «atom», "elements": [«element», «element»]}`,
		},
		"type": {
			`"text"`, `"text", "whitespace": "trim"`, `"number"`, `"integer"`, `"boolean", "style": "checkbox"`, `"boolean", "style": "confirm"`,
			`"choice", "style": "multiple", "choices": ["a", "b", 5]`,
		},
		"default": {"", "", `, "defaultValue": «CONST»`},
		"FIELD":   words(`"a" "b" "c" "d" "k" "o.k" "xs"`),
	}),
}

func withStatements(g grammar) grammar {
	g["test"] = []string{"«atom»", "«atom»", `{"operation": "AND", "statements": [«atom», «test»]}`, `{"operation": "OR", "statements": [«atom», «test»]}`}
	g["atom"] = []string{`{«LEAF», "operation": "«op»", "value": «CONST»}`}
	g["LEAF"] = words(`"path":"a" "path":"a" "path":"a" "path":"b" "path":"xs" "path":"xs.length" "path":"xs.0" "path":"o.k" "externalData":"a"`)
	g["op"] = words("=== === !== < <= > >= defined not-defined contains not-contains minimum-count maximum-count is-empty")
	g["CONST"] = words(`0 1 2 5 5 9 -1 5.5 "" "5" "05" "10" "9" "a" "b" true false null [5]`)
	return g
}
