package folder

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// Files is where templates are kept: a folder on a disk, a store, or a map. A slash in a name makes a folder.
type Files interface {
	// Read returns a File for each name, in order. Text is in UTF-8, however it was saved.
	// A name may come from a template, so it may lead anywhere.
	Read(names []string) ([]File, error)
	// List returns the whole names of the files in a folder, which is "" or ends in a slash.
	// It may add those of the folders below.
	List(folder string) ([]string, error)
}

// Index is Files that serve many templates, and so remember what each file names and defines.
type Index interface {
	Needs(file *source.File) []string
	Definers(name string) []string
}

// File is what is kept under a name.
type File struct {
	Name    string
	Content string
	Found   bool
	Folder  bool // it is a Listing
}

// Listing returns a folder as a File, whose content changes when a name in it comes or goes.
func Listing(files Files, folder string) (File, error) {
	names, err := files.List(folder)
	slices.Sort(names)
	return File{Name: folder, Content: strings.Join(append([]string{""}, names...), "\x00"), Folder: true}, err
}

// Map is Files in memory.
type Map map[string]string

func (m Map) Read(names []string) ([]File, error) {
	files := make([]File, len(names))
	for i, name := range names {
		files[i].Name = name
		files[i].Content, files[i].Found = m[name]
	}
	return files, nil
}

func (m Map) List(folder string) (names []string, err error) {
	for name := range m {
		if strings.HasPrefix(name, folder) {
			names = append(names, name)
		}
	}
	return names, nil
}

// must raises the error of some Files: as it is if it has a code, and else as the host's.
func must(err error) {
	if coded, hasCode := err.(*fault.Error); hasCode {
		panic(coded)
	} else if err != nil {
		fault.Raise(fault.HostFunction, err.Error())
	}
}
