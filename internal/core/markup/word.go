package markup

// word is progress through a list of words, in one byte: the offset just past
// the bytes read so far, in the first word that starts with them. A list is
// under 255 bytes long, and a space follows each of its words.
type word uint8

const noWord word = 255

// next returns the progress after one more byte.
func (w word) next(list string, c byte) word {
	if w == noWord || c == ' ' {
		return noWord
	}
	if list[w] == c {
		return w + 1
	}
	read := w.prefix(list)
	for i := int(w) + 1; i+len(read) < len(list); i++ {
		if end := i + len(read); list[i-1] == ' ' && list[end] == c && list[i:end] == read {
			return word(end + 1)
		}
	}
	return noWord
}

// prefix returns the bytes read so far, or "" if no word starts with them.
func (w word) prefix(list string) string {
	if w == noWord {
		return ""
	}
	start := w
	for start > 0 && list[start-1] != ' ' {
		start--
	}
	return list[start:w]
}

// whole returns the bytes read so far if they are a whole word, or else "". A
// word must stand in its list before any longer one that starts with it.
func (w word) whole(list string) string {
	if w == noWord || list[w] != ' ' {
		return ""
	}
	return w.prefix(list)
}
