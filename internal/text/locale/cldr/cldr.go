// Package cldr holds every locale, for the builds that have room: Go's own and the Worker's.
//
// In locales.txt each pack starts with [name]parent, and has only the fields that differ from its parent's.
// An item ^ in a list is the parent's item in the same place.
package cldr

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

//go:embed locales.txt
var store string

// Locales finds every locale.
var Locales = &locale.Library{Read: Pack}

// Pack returns the pack of a name, or nothing if there is none.
func Pack(name string) string {
	lines := fields(name)
	if lines == nil {
		return ""
	}
	return locale.Seal(name, strings.Join(lines, "\n")+"\n")
}

var sections = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for section := range strings.SplitSeq(store, "\n[") {
		if name, rest, found := strings.Cut(section, "]"); found {
			byName[name] = rest
		}
	}
	return byName
})

func fields(name string) []string {
	section, found := sections()[name]
	if !found {
		return nil
	}
	own := strings.Split(strings.TrimSuffix(section, "\n"), "\n")
	if own[0] == "" {
		return own[1:]
	}
	lines := fields(own[0])
	for _, line := range own[1:] {
		key, text, _ := strings.Cut(line, "=")
		key += "="
		at := slices.IndexFunc(lines, func(other string) bool { return strings.HasPrefix(other, key) })
		items, inherited := strings.Split(text, "|"), strings.Split(lines[at][len(key):], "|")
		for i, item := range items {
			if item == "^" {
				items[i] = inherited[i]
			}
		}
		lines[at] = key + strings.Join(items, "|")
	}
	return lines
}
