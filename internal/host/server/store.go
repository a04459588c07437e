package server

import (
	"slices"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/folder"
)

// The length of the longest key that Workers KV takes.
const longestName = 512

func isValidName(name string) bool {
	return name != "" && name != "." && name != ".." && len(name) <= longestName && utf8.ValidString(name)
}

// store is a deployment's Files. It is never asked for a name that it cannot hold, and its errors have a code.
type store struct{ files folder.Files }

func (s store) Read(names []string) ([]folder.File, error) {
	valid := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !isValidName(name) })
	var read []folder.File
	if len(valid) > 0 {
		var err error
		if read, err = s.files.Read(valid); err != nil {
			return nil, storeError(err)
		}
	}
	for i, name := range names {
		if !isValidName(name) {
			read = slices.Insert(read, i, folder.File{Name: name})
		}
	}
	return read, nil
}

func (s store) List(prefix string) ([]string, error) {
	names, err := s.files.List(prefix)
	if err != nil {
		return nil, storeError(err)
	}
	return names, nil
}

// recalling is a store that does not read again what this request has read, since its reads are counted.
type recalling struct {
	store
	read []folder.File
}

func (r recalling) Read(names []string) ([]folder.File, error) {
	for _, file := range r.read {
		if len(names) == 1 && file.Name == names[0] && !file.Folder {
			return []folder.File{file}, nil
		}
	}
	return r.store.Read(names)
}

func storeError(err error) *fault.Error {
	return &fault.Error{Code: storeUnusable, Message: "the stored templates cannot be read: " + err.Error()}
}
