package markup

func (s *scanner) stepTagOpen(c byte) {
	switch {
	case isLetter(c) || s.xml && (c == '_' || c == ':' || c >= 0x80):
		s.state = TagName
		s.stepTag(c)
	case s.state == EndTagOpen && c == '>':
		s.enter(Text)
	case s.state == EndTagOpen:
		s.enter(Declaration)
		s.partial = noWord
	case c == '/':
		s.state, s.endTag = EndTagOpen, true
	case c == '!':
		s.state = Declaration
	case c == '?' && s.xml:
		s.state = Instruction
	case c == '?':
		s.state, s.partial = Declaration, noWord
	case c != '<':
		s.state = Text
	}
}

// stepTag reads the parts of a tag that are not values.
func (s *scanner) stepTag(c byte) {
	endsName := isSpace(c) || c == '/' || c == '>'
	switch s.state {
	case TagName:
		if !endsName {
			if !s.xml && !s.endTag {
				s.word = s.word.next(elementNames, lower(c))
			}
			return
		}
		s.element = elementNamed(s.word)
	case AttrName:
		if !endsName && c != '=' {
			s.stepAttrName(c)
			return
		}
		attr := s.attrKind()
		if s.element == ElementMeta && describesPage(s.word.whole(attrNames)) {
			s.element = ElementOther
		}
		s.enterInTag(AfterAttrName)
		s.attr = attr
	}
	if s.state == AfterAttrName {
		if isSpace(c) {
			return
		}
		if c == '=' {
			s.startValue()
			return
		}
		s.endAttr()
	}
	switch {
	case c == '>':
		s.closeTag()
	case c == '/':
		s.enterInTag(SelfClosing)
	case isSpace(c):
		s.enterInTag(BeforeAttr)
	default:
		s.enterInTag(AttrName)
		s.stepAttrName(c)
	}
}

func (s *scanner) closeTag() {
	element, script := s.element, s.script
	// In HTML <title/> would swallow the page, so it must be SVG's, which is empty.
	empty := s.state == SelfClosing && (element == ElementTitle || element == ElementStyle)
	switch {
	case element < ElementScript || empty:
		s.enter(Text)
		return
	case element == ElementTextarea || element == ElementTitle:
		s.enter(RCDATA)
	default:
		s.enter(RawText)
	}
	s.element = element
	if script > uint8(ScriptJS)+1 {
		s.script = script
	}
}

func (s *scanner) startValue() {
	s.state = BeforeValue
	switch s.attr {
	case AttrURL, AttrMedia, AttrURLLike, AttrURLList:
		s.url = URLStart
	case AttrRefresh:
		s.url = URLDelay
	}
}

func (s *scanner) endAttr() {
	if s.attr == AttrScriptType {
		s.script = uint8(s.scriptTypeRead()) + 1
	}
	s.enterInTag(BeforeAttr)
}

func (s *scanner) stepValue(c byte) {
	if s.state == BeforeValue {
		if isSpace(c) {
			return
		}
		s.state, s.unsettled = AttrValue, false
		if c == '"' || c == '\'' {
			s.quote = 1 + bit(c == '\'')
			return
		}
	}
	switch {
	case s.quote != 0 && c == quotes[s.quote], s.quote == 0 && isSpace(c):
		s.endReference(c)
		s.endAttr()
	case s.quote == 0 && c == '>':
		s.endReference(c)
		s.endAttr()
		s.closeTag()
	case s.attr > AttrSrcset:
		s.stepEncoded(c)
	}
}

// stepDecoded reads one byte of a value, as the browser has it once references are decoded.
func (s *scanner) stepDecoded(c byte) {
	switch s.attr {
	case AttrPlain, AttrSrcset:
	case AttrHandler:
		s.stepJS(c)
	case AttrStyle:
		s.stepCSS(c)
	case AttrScriptType:
		s.stepScriptType(c)
	case AttrSrcdoc:
		if c == '<' || c == '>' {
			s.after = bit(c == '<')
		}
	default:
		s.stepURLAttr(c)
	}
}

// InSrcdocTag reports whether c is in a tag of the document that a srcdoc attribute holds.
func (c Context) InSrcdocTag() bool {
	return c.Attr() == AttrSrcdoc && c.field(afterShift, wordShift) != 0
}
