package examples

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/value"
)

// What a key's last word suggests.
var suggestions = [...]struct {
	words  string
	text   string
	number float64
}{
	{words: " date day at on due birthday deadline since until expires created updated ", text: "2024-03-15"},
	{words: " time timestamp datetime ", text: "2024-03-15T09:30:00Z"},
	{words: " email mail ", text: "alex@example.com"},
	{words: " url uri link href src website image logo avatar ", text: "https://example.com/"},
	{words: " phone tel telephone mobile ", text: "555-0100"},
	{words: " city town ", text: "Springfield"},
	{words: " currency ", text: "EUR"},
	{words: " lang language locale ", text: "en"},
	{words: " price amount total subtotal cost balance fee tax discount sum salary ", number: 25},
	{words: " id port count quantity qty n num number size index page pages days level stock rank rating points score ", number: 3},
	{words: " age ", number: 30},
	{words: " year ", number: 2024},
	{words: " rate ratio percent percentage weight width height ", number: 10},
}

// words splits a key such as dueDate or due_date.
func words(key string) []string {
	var spaced []byte
	for i := range len(key) {
		c := key[i]
		if c == '_' || c == '-' || c-'A' < 26 && i > 0 && key[i-1]-'a' < 26 {
			spaced = append(spaced, ' ')
		}
		if c-'A' < 26 {
			c += 'a' - 'A'
		}
		if c != '_' && c != '-' {
			spaced = append(spaced, c)
		}
	}
	return strings.Fields(string(spaced))
}

// plausible returns a value that suits what is read of a place, and its name. The place may be nil.
func plausible(at *place) value.Value {
	if at == nil {
		return value.OfString("text")
	}
	if answers := at.answers(); len(answers) > 0 {
		return answers[0]
	}
	if read := at.read; read != nil && read.Items != nil && at.parent != nil {
		return value.OfList([]value.Value{plausible(at.item(0))})
	} else if read != nil && slices.ContainsFunc(read.Shape.Keys(), func(key string) bool { return key != "length" }) {
		return value.EmptyObject()
	}
	if at.like.Kind() == value.Bool {
		return value.OfBool(!at.like.Bool())
	} else if at.like.Kind() == value.Number {
		return value.OfNumber(at.like.Num() + 1)
	}
	named, suffix := at, ""
	for ; named.index >= 0 && named.parent != nil; named = named.parent {
		suffix = " " + string(rune('A'+at.index%26))
	}
	parts := words(named.key)
	if len(parts) == 0 {
		return value.OfString("text" + suffix)
	}
	if len(parts) > 1 && strings.Contains(" is has can show should ", " "+parts[0]+" ") {
		return value.OfBool(true)
	}
	for _, s := range suggestions {
		if !strings.Contains(s.words, " "+parts[len(parts)-1]+" ") {
			continue
		}
		if s.text == "" {
			return value.OfNumber(s.number)
		}
		return value.OfString(s.text)
	}
	return value.OfString("Sample " + strings.Join(parts, " ") + suffix)
}

// inSample returns what the sample has at a place, or else at the same place in one of the first rows.
func (s *search) inSample(at *place) value.Value {
	const mostRows = 8
	own := s.sample.at(at)
	if at.parent == nil || !own.IsNullish() || !s.sampled {
		return own
	}
	above := s.inSample(at.parent)
	if rows := above.Items(); at.index >= 0 && len(rows) > 0 {
		return rows[0]
	}
	if at.parent.index >= 0 && at.parent.parent != nil {
		rows := s.inSample(at.parent.parent).Items()
		for _, row := range rows[:min(len(rows), mostRows)] {
			if v := row.Get(at.key); !v.IsNullish() {
				return v
			}
		}
	}
	return above.Get(at.key)
}

// typical is plausible, unless the sample shows what belongs at the place.
func (s *search) typical(at *place) value.Value {
	if at != nil && s.sample.at(at).IsNullish() {
		if v := s.inSample(at); !v.IsNullish() {
			return v
		}
	}
	return plausible(at)
}

// The oddness of an edit, from 0 for one that keeps to the type that is there.
const (
	doubtful = 1
	oddest   = 2
)

func (s *search) oddness(e edit) int {
	v, usual := e.value, s.inSample(e.place)
	if now := s.inputs.at(e.place); usual.IsNullish() && now.Kind() != value.String {
		usual = now
	}
	switch {
	case v.IsNullish(), v.Num() != math.Trunc(v.Num()) && usual.Num() == math.Trunc(usual.Num()):
		return doubtful
	case v.Kind() == usual.Kind():
		return 0
	case !usual.IsNullish():
		return oddest
	}
	// A number or a boolean is better not spelt out, and the name may hint at a type.
	hinted := plausible(e.place)
	if text := v.Str(); text == "true" || text == "false" || text != "" && !math.IsNaN(numberIn(v)) {
		return doubtful
	} else if v.Kind() != hinted.Kind() && hinted.Kind() != value.String && (text == "" || hinted.Kind() > value.String) {
		return doubtful
	}
	return 0
}
