package markup

// Element is a class of elements that the scanner tells apart.
type Element uint8

const (
	ElementOther   Element = iota
	ElementMedia           // img, image, video, audio, source, track, input
	ElementAnimate         // SVG's animate and set, which can write to an href
	ElementMeta
	ElementLink
	ElementBase
	ElementEmbed // object, embed, frame

	// The content of the rest is not markup.
	ElementScript
	ElementStyle
	ElementTextarea
	ElementTitle
	ElementXMP
	ElementIframe
	ElementNoembed
	ElementNoframes
	ElementPlaintext
)

const elementNames = "script style textarea title xmp iframe noembed noframes plaintext " +
	"img image video audio source track input animate set meta link base object embed frame "

// The end tags of the elements from ElementScript on. Nothing ends <plaintext>.
var endTags = [...]string{"</script", "</style", "</textarea", "</title", "</xmp", "</iframe", "</noembed", "</noframes"}

func elementNamed(w word) Element {
	name := w.whole(elementNames)
	switch name {
	case "":
		return ElementOther
	case "img", "image", "video", "audio", "source", "track", "input":
		return ElementMedia
	case "animate", "set":
		return ElementAnimate
	case "meta":
		return ElementMeta
	case "link":
		return ElementLink
	case "base":
		return ElementBase
	case "object", "embed", "frame":
		return ElementEmbed
	}
	for i, tag := range endTags {
		if tag[2:] == name {
			return ElementScript + Element(i)
		}
	}
	return ElementPlaintext
}

// Attr is a kind of attribute.
type Attr uint8

const (
	AttrPlain      Attr = iota
	AttrSrcset          // a list of images
	AttrURLLike         // named like a URL (data-url, xmlns), though no browser follows it
	AttrURL             // href, src, action and the like
	AttrMedia           // the URL of an image, a sound or a film, which never runs
	AttrURLList         // what an SVG animation writes: values with ";" between them
	AttrRefresh         // the content of a <meta>, while it reads like "5; url=..."
	AttrSrcdoc          // a whole document
	AttrHandler         // on...
	AttrStyle           // CSS declarations
	AttrScriptType      // the type of a <script>
)

// The scanner follows a name from its start, and again from each ":".
const attrNames = "on style href src srcset srcdoc imagesrcset action formaction cite poster background data " +
	"longdesc usemap manifest codebase classid archive icon ping xmlns content type to from by values name property itemprop "

// In a name, mode is progress through "url" or "uri", and partial holds these flags.
const (
	nameIsHandler = 1 << iota
	nameIsURLLike
	nameMidWord    // the last byte was a letter, a digit or "_"
	nameWordStarts // the "u" that mode counts from started a word
)

const (
	readU = iota + 1
	readUR
	readURL
	readURLs
)

func (s *scanner) stepAttrName(c byte) {
	if s.xml || s.endTag {
		return
	}
	c = lower(c)
	if c == ':' && s.partial&nameIsHandler == 0 {
		if s.word.whole(attrNames) == "xmlns" {
			s.partial |= nameIsURLLike
		}
		s.word = 0
	} else if s.word = s.word.next(attrNames, c); s.word == word(len("on")) {
		s.partial |= nameIsHandler
	}
	s.stepURLName(c)
}

// stepURLName looks for "url" or "uri" at the start of a word or the end of the name.
func (s *scanner) stepURLName(c byte) {
	startsWord := s.partial&nameWordStarts != 0
	s.partial &^= nameWordStarts
	switch {
	case c == 'u':
		s.mode, startsWord = readU, s.partial&nameMidWord == 0
	case c == 'r' && s.mode == readU, (c == 'l' || c == 'i') && s.mode == readUR, c == 's' && s.mode == readURL:
		s.mode++
	default:
		s.mode, startsWord = 0, false
	}
	if startsWord && s.mode == readURL {
		s.partial |= nameIsURLLike
	} else if startsWord {
		s.partial |= nameWordStarts
	}
	s.partial &^= nameMidWord
	if isLetter(c) || isDigit(c) || c == '_' {
		s.partial |= nameMidWord
	}
}

// attrKind classifies the name that has been read.
func (s *scanner) attrKind() Attr {
	if s.partial&nameIsHandler != 0 {
		return AttrHandler
	}
	switch s.word.whole(attrNames) {
	case "style":
		return AttrStyle
	case "href", "src":
		if s.element == ElementMedia {
			return AttrMedia
		}
		return AttrURL
	case "poster", "background":
		return AttrMedia
	case "data":
		if s.element == ElementEmbed {
			return AttrURL
		}
		return AttrURLLike
	case "action", "formaction", "cite", "longdesc", "usemap", "manifest", "codebase", "classid", "archive", "icon", "ping":
		return AttrURL
	case "xmlns":
		return AttrURLLike
	case "srcset", "imagesrcset":
		return AttrSrcset
	case "srcdoc":
		return AttrSrcdoc
	case "content":
		if s.element == ElementMeta {
			return AttrRefresh
		}
	case "type":
		if s.element == ElementScript && s.script == 0 { // of two, the first counts
			return AttrScriptType
		}
	case "to", "from", "by", "values":
		if s.element == ElementAnimate {
			return AttrURLList
		}
	}
	if s.partial&nameIsURLLike != 0 || s.mode >= readURL {
		return AttrURLLike
	}
	return AttrPlain
}

// describesPage reports whether an attribute shows that a <meta> is no refresh.
func describesPage(name string) bool {
	return name == "name" || name == "property" || name == "itemprop"
}

// A script's type is followed from its start, and again from each "/", "+" and "-".
const scriptTypes = "module javascript ecmascript jscript livescript babel jsx typescript json importmap speculationrules "

func (s *scanner) stepScriptType(c byte) {
	switch {
	case s.after != 0 || isSpace(c):
	case c == ';', s.word.whole(scriptTypes) == "javascript" && isDigit(c): // parameters or a version
		s.after = 1
	case c == '/' || c == '+' || c == '-':
		s.word = 0
	default:
		s.word = s.word.next(scriptTypes, lower(c))
	}
}

func (s *scanner) scriptTypeRead() ScriptType {
	switch s.word.whole(scriptTypes) {
	case "json", "importmap", "speculationrules":
		return ScriptJSON
	case "":
		if s.word != 0 {
			return ScriptOther
		}
	}
	return ScriptJS
}
