package project

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// The most that a project may hold. Only files that are read as text count towards the size.
const (
	MostFiles = 20_000
	MostBytes = 128 << 20
)

// BadFile is the code of a file that cannot be read.
const BadFile = "bad-file"

// Source is where files are kept. A path starts from the project's folder, or with one of Options.Parents.
type Source interface {
	// List returns the files in a folder and below it. The folder is "" or ends in a slash.
	List(folder string) []Entry
	// Read returns a file's content in the form that is asked for.
	Read(path string, form Form) (content string, found bool, err error)
}

// Entry is a file, or something that is listed only to say why it cannot be read.
type Entry struct{ Path, Problem string }

// Form is how much of a file is wanted.
type Form int

const (
	Presence Form = iota // no content
	Text                 // in UTF-8, however it was saved
	Bytes
)

// stored is what reading a file gave.
type stored struct {
	file *source.File // nil if there is none, or it cannot be read
	text string
	err  *fault.Error

	needs, computed, defines []string
	as                       string // the name that needs holds for, after a slash
}

// IsInside reports whether a path stays in the folder that it starts from.
func IsInside(path string) bool {
	for step := range strings.SplitSeq(path, "/") {
		if step == "" || step == "." || step == ".." {
			return false
		}
	}
	return !strings.ContainsAny(path, "\\\x00") && !strings.HasPrefix(path[1:], ":/")
}

func (p *Project) mayRead(path string) bool {
	return IsInside(path) || slices.ContainsFunc(p.Parents, func(parent string) bool {
		rest, found := strings.CutPrefix(path, parent)
		return found && IsInside(rest)
	})
}

// Has reports whether there is a file, without reading it.
func (p *Project) Has(path string) bool {
	if !p.mayRead(path) {
		return false
	}
	_, found, err := p.source.Read(path, Presence)
	return found && err == nil
}

// List returns the paths in a folder and below it, sorted.
func (p *Project) List(folder string) []string {
	paths, found := p.listings[folder]
	if found || !p.mayRead(folder+"x") {
		return paths
	}
	for _, entry := range p.source.List(folder) {
		if !p.mayRead(entry.Path) {
			entry.Problem = "it leads out of the folder"
		}
		if entry.Problem != "" {
			p.Note(fault.Fatal, unreadable(entry.Path, entry.Problem))
		} else if paths = append(paths, entry.Path); len(paths) > MostFiles {
			paths = paths[:MostFiles]
			p.Note(fault.Fatal, &fault.Error{Code: "limit-files", Span: startOf(entry.Path),
				Message: "a project may have " + strconv.Itoa(MostFiles) + " files, so this one and those after it are left out"})
			break
		}
	}
	slices.Sort(paths)
	p.listings[folder] = paths
	return paths
}

// Read returns a file that says how the project works, or nil. When it changes or appears, all is done afresh.
// One that cannot be read is noted.
func (p *Project) Read(path string) *source.File {
	p.consulted[path] = true
	s := p.load(path)
	if s.err != nil {
		p.Note(fault.Fatal, s.err)
	}
	return s.file
}

func (p *Project) load(path string) *stored {
	s := p.stored[path]
	if s != nil {
		return s
	}
	s = new(stored)
	if !p.mayRead(path) {
		return s
	}
	form := Text
	if strings.HasSuffix(path, ".properties") { // Java has its own rule for these
		form = Bytes
	}
	text, found, err := p.source.Read(path, form)
	switch {
	case err != nil:
		s.err = unreadable(path, err.Error())
	case p.size+len(text) > MostBytes:
		s.err = unreadable(path, "a project may have "+strconv.Itoa(MostBytes>>20)+" MiB of text")
		s.err.Code = "limit-files"
	case found:
		s.file, s.text = source.Saved(path, text), text
		if p.size += len(text); form == Bytes {
			s.file = messages.Decode(path, text)
		}
	}
	p.stored[path] = s
	return s
}

func unreadable(path, reason string) *fault.Error {
	return &fault.Error{Code: BadFile, Message: fault.Quote(path) + " cannot be read: " + reason, Span: startOf(path)}
}

//go:noinline
func startOf(path string) source.Span { return source.Span{File: &source.File{Name: path}} }

func folderOf(path string) string { return path[:strings.LastIndexByte(path, '/')+1] }

// isHidden reports whether a path is of the sort that tools keep for themselves.
func isHidden(path string) bool {
	path = "/" + path
	return strings.Contains(path, "/.") || strings.Contains(path, "/~$") || strings.Contains(path, "/__MACOSX/")
}
