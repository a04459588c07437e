package syntax

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// Translatable is what the tag of a {msg} or a {fallbackmsg} says that bears on its translation.
type Translatable struct {
	Meaning     *string
	AlternateID string
	Genders     []*Expr
}

const mostGenders = 3

// messageTag reads the attributes of a {msg} or a {fallbackmsg}.
func (p *parser) messageTag(block *Block) {
	if p.attributes("desc", "meaning", "hidden", "genders", "alternateId").Span.File == nil {
		fault.RaiseAt(block.Tag, fault.Arguments, "{"+block.Word+`} needs desc="..."`)
	}
	if meaning := p.attribute("meaning"); meaning.Span.File != nil {
		text := unescapeAttribute(meaning)
		block.Meaning = &text
	}
	if id := p.attribute("alternateId"); id.Span.File != nil {
		if _, err := strconv.ParseUint(id.Text, 10, 63); err != nil {
			fault.RaiseAt(id.Span, fault.BadValue, "alternateId= takes the id of a message, which is a whole number")
		}
		block.AlternateID = id.Text
	}
	if genders := p.attribute("genders"); genders.Span.File != nil {
		p.quoted(genders.Span, func() {
			for more := true; more; more = p.accept(",") {
				block.Genders = append(block.Genders, p.expression())
			}
		})
		if len(block.Genders) > mostGenders {
			block.Genders = nil
			fault.RaiseAt(genders.Span, fault.Arguments, "genders= takes at most "+strconv.Itoa(mostGenders)+" values")
		}
	}
}

// unescapeAttribute takes the backslash from each quotation mark like those around the value.
func unescapeAttribute(v Name) string {
	quote := v.Span.File.Text[v.Span.End:][:1]
	return strings.ReplaceAll(v.Text, `\`+quote, quote)
}
