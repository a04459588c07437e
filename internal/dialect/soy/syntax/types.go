package syntax

// union reads a type.
func (p *parser) union() *Type {
	p.b.Enter(p.span(p.peek()))
	t := p.member()
	if p.operator() == "|" || p.operator() == "&" {
		t = &Type{Name: Name{Text: "|"}, Args: []*Type{t}}
	}
	for p.operator() == "|" || p.operator() == "&" {
		if p.take().Text == "&" {
			t.Name.Text = "any"
		}
		t.Args = append(t.Args, p.member())
	}
	p.b.Leave()
	return t
}

// member reads a type that is no union. One that is worked out from others counts as "any".
func (p *parser) member() *Type {
	t := &Type{Name: Name{"any", p.span(p.peek())}}
	switch {
	case p.accept("?"):
	case p.peek().Class == String:
		p.take()
		t.Name.Text = "string"
	case p.accept("["):
		t.Name.Text = "record"
		p.fields(t, "]")
	case p.ahead(0) == "template" || p.ahead(0) == "(" && (p.ahead(1) == ")" || p.ahead(2) == ":" || p.ahead(2) == "?:"):
		if t.Name.Text = "function"; p.accept("template") {
			t.Name.Text = "template"
		}
		p.signature()
	case p.accept("("):
		t = p.union()
		p.expect(")")
	default:
		p.namedType(t)
	}
	for p.ahead(0) == "[" && p.ahead(2) == "]" {
		p.unread, t = p.unread[3:], &Type{Name: Name{Text: "any"}}
	}
	return t
}

func (p *parser) namedType(t *Type) {
	t.Name = p.dotted()
	count := 0
	switch name := t.Name.Text; {
	case IsAmong(name, "gbigint ve ve_data Message mutable_list mutable_map mutable_set"):
		Unsupported(t.Name.Span, "the type "+name)
	case name == "trusted_resource_url":
		t.Name.Text = "trusted_resource_uri"
	case name == "html" && p.ahead(0) == "<" && p.ahead(2) == ">":
		p.unread = p.unread[3:]
	case IsAmong(name, "list set iterable"):
		count = 1
	case IsAmong(name, "map legacy_object_map"):
		count = 2
	case IsAmong(name, "NonNullable NonUndefined"):
		t.Name.Text, count = "any", 1
	case IsAmong(name, "Pick Omit Exclude Extract"):
		t.Name.Text, count = "any", 2
	}
	if count == 0 || p.ahead(0) != "<" && !isDeclaration(p.Command) && !belongsToFile(p.Command) { // as after instanceof
		return
	}
	for _, before := range []string{"<", ","}[:count] {
		p.expect(before)
		t.Args = append(t.Args, p.union())
	}
	p.expect(">")
}

// fields reads names with their types, up to closer.
func (p *parser) fields(t *Type, closer string) (names []Name) {
	for !p.accept(closer) {
		if !p.accept("*") {
			p.accept("@")
			name := p.hyphenated()
			if !p.accept("?:") {
				p.expect(":")
			}
			names, t.Fields, t.Args = append(names, name), append(t.Fields, name.Text), append(t.Args, p.union())
		}
		p.separator(closer)
	}
	return names
}

// signature reads "(a: T) => R".
func (p *parser) signature() (params []*Param) {
	var takes Type
	p.expect("(")
	for i, name := range p.fields(&takes, ")") {
		params = append(params, &Param{Name: name, Type: takes.Args[i]})
	}
	p.expect("=>")
	p.union()
	return params
}

// hyphenated reads a name such as "aria-label".
func (p *parser) hyphenated() Name {
	start := p.peek().Start
	for p.word(); p.accept("-"); {
		p.word()
	}
	return Name{p.Source[start:p.lastEnd], p.since(start)}
}
