package xmltext

import "strings"

// Edit puts Text in place of a range of the source.
type Edit struct {
	Start, End int
	Text       string
}

// Edits are changes to one source, in its order. One that starts inside an earlier one writes nothing.
type Edits []Edit

// Add adds an edit after those that start no later.
func (list *Edits) Add(start, end int, text string) {
	edits := append(*list, Edit{})
	i := len(edits) - 1
	for ; i > 0 && edits[i-1].Start > start; i-- {
		edits[i] = edits[i-1]
	}
	edits[i], *list = Edit{start, end, text}, edits
}

// Merge adds other edits, in one pass.
func (list *Edits) Merge(others Edits) {
	own := len(*list)
	edits := append(*list, others...)
	for to := len(edits) - 1; len(others) > 0; to-- {
		if last := others[len(others)-1]; own > 0 && edits[own-1].Start > last.Start {
			own--
			edits[to] = edits[own]
		} else {
			edits[to], others = last, others[:len(others)-1]
		}
	}
	*list = edits
}

// Apply gives the edited source to write, piece by piece.
func (list Edits) Apply(source string, write func(string)) {
	at := 0
	for _, e := range list {
		if e.Start >= at {
			write(source[at:e.Start])
			write(e.Text)
		}
		at = max(at, e.End)
	}
	write(source[at:])
}

// Result returns the edited source.
func (list Edits) Result(source string) string {
	if len(list) == 0 {
		return source
	}
	var out strings.Builder
	out.Grow(len(source) + len(source)/16)
	list.Apply(source, func(piece string) { out.WriteString(piece) })
	return out.String()
}
