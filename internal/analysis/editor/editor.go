// Package editor answers what an editor asks of text that is being typed.
package editor

import (
	"github.com/proviso-engine/proviso/internal/analysis/explain"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Detect returns the name of the dialect that text most resembles, or "".
func Detect(kit *frontend.Kit, text string) (name string) {
	most := 0
	for _, d := range kit.Dialects {
		if marks := d.Resembles(text); marks > most {
			name, most = d.Name, marks
		}
	}
	return name
}

// Complete returns what may replace text[from:offset], the keys of sample data first.
func Complete(front *frontend.Dialect, text string, offset int, data, globals value.Value) (from int, words []frontend.Word) {
	completion := front.Complete(text, offset)
	offered := map[string]bool{}
	offer := func(word frontend.Word) {
		if !offered[word.Text] {
			offered[word.Text], words = true, append(words, word)
		}
	}
	for _, path := range completion.Keys {
		samples := []value.Value{data}
		if path.Globals {
			samples[0] = globals
		}
		for _, step := range path.Steps {
			samples = frontend.Descend(samples, step)
		}
		for _, object := range samples {
			for i, key := range object.Keys() {
				offer(frontend.Word{Text: key, Class: frontend.Property, Detail: explain.Describe(object.Values()[i])})
			}
		}
	}
	for _, word := range completion.Words {
		offer(word)
	}
	return completion.From, words
}
