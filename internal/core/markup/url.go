package markup

// URLPart is a place in a URL, in an attribute or in CSS's url().
type URLPart uint8

const (
	NoURL       URLPart = iota
	URLPath             // past any scheme: in the host or the path
	URLQuery            // after "?"
	URLFragment         // after "#"
	URLStart            // nothing but white space has been read
	URLScheme           // in a first word, which a ":" would make a scheme
	URLDataType         // after "data:", in a media type that may yet be a harmless one
	URLDocument         // in a data: URL that a browser may run, such as HTML or SVG
	URLScript           // after "javascript:" or "vbscript:"
	URLDelay            // in the seconds before the URL of a refresh
)

// URL returns the part of the URL that holds c.
func (c Context) URL() URLPart { return URLPart(c.field(urlShift, codeShift)) }

// WithURL returns c moved on to another part of its URL, without reading the text between.
func (c Context) WithURL(part URLPart) Context {
	return c&^(15<<urlShift) | Context(part)<<urlShift
}

// MayBecomeCode reports whether more text could still make c's URL one that runs.
func (c Context) MayBecomeCode() bool {
	part := c.URL()
	return part == URLStart || part == URLDataType || part == URLDelay ||
		part == URLScheme && word(c.field(wordShift, nestShift)) != noWord
}

const (
	schemes = "javascript vbscript data url "
	// A type that ends in "/" or "." stands for all that start with it.
	inertTypes = "image/png image/jpeg image/jpg image/gif image/webp image/avif image/bmp image/x-icon audio/ video/ font/ " +
		"text/plain text/csv text/calendar text/vcard application/pdf application/json application/zip " +
		"application/octet-stream application/vnd. "
)

func (s *scanner) stepURLAttr(c byte) {
	switch {
	case s.attr == AttrURLList && c == ';':
		quote := s.quote
		s.enterInTag(AttrValue)
		s.attr, s.quote, s.url = AttrURLList, quote, URLStart
	case s.url == URLScript:
		if c != '\t' && c != '\n' && c != '\r' {
			s.stepJS(c)
		}
	case s.url == URLDelay:
		if c == ';' || c == ',' || isSpace(c) {
			s.url = URLStart
		} else if !isDigit(c) && c != '.' {
			s.attr, s.url, s.unsettled = AttrPlain, NoURL, false
		}
	case s.attr == AttrRefresh && s.beforeRefreshURL(c):
		s.url, s.word = URLStart, 0
	default:
		s.stepURL(c)
	}
}

// beforeRefreshURL reports whether c is part of the "; url='" that leads up to the URL.
func (s *scanner) beforeRefreshURL(c byte) bool {
	if s.url == URLStart {
		return c == ';' || c == ',' || c == '=' || c == '"' || c == '\''
	}
	return s.url == URLScheme && s.word.whole(schemes) == "url" && (c == '=' || c == ' ')
}

func (s *scanner) stepURL(c byte) {
	if c == '\t' || c == '\n' || c == '\r' { // browsers drop these anywhere in a URL
		return
	}
	switch s.url {
	case URLStart:
		if c <= ' ' {
			return
		}
		s.url = URLScheme
		fallthrough
	case URLScheme:
		s.stepScheme(c)
	case URLDataType:
		s.stepDataType(c)
	case URLPath, URLQuery:
		if c == '#' {
			s.url = URLFragment
		} else if c == '?' {
			s.url = URLQuery
		}
	}
}

func (s *scanner) stepScheme(c byte) {
	if isLetter(c) || isDigit(c) || c == '+' || c == '-' || c == '.' {
		s.word = s.word.next(schemes, lower(c))
		s.unsettled = s.unsettled && s.word != noWord
		return
	}
	scheme := s.word.whole(schemes)
	s.word = 0
	switch {
	case c != ':' || scheme == "" || scheme == "url" || s.attr == AttrURLLike:
		s.leaveScheme(URLPath)
		s.stepURL(c)
	case scheme != "data":
		s.leaveScheme(URLScript)
	case s.attr == AttrMedia || s.attr == AttrStyle || s.element == ElementStyle || s.element == ElementLink:
		s.leaveScheme(URLPath)
	case s.element == ElementScript: // which runs whatever the type
		s.leaveScheme(URLDocument)
	default:
		s.url = URLDataType
	}
}

func (s *scanner) stepDataType(c byte) {
	if c == ';' || c == ',' {
		if s.word == 0 || s.word.whole(inertTypes) != "" {
			s.leaveScheme(URLPath)
			return
		}
	}
	s.word = s.word.next(inertTypes, lower(c))
	if s.word == noWord {
		s.leaveScheme(URLDocument)
	} else if (c == '/' || c == '.') && s.word.whole(inertTypes) != "" {
		s.leaveScheme(URLPath)
	}
}

func (s *scanner) leaveScheme(part URLPart) { s.url, s.word, s.unsettled = part, 0, false }
