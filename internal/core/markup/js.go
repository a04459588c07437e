package markup

// JSState is a place in JavaScript.
type JSState uint8

const (
	JSValue JSState = iota // in code, between tokens or in a name or a number
	JSDoubleQuoted
	JSSingleQuoted
	JSTemplate
	JSRegex
	JSLineComment
	JSBlockComment
	JSLost // nested too deeply in template literals to follow

	jsSlash // a "/" in code, which the next byte explains
	jsLess  // "<", "<!" and "<!-", which may start the comment "<!--"
	jsLessBang
	jsLessBangDash
	jsDollar // a "$" in a template literal
	jsRegexClass
	jsCommentStar
)

// The token before, which tells a division from a regular expression.
const (
	afterOperator = iota
	afterOperand
	afterPlus // a single one, since "++" may end an operand
	afterMinus
	afterDot
	afterDeclarer // var, let, const, function or class
	afterHeadWord // if, for, while or with
	afterCR       // in a string, after a backslash and a CR
)

const (
	maxNest  = 1<<(headShift-nestShift) - 1
	maxHead  = 1<<(unsettledShift-headShift) - 1
	keywords = "if for while with var let const function class " +
		"await break case continue delete do else in instanceof new of return throw typeof void yield "
)

// JS returns the place in a script. It has a meaning where Language is JavaScript.
func (c Context) JS() JSState {
	switch state := JSState(c.field(codeShift, backslashShift)); state {
	case jsSlash:
		if c.field(afterShift, wordShift) == afterOperand {
			return JSValue
		}
		return JSRegex
	case jsLess, jsLessBang, jsLessBangDash:
		return JSValue
	case jsDollar:
		return JSTemplate
	case jsRegexClass:
		return JSRegex
	case jsCommentStar:
		return JSBlockComment
	default:
		return state
	}
}

// AtJSName reports whether only a name, or the rest of one, can come next in a script.
func (c Context) AtJSName() bool {
	s := unpack(c)
	if JSState(s.code) != JSValue {
		return false
	}
	if s.word != 0 {
		return s.word.whole(keywords) == ""
	}
	return s.after == afterDot || s.after == afterDeclarer
}

// AtRegexStart reports whether c directly follows the "/" that opens a regular expression.
func (c Context) AtRegexStart() bool {
	return JSState(c.field(codeShift, backslashShift)) == jsSlash && c.JS() == JSRegex
}

// AfterBackslash reports whether a backslash escapes the next byte of a script or a style sheet.
func (c Context) AfterBackslash() bool {
	return c.field(backslashShift, afterShift) != 0 && c.field(afterShift, wordShift) != afterCR
}

func (s *scanner) stepJS(c byte) {
	if s.backslash {
		s.backslash = c == '\r' && s.after != afterCR // a line continuation may end in CR LF
		if s.backslash {
			s.after = afterCR
			return
		}
		wasCR := s.after == afterCR
		s.after = 0
		if !wasCR || c == '\n' {
			return
		}
	}
	switch state := JSState(s.code); state {
	case JSValue:
		s.stepJSCode(c)
	case JSDoubleQuoted, JSSingleQuoted:
		s.backslash = c == '\\'
		if c == quotes[state] || c == '\n' || c == '\r' {
			s.enterJS(JSValue, afterOperand)
		}
	case JSTemplate, jsDollar:
		s.stepJSTemplate(c)
	case JSRegex, jsRegexClass:
		s.stepJSRegex(c)
	case JSLineComment:
		if c == '\n' || c == '\r' {
			s.code = uint8(JSValue)
		}
	case JSBlockComment, jsCommentStar:
		s.code = uint8(JSBlockComment)
		if c == '*' {
			s.code = uint8(jsCommentStar)
		} else if c == '/' && state == jsCommentStar {
			s.code = uint8(JSValue)
		}
	case jsSlash:
		s.stepJSSlash(c)
	case jsLess, jsLessBang, jsLessBangDash:
		if c != "!--"[state-jsLess] {
			s.code = uint8(JSValue)
			s.stepJSCode(c)
		} else if s.code++; state == jsLessBangDash {
			s.code = uint8(JSLineComment)
		}
	}
}

