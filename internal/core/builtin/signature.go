package builtin

import (
	"math"
	"strconv"
	"strings"
)

// Signature names the arguments that the author writes, as in "begin: int, end?: int" or "separator, fields...".
// One with "?" may be left out, and one with "..." stands for any number. A type is the dialect's own word.
type Signature string

// Parameter is one part of a Signature.
type Parameter struct {
	Name, Type        string
	Optional, Repeats bool
}

// Unbounded is the most arguments of a signature that repeats.
const Unbounded = math.MaxInt

// Parameters returns the parts of s.
func (s Signature) Parameters() (all []Parameter) {
	for rest := string(s); rest != ""; {
		var p Parameter
		p.Name, rest, _ = strings.Cut(rest, ", ")
		p.Name, p.Type, _ = strings.Cut(p.Name, ": ")
		p.Name, p.Repeats = strings.CutSuffix(p.Name, "...")
		p.Name, p.Optional = strings.CutSuffix(p.Name, "?")
		all = append(all, p)
	}
	return all
}

// Range returns how few and how many arguments s takes.
func (s Signature) Range() (least, most int) {
	for _, p := range s.Parameters() {
		if p.Repeats {
			return least, Unbounded
		}
		if most++; !p.Optional {
			least = most
		}
	}
	return least, most
}

// Misfit says what is wrong with giving count arguments to the built-in that messages call title, or is empty.
func (s Signature) Misfit(title string, count int) string {
	least, most := s.Range()
	if least <= count && count <= most {
		return ""
	}
	takes := strconv.Itoa(least)
	switch {
	case most == 0:
		takes = "no"
	case most == Unbounded:
		takes += " or more"
	case most > least:
		takes += " to " + strconv.Itoa(most)
	}
	if takes += " argument"; least != 1 || most != 1 {
		takes += "s"
	}
	return title + " takes " + takes + ", but got " + strconv.Itoa(count)
}

// String returns s without its types.
func (s Signature) String() string {
	var parts []string
	for _, p := range s.Parameters() {
		if p.Repeats {
			p.Name += "…"
		} else if p.Optional {
			p.Name += "?"
		}
		parts = append(parts, p.Name)
	}
	return strings.Join(parts, ", ")
}
