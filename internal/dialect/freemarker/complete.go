package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// visible is a variable that the text before the cursor has brought into scope.
type visible struct {
	name  string
	path  []string // in the data, if that is where its value comes from
	block int      // how many blocks must stay open for it to last
}

// completer follows the tags before the cursor.
type completer struct {
	open      []string // the names of the blocks
	variables []visible
	listed    []string // the path of the last #list, for #items
}

func complete(text string, offset int) frontend.Completion {
	offset = max(0, min(offset, len(text)))
	var c completer
	s := syntax.Scanner{Text: text[:offset]}
	for s.Next() && s.Piece.End < offset {
		c.follow(&s.Piece)
	}
	p, result := &s.Piece, frontend.Completion{From: offset}
	switch before := text[max(0, offset-3):offset]; {
	case p.Kind == syntax.Directive && p.From == offset:
		result.From -= len(p.Name)
		result.Words = c.directives(p.Closing)
	case p.Kind == syntax.TextPiece && (strings.HasSuffix(before, "<#") || strings.HasSuffix(before, "[#")):
		result.Words = c.directives(false)
	case p.Kind == syntax.TextPiece && (before == "</#" || before == "[/#"):
		result.Words = c.directives(true)
	case p.Unfinished && p.Kind >= syntax.Interpolation:
		c.inTag(p, text, &result)
	}
	return result
}

func words(class frontend.Class, detail string, names ...string) (list []frontend.Word) {
	for _, name := range names {
		list = append(list, frontend.Word{Text: name, Class: class, Detail: detail})
	}
	return list
}

func (c *completer) directives(closing bool) []frontend.Word {
	if !closing {
		return words(frontend.Keyword, "directive", syntax.Directives...)
	} else if last := len(c.open) - 1; last >= 0 && c.open[last] != "" {
		return words(frontend.Keyword, "ends the open block", c.open[last])
	}
	return nil
}

func (c *completer) follow(p *syntax.Piece) {
	if p.Kind != syntax.Directive && p.Kind != syntax.MacroCall {
		return
	}
	if last := len(c.open) - 1; p.Closing {
		if last >= 0 && c.open[last] == p.Name {
			c.open = c.open[:last]
			for n := len(c.variables); n > 0 && c.variables[n-1].block > last; n-- {
				c.variables = c.variables[:n-1]
			}
		}
		return
	}
	isAssignment := p.Name == "assign" || p.Name == "global" || p.Name == "local"
	if !p.Empty && (p.Kind == syntax.MacroCall || syntax.HasBody(p.Name) && p.Name != "sep" || isAssignment && len(p.Tokens) == 1) {
		c.open = append(c.open, p.Name)
	}
	if p.Name == "list" {
		c.listed = c.pathFrom(p, 0)
	}
	names := false // the words from here on name variables
	for i, t := range p.Tokens {
		v := visible{name: t.Text, block: len(c.open)}
		switch before := textAt(p, i-1); {
		case t.Text == "as" || t.Text == ";":
			names = true
		case t.Kind != syntax.WordToken:
		case names && p.Name == "import":
			c.addLasting(v)
		case names:
			if before == "as" && textAt(p, i+1) == "" && c.listed != nil && p.Name != "escape" {
				v.path = append(slices.Clip(c.listed), frontend.AnyItem)
			}
			c.variables = append(c.variables, v)
		case isAssignment && (i == 0 || textAt(p, i+1) == "="):
			v.path = c.pathFrom(p, i+2)
			c.addLasting(v)
		case (p.Name == "macro" || p.Name == "function") && i > 0 && before != "=" && before != "." && before != "?":
			c.variables = append(c.variables, v)
		}
	}
}

// addLasting adds a variable that outlives the open blocks, below those that do not.
func (c *completer) addLasting(v visible) {
	i := len(c.variables)
	for i > 0 && c.variables[i-1].block > 0 {
		i--
	}
	v.block = 0
	c.variables = append(c.variables, v)
	copy(c.variables[i+1:], c.variables[i:])
	c.variables[i] = v
}

