package pict

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// The codes of Pict's traps.
const (
	unknownTag       = "unknown-tag"
	unclosedTag      = "unclosed-tag"
	droppedPart      = "dropped-part"
	noMethod         = "no-method"
	noRoot           = "no-root"
	strictLiteral    = "strict-literal"
	booleanLiteral   = "boolean-literal"
	quotedLiteral    = "quoted-literal"
	spacedLiteral    = "spaced-literal"
	addressAsText    = "address-as-literal"
	shadowedFunction = "shadowed-function"
	swappedParts     = "swapped-parts"
	differsByEngine  = "original-differs"
)

// likelyRoots are those that a typo is taken for. A key such as Price or Table is no slip for Pict or Fable.
var likelyRoots = roots[:len(roots)-2]

// noteTraps reports what Pict accepts in silence, though it is unlikely to be meant.
func (c *compiler) noteTraps(p *piece) {
	if p.form == nil {
		c.noteStrayTags(p.span)
		return
	}
	name, text := p.name.Text(), p.span.Text()
	if inner := strings.Index(text[len(opener):], opener); inner >= 0 {
		var fix *fault.Fix
		if tag, closed := strayTag(p.span); closed {
			fix = rewrite(tag, content(tag))
		}
		c.warn(within(p.span, 0, len(opener)+inner), unclosedTag,
			"this tag has no ~} before the next {~, so it swallows that tag; tags do not nest", fix)
		return
	}
	usage := "; write {~" + name + ":" + usage(p.form) + "~}"
	if !p.isWhole() {
		c.warn(p.span, fault.Arguments, name+" has too few parts, so it prints nothing"+usage, nil)
		return
	}
	if dropped := p.dropped.Text(); len(dropped) > 1 {
		c.warn(p.dropped, droppedPart, fault.Quote(dropped)+" is dropped, because "+name+" splits at every "+fault.Quote(dropped[:1])+usage, nil)
	}
	if p.form.Name != "" && len(p.parts) > 0 && c.isHostFunction(name) {
		c.warn(p.name, shadowedFunction, "the host function "+fault.Quote(name)+" is not called, because the built-in tag comes first", nil)
	}
	if c.noteSwap(p, usage) {
		return
	}
	for i := range p.parts {
		switch part := &p.parts[i]; {
		case p.ignores(i):
			c.notePlaceholder(p)
		case p.form == &hostForm && !part.address.hasRoot():
			if len(part.address) > 1 && spell.Nearest(part.address.root(), likelyRoots) != "" {
				c.warnUnknown(within(part.Span, 0, part.address[0].end), noRoot, "root", likelyRoots, "this is passed as text")
			}
		case part.role == nameRole:
			c.noteTemplateName(part, i < p.least())
		case part.role == addressRole, part.role == recordRole && !part.isEmpty():
			c.noteAddress(p, part, usage)
		case part.role == operatorRole && operatorNamed(part.Text()) == nil:
			c.noteOperator(part)
		case part.role == typesRole:
			c.noteTypes(part)
		}
	}
	if note := p.form.Code.note; note != nil {
		note(c, p)
	}
}

func (c *compiler) noteNotEmpty(p *piece) {
	if !c.options.Quirks && !c.toldOfNotEmpty {
		c.toldOfNotEmpty = true
		c.Note(fault.Info, p.name, differsByEngine, p.name.Text()+" prints the value, or the text if it is empty, as Pict's manual says; "+
			"Pict itself prints the text if it is not empty, which the quirks option gives", nil)
	}
}

func (c *compiler) noteCommentStart(p *piece) {
	if c.notePolarity(p); !c.options.Quirks && len(p.parts) == 1 && !c.toldOfComments {
		c.toldOfComments = true
		c.Note(fault.Info, p.name, differsByEngine, p.name.Text()+" opens a comment if the value is truthy, as Pict's manual says; "+
			"Pict itself does so if it is falsy, which the quirks option gives", nil)
	}
}

//go:noinline
func (c *compiler) warn(span source.Span, code, message string, fix *fault.Fix) {
	c.Note(fault.Warning, span, code, message, fix)
}

// warnUnknown reports a name that is not among those known, and what comes of that.
func (c *compiler) warnUnknown(span source.Span, code, what string, known []string, result string) {
	if len(c.Diagnostics) >= mostSuggestions {
		known = nil
	}
	err := spell.Unknown(span, what, span.Text(), known)
	unknown := "unknown " + what + " " + fault.Quote(span.Text())
	c.warn(span, code, unknown+", so "+result+strings.TrimPrefix(err.Message, unknown), err.Fix)
}

// Past this many findings, no more near misses are looked for.
const mostSuggestions = 200

