package haplo

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// container is an object or a list that is open at the cursor.
type container struct {
	isList     bool
	key        string   // of the entry that it is, or is an item of
	path, kind string   // of an element, as far as they have been written
	written    []string // the paths of the elements so far whose scope it is
}

func (c *container) isElement() bool { return !c.isList && c.key == "elements" }

var (
	formKeys    = []string{"specificationVersion", "formId", "elements"}
	elementKeys = []string{
		"type", "path", "label", "required", "inForm", "inDocument", "include", "deprecated", "defaultValue",
		"choices", "style", "heading", "elements", "name", "text", "explanation", "placeholder", "whitespace",
		"minimumValue", "maximumValue", "minimumCount", "maximumCount",
	}
	styles = []string{"select", "radio", "multiple", "checkbox", "checklist", "confirm"}
)

// complete offers keys, and the words that a string may hold.
func complete(text string, offset int) frontend.Completion {
	text = text[:offset]
	all, typed := scan(text), token{Token: frontend.Token{Start: offset}}
	if last := len(all) - 1; last >= 0 && all[last].End == offset && all[last].Class != frontend.Delimiter {
		all, typed = all[:last], all[last]
	}
	open := containers(text, all)
	word := text[typed.Start:]
	quoted := strings.HasPrefix(word, `"`) || strings.HasPrefix(word, "'")
	isClosed := quoted && len(word) > 1 && word[len(word)-1] == word[0]
	if len(open) == 0 || open[len(open)-1].isList || typed.Class == frontend.Comment || isClosed {
		return frontend.Completion{From: offset}
	}
	if word == "" && all[len(all)-1].text(text) == ":" && len(all) > 1 {
		typed.key = all[len(all)-2].content(text)
	}

	c := frontend.Completion{From: typed.Start}
	offer := func(class frontend.Class, detail string, words ...string) {
		for _, word := range words {
			if !quoted {
				word = `"` + word + `"`
			}
			c.Words = append(c.Words, frontend.Word{Text: word, Class: class, Detail: detail})
		}
	}
	if quoted {
		c.From++
	}
	switch inner := open[len(open)-1]; typed.key {
	case "":
		offer(frontend.Property, "", keysOf(open)...)
	case "operation":
		entries := statement.Operations.Entries()
		for _, entry := range entries {
			offer(frontend.Operator, entry.Help, entry.Name)
		}
		for _, entry := range entries {
			offer(frontend.Operator, entry.Help, entry.Aliases...)
		}
	case "type":
		offer(frontend.Keyword, "", form.Types...)
	case "style":
		offer(frontend.Keyword, "", styles...)
	case "externalData":
		if quoted {
			c.Keys = []frontend.DataPath{{Globals: true}}
		}
	case "path":
		if quoted {
			written, steps := scopeAt(open)
			parent := word[1 : max(strings.LastIndexByte(word, '.'), 0)+1]
			c.From += len(parent)
			c.Keys = []frontend.DataPath{{Steps: append(steps, stepsOf(parent)...)}}
			for _, path := range written {
				if rest, ok := strings.CutPrefix(path, parent); ok && !inner.isElement() {
					offer(frontend.Variable, "an earlier field", rest)
				}
			}
		}
	}
	return c
}

func keysOf(open []*container) []string {
	switch open[len(open)-1].key {
	case "":
		return slices.Concat(statement.Keys, formKeys)
	case "elements":
		return elementKeys
	case "statements", "inForm", "inDocument", "include", "required":
		return statement.Keys
	}
	return nil
}

// containers follows the tokens before the cursor, outermost first.
func containers(text string, all []token) (open []*container) {
	for _, t := range all {
		var inner *container
		if len(open) > 0 {
			inner = open[len(open)-1]
		}
		switch word := t.text(text); {
		case word == "{" || word == "[":
			opened := &container{isList: word == "[", key: t.key}
			if inner != nil && inner.isList {
				opened.key = inner.key
			}
			open = append(open, opened)
		case inner == nil:
		case word == "}" || word == "]":
			if open = open[:len(open)-1]; len(open) > 0 {
				closeContainer(inner, open[len(open)-1])
			}
		case t.key == "path":
			inner.path = t.content(text)
		case t.key == "type":
			inner.kind = t.content(text)
		}
	}
	return open
}

const mostPathsOffered = 500

// closeContainer passes outwards the paths that a closed container wrote.
func closeContainer(closed, outer *container) {
	prefix := ""
	if closed.isElement() && closed.path != "" {
		outer.written, prefix = append(outer.written, closed.path), closed.path+"."
	}
	for _, path := range closed.written {
		if !isRepeating(closed) && len(outer.written) < mostPathsOffered {
			outer.written = append(outer.written, prefix+path)
		}
	}
}

func isRepeating(c *container) bool { return strings.HasSuffix(c.kind, "repeating-section") }

// scopeAt returns the fields written so far in the innermost scope, and the way to that scope.
func scopeAt(open []*container) (written, steps []string) {
	for i, c := range open {
		if !c.isList || c.key != "elements" || i == 0 {
			continue
		}
		if section := open[i-1]; section.isElement() && section.path != "" {
			written, steps = nil, append(steps, stepsOf(section.path)...)
			if isRepeating(section) {
				steps = append(steps, frontend.AnyItem)
			}
		}
		written = append(written, c.written...)
	}
	return written, steps
}

func stepsOf(path string) (steps []string) {
	for key := range strings.SplitSeq(path, ".") {
		if key != "" && strings.Trim(key, "0123456789") == "" {
			steps = append(steps, frontend.AnyItem)
		} else if key != "" {
			steps = append(steps, key)
		}
	}
	return steps
}
