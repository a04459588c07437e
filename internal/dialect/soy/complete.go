package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// outline is what is open at the end of some text, found without parsing it.
type outline struct {
	syntax.Scanner
	isFile bool
	open   []opening
	names  []binding
}

// opening is a command that is not closed yet.
type opening struct {
	word  string
	names int // how many were in scope before it
}

// binding is a variable in scope, and the data that it stands for, if that is known.
type binding struct {
	name, detail string
	path         *frontend.DataPath
}

func complete(text string, offset int) frontend.Completion {
	offset = max(0, min(offset, len(text)))
	o := &outline{Scanner: syntax.Scanner{Source: text[:offset]}, isFile: syntax.IsFile(text)}
	for o.Next() {
		if o.Piece.Class == syntax.Tag && o.Piece.Unclosed && o.Piece.End == offset {
			return o.completeTag(text)
		}
		o.pass()
	}
	return frontend.Completion{From: offset}
}

// pass notes what the current piece opens, closes or declares.
func (o *outline) pass() {
	word, first := o.Command, tokenText(&o.Scanner, 0)
	switch last := len(o.open) - 1; {
	case o.Piece.Class == syntax.Comment:
		for _, after := range strings.Split(o.Text(o.Piece), "@param")[1:] {
			if words := strings.Fields(strings.TrimPrefix(after, "?")); len(words) > 0 {
				o.bind(words[0], "param", &frontend.DataPath{Steps: words[:1]})
			}
		}
	case word == "":
	case word == "extern" || word == "export" && first == "extern":
		for i := 1; i < len(o.Tokens) && tokenText(&o.Scanner, i) != "=>"; i++ {
			if tokenText(&o.Scanner, i+1) == ":" && syntax.IsAmong(tokenText(&o.Scanner, i-1), "( ,") {
				o.bind(tokenText(&o.Scanner, i), "param", nil)
			}
		}
		word = "extern"
	case strings.HasPrefix(word, "@attribute") && len(o.Tokens) > 0:
		name, _, _ := strings.Cut(o.Source[o.Tokens[0].Start:o.Piece.End], ":")
		o.bind(syntax.CamelCase(strings.TrimSpace(name), "-"), "attribute", nil)
	case word[0] == '@':
		o.bind(first, "param", &frontend.DataPath{Globals: strings.HasPrefix(word, "@inject"), Steps: []string{first}})
	case word[0] == '/' && (syntax.IsTemplate(word[1:]) || word == "/extern"):
		o.open, o.names = nil, nil
	case word[0] == '/' && last >= 0:
		o.open, o.names = o.open[:last], o.names[:o.open[last].names]
	case last >= 0 && (word == "else" || word == "elseif" || word == "case" || word == "default" || word == "ifempty"):
		o.names = o.names[:o.open[last].names]
	case word == "let":
		o.bind(first, "let", o.pathBefore(len(o.Tokens)))
	}
	if syntax.HasBlock(word) && !o.SelfCloses() {
		o.open = append(o.open, opening{word, len(o.names)})
	}
	if word == "for" || word == "foreach" {
		o.bind(first, "loop item", extend(o.pathBefore(len(o.Tokens)), frontend.AnyItem))
		if tokenText(&o.Scanner, 1) == "," {
			o.bind(tokenText(&o.Scanner, 2), "loop index", nil)
		}
	}
}

//go:noinline
func (o *outline) bind(name, detail string, path *frontend.DataPath) {
	o.names = append(o.names, binding{strings.TrimPrefix(name, "$"), detail, path})
}

// extend returns path with more steps, or nil if it is unknown or too long to be of use.
//
//go:noinline
func extend(path *frontend.DataPath, steps ...string) *frontend.DataPath {
	const longest = 32
	if path == nil || len(path.Steps) > longest {
		return nil
	}
	return &frontend.DataPath{Globals: path.Globals, Steps: append(slices.Clip(path.Steps), steps...)}
}

// pathBefore returns the data that the chain ending just before token end reads, or nil.
func (o *outline) pathBefore(end int) *frontend.DataPath {
	var steps []string
	for i := end - 1; i >= 0; i-- {
		switch text := tokenText(&o.Scanner, i); {
		case o.Tokens[i].Class == syntax.Dollar:
			slices.Reverse(steps)
			return extend(o.pathOf(text[1:]), steps...)
		case text == "]":
			for i > 0 && !strings.HasSuffix(tokenText(&o.Scanner, i), "[") {
				i--
			}
			steps = append(steps, frontend.AnyItem)
		case o.Tokens[i].Class == syntax.Word && strings.HasSuffix(tokenText(&o.Scanner, i-1), "."):
			steps, i = append(steps, text), i-1
		default:
			return nil
		}
	}
	return nil
}

