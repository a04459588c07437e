package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// IsFile reports whether text is a whole file, with a line that starts "{namespace", rather than a bare body.
func IsFile(text string) bool {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(line, blank), "{namespace"); ok && (rest == "" || IsSpace(rest[0])) {
			return true
		}
	}
	return false
}

// Parse returns the templates of a whole file, or the one that a bare body is.
func Parse(b *program.Builder, file *source.File) []*Template {
	p := &parser{Scanner: Scanner{Source: file.Text}, b: b, file: file}
	p.Next()
	if IsFile(file.Text) {
		return p.templates()
	}
	p.template = &Template{Block: Block{Tag: file.Span(0, 0)}}
	p.content()
	return []*Template{p.template}
}

func (p *parser) templates() (all []*Template) {
	namespace, named := "", false
	for {
		doc := p.skipBlank()
		switch {
		case p.Piece.Class == End:
			return all
		case p.Command == "namespace" && !named:
			named = true
			p.readTag(func() {
				namespace = p.dotted().Text
				p.attributes("requirecss", "requirecsspath", "cssbase", "cssprefix")
			})
		case p.Command == "template" && named:
			all = append(all, p.definition(namespace, doc))
		case isOutOfScope(p.Command) || p.Command == "template":
			p.misplaced()
		default:
			p.outsideTemplate()
		}
	}
}

// outsideTemplate reports what stands between templates, and moves on to the next.
func (p *parser) outsideTemplate() {
	text := strings.TrimLeft(p.Text(p.Piece), blank)
	at := p.file.Span(p.Piece.End-len(text), p.Piece.End)
	if strings.HasPrefix(text, "{type ") {
		p.reject(at, fault.Unsupported, "the command {type} is not supported")
	} else if strings.HasPrefix(text, "import") {
		p.reject(at, fault.Unsupported, "import is not supported; call a template by its full name, and pass its file as a partial")
	} else {
		p.reject(at, fault.Syntax, "in a file with a {namespace}, only comments may stand outside a {template}")
	}
	for p.Next() && p.Command != "template" && p.Command != "namespace" {
	}
}

func (p *parser) definition(namespace string, doc Token) *Template {
	t := &Template{Namespace: namespace, Params: p.documentedParams(doc), Block: Block{Word: "template", Tag: p.span(p.Piece)}}
	p.template, p.open = t, []string{"template"}
	t.Name = Name{".", t.Block.Tag}
	p.readTag(func() {
		t.Name = p.dotted()
		t.Undotted = t.Name.Text[0] != '.'
		t.Name.Text = namespace + "." + strings.TrimPrefix(t.Name.Text, ".")
		t.Kind = p.kind("kind", "visibility", "stricthtml", "requirecss", "cssbase")
	})
	p.content()
	p.close("template", t.Block.Tag)
	return t
}

// content reads a template's declarations and its body.
func (p *parser) content() {
	for {
		before := p.Scanner
		if p.Piece.Class != Tag {
			for p.Piece.Class == Text && strings.Trim(p.Text(p.Piece), blank) == "" || p.Piece.Class == Comment {
				p.Next()
			}
		}
		if !isDeclaration(p.Command) {
			p.Scanner = before // white space before the body is part of it
			break
		}
		p.readTag(p.declaration)
	}
	p.body(&p.template.Block)
}

func isDeclaration(word string) bool {
	word = strings.TrimSuffix(word, "?")
	return word == "@param" || word == "@inject"
}

func (p *parser) declaration() {
	param := &Param{Name: p.word(), Optional: strings.HasSuffix(p.Command, "?"), Injected: p.Command[1] == 'i'}
	p.template.Params = append(p.template.Params, param)
	if p.expect(":"); p.ahead(0) != "=" {
		param.Types, param.Maps = p.union()
	}
	if p.accept("=") {
		param.Default, param.Optional = p.expression(), true
	}
	param.Optional = param.Optional || slices.Contains(param.Types, "null") || slices.Contains(param.Types, "undefined")
}

// documentedParams returns the params that a SoyDoc comment declares.
func (p *parser) documentedParams(doc Token) (params []*Param) {
	if !strings.HasPrefix(p.Text(doc), "/**") {
		return nil
	}
	for at := doc.Start; ; {
		i := strings.Index(p.Source[at:doc.End], "@param")
		if i < 0 {
			return params
		}
		at += i + len("@param")
		rest, optional := strings.CutPrefix(p.Source[at:doc.End], "?")
		start := doc.End - len(strings.TrimLeft(rest, blank))
		if end := wordEnd(p.Source, start); end > start && IsSpace(rest[0]) {
			params = append(params, &Param{Name: Name{p.Source[start:end], p.file.Span(start, end)}, Optional: optional})
		}
	}
}
