package syntax

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// parser builds the tree without recursion: open is where the next node goes.
type parser struct {
	cursor
	scanner Scanner
	root    Node
	open    *Node
	depth   int
	line    int

	interpolates bool
	unknown      map[string][]*fault.Fix // of the directives that were reported, whose end tags need not be
	stripper
}

// Parse reads a template, and reports what is wrong with it through b.
func Parse(b *program.Builder, file *source.File, style Style) *File {
	p := &parser{scanner: ScannerOf(file.Text, style), unknown: map[string][]*fault.Fix{}}
	p.b, p.file, p.style, p.open, p.enabled = b, &File{Source: file, FirstCall: math.MaxInt32}, style, &p.root, !style.KeepsSpace
	for p.scanner.Next() {
		p.read(&p.scanner.Piece)
	}
	p.closeUpTo(&p.root)
	p.noteSquareInterpolation()
	p.strip(&p.root)
	p.file.Body = p.root.Body
	return p.file
}

// ParseExpression reads a file that is one expression in parentheses. Its body is a Result.
func ParseExpression(b *program.Builder, file *source.File, style Style) *File {
	s, c := Scanner{Text: file.Text}, cursor{b: b, file: &File{Source: file}, style: style}
	s.Piece.From = 1
	s.tokenise(')')
	c.start(&s.Piece)
	e := c.expression()
	if c.finish(); s.Piece.End < len(s.Text) {
		fault.RaiseAt(c.here(), fault.Syntax, `a ")" closes nothing`)
	}
	c.file.Body = []*Node{{Name: Result, Tag: e.Span, Span: e.Span, Expr: e}}
	return c.file
}

func (p *parser) read(piece *Piece) {
	text := p.scanner.Text[piece.Start:piece.End]
	n := &Node{Name: Text, Tag: p.span(piece.Start, piece.End), firstLine: p.line}
	p.line += lineBreaks(text)
	n.Span, n.lastLine = n.Tag, p.line
	p.start(piece)
	switch {
	case piece.Kind == TextPiece:
		if n.Text = text; isLineBreak(text[len(text)-1]) {
			n.lastLine--
		}
		p.add(n)
	case piece.Kind == RawPiece || piece.Kind == CommentPiece:
		if piece.Unfinished {
			p.reject(p.span(piece.Start, piece.From), fault.Unbalanced, fault.Quote(text[:piece.From-piece.Start])+" is not closed")
		}
		if n.Text = p.scanner.Text[piece.From:piece.To]; piece.Kind == CommentPiece {
			n.Name = Comment
		}
		p.add(n)
	case piece.Kind == Interpolation:
		n.Name, p.interpolates = Print, true
		p.try(n, func() { n.Expr = p.interpolation(text[0]) })
		p.add(n)
	case piece.Kind == MacroCall && piece.Closing:
		p.endCall(n)
	case piece.Kind == MacroCall:
		n.Name, n.Block = Call, !piece.Empty && !piece.Unfinished
		p.try(n, func() { p.call(n) })
		p.add(n)
	default:
		p.directive(n)
	}
}

// try reads the inside of a tag. If a check goes on after an error, the node is left with a Broken expression.
func (p *parser) try(n *Node, work func()) {
	if !p.b.Recover(work) {
		p.file.Damaged, n.Expr = true, &Expr{Span: n.Tag}
	}
}

//go:noinline
func (p *parser) reject(at source.Span, code, message string) {
	p.file.Damaged = true
	p.b.Reject(&fault.Error{Code: code, Message: message, Span: at})
}

