package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// directiveMeant returns the directive that a name stands for in another language, if any.
func directiveMeant(name string) string {
	switch name {
	case "elif", "elsif":
		return "elseif"
	case "set", "var", "let":
		return "assign"
	case "each":
		return "list"
	}
	return ""
}

// AlsoReplace makes a fix change a later place as well.
func AlsoReplace(fix *fault.Fix, at source.Span, text string) {
	if at.File == fix.Span.File && at.Start >= fix.Span.End {
		fix.Text += at.File.Text[fix.Span.End:at.Start] + text
		fix.Span.End = at.End
	}
}

// foreignOperator returns FreeMarker's spelling of token i of the tag, and its place, if it is an operator of another language.
func (c *cursor) foreignOperator(i int) (meant string, at source.Span) {
	tokens := c.piece.Tokens
	t := &tokens[i]
	switch at = c.span(t.Start, t.End); {
	case i > 0 && tokens[i-1].Text == "." || t.Kind == NoToken:
	case t.Text == "=" && !t.Spaced && i > 0 && (tokens[i-1].Text == "==" || tokens[i-1].Text == "!="):
		return tokens[i-1].Text, c.span(tokens[i-1].Start, t.End)
	case t.Text == "and":
		return "&&", at
	case t.Text == "or":
		return "||", at
	case t.Text == "not" && tokens[i+1].Text != "in" && (tokens[i+1].Kind == WordToken || tokens[i+1].Text == "("):
		return "!", c.span(t.Start, tokens[i+1].Start)
	}
	return "", at
}

// blameOperator rewords an error at the next token, if an operator of another language is its cause.
// The fix changes every such operator in the tag.
func (c *cursor) blameOperator(err *fault.Error) {
	tokens := c.piece.Tokens
	first := len(tokens) - len(c.tokens)
	if first > 0 && tokens[first-1].Text == "not" {
		first--
	}
	meant, at := c.foreignOperator(first)
	if meant == "" {
		return
	}
	written := tokens[first].Text
	if written == "=" {
		written = meant + written
	}
	err.Span, err.Message = at, "FreeMarker has no "+fault.Quote(written)+"; write "+fault.Quote(meant)
	if c.literal.File != nil {
		return
	}
	fix, negates := fault.Replace(at, meant), meant == "!"
	for i := first + 1; i < len(tokens) && i < first+longestMended; i++ {
		op, _, _ := operator(tokens[i].Text)
		if meant, at := c.foreignOperator(i); meant != "" {
			AlsoReplace(fix, at, meant)
			negates = meant == "!"
		} else if op == And || op == Or || tokens[i].Text == "(" && tokens[i-1].Text == "not" {
			negates = false
		} else if op == Comparison && negates { // "!" binds more tightly than "not" does
			err.Message += `, as in !(a == b)`
			return
		}
	}
	err.Fix = fix
}

const longestMended = 200 // tokens
