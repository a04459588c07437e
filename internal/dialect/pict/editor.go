package pict

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// guessed is the vocabulary of an editor, which has no options: Pict's own tags start with a capital.
func guessed() vocabulary { return vocabulary{tags, func(name string) bool { return name[0] >= 'a' }} }

func resembles(text string) (tags int) {
	for _, p := range guessed().scan(&source.File{Text: text}) {
		if p.form != nil {
			tags++
		}
	}
	return tags
}

func tokens(text string) []frontend.Token {
	var found []frontend.Token
	at := 0
	add := func(end int, class frontend.Class) {
		if end > at && class != "" {
			found = append(found, frontend.Token{Start: at, End: end, Class: class})
		}
		at = max(at, end)
	}
	for _, p := range guessed().scan(&source.File{Text: text}) {
		if p.form == nil {
			continue
		}
		at = int(p.span.Start)
		add(int(p.name.Start), frontend.Delimiter)
		add(int(p.name.End), p.form.Code.class())
		for _, part := range p.parts {
			start := int(part.Start)
			add(start, frontend.Delimiter)
			if part.role == sumRole {
				for token, class := sumToken(part.Span); token.End > token.Start; token, class = sumToken(part.Span) {
					add(int(token.Start), "")
					add(int(token.End), class)
					part.Start = token.End
				}
				add(int(part.End), "")
				continue
			}
			if !part.isAddress() {
				add(int(part.End), part.class())
				continue
			}
			for i, s := range parseAddress(part.Text()) {
				add(start+s.start, "")
				end, class := start+s.end, frontend.Property
				if s.access == called {
					end, class = end-1, frontend.String
				} else if s.access != dotted {
					end--
				} else if i == 0 && part.role != pathRole {
					class = frontend.Variable
				}
				add(end, class)
			}
			add(int(part.End), "")
		}
		add(int(p.dropped.End), frontend.Comment)
		add(int(p.span.End), frontend.Delimiter)
	}
	return found
}

func (s *syntax) class() frontend.Class {
	if s.formats {
		return frontend.Function
	}
	return frontend.Keyword
}

func (p *part) class() frontend.Class {
	switch p.role {
	case nameRole:
		return frontend.Function
	case operatorRole:
		return frontend.Operator
	case typesRole:
		return frontend.Keyword
	}
	return frontend.String
}

func complete(text string, offset int) frontend.Completion {
	offset = max(0, min(offset, len(text)))
	file, none := &source.File{Text: text[:offset]}, frontend.Completion{From: offset}
	start := strings.LastIndex(file.Text, opener)
	if start < 0 || strings.Contains(file.Text[start+len(opener):], closer) {
		return none
	}
	name := nameAt(file, start+len(opener))
	if int(name.End) == offset {
		return frontend.Completion{From: int(name.Start), Words: tagWords()}
	}
	tag := piece{form: guessed().formAfter(name)}
	if tag.form == nil {
		return none
	}
	tag.split(file.Span(int(name.End)+1, offset))
	if tag.dropped.File != nil {
		return none
	}
	typed := part{Span: file.Span(offset, offset), role: addressRole}
	if len(tag.parts) > 0 {
		typed = tag.parts[len(tag.parts)-1]
	}
	from := int(typed.Start)
	switch typed.role {
	case operatorRole:
		words := wordsOf(operatorNames, frontend.Operator)
		for i := range words {
			if words[i].Detail = operatorNamed(words[i].Text).Phrase; isBooleanOperator(words[i].Text) {
				words[i].Detail += " " + strings.ToLower(words[i].Text)
			}
		}
		return frontend.Completion{From: from, Words: words}
	case typesRole:
		return frontend.Completion{From: from + strings.LastIndexByte(typed.Text(), ',') + 1, Words: wordsOf(typeNames, frontend.Keyword)}
	case addressRole, recordRole:
		address := openArgument(trim(typed.Span))
		return completeAddress(address.Text(), int(address.Start))
	case sumRole:
		return completeSum(typed.Span)
	}
	return none
}

// openArgument returns the last argument of a call that is not closed, or else the whole address.
func openArgument(address source.Span) source.Span {
	text, starts := address.Text(), []int{0}
	for i := range len(text) {
		switch last := len(starts) - 1; {
		case text[i] == '(':
			starts = append(starts, i+1)
		case text[i] == ',' && last > 0:
			starts[last] = i + 1
		case text[i] == ')' && last > 0:
			starts = starts[:last]
		}
	}
	return trim(within(address, starts[len(starts)-1], len(text)))
}

// completeSum offers the solver's functions, and the keys of the Record.
func completeSum(sum source.Span) frontend.Completion {
	typed, class := within(sum, len(sum.Text()), len(sum.Text())), frontend.Property
	for token, kind := sumToken(sum); token.End > token.Start; token, kind = sumToken(sum) {
		if sum.Start = token.End; token.End == sum.End && kind != frontend.Operator {
			typed, class = token, kind
		}
	}
	if class != frontend.Property {
		return frontend.Completion{From: int(sum.End)}
	}
	const root = "Record."
	completion := completeAddress(root+typed.Text(), int(typed.Start)-len(root))
	if completion.From == int(typed.Start) {
		for _, entry := range functions.Entries() {
			for _, name := range append(entry.Aliases, entry.Name) {
				completion.Words = append(completion.Words, frontend.Word{Text: name, Class: frontend.Function, Detail: entry.Detail()})
			}
		}
	}
	return completion
}

func completeAddress(typed string, from int) frontend.Completion {
	dot := strings.LastIndexByte(typed, '.')
	if dot < 0 {
		return frontend.Completion{From: from, Words: wordsOf(roots, frontend.Variable)}
	}
	completion, parent := frontend.Completion{From: from + dot + 1}, parseAddress(typed[:dot])
	if !parent.hasRoot() || slices.ContainsFunc(parent, func(s step) bool { return s.access == called }) {
		return completion
	}
	if parent.root() == "Fable" {
		parent[0].key = "Pict"
	}
	if parent.root() == "Pict" && len(parent) > 1 && slices.Contains(stores, parent[1].key) {
		parent = parent[1:]
	}
	path := frontend.DataPath{Globals: parent.root() != "Record"}
	if !path.Globals {
		parent = parent[1:]
	}
	for _, s := range parent {
		if s.access == indexed || s.access == every || s.access == dotted && s.key != "" && strings.Trim(s.key, digits) == "" {
			s.key = frontend.AnyItem
		}
		path.Steps = append(path.Steps, s.key)
	}
	completion.Keys = []frontend.DataPath{path}
	return completion
}

func tagWords() (words []frontend.Word) {
	for i, entry := range tags.Entries() {
		class, parts := tags[i].Code.class(), usage(&tags[i])
		if parts != "" {
			parts = ":" + parts
		}
		for _, name := range append(entry.Aliases, entry.Name) {
			words = append(words, frontend.Word{Text: name, Class: class, Detail: entry.Name + parts + " — " + entry.Help})
		}
	}
	return words
}

func wordsOf(texts []string, class frontend.Class) []frontend.Word {
	words := make([]frontend.Word, len(texts))
	for i, text := range texts {
		words[i] = frontend.Word{Text: text, Class: class}
	}
	return words
}
