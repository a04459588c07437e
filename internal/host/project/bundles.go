package project

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// bundles is the messages of the project's author.
type bundles struct {
	all     value.Value // as the option messages
	locales []string
}

const localeMark = "{locale}"

// localeIn reports whether a path fits a pattern of bundles, and for which locale. That is nil if the pattern does not say.
// Without the mark and the sign before it, the pattern names the default bundle.
func localeIn(pattern, path string) (locale *string, fits bool) {
	before, after, isMarked := strings.Cut(pattern, localeMark)
	if !isMarked {
		return nil, matches(pattern, path)
	}
	if matches(before+"*"+strings.ReplaceAll(after, localeMark, "*"), path) {
		for start := range len(path) {
			if !matches(before, path[:start]) {
				continue
			}
			for end := start + 1; end <= len(path); end++ {
				if tag := path[start:end]; messages.IsTag(tag) && matches(strings.ReplaceAll(after, localeMark, tag), path[end:]) {
					return new(strings.ReplaceAll(tag, "_", "-")), true
				}
			}
		}
	}
	if stem := strings.TrimRight(before, "_-."); stem != before {
		return new(""), matches(stem+after, path)
	}
	return nil, false
}

func (c *config) isBundle(path string) bool {
	for _, pattern := range c.messages {
		if _, fits := localeIn(pattern.Value.Str(), path); fits {
			return true
		}
	}
	return false
}

// messages reads every bundle. Where two have a key, the later pattern's holds.
func (p *Project) messages() *bundles {
	if p.open(); p.bundles != nil {
		return p.bundles
	}
	p.bundles = new(bundles)
	var entries []messages.Entry
	for _, pattern := range p.config.messages {
		isUsed := false
		for _, path := range p.List("") {
			if locale, fits := localeIn(pattern.Value.Str(), path); fits && path != ConfigFile {
				if isUsed = true; p.Read(path) != nil {
					p.tryIn(path, func() { entries = append(entries, messages.Read(p.Read(path), locale, limit.Standard())...) })
				}
			}
		}
		if !isUsed {
			p.Note(fault.Warning, &fault.Error{Code: BadConfig, Message: "no file matches " + fault.Quote(pattern.Value.Str()), Span: pattern.Span})
		}
	}
	if entries != nil {
		p.bundles.all = messages.Collect(entries)
	}
	all := p.Given.Get("messages")
	if all.IsNullish() {
		all = p.bundles.all
	}
	p.bundles.locales = slices.DeleteFunc(slices.Clone(all.Keys()), func(tag string) bool { return tag == "" })
	return p.bundles
}
