package syntax

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
)

func (p *parser) add(n *Node) {
	switch {
	case p.open.Name != "switch":
	case n.Name == Comment || n.Name == Text && isBlank(n.Text):
		return
	default:
		if !p.file.Damaged {
			p.reject(n.Tag, fault.Syntax, "only #case, #on and #default can follow #switch")
		}
		// A check goes on as if a #case had been there.
		p.push(&Node{Name: "case", Tag: n.Tag, Span: n.Tag, Expr: &Expr{Span: n.Tag}, isPart: true})
	}
	if !n.Block {
		p.attach(n)
		return
	}
	if p.depth++; p.depth > p.b.Limits[limit.Nesting] {
		p.b.Limits.Exceed(limit.Nesting, n.Tag)
	}
	p.inMacro = p.inMacro || n.Name == "macro" || n.Name == "function"
	p.push(n)
}

func (p *parser) attach(n *Node) {
	n.parent, n.index = p.open, len(p.open.Body)
	p.open.Body = append(p.open.Body, n)
}

func (p *parser) push(n *Node) {
	p.attach(n)
	p.open = n
}

// pop leaves the open node.
func (p *parser) pop() {
	n := p.open
	if len(n.Body) > 0 {
		last := n.Body[len(n.Body)-1]
		n.Span, n.lastLine = n.Span.To(last.Span), max(n.lastLine, last.lastLine)
	}
	if !n.isPart {
		p.depth--
	}
	p.inMacro = p.inMacro && n.Name != "macro" && n.Name != "function"
	p.open = n.parent
}

// closeUpTo leaves every node inside outer, and reports those that needed an end tag.
func (p *parser) closeUpTo(outer *Node) {
	for ; p.open != outer; p.pop() {
		// The body of a call whose tag could not be read is only a guess.
		if n := p.open; n.Name != "sep" && !n.isPart && (n.Name != Call || n.Expr.Op != Broken) {
			p.reject(n.Tag, fault.Unbalanced, n.title()+" has no end tag")
		}
	}
}

func (n *Node) title() string {
	if n.written() == Call {
		return "@" + n.Text
	}
	return "#" + n.written()
}

// written returns the name that an end tag must have.
func (n *Node) written() string {
	if n.isOldCall {
		return "transform"
	}
	return n.Name
}

// enclosing returns the nearest open block with one of two names, or nil.
func (p *parser) enclosing(name, other string) *Node {
	for n := p.open; n != &p.root; n = n.parent {
		if own := n.written(); (own == name || own == other) && !n.isPart {
			return n
		}
	}
	return nil
}

func (p *parser) nextPart(n *Node) {
	name, other := "if", "if"
	switch n.Name {
	case "else":
		other = "list"
	case "case", "on", "default":
		name, other = "switch", "switch"
	case "recover":
		name, other = "attempt", "attempt"
	}
	block := p.enclosing(name, other)
	if block == nil {
		if other != name {
			name += " or #" + other
		}
		p.reject(n.Tag, fault.Unbalanced, n.title()+" must be inside #"+name)
		return
	}
	p.closeUpTo(block)
	if last := len(block.Body) - 1; last >= 0 && !p.file.Damaged {
		if before := block.Body[last]; n.Name == "on" && before.Name != "on" || n.Name == "case" && block.Body[0].Name == "on" {
			p.reject(n.Tag, fault.Syntax, n.title()+" cannot follow "+before.title()+"; a #switch has either #case, or #on and then #default")
		}
	}
	for i := len(block.Body) - 1; i >= 0 && n.Name != "case" && n.Name != "on"; i-- {
		earlier := block.Body[i]
		if (earlier.Name == "else" || earlier.Name == n.Name && n.Name != "elseif") && !p.file.Damaged {
			p.reject(n.Tag, fault.Syntax, n.title()+" cannot follow "+earlier.title())
		}
		if n.Name != "default" || p.file.Damaged {
			break
		}
	}
	n.isPart = true
	p.push(n)
}

func (p *parser) end(tag *Node) {
	name := tag.Name
	if name == "recover" {
		name = "attempt"
	}
	block := p.enclosing(name, name)
	if block == nil {
		p.reject(tag.Tag, fault.Unbalanced, fault.Quote(tag.Tag.Text())+" ends nothing: no #"+name+" is open here")
		return
	}
	p.close(block, tag)
	if name == "attempt" && len(block.Body) < 2 {
		p.reject(block.Tag, fault.Syntax, "#attempt needs a #recover")
	}
}

func (p *parser) close(block, tag *Node) {
	p.closeUpTo(block)
	block.Span, block.EndTag, block.lastLine = block.Span.To(tag.Tag), tag.Tag, tag.lastLine
	p.pop()
}

func (p *parser) endCall(tag *Node) {
	name := strings.TrimSpace(p.scanner.Text[p.piece.From:p.piece.To])
	block := p.enclosing(Call, Call)
	switch {
	case p.piece.Unfinished:
		p.b.Recover(p.finish)
	case block == nil:
		p.reject(tag.Tag, fault.Unbalanced, fault.Quote(tag.Tag.Text())+" ends nothing: no macro call is open here")
	case name != "" && name != block.Text && block.Expr.Op != Broken:
		for outer := block.parent; outer != nil; outer = outer.parent {
			if outer.Name == Call && outer.Text == name {
				p.close(outer, tag)
				return
			}
		}
		p.reject(tag.Tag, fault.Unbalanced, fault.Quote(tag.Tag.Text())+" does not match the open "+block.title())
	}
	if block != nil {
		p.close(block, tag)
	}
}
