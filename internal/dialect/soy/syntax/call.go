package syntax

import "strings"

func (p *parser) call(c *Command) {
	selfCloses := p.SelfCloses()
	p.template.Calls = append(p.template.Calls, c)
	c.Word, c.Calling = "call", &Calling{IsDelegate: c.Word == "delcall"}
	if !p.readTag(func() { p.callTag(c) }) {
		c.Name, c.Callee = Name{}, nil
	}
	for !selfCloses {
		if p.skipBlank(); p.Command != "param" {
			if !p.atBlockEnd() && !p.closesLater() {
				c.Name = Name{} // the likelier mistake is a missing "/", which close reports
				return
			}
			if p.skipToBlockEnd("a {call} may hold only {param} commands"); p.Command != "param" {
				return
			}
		}
		param := &Command{Word: "param", Span: p.span(p.Piece)}
		p.compound(param)
		c.Params = append(c.Params, param)
	}
}

func (p *parser) callTag(c *Command) {
	last := 0
	for p.ahead(last+1) == "." {
		last += 2
	}
	if !c.IsDelegate && (p.peek().Class == Dollar || p.ahead(0) == "(" || p.ahead(last+1) == "(") {
		c.Callee = p.expression()
	} else {
		c.Name = p.dotted()
	}
	data := p.attributes("data", "phname", "phex", "variant", "allowemptydefault", "errorfallback", "key")
	if c.AllData = data.Text == "all"; !c.AllData {
		c.Expr = p.attributeExpression("data")
	}
	c.Placeholder, c.Variant = p.attribute("phname").Text, p.variant()
	c.MayBeEmpty, c.MayFail = p.isSet("allowemptydefault"), p.choice("errorfallback", "skip") != ""
}

// closesLater reports whether a {/call} or a {param} comes before any other {call}.
func (p *parser) closesLater() bool {
	rest, _, _ := strings.Cut(p.Source[p.Piece.Start:], "{call")
	return strings.Contains(rest, "{/call}") || strings.Contains(rest, "{/delcall}") || strings.Contains(rest, "{param")
}
