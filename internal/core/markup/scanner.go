package markup

// AdvanceHTML returns the context after text, which starts at the context at.
func AdvanceHTML(at Context, text string) Context {
	at, _ = ScanHTML(at, text)
	return at
}

// AdvanceXML is AdvanceHTML for XML, where no element or attribute is special.
func AdvanceXML(at Context, text string) Context {
	at, _ = ScanXML(at, text)
	return at
}

// A Scan advances, and counts the bytes that it had to examine. It skips prose and plain attribute values.
type Scan func(at Context, text string) (after Context, examined int)

// ScanHTML is AdvanceHTML as a Scan.
func ScanHTML(at Context, text string) (Context, int) {
	s := unpack(at)
	return s.advance(text)
}

// ScanXML is AdvanceXML as a Scan.
func ScanXML(at Context, text string) (Context, int) {
	s := unpack(at)
	s.xml = true
	return s.advance(text)
}

// Joins reports whether text could complete the character reference or the
// delimiter that at is partway through, now or with what comes after it.
func Joins(at Context, text string) bool {
	s := unpack(at)
	for i := 0; i < len(text) && s.pack().Partial() && !s.completed; i++ {
		s.step(text[i])
	}
	return s.completed || s.pack().Partial()
}

// scanner is a Context taken apart.
type scanner struct {
	state     State
	element   Element
	script    uint8 // 0 until a type attribute has been read, then ScriptType+1
	endTag    bool
	attr      Attr
	quote     uint8 // an index into quotes
	mode      uint8 // refines the state; each state names its own modes
	partial   word  // progress through a reference or a delimiter
	url       URLPart
	code      uint8 // a JSState or a CSSState
	backslash bool
	after     uint8  // the token before, in a script or a style sheet
	word      word   // progress through a name, a keyword or a scheme
	nest      uint16 // a stack of bits: 1 for "${", 0 for a "{" inside one
	head      uint8  // the parentheses open in the head of an if or a loop
	unsettled bool

	// These two last for one call only.
	xml       bool
	completed bool // a reference or a delimiter has been read to its end
}

func unpack(c Context) scanner {
	return scanner{
		state:     State(c >> stateShift & 31),
		element:   Element(c >> elementShift & 15),
		script:    uint8(c >> scriptShift & 3),
		endTag:    c>>endTagShift&1 != 0,
		attr:      Attr(c >> attrShift & 15),
		quote:     uint8(c >> quoteShift & 3),
		mode:      uint8(c >> modeShift & 7),
		partial:   word(c >> partialShift),
		url:       URLPart(c >> urlShift & 15),
		code:      uint8(c >> codeShift & 31),
		backslash: c>>backslashShift&1 != 0,
		after:     uint8(c >> afterShift & 7),
		word:      word(c >> wordShift),
		nest:      uint16(c >> nestShift & maxNest),
		head:      uint8(c >> headShift & maxHead),
		unsettled: c.Unsettled(),
	}
}

func (s *scanner) pack() Context {
	return Context(s.state)<<stateShift |
		Context(s.element)<<elementShift |
		Context(s.script)<<scriptShift |
		Context(bit(s.endTag))<<endTagShift |
		Context(s.attr)<<attrShift |
		Context(s.quote)<<quoteShift |
		Context(s.mode)<<modeShift |
		Context(s.partial)<<partialShift |
		Context(s.url)<<urlShift |
		Context(s.code)<<codeShift |
		Context(bit(s.backslash))<<backslashShift |
		Context(s.after)<<afterShift |
		Context(s.word)<<wordShift |
		Context(s.nest)<<nestShift |
		Context(s.head)<<headShift |
		Context(bit(s.unsettled))<<unsettledShift
}

// nameWeight is how many more times a byte of an attribute's name counts, since the name is looked up.
const nameWeight = 3

func (s *scanner) advance(text string) (after Context, examined int) {
	for i := 0; i < len(text); i++ {
		// Most bytes of a page, and all of an embedded image, change nothing.
		if s.state == Text {
			for i < len(text)-1 && text[i] != '<' {
				i++
			}
		} else if s.quote != 0 && s.mode == 0 && s.pastScheme() {
			for quote := quotes[s.quote]; i < len(text)-1 && text[i] != quote && text[i] != '?' && text[i] != '#'; {
				i++
			}
		} else if s.state == AttrName {
			examined += nameWeight
		}
		s.step(text[i])
		examined++
	}
	return s.pack(), examined
}

func (s *scanner) step(c byte) {
	switch s.state {
	case Text:
		if c == '<' {
			s.state = TagOpen
		}
	case RCDATA, RawText:
		s.stepRawText(c)
	case TagOpen, EndTagOpen:
		s.stepTagOpen(c)
	case TagName, BeforeAttr, SelfClosing, AttrName, AfterAttrName:
		s.stepTag(c)
	case BeforeValue, AttrValue:
		s.stepValue(c)
	case Comment:
		s.stepComment(c)
	case Declaration:
		s.stepDeclaration(c)
	case CDATA:
		s.stepSection(c, ']', 2)
	case Instruction:
		s.stepSection(c, '?', 1)
	}
}

// enter moves to a state outside any tag, and forgets everything else.
func (s *scanner) enter(state State) {
	*s = scanner{state: state, xml: s.xml, completed: s.completed}
}

// enterInTag moves to a state of the same tag, and forgets the attribute.
func (s *scanner) enterInTag(state State) {
	element, script, endTag := s.element, s.script, s.endTag
	s.enter(state)
	s.element, s.script, s.endTag = element, script, endTag
}

func isSpace(c byte) bool  { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c | 0x20
	}
	return c
}
