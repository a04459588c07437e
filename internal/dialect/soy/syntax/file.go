package syntax

import (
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

// Parse reads a whole file, whose templates have this mode unless they name another, or else a bare body.
func Parse(b *program.Builder, file *source.File, mode Mode) *File {
	p := &parser{Scanner: Scanner{Source: file.Text}, b: b, file: file, whole: &File{Source: file, Aliases: map[string]string{}}}
	p.template = &Template{Block: Block{Word: "template", Tag: file.Span(0, 0)}}
	if p.Next(); IsFile(file.Text) {
		p.usual = mode
		p.definitions()
	} else {
		p.whole.Templates = []*Template{p.template}
		p.content()
	}
	return p.whole
}

func (p *parser) definitions() {
	for named := false; ; {
		doc := p.skipBlank()
		switch word := p.Command; {
		case p.Piece.Class == End:
			return
		case word == "namespace" && !named:
			named = true
			p.readTag(p.namespace)
		case (word == "delpackage" || word == "modname") && !named && p.whole.Mod == "":
			p.readTag(func() { p.whole.Mod = p.dotted().Text })
		case !belongsToFile(word):
			p.outsideTemplate()
		case !named || IsAmong(word, "namespace delpackage modname") || word == "import" && p.Piece.Class == Tag:
			p.misplaced()
		case IsTemplate(word):
			p.definition(doc)
		case word == "alias":
			p.readTag(p.alias)
		case word == "import":
			p.readTag(p.imports)
		default:
			p.symbol()
		}
	}
}

// outsideTemplate reports what stands between templates, and moves on to the next.
func (p *parser) outsideTemplate() {
	text := strings.TrimLeft(p.Text(p.Piece), blank)
	problem := "in a file with a {namespace}, only comments may stand outside a {template}"
	if strings.HasPrefix(text, "import") {
		problem = "an import must follow the {namespace}, and come before the templates"
	}
	if at := p.file.Span(p.Piece.End-len(text), p.Piece.End); p.usual == Strict {
		p.reject(at, fault.Syntax, problem)
	} else { // as the releases that such files were written for do
		p.b.Note(fault.Warning, at, Ignored, "this is ignored, because it stands outside a {template}", nil)
	}
	for p.Next() && !belongsToFile(p.Command) && (p.usual == Strict || p.Piece.Class != Comment) {
	}
}

// begin adds a template, or the like, that the current tag defines.
func (p *parser) begin(word string) *Template {
	t := &Template{Block: Block{Word: word, Tag: p.span(p.Piece)}}
	t.Name = Name{".", t.Block.Tag}
	p.template, p.open, p.verbatimSpace = t, []string{word}, false
	p.whole.Templates = append(p.whole.Templates, t)
	return t
}

func (p *parser) definition(doc Token) {
	word := p.Command
	t := p.begin(word)
	t.Params, t.Mode = p.documentedParams(doc), p.usual
	p.readTag(func() {
		if t.Name = p.dotted(); word != "deltemplate" {
			t.Block.Word, t.Undotted = "template", t.Name.Text[0] != '.'
			t.Name.Text = p.whole.Namespace + "." + strings.TrimPrefix(t.Name.Text, ".")
		}
		p.templateAttributes(t)
	})
	p.content()
	p.close(word, t.Block.Tag)
}

func (p *parser) templateAttributes(t *Template) {
	t.Kind = p.kind("kind", "visibility", "stricthtml", "requirecss", "cssbase", "autoescape", "private", "whitespace", "component",
		"variant", "modifiable", "modifies", "usevarianttype", "legacydeltemplatenamespace")
	if t.Mode = p.mode(t.Mode); t.Kind != "" {
		t.Mode = Strict
	}
	p.verbatimSpace = p.choice("whitespace", "join", "preserve") == "preserve"
	t.CSSBase, t.Modifiable = p.attribute("cssbase").Text, p.isSet("modifiable")
	t.Modifies, t.Joins = p.attribute("modifies"), p.attribute("legacydeltemplatenamespace").Text
	if t.Variant = p.variant(); t.Variant != nil && t.Block.Word != "deltemplate" && t.Modifies.Text == "" {
		fault.RaiseAt(t.Variant.Span, fault.Arguments, "variant= is only for a {deltemplate}, or a template with modifies=")
	}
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
	p.b.Recover(p.placeAttributes)
}

func isDeclaration(word string) bool {
	return IsAmong(strings.TrimSuffix(word, "?"), "@param @inject @attribute @state")
}

func (p *parser) declaration() {
	word, optional := strings.CutSuffix(p.Command, "?")
	param := &Param{Optional: optional, Injected: word == "@inject", IsState: word == "@state"}
	if at := p.span(p.peek()); word == "@attribute" && p.accept("*") {
		p.template.Params = append(p.template.Params, &Param{Name: Name{"extraRootElementAttributes", at}, Optional: true, Attribute: "*"})
		return
	} else if word == "@attribute" {
		param.Name = p.hyphenated()
		param.Attribute, param.Name.Text = param.Name.Text, CamelCase(param.Name.Text, "-")
	} else {
		param.Name = p.word()
	}
	p.template.Params = append(p.template.Params, param)
	if p.expect(":"); p.ahead(0) != "=" {
		param.Type = p.union()
	}
	if p.accept("=") {
		param.Default, param.Optional = p.expression(), true
	} else if param.IsState {
		p.unexpected(`"=" and a first value`)
	}
}

// CamelCase joins the parts of a name, each after the first with a capital.
func CamelCase(name, separator string) string {
	parts := strings.Split(name, separator)
	for i, part := range parts[1:] {
		if part != "" && part[0]-'a' < 26 {
			parts[i+1] = string(rune(part[0]^0x20)) + part[1:]
		}
	}
	return strings.Join(parts, "")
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