func (p *parser) directive(n *Node) {
	piece := p.piece
	if n.Name = directiveName(piece.Name); !slices.Contains(Directives, n.Name) {
		if n.Name = p.unknownDirective(); n.Name == "" {
			return
		}
	}
	if piece.Closing {
		p.b.Recover(p.finish)
		p.end(n)
		return
	}
	n.Block = HasBody(n.Name)
	p.try(n, func() { p.arguments(n) })
	if n.Block && piece.Empty {
		p.reject(n.Tag, fault.Syntax, "#"+n.Name+` has a body, so its tag cannot end with "/`+n.Tag.Text()[piece.End-piece.Start-1:]+`"`)
	}
	switch n.Name {
	case "ftl":
		p.header(n)
	case "elseif", "else", "case", "on", "default", "recover":
		p.nextPart(n)
	case "call", "transform":
		n.Name, n.isOldCall = Call, true
		p.add(n)
	case "if", "list", "attempt":
		first := *n
		first.isPart = true
		p.add(n)
		p.push(&first)
	case "t", "lt", "rt", "nt":
		p.trims = true
		fallthrough
	default:
		p.add(n)
	}
}

// unknownDirective reports the current tag, and returns the name that was probably meant.
func (p *parser) unknownDirective() (meant string) {
	name := p.piece.Name
	at := p.span(p.piece.From-len(name), p.piece.From)
	err := spell.Unknown(at, "directive", name, nil)
	if reason := unsupportedDirective(name); reason != "" {
		err.Code, err.Message = fault.Unsupported, "#"+name+" is not supported: "+reason
	} else if block, isEnd := strings.CutPrefix(name, "end"); isEnd && HasBody(block) && !p.piece.Closing {
		meant, p.piece.Closing, at = block, true, p.span(p.piece.From-len(name)-len("#"), p.piece.From)
		err.Message, err.Fix = err.Message+"; an end tag is written </#"+block+">", fault.Replace(at, "/#"+block)
	} else if meant = cmp.Or(directiveMeant(name), spell.Nearest(name, Directives)); meant != "" {
		err.Message, err.Fix = err.Message+"; did you mean "+fault.Quote(meant)+"?", fault.Replace(at, meant)
	}
	if opened := p.unknown[name]; p.piece.Closing && len(opened) > 0 {
		if last := len(opened) - 1; opened[last] != nil {
			AlsoReplace(opened[last], at, meant)
		}
		p.unknown[name] = opened[:len(opened)-1]
		return meant
	} else if !p.piece.Closing {
		p.unknown[name] = append(opened, err.Fix)
	}
	p.file.Damaged = true
	p.b.Reject(err)
	return meant
}

// header reads #ftl, which swallows the blanks before it and the rest of its line.
func (p *parser) header(n *Node) {
	if !isBlank(strings.TrimPrefix(p.scanner.Text[:p.piece.Start], "\ufeff")) {
		p.reject(n.Tag, fault.Syntax, "#ftl must be the first thing in a template")
		return
	}
	p.root.Body, p.file.Header = nil, n.Args
	for _, a := range n.Args {
		switch name := SnakeCase(a.Name); {
		case !a.Value.Is(value.Bool):
		case name == "strip_whitespace":
			p.enabled = a.Value.Value.Bool()
		case name == "strip_text":
			p.dropsText = a.Value.Value.Bool()
		}
	}
	if first, _, found := cutLine(p.scanner.Text[p.piece.End:]); found && isBlank(first) {
		p.piece.End += len(first)
		p.line++
	}
}

// noteSquareInterpolation warns of a file that seems written for [=...], which prints as text.
func (p *parser) noteSquareInterpolation() {
	if !p.b.Checking || p.interpolates || !strings.Contains(p.scanner.Text, "[=") {
		return
	}
	for s := (Scanner{Text: p.scanner.Text}); s.Next(); {
		text := s.Text[s.Piece.Start:s.Piece.End]
		before, after, found := strings.Cut(text, "[=")
		if length := strings.IndexAny(after, "]\n"); s.Piece.Kind == TextPiece && found && length > 0 && isLetter(after[0]) && after[length] == ']' {
			start := s.Piece.Start + len(before)
			p.b.Note(fault.Warning, p.span(start, start+length+len("[=]")), "ignored", "[=...] is only text, unless the setting interpolation_syntax is square_bracket", nil)
			return
		}
	}
}
