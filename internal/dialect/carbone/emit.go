package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/datetime"
)

// region is a range of pieces, in balanced markup, that one of three things applies to.
// Loops nest. A guard may overlap anything, and is cut in two where it does.
type region struct {
	Range
	loop      *loop
	rehearsal *rehearsal
	guard     *guard
}

type emitter struct {
	passes  map[string]*pass // the loops around, by list
	depth   int              // of regions
	charged int

	around   []*loop    // the loops being emitted, outermost first
	counters []*counter // those emitted so far

	printer  *program.Printer
	patterns map[string]*datetime.Pattern // by locale and text

	// A line of plain text starts with the line ending before it, unless it is the
	// first one printed. Until a line is sure to be printed, a flag tells.
	afterSureLine bool
	afterLine     *program.Node
}

func (c *compiler) addRegion(r *region) {
	c.chargeFor(1+len(c.places[r.Start].regions)/8, c.spanOf(r.Start, r.End))
	c.places[r.Start].regions = append(c.places[r.Start].regions, r)
}

// chargeFor counts work that can outgrow the template's size.
func (c *compiler) chargeFor(steps int, span source.Span) {
	const cost = 20
	if c.charged += cost * steps; c.charged > c.Limits[limit.Steps] {
		c.Limits.Exceed(limit.Steps, span)
	}
}

//go:noinline
func (c *compiler) charge(l *loop) { c.chargeFor(10+len(l.tags), l.step.span) }

// sortRegions puts the outermost first. Of equal ones, a loop holds a rehearsal,
// which holds a guard. It is an insertion sort, since there are few.
func sortRegions(regions []*region) {
	for i := 1; i < len(regions); i++ {
		for j := i; j > 0 && regions[j].holds(regions[j-1]); j-- {
			regions[j], regions[j-1] = regions[j-1], regions[j]
		}
	}
}

//go:noinline
func (r *region) holds(other *region) bool {
	if r.End != other.End {
		return r.End > other.End
	}
	return r.loop != nil && other.loop == nil || r.rehearsal != nil && other.guard != nil
}

// emit returns the nodes for a range of pieces, and where it stopped. Under a
// guard it stops early, before a loop that reaches beyond the range.
func (c *compiler) emit(i, end int, guarded bool) (nodes []*program.Node, reached int) {
	for i < end {
		here := &c.places[i]
		if len(here.regions) == 0 {
			if !here.deleted {
				nodes = c.emitPiece(nodes, i)
			}
			i++
			continue
		}
		sortRegions(here.regions)
		r := here.regions[0]
		if guarded {
			for _, other := range here.regions {
				if other.guard == nil && other.End > end {
					return nodes, i
				}
			}
		}
		here.regions = here.regions[1:]
		var inside []*program.Node
		inside, i = c.emitRegion(r, min(r.End, end))
		nodes = append(nodes, inside...)
	}
	return nodes, i
}

func (c *compiler) emitRegion(r *region, end int) (nodes []*program.Node, reached int) {
	c.Enter(c.spanOf(r.Start, r.End))
	c.depth++
	switch {
	case r.loop != nil:
		nodes = c.repeat(r.loop, false, func() (body []*program.Node) {
			c.around = append(c.around, r.loop)
			body, reached = c.emit(r.Start, end, false)
			c.around = c.around[:len(c.around)-1]
			return body
		})
	case r.rehearsal != nil:
		nodes, reached = c.rehearse(r.rehearsal, r.Range), r.Start
	default:
		earlier := len(c.counters)
		nodes, reached = c.emit(r.Start, end, true)
		nodes = c.guarded(r.guard, Range{Start: r.Start, End: reached}, nodes, c.counters[earlier:])
		if reached < r.End {
			c.addRegion(&region{Range: Range{Start: reached, End: r.End}, guard: r.guard})
		}
	}
	c.depth--
	c.Leave()
	return nodes, reached
}

func (c *compiler) emitPiece(nodes []*program.Node, i int) []*program.Node {
	piece, here := &c.Pieces[i], &c.places[i]
	switch {
	case piece.Kind == outline.Tag:
		if t := here.tag; t.wording != "" {
			nodes = append(nodes, c.printWording(t))
		} else if t.role == prints && !t.marker {
			c.Recover(func() { nodes = append(nodes, c.print(t)...) })
		}
		return nodes
	case piece.Kind == outline.LineStart && (!c.afterSureLine || piece.Start == piece.End):
		return c.emitEarlyLine(nodes, piece)
	case here.counter != nil:
		digits := here.counter.digits
		nodes = c.emitText(nodes, piece.Start, digits.Start)
		nodes = append(nodes, program.NewPrint(c.file.Span(digits.Start, digits.End), c.plainPrinter(), here.counter.left))
		return c.emitText(nodes, digits.End, piece.End)
	}
	return c.emitText(nodes, piece.Start, piece.End)
}

// emitText adds the author's text, to the node before it if that ends where it starts.
func (c *compiler) emitText(nodes []*program.Node, start, end int) []*program.Node {
	text := c.Source[start:end]
	if c.options.Quirks && strings.Contains(text, "\n") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", " "), "\n", " ")
		return append(nodes, program.NewText(c.file.Span(start, end), text))
	}
	if len(nodes) > 0 {
		last := nodes[len(nodes)-1]
		if last.Op == program.Text && int(last.Span.End) == start && (!c.options.Quirks || last.Text == last.Span.Text()) {
			last.Span.End = int32(end)
			last.Text = last.Span.Text()
			return nodes
		}
	}
	return append(nodes, program.NewText(c.file.Span(start, end), text))
}

// emitEarlyLine starts a line that may be the first one printed.
func (c *compiler) emitEarlyLine(nodes []*program.Node, piece *outline.Piece) []*program.Node {
	c.afterSureLine = c.depth == 0
	if c.afterLine == nil {
		if c.afterSureLine {
			return nodes
		}
		c.afterLine = program.NewLocal(source.Span{}, c.Main.NewSlots(1))
	}
	ending := c.file.Span(piece.Start, piece.End)
	if piece.Start == piece.End { // the first line borrows the ending after it
		first := outline.LineEndingAt(c.Source, indexFrom(c.Source, 0, "\r\n"))
		ending = c.file.Span(first.Start, first.End)
	}
	arms := plainArms(c.afterLine, []*program.Node{program.NewText(ending, ending.Text())}, []*program.Node{setFlag(c.afterLine.Slot, true)})
	return append(nodes, conditional(source.Span{}, arms))
}
