package soy

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// defines lists the full names of a file's templates.
func defines(file *source.File) []string { return namesAfter("template", file.Text) }

// partials lists the full names of the templates that a file calls, but does not define.
func partials(file *source.File) []string {
	own := defines(file)
	return slices.DeleteFunc(namesAfter("call", file.Text), func(name string) bool {
		_, found := slices.BinarySearch(own, name)
		return found
	})
}

// namesAfter returns the full names that follow a command, sorted. The text may be broken.
func namesAfter(command, text string) (names []string) {
	namespace := ""
	for s := (syntax.Scanner{Source: text}); s.Next(); {
		if s.Command == "" || len(s.Tokens) == 0 {
			continue
		}
		last := 0
		for tokenText(&s, last+1) == "." || tokenText(&s, last) == "." && last+1 < len(s.Tokens) {
			last++
		}
		switch name := text[s.Tokens[0].Start:s.Tokens[last].End]; s.Command {
		case "namespace":
			namespace = name
		case command:
			names = append(names, fullName(name, namespace))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
