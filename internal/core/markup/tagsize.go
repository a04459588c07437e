package markup

// TagSize returns the length of the tag that html starts with, or 0 if it has no end.
func TagSize(html string) int {
	var quote byte
	for i := range len(html) {
		switch c := html[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '>':
			return i + 1
		case c == '"' || c == '\'':
			quote = c
		}
	}
	return 0
}
