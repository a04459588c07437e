// Package markup tracks where a piece of HTML or XML output stands: in text, in
// an attribute, in a string of a script, and so on.
//
// The scanner follows the HTML tokenizer one byte at a time and keeps all that
// it knows in a Context. So the result does not depend on how the text is cut
// into pieces, no input is an error, and a field that no longer matters is zero.
package markup

// Context is a place in a document. The zero Context is ordinary element text.
type Context uint64

// The position of each field in a Context. A field ends where the next begins.
const (
	stateShift     = 0
	elementShift   = 5
	scriptShift    = 9
	endTagShift    = 11
	attrShift      = 12
	quoteShift     = 16
	modeShift      = 18
	partialShift   = 21
	urlShift       = 29
	codeShift      = 33
	backslashShift = 38
	afterShift     = 39
	wordShift      = 42
	nestShift      = 50
	headShift      = 60
	unsettledShift = 63
)

func (c Context) field(from, to uint) uint8 { return uint8(c >> from & (1<<(to-from) - 1)) }

// State is the tokenizer's state.
type State uint8

const (
	Text          State = iota
	RCDATA              // in <textarea> or <title>
	RawText             // in <script>, <style>, <xmp> and the like
	TagOpen             // after "<"
	EndTagOpen          // after "</"
	TagName             // in an element's name
	BeforeAttr          // in a tag, where an attribute may start
	SelfClosing         // after a "/" in a tag
	AttrName            // in an attribute's name
	AfterAttrName       // in the white space after a name, where "=" may follow
	BeforeValue         // after "="
	AttrValue           // in a value; see Quote
	Comment             // in "<!-- -->"
	Declaration         // in "<!DOCTYPE >", or anything else that HTML skips up to ">"
	CDATA               // in "<![CDATA[ ]]>", in XML only
	Instruction         // in "<? ?>", in XML only
)

// State returns the tokenizer's state.
func (c Context) State() State { return State(c.field(stateShift, elementShift)) }

// InTag reports whether c is between a tag's "<" and its ">".
func (c Context) InTag() bool { return TagOpen <= c.State() && c.State() <= AttrValue }

// InEndTag reports whether c is in a tag that began with "</".
func (c Context) InEndTag() bool { return c.field(endTagShift, attrShift) != 0 }

// Element returns the element whose start tag, raw text or RCDATA holds c. In
// a name, it is the element that the name would be if it ended here.
func (c Context) Element() Element {
	if c.State() == TagName && !c.InEndTag() {
		return elementNamed(word(c.field(wordShift, nestShift)))
	}
	return Element(c.field(elementShift, scriptShift))
}

// ScriptType says what a <script> element holds.
type ScriptType uint8

const (
	ScriptJS    ScriptType = iota
	ScriptJSON             // JSON, JSON-LD, an import map or speculation rules
	ScriptOther            // a block of data, such as text/template
)

// ScriptType returns the type of the <script> element that holds c.
func (c Context) ScriptType() ScriptType {
	return ScriptType(max(c.field(scriptShift, endTagShift), 1) - 1)
}

// Attr returns the kind of the attribute that holds c. In a name, it is the
// kind that the attribute would have if its name ended here.
func (c Context) Attr() Attr {
	if c.State() == AttrName {
		s := unpack(c)
		return s.attrKind()
	}
	return Attr(c.field(attrShift, quoteShift))
}

// Quote returns the quotation mark around the attribute value that holds c, or 0.
func (c Context) Quote() byte { return quotes[c.field(quoteShift, modeShift)] }

const quotes = "\x00\"'\x00"

// InPlainValue reports whether c is in a quoted attribute value that only a
// quotation mark can change: ordinary text, or a URL that is past its scheme and
// in which "?" and "#" are then the only other bytes that count.
func (c Context) InPlainValue() bool {
	const mustBeZero = ^Context(1<<modeShift-1) &^ (3 << urlShift)
	return c&mustBeZero == 0 && c&(3<<quoteShift) != 0 && c>>attrShift&15 <= Context(AttrMedia)
}

// Language is what the text at a context is written in.
type Language uint8

const (
	NoLanguage Language = iota
	JavaScript          // JSON too; see ScriptType
	Stylesheet
)

// Language returns the language of the script, style sheet or attribute value that holds c.
func (c Context) Language() Language {
	switch c.State() {
	case RawText:
		if c.Element() == ElementStyle {
			return Stylesheet
		}
		if c.Element() == ElementScript && c.ScriptType() != ScriptOther {
			return JavaScript
		}
	case BeforeValue, AttrValue:
		if c.Attr() == AttrStyle {
			return Stylesheet
		}
		if c.Attr() == AttrHandler || c.URL() == URLScript {
			return JavaScript
		}
	}
	return NoLanguage
}

// Unsettled reports whether printed data left something open that the next text
// decides, such as an attribute with no value yet. The scanner drops the mark
// once the matter is decided.
func (c Context) Unsettled() bool { return c>>unsettledShift != 0 }

// WithUnsettled returns c with that mark set or cleared.
func (c Context) WithUnsettled(on bool) Context {
	return c&^(1<<unsettledShift) | Context(bit(on))<<unsettledShift
}

// Partial reports whether c is partway through a character reference or a
// delimiter of several bytes, such as "&quo", "</scr" or the "--" of "-->".
func (c Context) Partial() bool {
	switch c.State() {
	case AttrValue, Comment, CDATA, Instruction:
		return c.field(modeShift, partialShift) != 0
	case RCDATA, RawText:
		return c.field(partialShift, urlShift) != 0
	}
	return false
}

// Coarse returns c without what only the very next bytes could depend on: part
// of a name, a delimiter or a keyword, and the token before. Two branches of a
// template that end in the same coarse context need the same escaper.
func (c Context) Coarse() Context {
	s := unpack(c)
	switch s.state {
	case AttrName:
		s.attr, s.mode = s.attrKind(), 0
	case TagName:
		s.element = c.Element()
	case Comment:
		s.enter(Comment)
	case AttrValue, Declaration:
		s.mode = 0
	}
	switch c.Language() {
	case JavaScript:
		s.code = uint8(c.JS())
	case Stylesheet:
		s.code = uint8(c.CSS())
	}
	s.partial, s.word, s.after, s.head, s.unsettled = 0, 0, 0, 0, false
	return s.pack()
}

func bit(on bool) uint8 {
	if on {
		return 1
	}
	return 0
}
