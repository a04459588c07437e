package markup

// CSSState is a place in a style sheet or a style attribute.
type CSSState uint8

const (
	CSSValue CSSState = iota // outside strings, URLs and comments
	CSSDoubleQuoted
	CSSSingleQuoted
	CSSURL // in url() with no quotes; see URL for the part
	CSSDoubleQuotedURL
	CSSSingleQuotedURL
	CSSComment

	cssSlash
	cssCommentStar
)

const cssFunctions = "url "

// CSS returns the place in a style sheet. It has a meaning where Language is Stylesheet.
func (c Context) CSS() CSSState {
	switch state := CSSState(c.field(codeShift, backslashShift)); state {
	case cssSlash:
		return CSSValue
	case cssCommentStar:
		return CSSComment
	default:
		return state
	}
}

// InDeclaration reports whether a ":" has come since the last ";" or brace of a style sheet.
func (c Context) InDeclaration() bool { return c.field(afterShift, wordShift) != 0 }

func (s *scanner) stepCSS(c byte) {
	state := CSSState(s.code)
	if state == CSSComment || state == cssCommentStar {
		s.code = uint8(CSSComment)
		if c == '*' {
			s.code = uint8(cssCommentStar)
		} else if c == '/' && state == cssCommentStar {
			s.code = uint8(CSSValue)
		}
		return
	}
	escaped := s.backslash
	s.backslash = c == '\\' && !escaped
	switch {
	case state == cssSlash && c == '*':
		s.code = uint8(CSSComment)
	case escaped || s.backslash:
		if state == CSSValue || state == cssSlash {
			s.code, s.word = uint8(CSSValue), noWord
		} else if s.url != NoURL {
			s.stepURL('\\')
		}
	case state == CSSValue || state == cssSlash:
		s.stepCSSValue(c)
	case state == CSSURL && s.url == URLStart && (c == '"' || c == '\''):
		s.code = uint8(CSSDoubleQuotedURL) + bit(c == '\'')
	case state.endsAt(c):
		s.code = uint8(CSSValue)
		s.leaveScheme(NoURL)
	case s.url != NoURL:
		s.stepURL(c)
	}
}

// endsAt reports whether c ends the string or the URL.
func (state CSSState) endsAt(c byte) bool {
	if state == CSSURL {
		return c == ')'
	}
	return c == " \"' \"'"[state] || c == '\n' || c == '\r' || c == '\f'
}

func (s *scanner) stepCSSValue(c byte) {
	s.code = uint8(CSSValue)
	if isLetter(c) || isDigit(c) || c == '-' || c == '_' || c >= 0x80 {
		s.word = s.word.next(cssFunctions, lower(c))
		return
	}
	switch c {
	case '"':
		s.code = uint8(CSSDoubleQuoted)
	case '\'':
		s.code = uint8(CSSSingleQuoted)
	case '/':
		s.code = uint8(cssSlash)
	case '(':
		if s.word.whole(cssFunctions) != "" {
			s.code, s.url = uint8(CSSURL), URLStart
		}
	case ':':
		s.after = 1
	case ';', '{', '}':
		s.after = 0
	}
	s.word = 0
}
