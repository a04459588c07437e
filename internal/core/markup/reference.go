package markup

// The modes of an attribute value: how far a character reference has been read.
// Only references to ASCII matter, since no other character is syntax.
const (
	inName    = iota + 1 // after "&"; partial is progress through referenceNames
	inNumber             // after "&#"
	inHexMark            // after "&#x"
	inDecimal            // partial is the number so far
	inHex
	inPercent // after "%" in a javascript: URL; partial is the first digit, once read
)

const (
	referenceNames = "amp lt gt quot AMP LT GT QUOT apos Tab NewLine colon semi sol bsol grave lpar rpar lbrace rbrace lcub rcub " +
		"lbrack rbrack lsqb rsqb dollar ast quest num percnt equals period comma plus excl nbsp "
	referenceBytes = "&<>\"&<>\"'\t\n:;/\\`(){}{}[][]$*?#%=.,+!\x80"
	// The names before this offset are decoded even without their ";".
	legacyReferences = word(len("amp lt gt quot AMP LT GT QUOT "))
	notASCII         = 0x80
)

// stepEncoded reads one byte of a value that has a syntax of its own.
func (s *scanner) stepEncoded(c byte) {
	if s.mode != 0 && (s.continueReference(c) || s.endReference(c)) {
		return
	}
	switch {
	case c == '&' && !s.pastScheme():
		s.mode = inName
	case c == '%' && s.url == URLScript && s.attr != AttrStyle:
		s.mode = inPercent
	default:
		s.stepDecoded(c)
	}
}

// pastScheme reports whether the value is one in which no reference can matter any more.
func (s *scanner) pastScheme() bool {
	return s.attr <= AttrMedia && s.url <= URLFragment
}

// continueReference takes c if it belongs to the reference being read.
func (s *scanner) continueReference(c byte) bool {
	digit, isHex := hexDigit(c)
	switch {
	case s.mode == inName && s.partial == 0 && c == '#':
		s.mode = inNumber
	case s.mode == inName:
		next := s.partial.next(referenceNames, c)
		if next == noWord {
			return false
		}
		s.partial = next
	case s.mode == inNumber && lower(c) == 'x':
		s.mode = inHexMark
	case (s.mode == inNumber || s.mode == inDecimal) && isDigit(c):
		s.mode, s.partial = inDecimal, word(min(int(s.partial)*10+int(digit), notASCII))
	case (s.mode == inHexMark || s.mode == inHex) && isHex:
		s.mode, s.partial = inHex, word(min(int(s.partial)*16+int(digit), notASCII))
	case s.mode == inPercent && isHex && s.partial == 0:
		s.partial = word(c)
	case s.mode == inPercent && isHex:
		high, _ := hexDigit(byte(s.partial))
		s.mode, s.partial = 0, 0
		s.decode(high<<4 | digit)
	default:
		return false
	}
	return true
}

// endReference ends the reference being read, if any, before the byte c. It
// reports whether c was the reference's own ";".
func (s *scanner) endReference(c byte) bool {
	mode, partial := s.mode, s.partial
	s.mode, s.partial = 0, 0
	switch mode {
	case inName:
		legacy := partial < legacyReferences && c != '=' && !isLetter(c) && !isDigit(c)
		if partial.whole(referenceNames) != "" && (c == ';' || legacy) {
			s.decode(referenceByte(partial))
			return c == ';'
		}
		s.stepLiteral("&")
		s.stepLiteral(partial.prefix(referenceNames))
	case inNumber:
		s.stepLiteral("&#")
	case inHexMark:
		s.stepLiteral("&#x")
	case inDecimal, inHex:
		if partial == 0 {
			partial = notASCII // U+FFFD
		}
		s.decode(byte(partial))
		return c == ';'
	case inPercent:
		s.stepDecoded('%')
		if partial != 0 {
			s.stepDecoded(byte(partial))
		}
	}
	return false
}

// EndReference returns c as it would be if the next byte could not continue the
// character reference that it is partway through.
func (c Context) EndReference() Context {
	if c.State() != AttrValue || c.field(modeShift, partialShift) == 0 {
		return c
	}
	s := unpack(c)
	s.endReference('&')
	return s.pack()
}

func (s *scanner) decode(c byte) {
	s.completed = true
	s.stepDecoded(c)
}

func (s *scanner) stepLiteral(text string) {
	for i := range len(text) {
		s.stepDecoded(text[i])
	}
}

func referenceByte(name word) byte {
	index := 0
	for i := range name {
		index += int(bit(referenceNames[i] == ' '))
	}
	return referenceBytes[index]
}

func hexDigit(c byte) (byte, bool) {
	if isDigit(c) {
		return c - '0', true
	}
	c = lower(c)
	return c - 'a' + 10, 'a' <= c && c <= 'f'
}
