package keycloak

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/messages"
	"github.com/proviso-engine/proviso/internal/text/messages/javaformat"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

const loneApostrophe = "lone-apostrophe"

// review is a check of one chain. It reads patterns as in English, so that it needs no locale's pack.
type review struct {
	*chain
	found []fault.Diagnostic
}

// Review looks at all the theme's own messages, and at those of its parents that a page names.
func (t *theme) Review(plan *project.Plan, found []fault.Diagnostic) []fault.Diagnostic {
	if plan == nil {
		for _, c := range t.chains {
			r := review{c, found}
			for _, path := range c.ownBundles() {
				for _, e := range c.read(path) {
					r.pattern(e)
				}
			}
			found = r.found
		}
		return found
	}
	r := review{chain: t.chainOf(plan.Template)}
	for _, d := range found {
		r.regrade(d)
	}
	var nodes []*program.Node
	_ = fault.Catch(func() { nodes = plan.Compile().Program.Nodes }) // the check has said why it does not compile
	tags := append([]string{english}, r.locales()...)
	words := make([]translator, len(tags))
	for i, tag := range tags {
		words[i].bundles = r.bundlesFor(tag)
	}
	for _, n := range nodes {
		if key := keyOf(n); key != "" {
			r.call(n.Args[0].Span, key, tags, words)
		}
	}
	return r.found
}

// regrade makes an error of a file that the chain lacks, unless an absent theme may have it.
// It also knows better than a sample which names may be missing.
func (r *review) regrade(d fault.Diagnostic) {
	if d.Code == "unknown-path" {
		before, after := d.Span.File.Text[:d.Span.Start], strings.TrimLeft(d.Span.File.Text[d.Span.End:], ")")
		isGuarded := strings.HasPrefix(after, "!") || strings.HasPrefix(after, "??") || strings.HasPrefix(after, "?has_content")
		if isProperty := strings.HasSuffix(before, "properties."); isGuarded && (!r.owns(d.Span) || !isProperty && builtin.Lists(optionalMembers, d.Span.Text())) {
			return
		} else if isProperty && (isGuarded || r.hasGap) {
			d.Severity = fault.Info
		}
	}
	isFile := d.Code == fault.UnknownTemplate
	if r.hasGap && (isFile || d.Code == fault.Missing && strings.HasPrefix(d.Span.Text(), "properties")) {
		d.Severity, d.Message = fault.Info, d.Message+perhaps
	} else if isFile {
		d.Severity = fault.Fatal
	}
	r.found = append(r.found, d)
}

const perhaps = "; a theme that is not there may have it"

// keyOf returns the key that a call of msg or advancedMsg names outright, or "".
func keyOf(n *program.Node) string {
	if n.Func == nil || len(n.Args) == 0 || n.Args[0].Op != program.Const || n.Args[0].Value.Kind() != value.String {
		return ""
	}
	text := n.Args[0].Value.Str()
	if key, isKey := reference(text); isKey && (n.Func.Name == "advancedMsg" || n.Func.Name == "msg") {
		return key
	} else if n.Func.Name == "msg" {
		return text
	}
	return ""
}

// call checks a key in each locale. The first is English.
func (r *review) call(at source.Span, key string, tags []string, words []translator) {
	original := words[0].find(key)
	if original == nil {
		r.unknown(at, key, words[0].bundles)
	}
	var untranslated []string
	for i, tag := range tags {
		e := words[i].find(key)
		if e == nil {
			continue
		} else if language, _, _ := strings.Cut(tag, "-"); e == original && language != english {
			untranslated = append(untranslated, tag)
		} else {
			r.pattern(e)
		}
	}
	if untranslated != nil && (r.owns(at) || r.owns(original.Span)) {
		r.note(fault.Info, at, messages.Untranslated, "the message "+fault.Quote(key)+" is shown in English for "+strings.Join(untranslated, ", "), nil)
	}
}

func (r *review) owns(at source.Span) bool { return strings.HasPrefix(at.File.Title(), r.kind+"/") }

func (r *review) unknown(at source.Span, key string, bundles []bundle) {
	message := "no " + bundlePrefix + english + bundleSuffix + " of the theme or its parents has the key " + fault.Quote(key)
	if r.hasGap {
		r.note(fault.Info, at, messages.UnknownKey, message+perhaps, nil)
		return
	}
	var known []string
	for _, b := range bundles {
		for _, e := range b.inOrder() {
			known = append(known, e.Key)
		}
	}
	var fix *fault.Fix
	if near := spell.Nearest(key, known); near != "" {
		message, fix = message+"; did you mean "+fault.Quote(near)+"?", fault.Replace(at, strings.Replace(at.Text(), key, near, 1))
	}
	r.note(fault.Warning, at, messages.UnknownKey, message, fix)
}

func (r *review) pattern(e *messages.Entry) {
	if !strings.ContainsAny(e.Text, "{'") {
		return
	}
	// What a reference brings in is checked under its own key.
	pattern, err := javaformat.Compile(substitute(e.Text, func(string) string { return "" }), locale.Default)
	if name := "the message " + fault.Quote(e.Key); err != nil {
		r.note(fault.Warning, e.Span, messages.BadPattern, name+" cannot be formatted: "+err.Error(), nil)
	} else if pattern.LoneApostrophe {
		r.note(fault.Warning, e.Span, loneApostrophe, name+" has a lone apostrophe, which vanishes and stops arguments from being filled in; write ''", nil)
	}
}

//go:noinline
func (r *review) note(severity fault.Severity, at source.Span, code, message string, fix *fault.Fix) {
	r.found = append(r.found, fault.Diagnostic{Severity: severity, Error: fault.Error{Code: code, Message: message, Span: at, Fix: fix}})
}
