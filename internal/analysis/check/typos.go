package check

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// typoSearch finds keys that the sample data lacks, but nearly has. A key that
// is simply absent may be optional, and gets no word.
type typoSearch struct {
	typos []typo
	found map[source.Span]bool // one name may be looked up in several places
	tries int
}

const mostTries = 200

type typo struct {
	site *program.Node
	near string
}

func notePathTypos(b *program.Builder, front *frontend.Dialect, read reads.Set, data, globals value.Value) {
	s := typoSearch{found: map[source.Span]bool{}}
	s.search(read.Data, []value.Value{data})
	s.search(read.Globals, []value.Value{globals})
	tokens := map[*source.File][]frontend.Token{}
	for _, t := range s.typos {
		span, key := t.site.Span, t.site.Text
		at := strings.LastIndex(span.Text(), key)
		if s.found[span] || at < 0 {
			continue
		}
		path := span.Text()[:at+len(key)]
		span = span.File.Span(int(span.Start)+at, int(span.Start)+at+len(key))
		if tokens[span.File] == nil {
			tokens[span.File] = front.Tokens(span.File.Text)
		}
		message := "the data has no " + fault.Quote(key) + "; did you mean " + fault.Quote(t.near) + "?"
		b.Note(fault.Warning, span, "unknown-path", message, s.respell(span, path, t.near, tokens[span.File]))
	}
}

// respell gives the fix of a misspelt key, which ends a path. A tag that reads nothing, such as one that
// only ends a loop, must go on matching. So where there is such a tag, the fix changes the path everywhere.
func (s *typoSearch) respell(key source.Span, path, spelling string, tokens []frontend.Token) *fault.Fix {
	fix, text := fault.Replace(key, spelling), key.File.Text
	var places []source.Span
	for _, token := range tokens {
		place := key.File.Span(token.End-len(key.Text()), token.End)
		before, same := strings.CutSuffix(text[:token.End], path)
		if same && (token.Class == frontend.Property || token.Class == frontend.Variable) && (before == "" || !isPathByte(before[len(before)-1])) {
			places = append(places, place)
		}
	}
	isUnread := func(place source.Span) bool {
		return !slices.ContainsFunc(s.typos, func(t typo) bool { return t.site.Span.Holds(place) })
	}
	if len(places) > mostTries || !slices.Contains(places, key) || !slices.ContainsFunc(places, isUnread) || !strings.Contains(path, ".") {
		return fix
	}
	fix.Span, fix.Text = places[0].To(places[len(places)-1]), spelling
	for i, place := range places[1:] {
		fix.Text += text[places[i].End:place.Start] + spelling
	}
	return fix
}

func (s *typoSearch) search(selection *reads.Selection, samples []value.Value) {
	if len(samples) == 0 {
		return
	}
	for _, field := range selection.Fields {
		if field.IsFallback() {
			continue
		}
		members := frontend.Descend(samples, field.Key)
		near := ""
		if len(members) == 0 && field.Key != "" && s.tries < mostTries {
			s.tries++
			near = nearestKey(field.Key, samples, selection.Shape)
		}
		for _, site := range field.Sites {
			if len(members) > 0 {
				s.found[site.Span] = true
			} else if near != "" && !site.Fallback {
				s.typos = append(s.typos, typo{site, near})
			}
		}
		s.search(field, members)
	}
	if selection.Items != nil {
		s.search(selection.Items, frontend.Descend(samples, frontend.AnyItem))
	}
}

func nearestKey(key string, samples []value.Value, read *value.Shape) string {
	const mostSamples = 20
	var keys []string
	for _, object := range samples[:min(len(samples), mostSamples)] {
		keys = append(keys, object.Keys()...)
	}
	return spell.Nearest(key, slices.DeleteFunc(keys, func(other string) bool { return isSibling(key, other, read) }))
}

// isSibling reports whether two like keys are more likely both meant: address2 beside
// address1, or a short name beside one that the template reads as well.
func isSibling(key, other string, read *value.Shape) bool {
	const digits, shortName = "0123456789", 4
	if strings.TrimRight(key, digits) == strings.TrimRight(other, digits) {
		return true
	}
	if strings.EqualFold(key, other) {
		return false
	}
	if read.Find(other) >= 0 {
		return len(key) <= shortName || !spell.IsSlip(key, other)
	}
	return len(key) < 3 || len(key) <= 2*shortName && !spell.IsSlip(key, other)
}
