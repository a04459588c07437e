package soy

import (
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// A call with data="all" hands on all that its template was given, declared or not.
//
// Most of that is still in the record that it came from, so the record is passed along as one
// input, and a field is read only where it is declared. A value that a {param} or a default put
// in a field's place needs an input of its own, in each template between there and a declaration.

// wholeRecord is the name of the input that holds the record. No param can have it.
const wholeRecord = "*"

// link marks the templates that the entry can reach, and gives each the inputs that it only hands on.
func (c *compiler) link(entry *template) {
	for _, t := range c.templates {
		c.numberValues(t)
	}
	c.reach(entry)

	var names []string
	givenTo := map[string][]*template{}
	give := func(name string, to *template) {
		if givenTo[name] == nil {
			names = append(names, name)
		}
		givenTo[name] = append(givenTo[name], to)
	}
	for _, t := range c.templates {
		for _, input := range t.inputs {
			if input.param.Default != nil || input.param.Maps != nil || t.isMentioned {
				give(input.name, t)
			}
		}
		for _, call := range t.Calls {
			for _, callee := range c.callees(call, t.file) {
				for _, param := range call.Params {
					give(param.Name.Text, callee)
				}
				if call.AllData {
					t.handsTo = append(t.handsTo, callee)
				}
			}
		}
	}
	c.rank()
	lastRank := map[string]int{} // at which a name is declared
	for _, t := range c.templates {
		for _, input := range t.inputs {
			lastRank[input.name] = max(lastRank[input.name], t.rank)
		}
		if t.handsTo != nil && !t.isBare() { // a bare body has the data at hand
			t.addInput(wholeRecord, nil)
		}
	}
	for _, name := range names {
		c.handOn(name, givenTo[name], lastRank[name])
	}
}

// reach marks a template and all that it can run, and puts their routines in the program.
func (c *compiler) reach(entry *template) {
	var queue []*template
	add := func(t *template) {
		for ; t != nil && !t.reached; t = t.overload {
			queue, t.reached = append(queue, t), true
		}
	}
	for add(entry); len(queue) > 0; queue = queue[1:] {
		t := queue[0]
		c.b.Routines = append(c.b.Routines, t.routine)
		c.follows = c.follows || t.Mode == syntax.Noncontextual && !c.options.OriginalEscaping
		for _, call := range t.Calls {
			if call.Callee == nil { // a value is reached where it is mentioned
				for _, callee := range c.callees(call, t.file) {
					add(callee)
				}
			}
		}
		for _, e := range t.Mentions {
			if s, _ := c.meaning(e, t.file); s != nil {
				add(s.modified())
			}
		}
	}
}

// rank numbers the templates from 1, callers first. Those in a cycle, or after one, share the last rank.
func (c *compiler) rank() {
	callers := map[*template]int{}
	for _, t := range c.templates {
		t.rank = len(c.templates) + 1
		for _, callee := range t.handsTo {
			if callee != t {
				callers[callee]++
			}
		}
	}
	var ready []*template
	for _, t := range c.templates {
		if callers[t] == 0 {
			ready = append(ready, t)
		}
	}
	for i := 0; i < len(ready); i++ {
		ready[i].rank = i + 1
		for _, callee := range ready[i].handsTo {
			if callers[callee]--; callers[callee] == 0 {
				ready = append(ready, callee)
			}
		}
	}
}

// handOn adds an input to each template on a way from one that is given a name to one that declares it.
func (c *compiler) handOn(name string, givenTo []*template, lastRank int) {
	var found, needing []*template
	callers := map[*template][]*template{}
	visit := func(t *template) {
		if _, seen := callers[t]; !seen {
			found, callers[t] = append(found, t), nil
		}
	}
	for _, t := range givenTo {
		visit(t)
	}
	for i := 0; i < len(found); i++ {
		t := found[i]
		if t.inputOf[name] != nil {
			needing = append(needing, t)
		}
		c.countInputs(len(t.handsTo), t.Name.Span)
		for _, callee := range t.handsTo {
			if callee.rank <= lastRank {
				visit(callee)
				callers[callee] = append(callers[callee], t)
			}
		}
	}
	for i := 0; i < len(needing); i++ {
		for _, caller := range callers[needing[i]] {
			if caller.inputOf[name] == nil {
				caller.addInput(name, nil)
				needing = append(needing, caller)
			}
		}
	}
}

// countInputs charges for work that could grow with the square of the source.
func (c *compiler) countInputs(count int, at source.Span) {
	const stepsPerInput = 50
	if c.inputsPassed += count; c.inputsPassed*stepsPerInput > c.b.Limits[limit.Steps] {
		c.b.Limits.Exceed(limit.Steps, at)
	}
}
