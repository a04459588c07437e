package pict

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect"
)

// mayBeHostFunction guesses, as the editor has no options: Pict's own tags start with a capital.
func mayBeHostFunction(name string) bool { return name[0] >= 'a' }

func resembles(text string) (tags int) {
	for _, p := range scan(&source.File{Text: text}, mayBeHostFunction) {
		if p.form != nil {
			tags++
		}
	}
	return tags
}

func tokens(text string) []dialect.Token {
	var found []dialect.Token
	at := 0
	add := func(end int, class dialect.Class) {
		if end > at && class != "" {
			found = append(found, dialect.Token{Start: at, End: end, Class: class})
		}
		at = max(at, end)
	}
	for _, p := range scan(&source.File{Text: text}, mayBeHostFunction) {
		if p.form == nil {
			continue
		}
		at = int(p.span.Start)
		add(int(p.name.Start), dialect.Delimiter)
		add(int(p.name.End), p.form.class())
		for _, part := range p.parts {
			start := int(part.Start)
			add(start, dialect.Delimiter)
			if !part.isAddress() {
				add(int(part.End), part.class())
				continue
			}
			for i, s := range parseAddress(part.Text()) {
				add(start+s.start, "")
				end, class := start+s.end, dialect.Property
				if s.access != dotted {
					end--
				} else if i == 0 && part.role != pathRole {
					class = dialect.Variable
				}
				add(end, class)
			}
			add(int(part.End), "")
		}
		add(int(p.dropped.End), dialect.Comment)
		add(int(p.span.End), dialect.Delimiter)
	}
	return found
}

func (f *form) class() dialect.Class {
	if f.kind >= join && f.kind != instance {
		return dialect.Function
	}
	return dialect.Keyword
}

func (p *part) class() dialect.Class {
	switch p.role {
	case nameRole:
		return dialect.Function
	case operatorRole:
		return dialect.Operator
	case typesRole:
		return dialect.Keyword
	}
	return dialect.String
}

func complete(text string, offset int) dialect.Completion {
	offset = max(0, min(offset, len(text)))
	file, none := &source.File{Text: text[:offset]}, dialect.Completion{From: offset}
	start := strings.LastIndex(file.Text, opener)
	if start < 0 || strings.Contains(file.Text[start+len(opener):], closer) {
		return none
	}
	name := nameAt(file, start+len(opener))
	if int(name.End) == offset {
		return dialect.Completion{From: int(name.Start), Words: tagWords()}
	}
	tag := piece{form: formAfter(name, mayBeHostFunction)}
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
		words := wordsOf(operatorNames, dialect.Operator)
		for i := range words {
			if words[i].Detail = operatorNamed(words[i].Text).Phrase; isBooleanOperator(words[i].Text) {
				words[i].Detail += " " + strings.ToLower(words[i].Text)
			}
		}
		return dialect.Completion{From: from, Words: words}
	case typesRole:
		return dialect.Completion{From: from + strings.LastIndexByte(typed.Text(), ',') + 1, Words: wordsOf(typeNames, dialect.Keyword)}
	case addressRole, recordRole:
		address := trim(typed.Span)
		return completeAddress(address.Text(), int(address.Start))
	}
	return none
}

func completeAddress(typed string, from int) dialect.Completion {
	dot := strings.LastIndexByte(typed, '.')
	if dot < 0 {
		return dialect.Completion{From: from, Words: wordsOf(roots, dialect.Variable)}
	}
	completion, parent := dialect.Completion{From: from + dot + 1}, parseAddress(typed[:dot])
	if !parent.hasRoot() {
		return completion
	}
	if parent.root() == "Fable" {
		parent[0].key = "Pict"
	}
	if parent.root() == "Pict" && len(parent) > 1 && slices.Contains(stores, parent[1].key) {
		parent = parent[1:]
	}
	path := dialect.DataPath{Globals: parent.root() != "Record"}
	if !path.Globals {
		parent = parent[1:]
	}
	for _, s := range parent {
		if s.access == indexed || s.access == dotted && s.key != "" && strings.Trim(s.key, "0123456789") == "" {
			s.key = dialect.AnyItem
		}
		path.Steps = append(path.Steps, s.key)
	}
	completion.Keys = []dialect.DataPath{path}
	return completion
}

func tagWords() []dialect.Word {
	words := []dialect.Word{{Text: "P", Class: dialect.Keyword, Detail: "prints the application's address in the browser"}}
	for i := range forms {
		f := &forms[i]
		if f.short != "" {
			words = append(words, dialect.Word{Text: f.short, Class: f.class(), Detail: f.name + ":" + f.usage})
		}
		words = append(words, dialect.Word{Text: f.name, Class: f.class(), Detail: f.usage})
	}
	return words
}

func wordsOf(texts []string, class dialect.Class) []dialect.Word {
	words := make([]dialect.Word, len(texts))
	for i, text := range texts {
		words[i] = dialect.Word{Text: text, Class: class}
	}
	return words
}
