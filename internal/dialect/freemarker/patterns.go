package freemarker

import (
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
	"github.com/proviso-engine/proviso/internal/text/regex"
)

// cache keeps the last pattern that was compiled for a place. Nearly every place has only one.
type cache struct{ last atomic.Pointer[pattern] }

type pattern struct {
	text    string
	variant int // the kind of a date, or the flags of a regular expression
	locale  *locale.Locale

	number *numfmt.Pattern
	date   *datetime.Pattern
	regex  *regex.Pattern
}

const forNumbers = -1

// find returns the last pattern if it is the one described, or else pays for a new one to fill in.
func (c *cache) find(r program.Runtime, text string, variant int, l *locale.Locale) (p *pattern, found bool) {
	if p = c.last.Load(); p != nil && p.text == text && p.variant == variant && p.locale == l {
		return p, true
	}
	if l != nil && len(text) > 1 && text[0] == '@' && unicode.IsLetter(rune(text[1])) {
		fault.Raise(fault.Unsupported, "custom formats such as "+fault.Quote(text)+" are not supported")
	}
	r.Spend(100 + 25*len(text))
	return &pattern{text: strings.Clone(text), variant: variant, locale: l}, false
}

// number and date return a pattern, and pay for one use of it.
func (c *cache) number(r program.Runtime, format string, l *locale.Locale) *numfmt.Pattern {
	r.Spend(len(format) / 2)
	p, found := c.find(r, format, forNumbers, l)
	if !found {
		var err error
		p.number, err = numfmt.Compile(p.text, l)
		check(err)
		c.last.Store(p)
	}
	return p.number
}

func (c *cache) date(r program.Runtime, format string, kind datetime.Kind, l *locale.Locale) *datetime.Pattern {
	r.Spend(dateCost + len(format))
	p, found := c.find(r, format, int(kind), l)
	if !found {
		var err error
		p.date, err = datetime.CompileJava(p.text, kind, l)
		check(err)
		c.last.Store(p)
	}
	return p.date
}

// regex compiles a pattern. A short one can make much code, so a program keeps only so much.
func (s *site) regex(r program.Runtime, text string, flags regex.Flags) *regex.Pattern {
	const mostKept = 200_000
	p, found := s.cache.find(r, text, int(flags), nil)
	if found {
		return p.regex
	}
	p.regex = regex.Compile(r, p.text, flags)
	if size := int64(p.regex.Size()); s.keptCode.Load()+size <= mostKept {
		if old := s.cache.last.Swap(p); old != nil {
			size -= int64(old.regex.Size())
		}
		s.keptCode.Add(size)
	}
	return p.regex
}
