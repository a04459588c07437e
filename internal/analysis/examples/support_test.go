package examples_test

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/formsubject"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// compile also takes the dialects "condition" and "form".
func compile(text string, options *frontend.Request) (examples.Subject, *fault.Error) {
	if options.Dialect == "form" {
		f, err := form.Compile(text, nil)
		if err != nil {
			return examples.Subject{}, err
		}
		return formsubject.Of(f, form.Input{}), nil
	}
	if options.Dialect == "condition" {
		u, err := statement.Compile(text, limit.Standard())
		return examples.Of(u), err
	}
	u, err := testkit.Compile(text, options)
	return examples.Of(u), err
}

func mustCompile(t testing.TB, text string, options *frontend.Request) examples.Subject {
	t.Helper()
	subject, err := compile(text, options)
	if err != nil {
		t.Fatalf("%s: %s", text, err.Message)
	}
	return subject
}

func sourceOf(c *cases.Case) (string, *frontend.Request, examples.Inputs) {
	in, o := examples.Inputs{Data: c.Sample(), Globals: cases.Value(c.ExternalData)}, c.Options
	if c.Form != nil {
		return string(c.Form), &frontend.Request{Dialect: "form"}, in
	}
	if c.Condition != nil {
		return string(c.Condition), &frontend.Request{Dialect: "condition"}, in
	}
	in.Globals = cases.Value(o.Globals)
	return c.Template, &frontend.Request{
		Dialect: c.Dialect, Format: o.Format, Escaping: o.Escaping, Partials: o.Partials, Entry: o.Entry,
		Locale: o.Locale, TimeZone: o.TimeZone, Messages: cases.Value(o.Messages), Settings: cases.Value(o.Settings), Quirks: o.Quirks,
	}, in
}

func parse(text string) value.Value {
	if text == "" {
		return value.Value{}
	}
	return cases.Value([]byte(text))
}

func written(v value.Value) string {
	if v.Kind() == value.Absent {
		return ""
	}
	return string(jsontext.Append(nil, v))
}

// reread takes a value through JSON, with markers for what only a host can make.
func reread(v value.Value) value.Value {
	if typed.Holds(v) {
		return typed.Fixture(parse(written(typed.Marked(v))))
	}
	return parse(written(v))
}

// taken lists the branches that a render takes, up to its error if it has one.
func taken(subject examples.Subject, in examples.Inputs) (branches []int, err *fault.Error) {
	trace := eval.Trace{CountOnly: true}
	_, err = subject.Render(in, &trace, 1<<40)
	for branch, count := range trace.Counts {
		if count > 0 {
			branches = append(branches, branch)
		}
	}
	return branches, err
}

// find returns examples, having tried each claim on the data as JSON gives it back.
func find(t testing.TB, text string, subject examples.Subject, sample examples.Inputs) *examples.Result {
	t.Helper()
	result := examples.Find(subject, sample)
	var claimed []int
	for _, e := range result.Examples {
		branches, err := taken(subject, examples.Inputs{Data: reread(e.Data), Globals: reread(e.Globals)})
		if err != nil {
			t.Errorf("%s\nfails on its example %s: %s", text, written(e.Data), err.Message)
		}
		if slices.ContainsFunc(e.Branches, func(branch int) bool { return !slices.Contains(branches, branch) }) || e.Name == "" {
			t.Errorf("%s\n%q, %s, claims %v but takes %v", text, e.Name, written(e.Data), e.Branches, branches)
		}
		claimed = append(claimed, e.Branches...)
	}
	dead := proof.Unreachable(subject.Logic.Program)
	for _, branch := range claimed {
		if dead[branch] {
			t.Errorf("%s\nan example takes %q, which was proved dead", text, labels(subject, []int{branch}))
		}
	}
	slices.Sort(claimed)
	all := slices.Sorted(slices.Values(slices.Concat(slices.Compact(claimed), result.Unreachable, result.Unknown)))
	if len(all) != len(subject.Logic.Program.Branches) || len(slices.Compact(all)) != len(all) {
		t.Errorf("%s\nthe branches are not each accounted for once: %+v", text, result)
	}
	return result
}

func labels(subject examples.Subject, branches []int) []string {
	names := []string{}
	for _, branch := range branches {
		names = append(names, subject.Logic.Program.Branches[branch].Label)
	}
	return names
}
