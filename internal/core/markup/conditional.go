package markup

// To the HTML standard, <!--[if mso]>…<![endif]--> is a comment, but Outlook for
// Windows reads its inside as markup. So the scanner follows both readings. The
// context stays that of a comment, and carries the other in fields that a comment
// has no use for. There is room for tags and URLs, but not for scripts and styles.

// conditionalOpener starts such a comment. The script field counts how much of it has been read.
const conditionalOpener = "[if"

// Revealed returns where c stands for a reader of conditional comments, if it is inside one.
func (c Context) Revealed() (inner Context, ok bool) {
	if c.State() != Comment || int(c.field(scriptShift, endTagShift)) != len(conditionalOpener) {
		return 0, false
	}
	outer := unpack(c)
	s := outer.revealed()
	return s.pack(), true
}

func (s *scanner) revealed() scanner {
	return scanner{
		state: State(s.code & 15), element: Element(s.nest & 15), attr: Attr(s.nest >> 4 & 15), quote: uint8(s.nest >> 8),
		mode: s.head, url: URLPart(s.after | s.code>>4<<3), partial: s.partial, word: s.word, unsettled: s.unsettled,
	}
}

// stepConditional reads a byte of an HTML comment for that reader, before the comment itself does.
func (s *scanner) stepConditional(c byte) {
	if read := int(s.script); read < len(conditionalOpener) {
		s.script, s.unsettled = 0, false
		if (read > 0 || s.mode == commentStart) && lower(c) == conditionalOpener[read] {
			s.script = uint8(read + 1)
		}
		return
	}
	inner := s.revealed()
	if inner.step(c); inner.state == BeforeValue && inner.attr >= AttrSrcdoc {
		inner.attr = AttrPlain
	}
	if inner.state == RawText {
		inner.url, inner.word = NoURL, 0
	}
	s.code, s.after = uint8(inner.state)|uint8(inner.url)>>3<<4, uint8(inner.url)&7
	s.nest = uint16(inner.element) | uint16(inner.attr)<<4 | uint16(inner.quote)<<8
	s.head, s.partial, s.word = inner.mode, inner.partial, inner.word
	s.unsettled = inner.unsettled && (inner.state == BeforeValue || inner.url == URLScheme || inner.url == URLDataType)
}