// pathFrom follows the keys that start at a token, and returns where in the data they lead, or nil.
func (c *completer) pathFrom(p *syntax.Piece, i int) []string {
	const longest = 32
	for textAt(p, i) == "(" {
		i++
	}
	if i >= len(p.Tokens) || p.Tokens[i].Kind != syntax.WordToken {
		return nil
	}
	path := []string{p.Tokens[i].Text}
	for k := len(c.variables) - 1; k >= 0; k-- {
		if c.variables[k].name == path[0] {
			path = slices.Clip(c.variables[k].path)
			break
		}
	}
	for i++; path != nil && len(path) < longest; i += 2 {
		switch next := textAt(p, i+1); {
		case textAt(p, i) == "." && next != "":
			path = append(path, next)
		case textAt(p, i) == "?" && (next == "first" || next == "last"):
			path = append(path, frontend.AnyItem)
		case textAt(p, i) == "[" && textAt(p, i+2) == "]":
			path, i = append(path, frontend.AnyItem), i+1
		default:
			return path
		}
	}
	return nil
}

// pathStart returns the first token of the path that ends at token last.
func pathStart(p *syntax.Piece, last int) int {
	for {
		if before := textAt(p, last-1); before == "." || before == "?" {
			last -= 2
		} else if textAt(p, last) == "]" && textAt(p, last-2) == "[" {
			last -= 3
		} else {
			return max(last, 0)
		}
	}
}

func (c *completer) inTag(p *syntax.Piece, text string, result *frontend.Completion) {
	if last := len(p.Tokens) - 1; last >= 0 && p.Tokens[last].End == result.From {
		if t := p.Tokens[last]; t.Kind == syntax.WordToken {
			result.From, p.Tokens = t.Start, p.Tokens[:last]
		} else if t.Kind != syntax.SymbolToken {
			return
		}
	}
	last := len(p.Tokens) - 1
	for i := max(2, last-100); i <= last; i++ {
		if textAt(p, i) == "->" {
			v := visible{name: textAt(p, i-1)}
			if v.path = c.pathFrom(p, pathStart(p, i-5)); v.path != nil {
				v.path = append(v.path, frontend.AnyItem)
			}
			c.variables = append(c.variables, v)
		}
	}
	var path []string
	switch afterDot := textAt(p, last) == "."; {
	case textAt(p, last) == "?":
		for _, t := range tables {
			for _, e := range t.Entries() {
				result.Words = append(result.Words, words(frontend.Function, e.Detail(), append([]string{e.Name}, e.Aliases...)...)...)
			}
		}
		return
	case afterDot && textAt(p, last-2) == "?" && syntax.TakesFormat(textAt(p, last-1)):
		result.Words = words(frontend.Property, "format", "iso", "short", "medium", "long", "full", "number", "currency", "percent", "computer")
		return
	case afterDot && (last == 0 || p.Tokens[last].Spaced || p.Tokens[last-1].Kind == syntax.SymbolToken && textAt(p, last-1) != "]"):
		result.Words = words(frontend.Variable, "special variable", specialNames...)
		return
	case afterDot:
		if path = c.pathFrom(p, pathStart(p, last-1)); path == nil {
			return
		}
	case last < 0 && p.Name == "setting":
		result.Words = words(frontend.Property, "setting", settingNames...)
		return
	case last < 0 && p.Kind == syntax.MacroCall:
		result.Words = c.names(text, "macro")
		return
	default:
		result.Words = append(c.names(text, "function"), words(frontend.Keyword, "", "true", "false")...)
	}
	result.Keys = []frontend.DataPath{{Steps: path}, {Globals: true, Steps: path}}
}

// names lists the variables in scope, and the macros or functions that text defines anywhere.
func (c *completer) names(text, directive string) (list []frontend.Word) {
	seen := map[string]bool{}
	for _, v := range c.variables {
		if !seen[v.name] {
			seen[v.name], list = true, append(list, frontend.Word{Text: v.name, Class: frontend.Variable, Detail: "variable"})
		}
	}
	for s := (syntax.Scanner{Text: text}); s.Next(); {
		if name := textAt(&s.Piece, 0); s.Piece.Name == directive && name != "" && !seen[name] {
			seen[name], list = true, append(list, frontend.Word{Text: name, Class: frontend.Function, Detail: directive})
		}
	}
	return list
}
