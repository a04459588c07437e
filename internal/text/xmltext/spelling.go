package xmltext

import (
	"slices"
	"strings"
)

// Prefixes gives the prefix that a namespace is known by, if it is known.
type Prefixes func(namespace string) (prefix string, known bool)

// binding is a declaration of a prefix that is in force.
type binding struct {
	depth    int
	prefix   string
	shadowed string // what the prefix was written as outside
}

type speller struct {
	Scanner
	prefixes Prefixes
	claimed  map[string]bool   // the prefixes of the known namespaces that occur
	written  map[string]string // for each prefix in force, what takes its place
	bindings []binding
	depth    int
	out      []byte
}

// replaceEach takes pairs of old and new text. A strings.Replacer weighs too much in the wasm.
func replaceEach(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return text
}

// Respell returns XML that means the same, in the one spelling that the rest of the code reads: each known
// namespace has its usual prefix, a brace is a brace, and there is no CDATA. It tells grown of the size as that grows.
func Respell(xml string, prefixes Prefixes, grown func(size int)) string {
	s := speller{Scanner: Scanner{Source: xml}, prefixes: prefixes, claimed: map[string]bool{}, written: map[string]string{}}
	hasReferences := strings.Contains(xml, "&#12") || strings.Contains(xml, "&#x7")
	if !s.findUnusual() && !hasReferences && !strings.Contains(xml, "<![CDATA[") {
		return xml
	}
	for s.Next() {
		switch data, isData := strings.CutPrefix(s.Token(), "<![CDATA["); {
		case s.Kind == Open:
			s.enter()
		case s.Kind == Close:
			s.leave()
		case s.Kind == Other && isData:
			s.out = append(s.out, replaceEach(strings.TrimSuffix(data, "]]>"), "&", "&amp;", "<", "&lt;", ">", "&gt;")...)
		default:
			s.out = append(s.out, s.Token()...)
		}
		grown(len(s.out))
	}
	return replaceEach(string(s.out), "&#123;", "{", "&#x7b;", "{", "&#x7B;", "{", "&#125;", "}", "&#x7d;", "}", "&#x7D;", "}")
}

// findUnusual notes the prefixes that are claimed, and reports whether a known namespace has another.
func (s *speller) findUnusual() (found bool) {
	for rest := s.Source; ; {
		at := strings.Index(rest, "xmlns")
		if at < 0 {
			return found
		}
		const longest = 300
		rest = rest[at+len("xmlns"):]
		name, quoted, _ := strings.Cut(rest[:min(len(rest), longest)], "=")
		if quoted = strings.TrimSpace(quoted); quoted == "" {
			continue
		}
		namespace, _, _ := strings.Cut(quoted[1:], quoted[:1])
		if usual, known := s.prefixes(namespace); known {
			s.claimed[usual], found = true, found || usual != strings.TrimPrefix(strings.TrimSpace(name), ":")
		}
	}
}

func declaredBy(a Attribute) (prefix string, declares bool) {
	prefix, declares = strings.CutPrefix(a.Name, "xmlns:")
	if a.Name == "xmlns" {
		return "", true
	}
	return prefix, declares
}

func (s *speller) enter() {
	s.depth++
	for a := s.After(Attribute{}); a.End > 0; a = s.After(a) {
		if prefix, declares := declaredBy(a); declares {
			s.bind(prefix, a.Value)
		}
	}
	s.out = append(append(s.out, '<'), s.rename(s.Name)...)
	var declared []string // the usual prefixes, of which there are few
	for a := s.After(Attribute{}); a.End > 0; a = s.After(a) {
		prefix, declares := declaredBy(a)
		if !declares {
			if strings.Contains(a.Name, ":") {
				a.Name = s.rename(a.Name)
			}
			s.attribute(a.Name, a)
			continue
		}
		usual := s.written[prefix]
		if usual != prefix && !s.claimed[prefix] {
			s.attribute(a.Name, a) // a value, such as that of mc:Ignorable, may still name it
		}
		if !slices.Contains(declared, usual) {
			if s.attribute(strings.TrimSuffix("xmlns:"+usual, ":"), a); s.claimed[usual] {
				declared = append(declared, usual)
			}
		}
	}
	if s.Empty {
		s.out = append(s.out, '/')
	}
	s.out = append(s.out, '>')
}

func (s *speller) bind(prefix, namespace string) {
	usual, known := s.prefixes(namespace)
	if !known {
		if usual = prefix; s.claimed[prefix] && namespace != "" {
			usual += "_other"
		}
	}
	shadowed, bound := s.written[prefix]
	if !bound {
		shadowed = prefix
	}
	s.bindings, s.written[prefix] = append(s.bindings, binding{s.depth, prefix, shadowed}), usual
}

func (s *speller) attribute(name string, a Attribute) {
	s.out = append(append(append(append(s.out, ' '), name...), '='), s.Source[a.Start-1:a.End+1]...)
}

func (s *speller) leave() {
	if !s.Empty {
		s.out = append(append(append(s.out, "</"...), s.rename(s.Name)...), '>')
	}
	for last := len(s.bindings) - 1; last >= 0 && s.bindings[last].depth == s.depth; last-- {
		s.written[s.bindings[last].prefix], s.bindings = s.bindings[last].shadowed, s.bindings[:last]
	}
	s.depth--
}

func (s *speller) rename(name string) string {
	prefix, local, qualified := strings.Cut(name, ":")
	if !qualified {
		prefix, local = "", name
	}
	if usual, bound := s.written[prefix]; bound && usual != prefix {
		return strings.TrimPrefix(usual+":"+local, ":")
	}
	return name
}
