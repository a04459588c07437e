// Package profile says what the elements of each document format are for, so that
// a dialect can drop, cut and repeat them without knowing their names.
package profile

import (
	"strings"
	"sync"
)

// Role is one thing that an element is, or a set of them.
type Role uint64

// What a tag can drop.
const (
	Paragraph Role = 1 << iota
	Heading
	ListItem
	Division
	Span
	Table
	Row
	Cell
	Drawing
	Slide
	Sheet

	Group   // each child is a drawing, unless it is formatting
	Wrapper // it goes with the drawing in it

	// The grid of a table.

	Column         // a column's definition
	CoveredCell    // it stands for a further column of the wide cell before it
	SkippedColumns // it counts those before a row's first cell
	CellProperties
	CellWidth // among those, it counts the cell's columns
	FormerGrid

	// Runs of text.

	TextLine      // a paragraph whose text a reader follows
	Frame         // in a cell, it only holds text
	RichText      // its text may be mixed with other elements
	Deleted       // it holds what a tracked change took out
	Residue       // a word processor leaves it, with no text in it, where it has split a tag
	Run           // its RunProperties are residue too
	RunProperties // and so are their children
	Leading       // it formats its parent, and comes before the content

	// Containers.

	Flowing // it stays valid with only some of its content, as a drawing or a note does not
	Rigid   // no loop may repeat its children

	// Repairs: what an element must hold after a render.

	EndsInParagraph // or it gets an empty one
	NeedsBlock      // or it gets an empty paragraph
	NeedsChild      // a paragraph or another container; or it goes
	NeedsContent    // or it goes; what it holds counts as its parent's
)

// Profile is the elements of one format. They are named with the usual prefix of their namespace.
type Profile struct {
	tables [][]elements

	indexed sync.Once
	roles   map[string]Role
}

type elements struct {
	role  Role
	names string
}

// Of returns all that an element is.
func (p *Profile) Of(name string) Role {
	p.indexed.Do(p.index)
	return p.roles[name]
}

// Is reports whether an element has any of some roles.
//
//go:noinline
func (p *Profile) Is(name string, roles Role) bool { return p.Of(name)&roles != 0 }

func (p *Profile) index() {
	p.roles = map[string]Role{}
	for _, table := range p.tables {
		for _, e := range table {
			for _, name := range strings.Fields(e.names) {
				p.roles[name] |= e.role
			}
		}
	}
}
