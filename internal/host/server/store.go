package server

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// The length of the longest key that Workers KV takes.
const longestName = 512

// Store holds templates by name. A slash in a name makes a folder.
type Store interface {
	// Read returns a File for each name, in order. Text is in UTF-8, however it was saved.
	Read(names []string) ([]File, error)
	// List returns the names that start with a prefix.
	List(prefix string) ([]string, error)
}

// File is what a store holds under a name.
type File struct {
	Name    string
	Content string
	Found   bool
}

func isValidName(name string) bool {
	return name != "" && name != "." && name != ".." && len(name) <= longestName && utf8.ValidString(name)
}

func readFiles(store Store, names ...string) []File {
	files, err := store.Read(names)
	needStore(err)
	return files
}

func needStore(err error) {
	if err != nil {
		fault.Raise(storeUnusable, "the stored templates cannot be read: "+err.Error())
	}
}

// storedFolder is a store as one template sees it.
type storedFolder struct {
	store   Store
	prefix  string // of the template's own name, up to its last slash
	missing []File // what was looked for in vain, and may yet appear
}

func (f *storedFolder) Read(name string) (string, bool) {
	if !isValidName(name) {
		return "", false
	}
	file := readFiles(f.store, name)[0]
	if !file.Found {
		f.missing = append(f.missing, file)
	}
	return file.Content, file.Found
}

func (f *storedFolder) List() (beside []string) {
	names, err := f.store.List(f.prefix)
	needStore(err)
	for _, name := range names {
		if !strings.Contains(name[len(f.prefix):], "/") {
			beside = append(beside, name)
		}
	}
	return beside
}