// noteSwap reports a template's name and an address that stand in each other's places.
func (c *compiler) noteSwap(p *piece, usage string) bool {
	for i := 1; i < len(p.parts); i++ {
		first, second := &p.parts[i-1], &p.parts[i]
		name, address := first, second
		if second.role == nameRole {
			name, address = second, first
		}
		if name.role != nameRole || !address.isAddress() || address.isEmpty() || address.address.hasRoot() ||
			c.templates[name.Text()] != nil || !parseAddress(jsval.Trim(name.Text())).hasRoot() {
			continue
		}
		both := first.To(second.Span)
		c.warn(both, swappedParts, "the template's name and the address are swapped"+usage,
			&fault.Fix{Title: "Swap them", Span: both, Text: jsval.Trim(second.Text()) + ":" + jsval.Trim(first.Text())})
		return true
	}
	return false
}

func (c *compiler) noteTemplateName(name *part, required bool) {
	if c.templates[name.Text()] != nil || name.isEmpty() && !required || len(c.Diagnostics) >= mostSuggestions {
		return
	}
	var names []string
	for _, file := range c.options.Partials {
		names = append(names, file.Name)
	}
	c.warnUnknown(name.Span, fault.UnknownTemplate, "template", names, "it prints nothing")
}

func (c *compiler) noteAddress(p *piece, part *part, usage string) {
	text := part.Text()
	switch {
	case len(part.address) == 0 || jsval.Trim(text) == "":
		c.warn(p.span, fault.Arguments, "an address is empty"+usage, nil)
	case part.address.hasRoot():
		for j, s := range part.address {
			if s.access == called {
				c.noteArguments(p, s.arguments(part.Span), usage)
				continue
			}
			// Only a dot or another bracket may follow a bracket.
			end := len(text)
			if j+1 < len(part.address) {
				end = part.address[j+1].start - 1
			}
			if s.access != dotted && s.end < end && jsval.Trim(text[s.end:end]) != "" {
				c.warn(within(part.Span, s.end, end), droppedPart, fault.Quote(text[s.end:end])+" is dropped, because it follows a bracket"+usage, nil)
				break
			}
			if at := strings.IndexAny(s.key, ":^"); at >= 0 && s.access == dotted {
				rest := within(part.Span, s.start+at, len(text))
				c.warn(rest, droppedPart, fault.Quote(rest.Text())+" is read as part of the address"+usage, nil)
				break
			}
		}
	case p.isCondition() && part == p.part(rightPart) && (len(part.address) == 1 || !math.IsNaN(jsval.ParseFloat(text))):
		c.warn(part.Span, noRoot, p.name.Text()+" reads "+fault.Quote(text)+" as an address, which is always missing; TIfAbs compares with a literal",
			fault.Replace(p.name, "TIfAbs"))
	case spell.Nearest(part.address.root(), likelyRoots) != "":
		c.warnUnknown(within(part.Span, 0, part.address[0].end), noRoot, "root", likelyRoots, "the value is always missing")
	default:
		var fix *fault.Fix
		if !strings.ContainsAny(text, ":^\"'") || strings.Contains(text, "[") {
			fix = fault.Replace(part.Span, "Record."+strings.TrimPrefix(text, "."))
		}
		c.warn(part.Span, noRoot, fault.Quote(text)+" is always missing, because an address starts with a root such as Record or AppData", fix)
	}
}

func (c *compiler) noteArguments(p *piece, arguments []part, usage string) {
	for i := range arguments {
		switch argument := &arguments[i]; {
		case argument.role == textRole:
		case len(argument.address) == 1 && !argument.address.hasRoot() || isNumeric(value.OfString(argument.Text())):
			c.warn(argument.Span, noRoot, "the argument "+fault.Quote(argument.Text())+" is read as an address, which is always missing; text goes in quotes",
				fault.Replace(argument.Span, `"`+argument.Text()+`"`))
		default:
			c.noteAddress(p, argument, usage)
		}
	}
}

func (c *compiler) noteOperator(operator *part) {
	meant := strings.ToUpper(jsval.Trim(operator.Text()))
	switch meant {
	case "=":
		meant = "=="
	case "<>":
		meant = "!="
	case "=>":
		meant = ">="
	case "=<":
		meant = "<="
	}
	if slices.Contains(operatorNames, meant) {
		c.warn(operator.Span, fault.UnknownName, "unknown operator "+fault.Quote(operator.Text())+
			", so the comparison never holds; did you mean "+fault.Quote(meant)+"?", fault.Replace(operator.Span, meant))
		return
	}
	c.warnUnknown(operator.Span, fault.UnknownName, "operator", operatorNames, "the comparison never holds")
}

func (c *compiler) noteTypes(types *part) {
	at := 0
	for name := range strings.SplitSeq(types.Text(), ",") {
		if !slices.Contains(typeNames, name) {
			c.warnUnknown(within(types.Span, at, at+len(name)), fault.UnknownName, "type", typeNames, "it never matches")
		}
		at += len(name) + 1
	}
}
