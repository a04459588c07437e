package pict_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/explain"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func TestEachTagCallsItsMethodOnce(t *testing.T) {
	calls := 0
	var data value.ObjectBuilder
	data.Set("f", value.OfCallable(&value.Callable{Method: func([]value.Value) (value.Value, error) {
		calls++
		return parse(`{"a": "1+1"}`), nil
	}}))
	record := data.Value()
	for tag := range strings.FieldsSeq(`D:@:x DWAF:@.a:x DWTF:@:Row NE:@^x DVBK:@:Record.k:x T:Row:@ TS:Row:@ TVS:Row:@ TSWP:Row:@:Record
		TFM:Row:@:Record.k TSFM:Row:@:Record.k DJ:@ DT:@ LV:@ S:a+a:@ SBR:@.a E:U^@.a^Row TBT:Record:object:Row:@:Row`) {
		calls = 0
		u := compile(t, "{~"+strings.Replace(tag, "@", "Record.f()", 1)+"~}", with(partials{"Row": "{~D:Record.a~}{~DJ:Context~}"}))
		if _, err := u.Render(record, parse(`{"Entities": {"U": {}}}`), nil); err != nil || calls != 1 {
			t.Errorf("%s: %d calls, %v", tag, calls, err)
		}
	}
}

func TestCheckWarnsOfAMethodThatTheSampleLacks(t *testing.T) {
	sample := typed.Fixture(parse(`{"title": {"$calls": []}}`))
	found := testkit.Check("{~D:Record.title()~}{~D:Record.summary().Text~}", with(nil), sample, value.Value{})
	if len(found) != 1 || found[0].Code != "no-method" || found[0].Span.Text() != "Record.summary()" {
		t.Errorf("got %v", found)
	}
}

func TestEntitiesComeFromTheHostFirst(t *testing.T) {
	const text = "{~E:User^7^Row~} {~E:User^Record.ID^Row~}"
	options, data := with(partials{"Row": "{~D:Record.Name:nobody~}"}), parse(`{"ID": "a"}`)
	globals := typed.Fixture(parse(`{"Entities": {"User": {"$calls": [{"with": [7], "gives": {"Name": "Kim"}}]}}}`))
	if got, err := compile(t, text, options).Render(data, globals, nil); got != "Kim nobody" {
		t.Errorf("by a method: got %q, %v", got, err)
	}
	options.Functions = []*program.Func{frontend.HostFunction("entity", func(args []value.Value) (value.Value, error) {
		return parse(`{"Name": "` + args[0].Str() + "/" + args[1].Kind().String() + `"}`), nil
	})}
	if got, err := compile(t, text, options).Render(data, globals, nil); got != "User/number User/string" {
		t.Errorf("by a function: got %q, %v", got, err)
	}
}

func TestRandomNumbersFollowTheSeed(t *testing.T) {
	draw := func(settings string) string {
		u := compile(t, strings.Repeat("{~RN:-2,4~} ", 100), &frontend.Request{Dialect: "pict", Settings: parse(settings)})
		first, _ := u.Render(value.Value{}, value.Value{}, nil)
		if again, _ := u.Render(value.Value{}, value.Value{}, nil); again != first {
			t.Errorf("two renders differ with %s", settings)
		}
		return first
	}
	drawn := draw("{}")
	if drawn != draw(`{"seed": 0}`) || drawn == draw(`{"seed": 1}`) {
		t.Error("the seed does not decide")
	}
	if got := slices.Compact(slices.Sorted(strings.FieldsSeq(drawn))); strings.Join(got, " ") != "-1 -2 0 1 2 3" {
		t.Errorf("drew %v", got)
	}
}

func TestLogsAndSumsAreExplained(t *testing.T) {
	u := compile(t, `{~LV:Record.Net~}{~LS:got here~}{~S:IF(Net*2, ">", 100, "free", 5)~}`, with(nil))
	var trace eval.Trace
	if _, err := u.Render(parse(`{"Net": 60}`), value.Value{}, &trace); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range trace.Steps {
		got = append(got, string(explain.AppendSentence(nil, step.Tests[0])))
	}
	if want := `Record.Net (60) is logged|"got here" is logged|Net*2 (120) is greater than 100`; strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyWhatSumsViewsAndEntitiesReadIsSent(t *testing.T) {
	u := compile(t, "{~S:Box.W*SUM(Lines[].Cost)~}{~V:Pager~}{~V:Plain~}{~E:User^Record.ID^Row~}{~D:Record.Store.find(AppData.Most)~}",
		with(partials{"Pager": "{~D:Scope.Page~}{~D:Context[0].Pages~}", "Plain": "x", "Row": "{~D:Record.Name~}"}))
	if got := strings.Join(u.Reads.Data.Paths(), " "); got != "Box.W ID Lines Lines[].Cost Store Store.find" || u.Reads.Data.Whole {
		t.Errorf("of the data: %s", got)
	}
	if got := strings.Join(u.Reads.Globals.Paths(), " "); got != "AppData.Most Entities.User Entities.User[].Name Pict.views.Pager.Page Pict.views.Pager.Pages" {
		t.Errorf("of the globals: %s", got)
	}
}

func TestExamplesReachTheBranchesOfSumsViewsAndEntities(t *testing.T) {
	named := partials{"Row": "{~TIfAbs:Yes::Record.Age^>=^18~}", "Page": "{~TIfAbs:Yes::Scope.Page^>^1~}", "Yes": "yes"}
	for _, text := range []string{
		`{~S:IF(Net+Tax, ">=", 50, 0, IF(Zone, "==", "EU", 5, 9))~}`, "{~V:Page~}", "{~E:User^Record.ID^Row~}", "{~LV:Record.A~}",
	} {
		found := examples.Find(examples.Of(compile(t, text, with(named))), examples.Inputs{})
		if len(found.Unreachable)+len(found.Unknown) > 0 {
			t.Errorf("%s: got %+v", text, found)
		}
	}
}

func TestWhatAMethodDecidesIsNeverCalledDead(t *testing.T) {
	for _, text := range []string{`{~TIfAbs:Yes::Record.can("edit")^TRUE^_~}`, "{~TIfAbs:Again::Record.next()^FALSE^_~}"} {
		u := compile(t, text, with(partials{"Yes": "yes", "Again": "{~TIfAbs:Yes::Record.next()^TRUE^_~}"}))
		if found := examples.Find(examples.Of(u), examples.Inputs{}); len(found.Unreachable) > 0 {
			t.Errorf("%s: got %+v", text, found)
		}
	}
}

func TestPartialsListsViewsAndWhatTagsUse(t *testing.T) {
	got := pict.Dialect.Partials(&source.File{Text: "{~V:Pager~}{~E:User^1^ Row ~}{~DT:Record~}"})
	if strings.Join(got, " ") != "Pager Row PICT-Object-Wrap PICT-Object-Branch" {
		t.Errorf("got %q", got)
	}
}
