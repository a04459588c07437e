package statement

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Read parses a file of JSON for translate, and gives each error its pointer.
func Read(b *program.Builder, file *source.File, translate func(root *jsontext.Syntax)) {
	b.Limits.CheckSources(file.Text)
	b.Truth = value.Value.Bool // every test gives a boolean
	root := jsontext.ParseSyntax(file, b.Limits)
	err := fault.Catch(func() { translate(root) })
	for i := range b.Diagnostics {
		b.Diagnostics[i].Pointer = Pointer(root, b.Diagnostics[i].Span)
	}
	if err != nil {
		err.Pointer = Pointer(root, err.Span)
		panic(err)
	}
}

// Pointer returns the JSON pointer of the innermost value that holds a span, or whose key does.
func Pointer(root *jsontext.Syntax, span source.Span) string {
	pointer := ""
	for at := root; span.File != nil; {
		low, high := 0, len(at.Members)
		for low < high {
			if middle := (low + high) / 2; at.Members[middle].Span.End < span.End {
				low = middle + 1
			} else {
				high = middle
			}
		}
		if low == len(at.Members) {
			break
		}
		member := at.Members[low]
		start, name := member.Span.Start, strconv.Itoa(low)
		if at.Value.Kind() == value.Object {
			start, name = member.KeySpan.Start, strings.ReplaceAll(strings.ReplaceAll(member.Key, "~", "~0"), "/", "~1")
		}
		if start > span.Start {
			break
		}
		pointer, at = pointer+"/"+name, member
	}
	return pointer
}

// Member returns an object's entry, which must be of a kind. It is nil if the
// entry is absent, null or empty text.
func Member(object *jsontext.Syntax, key string, kind value.Kind) *jsontext.Syntax {
	member := object.Get(key)
	switch {
	case member == nil || member.Value.IsNullish():
		return nil
	case member.Value.Kind() != kind:
		fault.RaiseAt(member.Span, fault.Type, `"`+key+`" must be a `+kind.String()+", not "+Describe(member.Value))
	case kind == value.String && member.Value.Str() == "":
		return nil
	}
	return member
}

// Lacks describes an object that needs a key, with a fix if the key is there but misspelt.
func Lacks(object *jsontext.Syntax, what, key string) *fault.Error {
	err := &fault.Error{Code: fault.Missing, Message: what + ` has no "` + key + `"`, Span: object.Span}
	if near := Misspelt(object, key); near != nil {
		err.Span = near.KeySpan
		err.Message += "; is " + fault.Quote(near.Key) + " a slip for it?"
		err.Fix = replaceWithString(near.KeySpan, key)
	}
	return err
}

// Misspelt returns the entry of an object that was probably meant to have a key that it lacks, or nil.
func Misspelt(object *jsontext.Syntax, key string) *jsontext.Syntax {
	if object.Get(key) == nil {
		for _, member := range object.Members {
			if spell.Nearest(member.Key, []string{key}) != "" {
				return member
			}
		}
	}
	return nil
}

// Suggest offers a string, unless it is empty, in place of the JSON that err is about.
func Suggest(err *fault.Error, meant string) {
	if meant != "" {
		err.Message += "; did you mean " + fault.Quote(meant) + "?"
		err.Fix = replaceWithString(err.Span, meant)
	}
}

func replaceWithString(span source.Span, text string) *fault.Fix {
	fix := fault.Replace(span, text)
	fix.Text = string(jsontext.AppendString(nil, text))
	return fix
}

// Describe names a value in a message.
func Describe(v value.Value) string {
	switch v.Kind() {
	case value.String:
		return "the text " + fault.Quote(v.Str())
	case value.List:
		return "a list"
	case value.Object:
		return "an object"
	}
	return string(jsontext.Append(nil, v))
}
