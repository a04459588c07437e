package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func complete(text string, offset int) frontend.Completion {
	open := strings.LastIndexAny(text[:offset], "{}")
	if open < 0 || text[open] == '}' {
		return frontend.Completion{From: offset}
	}
	done := frontend.Completion{From: strings.LastIndexAny(text[:offset], punctuation) + 1}
	typed := withoutSpaces(text[open+1 : done.From])
	aliases := declaredAliases(text)
	if strings.HasPrefix(typed, "#") {
		if _, body, declared := strings.Cut(typed, "="); declared {
			typed = body
		}
	}
	if typed == "" {
		done.Words = []frontend.Word{{Text: "d", Class: frontend.Variable, Detail: "the data"}, {Text: "c", Class: frontend.Variable, Detail: "the globals"}}
		for _, a := range aliases {
			done.Words = append(done.Words, frontend.Word{Text: "$" + a.name, Class: frontend.Variable, Detail: a.body})
		}
		return done
	}
	if typed == "o." {
		for _, name := range strings.Fields(optionNames) {
			done.Words = append(done.Words, frontend.Word{Text: name, Class: frontend.Property})
		}
	}
	end := indexFrom(typed, 0, ".[(:")
	if at := slices.IndexFunc(aliases, func(a alias) bool { return "$"+a.name == typed[:end] }); at >= 0 {
		if strings.HasPrefix(typed[end:], "(") {
			end = min(indexFrom(typed, end, ")")+1, len(typed))
		}
		typed = aliases[at].body + typed[end:]
	}
	if outline.IsTag("{"+typed) && (typed[0] == 'd' || typed[0] == 'c') && strings.Count(typed, "'")%2 == 0 {
		offer(&done, typed)
	}
	return done
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func declaredAliases(text string) (aliases []alias) {
	for _, r := range tagRanges(text) {
		if tag := strings.TrimSuffix(text[r.Start+1:r.End], "}"); strings.HasPrefix(strings.TrimSpace(tag), "#") {
			if a, ok := parseAlias(withoutSpaces(tag)); ok {
				aliases = append(aliases, a)
			}
		}
	}
	return aliases
}

// offer adds what may follow the start of a tag, which ends just before a word.
func offer(done *frontend.Completion, typed string) {
	path, rest := walk(frontend.DataPath{Globals: typed[0] == 'c'}, typed[1:])
	if strings.HasSuffix(typed[:len(typed)-len(rest)], "[]") && strings.HasPrefix(rest, ":") {
		path.Steps = append(path.Steps, "") // an argument's keys are the item's own
	}
	if !strings.HasPrefix(rest, ":") {
		offerKeys(done, path, rest)
		return
	}
	for rest != ":" {
		open := indexFrom(rest, 1, "(:")
		if open == len(rest) {
			return
		}
		if rest[open] == '(' {
			args, end := splitList(rest, open)
			if end < 0 {
				offerArgument(done, path, rest[1:open], len(args)-1, rest[args[len(args)-1].Start:])
				return
			}
			open = end
		}
		if rest = rest[open:]; !strings.HasPrefix(rest, ":") {
			return
		}
	}
	for _, e := range formatters.Entries() {
		for _, name := range append(e.Aliases, e.Name) {
			done.Words = append(done.Words, frontend.Word{Text: name, Class: classOf(name, len(name), ':', false), Detail: e.Detail()})
		}
	}
}

// walk follows the whole steps at the start of text, and returns what is left.
func walk(path frontend.DataPath, text string) (frontend.DataPath, string) {
	for {
		switch {
		case strings.HasPrefix(text, ".."):
			path, text = ownerOf(path), text[1:]
		case len(text) > 1 && text[0] == '.':
			end := indexFrom(text, 1, ".[:")
			path.Steps, text = append(path.Steps, text[1:end]), text[end:]
		case strings.HasPrefix(text, "[") && strings.Contains(text, "]"):
			path.Steps, text = append(path.Steps, frontend.AnyItem), text[strings.IndexByte(text, ']')+1:]
		default:
			return path, text
		}
	}
}

//go:noinline
func ownerOf(path frontend.DataPath) frontend.DataPath {
	n := len(path.Steps)
	for n > 0 && path.Steps[n-1] == frontend.AnyItem {
		n--
	}
	path.Steps = path.Steps[:max(n-1, 0)]
	return path
}

func offerKeys(done *frontend.Completion, path frontend.DataPath, rest string) {
	switch {
	case rest == ".":
		done.Keys = append(done.Keys, path)
	case strings.HasPrefix(rest, "[") && (rest == "[" || strings.HasSuffix(rest, ",")):
		path.Steps = append(path.Steps, frontend.AnyItem)
		done.Keys = append(done.Keys, path)
		done.Words = []frontend.Word{{Text: "i", Class: frontend.Keyword, Detail: "each item"}, {Text: "i+1", Class: frontend.Keyword, Detail: "the end of the loop"}}
	}
}

func offerArgument(done *frontend.Completion, path frontend.DataPath, name string, position int, typed string) {
	typed = typed[strings.LastIndexAny(typed, "+*/(")+1:]
	if isPath(typed) {
		if path = ownerOf(path); isAbsolute(typed) {
			path, typed = frontend.DataPath{Globals: typed[0] == 'c'}, typed[1:]
		}
		path, typed = walk(path, typed)
		offerKeys(done, path, typed)
	} else if f := formatters.Find(name); f != nil && typed == "" {
		for _, word := range offers(typeOf(f.Takes, position)) {
			done.Words = append(done.Words, frontend.Word{Text: word, Class: frontend.String})
		}
	}
}

// offers returns the usual arguments of a type.
func offers(kind string) (words []string) {
	switch kind {
	case "element":
		for _, d := range droppable {
			words = append(words, d.name)
		}
	case "type":
		return typeNames
	case "pattern":
		return strings.Fields("L LL LLL LLLL LT")
	case "interval":
		return append(offers("unit"), "human", "human+")
	case "unit":
		return strings.Fields("year month week day hour minute second")
	}
	return words
}
