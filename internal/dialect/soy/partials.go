package soy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// survey is the names in a file, found without parsing it, since the text may be broken.
type survey struct {
	namespace string
	aliases   map[string]string
	imported  map[string]string // the name in its own file of each that is imported, or "" for a whole file

	// Templates have their full names. A delegate has frontend.Several after its name, and a modifiable template after its short one.
	defined, needed []string
	callable        []string // as a {call} would write them
	symbols         []string // the names that an expression can use
	types           []string
}

func surveyOf(text string) *survey {
	v := &survey{aliases: map[string]string{}, imported: map[string]string{}}
	for s := (syntax.Scanner{Source: text}); s.Next(); {
		if s.Command != "" && len(s.Tokens) > 0 {
			v.pass(&s)
		}
	}
	return v
}

func (v *survey) pass(s *syntax.Scanner) {
	word, first := s.Command, 0
	if word == "export" {
		word, first = tokenText(s, 0), 1
	}
	last := first
	for tokenText(s, last+1) == "." || tokenText(s, last) == "." && last+1 < len(s.Tokens) {
		last++
	}
	if last >= len(s.Tokens) {
		return
	}
	name := s.Source[s.Tokens[first].Start:s.Tokens[last].End]
	start, _, _ := strings.Cut(name, ".")
	_, isImported := v.imported[start]
	switch word {
	case "namespace":
		v.namespace = name
	case "alias":
		if short := lastPart(name); tokenText(s, last+1) == "as" {
			v.aliases[tokenText(s, last+2)] = name
		} else {
			v.aliases[short] = name
		}
	case "import":
		v.passImport(s)
	case "const", "extern":
		note(&v.symbols, name)
	case "type":
		note(&v.types, name)
	case "template", "element":
		note(&v.defined, fullName(name, v.namespace))
		note(&v.callable, name)
		if name[0] != '.' {
			note(&v.symbols, name)
		}
		v.passAttributes(s, lastPart(name))
	case "deltemplate":
		note(&v.defined, name+frontend.Several)
	case "delcall":
		note(&v.needed, name+frontend.Several)
	case "call":
		if !isImported && s.Tokens[0].Class != syntax.Dollar && name != "(" && tokenText(s, last+1) != "(" {
			note(&v.needed, fullName(expand(name, v.aliases), v.namespace))
		}
	}
}

func (v *survey) passImport(s *syntax.Scanner) {
	for i, t := range s.Tokens {
		switch text, next := s.Text(t), tokenText(s, i+1); {
		case t.Class == syntax.String && !t.Unclosed:
			note(&v.needed, text[1:len(text)-1])
		case t.Class != syntax.Word || next != "," && next != "}" && next != "from":
		default:
			if v.imported[text] = text; tokenText(s, i-1) == "as" {
				v.imported[text] = strings.Trim(tokenText(s, i-2), "*")
			}
			note(&v.symbols, text)
			note(&v.callable, text)
			note(&v.types, text)
		}
	}
}

func (v *survey) passAttributes(s *syntax.Scanner, short string) {
	for i := range s.Tokens {
		switch given := strings.Trim(tokenText(s, i+2), `"'`); tokenText(s, i) {
		case "modifiable":
			note(&v.needed, short+frontend.Several)
		case "modifies":
			note(&v.defined, cmp.Or(v.imported[given], lastPart(given))+frontend.Several)
		case "legacydeltemplatenamespace":
			note(&v.defined, given+frontend.Several)
			note(&v.needed, given+frontend.Several)
		}
	}
}

//go:noinline
func note(names *[]string, name string) { *names = append(*names, name) }

//go:noinline
func lastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// defines lists a file's templates and delegates, and each path by which it can be imported.
func defines(file *source.File) []string {
	names := surveyOf(file.Text).defined
	for path := file.Name; path != ""; _, path, _ = strings.Cut(path, "/") {
		names = append(names, path)
	}
	return inOrder(names)
}

// partials lists what a file imports, calls or lets others modify, but for the templates that it defines.
func partials(file *source.File) []string {
	v := surveyOf(file.Text)
	own := inOrder(v.defined)
	return slices.DeleteFunc(inOrder(v.needed), func(name string) bool {
		_, found := slices.BinarySearch(own, name)
		return found && !strings.HasSuffix(name, frontend.Several)
	})
}

func inOrder(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