func (s *scanner) enterJS(state JSState, after uint8) { s.code, s.after = uint8(state), after }

func (s *scanner) stepJSCode(c byte) {
	if isLetter(c) || isDigit(c) || c == '_' || c == '$' || c >= 0x80 {
		if s.after == afterDot { // a property is never a keyword
			s.word = noWord
		}
		s.word, s.after = s.word.next(keywords, c), 0
		return
	}
	if s.word != 0 {
		s.after, s.word = afterWord(s.word.whole(keywords)), 0
	}
	if isSpace(c) {
		if s.after == afterPlus || s.after == afterMinus {
			s.after = afterOperator
		}
		return
	}
	before := s.after
	s.after = afterOperator
	switch c {
	case '"':
		s.code = uint8(JSDoubleQuoted)
	case '\'':
		s.code = uint8(JSSingleQuoted)
	case '`':
		s.code = uint8(JSTemplate)
	case '/':
		s.enterJS(jsSlash, before)
	case '<':
		s.code = uint8(jsLess)
	case '.':
		s.after = afterDot
		if before == afterDot { // of "...", after which an expression comes
			s.after = afterPlus
		} else if before == afterPlus {
			s.after = afterOperator
		}
	case '+', '-':
		if s.after = afterPlus + bit(c == '-'); s.after == before {
			s.after = afterOperand
		}
	case ']':
		s.after = afterOperand
	case '(':
		if s.head > 0 || before == afterHeadWord {
			s.head = min(s.head+1, maxHead)
		}
	case ')':
		if s.head != 1 {
			s.after = afterOperand
		}
		s.head = max(s.head, 1) - 1
	case '{':
		if s.nest != 0 {
			s.push(0)
		}
	case '}':
		if s.nest&1 != 0 {
			s.code = uint8(JSTemplate)
		}
		s.nest >>= 1
	}
}

func afterWord(keyword string) uint8 {
	switch keyword {
	case "":
		return afterOperand
	case "if", "for", "while", "with":
		return afterHeadWord
	case "var", "let", "const", "function", "class":
		return afterDeclarer
	}
	return afterOperator
}

func (s *scanner) push(brace uint16) {
	if s.nest = s.nest<<1 | brace; s.nest > maxNest {
		s.nest, s.head = 0, 0
		s.enterJS(JSLost, 0)
	}
}

func (s *scanner) stepJSSlash(c byte) {
	switch {
	case c == '/':
		s.code = uint8(JSLineComment)
	case c == '*':
		s.code = uint8(JSBlockComment)
	case s.after == afterOperand:
		s.enterJS(JSValue, afterOperator)
		s.stepJSCode(c)
	default:
		s.enterJS(JSRegex, 0)
		s.stepJSRegex(c)
	}
}

func (s *scanner) stepJSTemplate(c byte) {
	wasDollar := JSState(s.code) == jsDollar
	s.code, s.backslash = uint8(JSTemplate), c == '\\'
	switch {
	case c == '`':
		s.enterJS(JSValue, afterOperand)
	case c == '$':
		s.code = uint8(jsDollar)
	case c == '{' && wasDollar:
		s.code = uint8(JSValue)
		s.push(1)
	}
}

func (s *scanner) stepJSRegex(c byte) {
	s.backslash = c == '\\'
	switch {
	case c == '[':
		s.code = uint8(jsRegexClass)
	case c == ']':
		s.code = uint8(JSRegex)
	case c == '/' && JSState(s.code) == JSRegex, c == '\n', c == '\r':
		s.enterJS(JSValue, afterOperand)
	}
}
