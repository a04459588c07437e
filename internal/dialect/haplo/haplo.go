// Package haplo is the front end for Haplo's conditions and forms, which are JSON.
// It has what an editor needs. Packages statement and form run them, and are all
// that the small build takes.
package haplo

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Compiler is all that a build which only renders needs.
var Compiler = frontend.Compiler{Name: "haplo", Compile: check}

// Dialect checks and highlights the JSON text of a condition or a form. Neither renders.
var Dialect = frontend.Dialect{
	Compiler: Compiler, Builtins: builtins, Unreachable: unreachable, Tokens: tokens, Complete: complete, Resembles: resembles,
	Comments: frontend.CommentMarks{Line: "//", Open: "/*", Close: "*/"},
}

func builtins() []builtin.Sort {
	return []builtin.Sort{{
		Title: "Operations", Usage: `{"path": "v", "operation": "NAME"ARGS}`, Open: `, "value": `, Entries: statement.Operations.Entries(),
	}}
}

func check(b *program.Builder, main *source.File, options *frontend.Options) {
	if !b.Checking {
		fault.Raise(fault.BadOption, "the haplo dialect has no templates to render; use condition or form")
	}
	if options.Entry != "" || len(options.Settings.Keys()) > 0 {
		fault.Raise(fault.BadOption, "the haplo dialect takes no entry and no settings")
	}
	statement.Read(b, main, func(root *jsontext.Syntax) {
		if IsForm(root) {
			form.Check(b, root)
			return
		}
		statement.CheckAlone(b, root)
	})
}

// IsForm reports whether some JSON is meant as a form rather than as a condition.
func IsForm(root *jsontext.Syntax) bool {
	return root.Get("operation") == nil && (root.Get("elements") != nil || root.Get("formId") != nil ||
		root.Get("specificationVersion") != nil || statement.Misspelt(root, "elements") != nil && root.Get("statements") == nil)
}

func resembles(text string) (marks int) {
	all := scan(text)
	if len(all) == 0 || all[0].text(text) != "{" {
		return 0
	}
	for _, t := range all {
		if t.Class == frontend.Property {
			switch t.content(text) {
			case "operation", "statements", "externalData", "elements", "inForm", "inDocument", "formId", "specificationVersion":
				marks++
			}
		}
	}
	return marks
}
