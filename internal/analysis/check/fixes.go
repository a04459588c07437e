package check

import (
	"maps"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// A front end guesses a fix from one tag. Each is tried, for as long as that stays cheap.
const (
	mostFixesTried = 20
	mostBytesTried = 200 << 10
)

// withdrawFailingFixes takes away each fix after which its finding stays, or a new error comes.
func withdrawFailingFixes(found []fault.Diagnostic, main *source.File, options *frontend.Request, data, globals value.Value) {
	if slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.IsLimit() }) {
		return
	}
	size := len(main.Text)
	for _, text := range options.Partials {
		size += len(text)
	}
	tries := min(mostFixesTried, mostBytesTried/(size+1))
	for i := 0; i < len(found) && tries > 0; i++ {
		d := &found[i]
		if d.Fix == nil {
			continue
		}
		tries--
		after := findingsAfter(d.Fix, main, *options, data, globals)
		isNewError := func(e fault.Diagnostic) bool { return e.Severity == fault.Fatal && countLike(e, found) == 0 }
		if countLike(*d, after) >= countLike(*d, found) || slices.ContainsFunc(after, isNewError) {
			d.Fix = nil
		}
	}
}

// findingsAfter returns what the front end alone finds once a fix is made.
func findingsAfter(fix *fault.Fix, main *source.File, options frontend.Request, data, globals value.Value) []fault.Diagnostic {
	file := fix.Span.File
	mended := file.Text[:fix.Span.Start] + fix.Text + file.Text[fix.Span.End:]
	if _, isPartial := options.Partials[file.Name]; isPartial && file != main {
		options.Partials = maps.Clone(options.Partials)
		options.Partials[file.Name] = mended
	} else {
		main = source.Saved(main.Name, mended)
	}
	return Tidy(findings(&options, data, globals, func(b *program.Builder) { options.Translate(b, main) }), main)
}

func countLike(d fault.Diagnostic, found []fault.Diagnostic) (count int) {
	for i := range found {
		if found[i].Message == d.Message {
			count++
		}
	}
	return count
}
