package locale

import (
	"cmp"
	"errors"
	"strings"
	"sync"
)

// Library finds locales, and keeps those that it has read. It is safe for concurrent use.
type Library struct {
	// Read returns the pack of a name, or nothing if the host has not got it. Without it, only the built-in are found.
	Read func(name string) string

	mutex  sync.Mutex
	found  map[string]*Locale // by the tag as it was given
	opened map[string]*Locale // by the name of the pack, whose text all its tags then share
}

// mostKept bounds a library's memory, since tags may come from outside. It leaves room for every pack.
const mostKept = 500

var builtInOnly Library

// Default is en-US.
var Default = func() *Locale {
	l, _ := readFields("en", enFields)
	l.Tag, l.Currency, l.Week = "en-US", "USD", Week{FirstDay: 0, MinDays: 1}
	return l
}()

// Lookup finds one of the built-in locales.
func Lookup(tag string) (*Locale, error) { return builtInOnly.Lookup(tag) }

// Lookup finds a locale by its BCP 47 tag, in any case and with - or _. A bare language means its main region,
// and a region that has no pack gets its language's, with its own currency and weeks.
func (lib *Library) Lookup(text string) (*Locale, error) {
	if text == Default.Tag {
		return Default, nil
	}
	if l := lib.kept(&lib.found, text); l != nil {
		return l, nil
	}
	l, err := lib.read(text)
	if err != nil {
		return nil, err
	}
	return lib.keep(&lib.found, text, l), nil
}

func (lib *Library) read(text string) (*Locale, error) {
	t, name, err := resolve(text)
	if err != nil {
		return nil, err
	}
	pack, err := lib.open(name, text)
	if err != nil {
		return nil, err
	}
	l := *pack
	_, region := t.likely()
	facts, found := findEntry(regions, region)
	if !found {
		facts, _ = findEntry(regions, "001")
	}
	l.Tag, l.Currency = joinParts(t.language, t.script, region), facts[:3]
	l.Week = Week{FirstDay: int(facts[3] - '0'), MinDays: int(facts[4] - '0')}
	if l.Numbers = l.NumbersIn(cmp.Or(t.digits, l.Numbers.System)); l.Numbers == nil {
		return nil, errors.New("locale " + quote(text) + " asks for the digits " + t.digits + ", but has only latn and native")
	}
	return &l, nil
}

// open reads a pack once. No lock is held while the host is asked, since that may raise an error.
func (lib *Library) open(name, tag string) (*Locale, error) {
	if l := lib.kept(&lib.opened, name); l != nil {
		return l, nil
	}
	if l, isBuiltIn := readFields(name, builtInFields(name)); isBuiltIn {
		return lib.keep(&lib.opened, name, l), nil
	}
	pack := ""
	if lib.Read != nil {
		pack = lib.Read(name)
	}
	if pack == "" {
		return nil, errors.New("locale " + quote(tag) + " is not loaded: call await engine.loadLocale(" + quote(tag) +
			`) first, or import the pack "proviso/locales/` + name + `" and pass it as load({ locales: [pack] })`)
	}
	l, err := Open(pack)
	if err != nil {
		return nil, err
	} else if l.Pack != name {
		return nil, errors.New("locale " + quote(tag) + " needs the pack " + quote(name) + ", not " + quote(l.Pack))
	}
	return lib.keep(&lib.opened, name, l), nil
}

func (lib *Library) kept(shelf *map[string]*Locale, key string) *Locale {
	lib.mutex.Lock()
	defer lib.mutex.Unlock()
	return (*shelf)[key]
}

func (lib *Library) keep(shelf *map[string]*Locale, key string, l *Locale) *Locale {
	lib.mutex.Lock()
	defer lib.mutex.Unlock()
	if *shelf == nil || len(*shelf) == mostKept {
		*shelf = map[string]*Locale{}
	}
	(*shelf)[strings.Clone(key)] = l
	return l
}

// NumbersIn returns the digits that are called native, or by CLDR's name for them. It is nil if the locale has no such.
func (l *Locale) NumbersIn(system string) *Numbers {
	switch system {
	case l.Latin.System:
		return l.Latin
	case l.Native.System, "native":
		return l.Native
	}
	return nil
}

func builtInFields(name string) string {
	for _, pack := range builtIn {
		if pack.name == name {
			return pack.fields
		}
	}
	return ""
}
