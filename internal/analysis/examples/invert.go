package examples

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// invert guesses at the operands that make a Func give v: where a straight line
// through two of its results comes to v, or else v itself.
func (p *proposer) invert(t *term, v value.Value) {
	f, outer := t.node.Func, p.with
	if v.Kind() == value.Bool {
		p.vary(t)
	} else {
		p.flipHints(t)
	}
	args := make([]value.Value, len(t.args))
	for i, arg := range t.args {
		if arg.op == program.Const {
			continue
		}
		p.with = slices.Clip(outer)
		for j, other := range t.args {
			if args[j], _ = p.evaluate(other); j != i && args[j].IsNullish() && v.Kind() == value.Number {
				if at := p.placeOf(other); at != nil && at != p.placeOf(arg) {
					args[j] = value.OfInt(1)
					p.with = append(p.with, edit{at, args[j]})
				}
			}
		}
		if x, ok := p.crossing(f, args, i, v); ok {
			p.aim(arg, value.OfNumber(math.Ceil(x)))
			if x != math.Ceil(x) {
				p.aim(arg, value.OfNumber(math.Floor(x)))
				p.aim(arg, value.OfNumber(math.Round(x*1e6)/1e6))
			}
		}
		if p.with = outer; i == 0 || f.Meaning == program.Plus {
			p.aim(arg, v)
			if text := v.Str(); text != "" {
				p.aim(arg, value.OfString(unadorned(text, args)))
			}
		}
	}
}

func (p *proposer) crossing(f *program.Func, args []value.Value, i int, v value.Value) (x float64, ok bool) {
	if v.Kind() != value.Number || f.Impure {
		return 0, false
	}
	var y [2]float64
	for k := range y {
		args[i] = value.OfInt(100 * (k + 1))
		result, err := p.Run(&p.Runtime, f, args)
		if y[k] = numberIn(result); err != nil {
			return 0, false
		}
	}
	x = 100 + 100*(v.Num()-y[0])/(y[1]-y[0])
	return x, math.Abs(x) < 1e15
}

// unadorned takes from text what the other operands may have added to it.
func unadorned(text string, operands []value.Value) string {
	for _, operand := range operands {
		text = strings.TrimSuffix(strings.TrimPrefix(text, operand.Str()), operand.Str())
	}
	return text
}
