package autoescape

import (
	"bytes"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// ownText is the flavor of a message's own text, whose entities are the author's.
const ownText = value.Private - 8

// escaper writes a value for one language, and then for the attribute that holds that, if any.
type escaper struct {
	step   step
	within container
	// revealed is the URL attribute that Outlook finds here, in a conditional comment, if any.
	revealed markup.Attr
	// scheme stands for all the prints in that URL, and is followed if the author writes a ":" after them.
	scheme *escaper
	// exposed is the context, if Outlook finds a tag here with no quotation marks around the value.
	exposed markup.Context
	// needsResource says that any other value is blocked, as in the src of a script.
	needsResource bool
	// followed says that this ends a value with no quotation marks, and that another attribute comes next.
	followed bool
	// twin is the print that ends the same value on another branch, and whose followed counts instead.
	twin  *escaper
	twins int // that this one speaks for
}

// leader returns the one escaper that speaks for all of e's twins.
func (e *escaper) leader() *escaper {
	for e.twin != nil {
		e = e.twin
	}
	return e
}

// merge makes twins of two escapers, either of which may be nil, and returns one that is not.
func (e *escaper) merge(other *escaper) *escaper {
	if e == nil {
		return other
	} else if other == nil {
		return e
	}
	first, second := e.leader(), other.leader()
	if first.twins < second.twins { // which keeps the way to a leader short
		first, second = second, first
	}
	if first != second {
		second.twin, first.twins = first, first.twins+second.twins+1
	}
	return e
}

type step uint8

const (
	asText     step = iota // where tags mean nothing: in an attribute, a comment or a <textarea>
	asDocument             // where they do
	asElement
	asAttributes
	asLinkURL // a whole URL
	asMediaURL
	asURL // part of one, outside the query
	asQuery
	asJSValue
	asJSString
	asJSRegex
	asCSSValue
	asCSSString
)

// printer returns e with what it costs a render.
func (e *escaper) printer() program.Printer {
	printer := program.Printer{Escape: e.print, Cost: 20, ByteCost: 1}
	switch e.step {
	case asText:
		if printer.Cost = 4; e.revealed != markup.AttrPlain || e.exposed != 0 {
			printer.ByteCost = 12
		}
	case asCSSValue, asAttributes:
		printer.ByteCost = 6
	}
	return printer
}

type container uint8

const (
	noValue container = iota
	quotedValue
	bareValue
)

// printProse is for the text between tags, where most values go.
func printProse(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if v.Flavor() == rules.HTML || v.Kind() == value.Number {
		return append(dst, text...), at
	}
	return escape.Entities.Append(dst, text), at
}

func (e *escaper) print(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if dst = e.append(dst, v, text); e.within == bareValue && endsInEquals(dst) && e.leader().followed {
		dst = append(dst, `""`...) // or the next attribute would become this one's value
	}
	return dst, at
}

func endsInEquals(dst []byte) bool {
	end := len(dst)
	for end > 0 && dst[end-1] <= ' ' {
		end--
	}
	return end > 0 && dst[end-1] == '='
}

func (e *escaper) append(dst []byte, v value.Value, text string) []byte {
	entities, normal := &escape.Entities, &escape.NormalEntities
	if e.within == bareValue {
		entities, normal = &escape.EntitiesNoSpace, &escape.NormalEntitiesNoSpace
	}
	if e.needsResource && v.Flavor() != rules.Resource {
		v, text = value.OfString(rules.BlockedURL), rules.BlockedURL
	}
	switch {
	case e.revealed != markup.AttrPlain && !rules.IsURL(v) && e.mayRun(dst, text):
		return append(dst, rules.BlockedURL...)
	case e.exposed != 0:
		dst, _ = escape.HTMLAllQuotes(dst, e.exposed, value.OfString(text), text)
		return dst
	case e.step != asText:
		start := len(dst)
		if dst = e.step.append(dst, v, text); e.within != noValue {
			dst = entities.Rewrite(dst, start)
		}
		return dst
	case v.Flavor() == rules.HTML && e.within != noValue:
		return normal.Append(dst, rules.StripTags(text))
	case v.Flavor() == rules.HTML || v.Flavor() == ownText:
		return normal.Append(dst, text)
	}
	return entities.Append(dst, text)
}

func (s step) append(dst []byte, v value.Value, text string) []byte {
	switch flavor := v.Flavor(); s {
	case asDocument:
		dst, _ = printProse(dst, 0, v, text)
		return dst
	case asElement:
		return rules.AppendIf(dst, escape.IsElementName(text), text)
	case asAttributes:
		dst = rules.AppendIf(dst, flavor == rules.Attributes || escape.IsAttrName(text), text)
		if flavor == rules.Attributes && text != "" && strings.IndexByte("\"' \t\r\n", text[len(text)-1]) < 0 {
			dst = append(dst, ' ') // so that a "/" cannot join a value
		}
		return dst
	case asLinkURL, asMediaURL:
		if !rules.IsURL(v) && (s == asLinkURL && !escape.IsLinkURL(text) || s == asMediaURL && !escape.IsMediaURL(text)) {
			text = rules.BlockedURL
		}
	case asQuery:
		return escape.URLComponent.Append(dst, text)
	case asJSValue:
		return rules.AppendJSValue(dst, v, text)
	case asJSString:
		return escape.JSString.Append(dst, text)
	case asJSRegex:
		return escape.JSRegex.Append(dst, text)
	case asCSSValue:
		return rules.AppendCSSValue(dst, v, text)
	case asCSSString:
		return escape.CSSString.Append(dst, text)
	}
	return escape.NormalURL.Append(dst, text)
}

// Snug returns a printer of a tag's last attributes, which adds no space after one that has no value.
func Snug(printer program.Printer) program.Printer {
	if chosen := printer.Escape; chosen != nil {
		printer.Escape = func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
			dst, at = chosen(dst, at, v, text)
			if last := text[strings.LastIndexByte(text, ' ')+1:]; last != "" && !strings.Contains(last, "=") {
				dst = bytes.TrimSuffix(dst, []byte(" "))
			}
			return dst, at
		}
	}
	return printer
}
