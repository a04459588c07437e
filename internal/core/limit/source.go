package limit

// CheckSources raises an error if some texts together are too much to compile.
//
// Their size alone does not tell. An embedded image costs next to nothing, while
// tags take hundreds of times their size in memory. In every dialect, something
// other than a letter or a digit sets each tag, operand, element and line apart.
func (l *Limits) CheckSources(texts ...string) {
	size, marks := 0, 0
	for _, text := range texts {
		size += len(text)
	}
	if l.Check(SourceSize, size); size <= l[Punctuation] {
		return
	}
	for _, text := range texts {
		marks += PunctuationIn(text)
	}
	l.Check(Punctuation, marks)
}

// PunctuationIn counts the ASCII signs, the line breaks and the runs of spaces in a text.
func PunctuationIn(text string) (marks int) {
	before := byte(' ')
	for i := range len(text) {
		c := text[i]
		isSign := c > ' ' && c < 0x7f && c|0x20-'a' >= 26 && c-'0' >= 10
		if isSign || c == '\n' || c <= ' ' && c != '\r' && before > ' ' || before == '\r' {
			marks++
		}
		before = c
	}
	return marks
}
