package project

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Profile is what is known of one program that runs templates. Mains hand profiles in.
type Profile struct {
	Name   string // as the key host of proviso.json has it
	Locale string // when none is chosen

	// Recognises reports whether a folder is the host's. It should only ask what files there are.
	Recognises func(p *Project) bool
	// Open reads the folder. It reports with p.Note what is wrong, and goes on. A Host may keep
	// what it has from p.Read, then or later, since it is opened again when such a file changes.
	Open func(p *Project) Host
}

// Host is one project, as its profile sees it. Its methods may raise errors.
type Host interface {
	// Templates is asked again after each change, so it may use p.Needs. It need fill in only Name, File, As, Roots and Dialect.
	Templates() []*Template
	// Locales lists those that the project is written for.
	Locales() []string
	// Configure sets a plan's Format, Escaping, Settings, Functions, Globals and Adapt, and its Locale if that is
	// not the chosen one. Options that the project's author gave are already there.
	Configure(plan *Plan)
	// Samples lists a template's states, with a fixture's markers unread. The author's own data is merged over the first.
	Samples(t *Template, locale string) []Sample
	// Resource returns the file that a URL's path means, or "". The path is decoded, and has no slash in front.
	Resource(path string) string
	// Review changes, or adds to, what a check found in one template. With a nil plan, it adds what is about no template.
	Review(plan *Plan, found []fault.Diagnostic) []fault.Diagnostic
}

// Template is something in a project that can be rendered.
type Template struct {
	Name     string   // by which it is asked for
	File     string   // its path, which may be in a parent
	As       string   // its name among its partials
	Roots    []string // where those are sought, in order. Each is "" or ends in a slash
	Dialect  string
	Format   string
	Document bool

	options value.Value // its own, from proviso.json
	samples []Sample    // its files of samples, once a check has listed them
}

// Sample is data for a template, with a fixture's markers unread.
type Sample struct {
	Name string
	File string // if it is from one
	Data value.Value
}
