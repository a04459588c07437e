package syntax

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// What follows reads all that a file has besides its templates.

func (p *parser) namespace() {
	f := p.whole
	f.Namespace = p.dotted().Text
	required, _, _ := strings.Cut(p.attributes("requirecss", "requirecsspath", "cssbase", "cssprefix", "autoescape", "stricthtml").Text, ",")
	f.CSSPrefix, f.CSSBase = p.attribute("cssprefix").Text, cmp.Or(p.attribute("cssbase").Text, strings.TrimSpace(required))
	p.usual = p.mode(p.usual)
}

func (p *parser) alias() {
	whole := p.dotted()
	short := whole.Text[strings.LastIndexByte(whole.Text, '.')+1:]
	if p.accept("as") {
		short = p.word().Text
	}
	if _, taken := p.whole.Aliases[short]; taken {
		fault.RaiseAt(whole.Span, Duplicate, "the alias "+fault.Quote(short)+" is already defined")
	}
	p.whole.Aliases[short] = whole.Text
}

// Duplicate is the code of a name that is declared twice.
const Duplicate = "duplicate-name"

func (p *parser) imports() {
	var all []Import
	if p.accept("*") {
		p.expect("as")
		all = append(all, Import{As: p.word()})
	} else {
		for p.expect("{"); !p.accept("}"); p.separator("}") {
			name := p.word()
			if all = append(all, Import{Name: name, As: name}); p.accept("as") {
				all[len(all)-1].As = p.word()
			}
		}
	}
	if p.expect("from"); p.peek().Class != String {
		p.unexpected("a path in quotation marks")
	}
	path := p.take()
	if path.Text = parseString(path); strings.HasSuffix(path.Text, ".proto") {
		Unsupported(path.Span, "importing a proto")
	} else if strings.HasSuffix(path.Text, ".css") || strings.HasSuffix(path.Text, ".gss") || strings.HasSuffix(path.Text, ".toggles") {
		Unsupported(path.Span, "importing a style sheet or toggles")
	}
	for _, one := range all {
		one.Path = path
		p.whole.Imports = append(p.whole.Imports, one)
	}
}

// symbol reads a const, a type or an extern, which may be exported.
func (p *parser) symbol() {
	word, exported := p.Command, p.Command == "export"
	if exported && len(p.Tokens) > 0 {
		word = p.Text(p.Tokens[0])
	}
	t := &Template{}
	if word == "const" || word == "extern" {
		t = p.begin(word)
	}
	p.template, t.Exported = t, exported
	selfCloses := p.SelfCloses()
	p.readTag(func() {
		if exported && !(IsAmong(word, "const type extern") && p.accept(word)) {
			p.unexpected("const, type or extern")
		}
		name := p.word()
		if t.Name = (Name{p.whole.Namespace + "." + name.Text, name.Span}); word == "extern" {
			p.expect(":")
			t.Params = p.signature()
		} else if p.expect("="); word == "type" {
			p.whole.Types = append(p.whole.Types, &NamedType{name, p.union(), p.Piece.End - p.Piece.Start, exported})
		} else {
			t.Block.Body = []*Command{{Word: "return", Span: t.Block.Tag, Expr: p.expression()}}
		}
	})
	if t.Hosted = word == "extern"; t.Hosted && !selfCloses {
		p.implementations(t)
	}
}

// implementations reads the inside of an extern. Only the one that is written in Soy can run here.
func (p *parser) implementations(t *Template) {
	for p.skipBlank(); IsAmong(p.Command, "autoimpl javaimpl jsimpl"); p.skipBlank() {
		if tag := p.span(p.Piece); p.Command == "autoimpl" {
			p.skipTag()
			p.open = append(p.open, "autoimpl")
			p.body(&t.Block)
			p.close("autoimpl", tag)
			t.Hosted = false
		} else {
			p.Next()
		}
	}
	p.close("extern", t.Block.Tag)
}