func (o *outline) pathOf(name string) *frontend.DataPath {
	for i := len(o.names) - 1; i >= 0; i-- {
		if o.names[i].name == name {
			return o.names[i].path
		}
	}
	if name == "ij" {
		return &frontend.DataPath{Globals: true}
	}
	return &frontend.DataPath{Steps: []string{name}}
}

// completeTag offers what may follow in the current tag, which the cursor ends. The whole text names the templates.
func (o *outline) completeTag(whole string) frontend.Completion {
	found := frontend.Completion{From: len(o.Source)}
	offer := func(class frontend.Class, word, detail string) {
		found.Words = append(found.Words, frontend.Word{Text: word, Class: class, Detail: detail})
	}
	offerAll := func(entries []builtin.Entry) {
		for i := range entries {
			for _, name := range append(entries[i].Aliases, entries[i].Name) {
				offer(frontend.Function, name, entries[i].Detail())
			}
		}
	}
	offerNames := func(class frontend.Class, names []string, detail string) {
		for _, name := range names {
			offer(class, name, detail)
		}
	}
	file := surveyOf(whole)
	offerValues := func() {
		offerAll(functionEntries())
		offerNames(frontend.Function, file.symbols, "of this file")
		offerNames(frontend.Keyword, rules.Constants[:], "a number")
	}
	count, typing := len(o.Tokens), syntax.End
	if count > 0 && o.Tokens[count-1].End == len(o.Source) && o.Tokens[count-1].Class != syntax.Symbol {
		count--
		typing, found.From = o.Tokens[count].Class, o.Tokens[count].Start
	}
	inside, before := o.Source[o.Piece.Start+1:], tokenText(&o.Scanner, count-1)
	switch {
	case typing == syntax.Dollar:
		found.From++
		for _, variable := range o.names {
			offer(frontend.Variable, variable.name, variable.detail)
		}
		if offer(frontend.Variable, "ij", "the globals"); !o.isFile {
			found.Keys = []frontend.DataPath{{}}
		}
	case typing == syntax.String && tokenText(&o.Scanner, count-2) == "kind":
		found.From++
		offerNames(frontend.Keyword, syntax.Kinds, "kind")
	case typing == syntax.String && tokenText(&o.Scanner, count-2) == "autoescape":
		found.From++
		offerNames(frontend.Keyword, syntax.Modes[:3], "mode")
	case typing != syntax.End && typing != syntax.Word:
	case inside == o.Command || inside == "/" || inside == "@" || found.From == o.Piece.Start+1:
		found.From = o.Piece.Start + 1
		if len(o.open) > 0 {
			offer(frontend.Keyword, "/"+o.open[len(o.open)-1].word, "ends the block")
		}
		for _, keyword := range syntax.Keywords {
			offer(frontend.Keyword, keyword.Word, keyword.Detail)
		}
		offerValues()
	case o.Command == "call" && (count == 0 || count == 1 && before == "."):
		found.From -= len(before)
		offerNames(frontend.Function, file.callable, "template")
	case o.Command == "delcall" && count == 0:
		for _, name := range inOrder(file.defined) {
			if delegate, isOne := strings.CutSuffix(name, frontend.Several); isOne {
				offer(frontend.Function, delegate, "delegate")
			}
		}
	case strings.HasPrefix(o.Command, "@") || o.Command == "type" || before == "instanceof" || before == "as":
		if count > 0 {
			offerNames(frontend.Keyword, append(file.types, syntax.Types...), "type")
		}
	case before == "|":
		offerAll(rules.Directives.Entries())
	case before == "." || before == "?.":
		if path := o.pathBefore(count - 1); path != nil {
			found.Keys = []frontend.DataPath{*path}
		}
		if typing == syntax.Word || found.Keys == nil {
			offer(frontend.Property, "length", "of a list or a string")
			offerAll(rules.Methods.Entries())
		}
	default:
		offerNames(frontend.Keyword, strings.Fields(keywords), "")
		offerValues()
	}
	return found
}
