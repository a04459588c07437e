package javaformat

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// arm is what a choice gives for the numbers from its limit up.
type arm struct {
	limit float64
	text  string
	// A text with a brace is a pattern again. As in Java, its fault counts only when it is chosen.
	pattern *Pattern
	err     error
}

// readChoice reads a pattern of java.text.ChoiceFormat, such as "0#none|1#one|1<{0} more".
func (p *Pattern) readChoice(style string) (arms []arm, err error) {
	var limit, text []byte
	var from float64
	into, quoted := &limit, false
	for i := 0; i < len(style); i++ {
		switch c := style[i]; {
		case strings.HasPrefix(style[i:], "''"):
			*into, i = append(*into, c), i+1
		case c == '\'':
			quoted = !quoted
		case !quoted && (c == '#' || c == '<' || strings.HasPrefix(style[i:], "≤")):
			if from, err = readLimit(string(limit), c == '<'); err != nil {
				return nil, err
			}
			if len(arms) > 0 && from <= arms[len(arms)-1].limit {
				return nil, errors.New("the limits of a choice must rise")
			}
			if limit, into = nil, &text; c != '#' && c != '<' {
				i += len("≤") - 1
			}
		case !quoted && c == '|':
			arms, text, into = append(arms, p.newArm(from, string(text))), nil, &limit
		default:
			*into = append(*into, c)
		}
	}
	if into == &text {
		arms = append(arms, p.newArm(from, string(text)))
	}
	if arms == nil {
		return nil, errors.New("a choice needs cases, as in 0#none|1#one|1<more")
	}
	return arms, nil
}

func readLimit(text string, above bool) (float64, error) {
	limit, err := strconv.ParseFloat(strings.Replace(trim(text), "∞", "Inf", 1), 64)
	switch {
	case text == "":
		return 0, errors.New("a number must come before # or <; in the text of a case they are written '#' and '<'")
	case err != nil:
		return 0, errors.New("the limit " + fault.Quote(text) + " is no number")
	case above && !math.IsInf(limit, 0):
		return math.Nextafter(limit, math.Inf(1)), nil
	}
	return limit, nil
}

func (p *Pattern) newArm(limit float64, text string) arm {
	a := arm{limit: limit, text: text}
	if strings.Contains(text, "{") {
		a.pattern, a.err = compile(text, p.locale, p.depth+1)
	}
	return a
}

// choose returns the last arm whose limit holds, or else the first.
func choose(arms []arm, n float64) *arm {
	at := 0
	for at+1 < len(arms) && n >= arms[at].limit && n >= arms[at+1].limit {
		at++
	}
	return &arms[at]
}
