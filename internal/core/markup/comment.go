package markup

// The modes of a comment. In its middle the mode is 0.
const (
	afterDash = iota + 1
	afterDashes
	afterDashesBang
	commentStart     // after "<!--", where ">" already ends an HTML comment
	commentStartDash // after "<!---"
)

func (s *scanner) stepComment(c byte) {
	if s.xml {
		s.unsettled = false
	} else {
		s.stepConditional(c)
	}
	mode := s.mode
	s.mode = 0
	switch {
	case c == '>' && mode >= afterDashes:
		s.completed = true
		s.enter(Text)
	case c == '!' && mode == afterDashes && !s.xml:
		s.mode = afterDashesBang
	case c != '-':
	case mode == commentStart:
		s.mode = commentStartDash
	case mode == 0 || mode == afterDashesBang:
		s.mode = afterDash
	default:
		s.mode = afterDashes
	}
}

const declarationOpeners = "-- [CDATA[ "

func (s *scanner) stepDeclaration(c byte) {
	s.partial = s.partial.next(declarationOpeners, c)
	switch opener := s.partial.whole(declarationOpeners); {
	case opener == "--":
		s.enter(Comment)
		if !s.xml {
			s.mode = commentStart
		}
	case opener != "" && s.xml:
		s.enter(CDATA)
	case c == '>', c == '[' && s.xml && s.partial == noWord: // a DOCTYPE's inner declarations scan like content
		s.enter(Text)
	}
}

// stepSection reads a section that ends at so many closers and a ">". The mode counts them.
func (s *scanner) stepSection(c, closer byte, count uint8) {
	s.unsettled = false
	switch {
	case c == '>' && s.mode == count:
		s.completed = true
		s.enter(Text)
	case c == closer:
		s.mode = min(s.mode+1, count)
	default:
		s.mode = 0
	}
}
