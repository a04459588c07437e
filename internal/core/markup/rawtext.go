package markup

// The modes of a script. After "<!--" and then "<script", the next "</script"
// does not end the element.
const (
	scriptEscaped = iota + 1
	scriptDoubleEscaped
)

const scriptMarks = "</script <script <!-- --> "

// The progress through scriptMarks after "--".
const scriptDashes = word(len("</script <script <!-- --"))

func (s *scanner) stepRawText(c byte) {
	var ended bool
	if s.element == ElementScript {
		ended = s.stepScriptMarks(lower(c))
	} else if s.element != ElementPlaintext {
		ended = s.stepEndTag(lower(c))
	}
	switch {
	case ended:
		s.completed = true
		s.enter(TagName)
		s.endTag = true
		s.stepTag(c)
	case s.element == ElementStyle:
		s.stepCSS(c)
	case s.element == ElementScript && s.script != uint8(ScriptOther)+1:
		s.stepJS(c)
	}
}

// stepEndTag reports whether c follows the name in the element's end tag. Here
// partial counts the bytes of that tag.
func (s *scanner) stepEndTag(c byte) bool {
	tag := endTags[s.element-ElementScript]
	switch whole := int(s.partial) == len(tag); {
	case whole && endsTagName(c):
		return true
	case !whole && tag[s.partial] == c:
		s.partial++
	default:
		s.partial = word(bit(c == '<'))
	}
	return false
}

// stepScriptMarks is stepEndTag for a script.
func (s *scanner) stepScriptMarks(c byte) bool {
	if s.partial == 0 && c != '<' && (c != '-' || s.mode == 0) {
		return false
	}
	if endsTagName(c) {
		switch mark := s.partial.whole(scriptMarks); {
		case mark == "</script" && s.mode != scriptDoubleEscaped:
			return true
		case mark == "</script":
			s.mode, s.completed = scriptEscaped, true
		case mark == "<script" && s.mode == scriptEscaped:
			s.mode, s.completed = scriptDoubleEscaped, true
		}
	}
	if s.partial == scriptDashes && c == '-' {
		return false
	}
	s.partial = s.partial.next(scriptMarks, c)
	if s.partial == noWord {
		s.partial = 0
		return s.stepScriptMarks(c)
	}
	switch s.partial.whole(scriptMarks) {
	case "<!--":
		s.mode, s.partial, s.completed = max(s.mode, scriptEscaped), scriptDashes, true
	case "-->":
		s.mode, s.partial, s.completed = 0, 0, true
	}
	return false
}

func endsTagName(c byte) bool { return isSpace(c) || c == '/' || c == '>' }
