package engine

import (
	"errors"
	"io/fs"
	"path"
	"strings"
	"syscall"

	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// mounted is a project's folder and its parents, under one set of paths.
type mounted struct {
	own     fs.FS
	parents []Parent
}

var errLeadsOut = errors.New("it is a link that leads out of the folder")

// find returns the files that hold a path, and its name among them.
func (m *mounted) find(whole string) (files fs.FS, name string) {
	files, name = m.own, whole
	for _, parent := range m.parents {
		if rest, found := strings.CutPrefix(whole, parent.Name+"/"); found && len(rest) < len(name) {
			files, name = parent.Files, rest
		}
	}
	return files, name
}

// List leaves out what belongs to tools, as the command line does.
func (m *mounted) List(folder string) (entries []project.Entry) {
	files, start := m.find(folder)
	prefix, start := folder[:len(folder)-len(start)], path.Clean(start)
	_ = fs.WalkDir(files, start, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case len(entries) > project.MostFiles:
			return fs.SkipAll
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			entries = append(entries, project.Entry{Path: prefix + name, Problem: reasonOf(err).Error()})
		case name != start && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type() == fs.ModeSymlink && leadsOut(files, name):
			entries = append(entries, project.Entry{Path: prefix + name, Problem: errLeadsOut.Error()})
		case !entry.IsDir():
			entries = append(entries, project.Entry{Path: prefix + name})
		}
		return nil
	})
	return entries
}

func (m *mounted) Read(whole string, form project.Form) (content string, found bool, err error) {
	files, name := m.find(whole)
	if leadsOut(files, name) {
		return "", false, errLeadsOut
	}
	info, err := fs.Stat(files, name)
	switch {
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) || err == nil && !info.Mode().IsRegular():
		return "", false, nil
	case err != nil || form == project.Presence:
		return "", err == nil, reasonOf(err)
	case info.Size() > project.MostBytes:
		return "", false, errors.New("it is larger than a project may be")
	}
	bytes, err := fs.ReadFile(files, name)
	if content = string(bytes); form == project.Text {
		file := messages.Decode(name, content)
		content = file.Skipped + file.Text
	}
	return content, err == nil, reasonOf(err)
}

func (m *mounted) bytes(whole string) ([]byte, error) { return fs.ReadFile(m.find(whole)) }

// leadsOut follows the links on a path, step by step. A link to an absolute path cannot be shown to stay inside.
func leadsOut(files fs.FS, name string) bool {
	const mostLinks = 40
	at, steps := ".", strings.Split(name, "/")
	for links := 0; len(steps) > 0; {
		next := path.Join(at, steps[0])
		if steps = steps[1:]; !fs.ValidPath(next) {
			return true
		}
		if target, err := fs.ReadLink(files, next); err != nil {
			at = next
		} else if links++; path.IsAbs(target) || links > mostLinks {
			return true
		} else {
			steps = append(strings.Split(target, "/"), steps...)
		}
	}
	return false
}

// reasonOf leaves out the path, which the project gives.
func reasonOf(err error) error {
	if onPath, is := errors.AsType[*fs.PathError](err); is {
		return onPath.Err
	}
	return err
}
