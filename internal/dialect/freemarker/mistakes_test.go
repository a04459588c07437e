package freemarker_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestWhatIsIgnoredGetsAWarning(t *testing.T) {
	expectFindings(t, fault.Warning, []finding{
		{"ignored", "${a?replace('a', 'b', 'g')}", "'g'", `ignores the flag "g"`, ""},
		{"ignored", "${a?split('a', 'f')?size}", "'f'", `ignores the flag "f"`, ""},
		{"ignored", "${a?replace('a', 'b', 'm')}", "'m'", `only with "r"`, ""},
		{"ignored", "${a?sort_by('x', 'y')?size}", "'y'", "all but its first argument", ""},
		{"ignored", "<@compress singleLine=true>a</@>", "singleLine", "single_line", ""},
		{"ignored", "<@compress; x>a</@>", "<@compress; x>", `"x"`, ""},
		{"ignored", "<#macro m a></#macro><@m a=1 a=2/>", "a", "written twice", ""},
		{"ignored", "<#macro m a a></#macro>", "a", "written twice", ""},
		{"ignored", "<#macro m>x</#macro><@m>lost</@m>", "<@m>", "has no #nested", ""},
		{"ignored", "<#include 'footer.ftl' encoding='KOI8-R'>", "'KOI8-R'", "ignores its encoding", ""},
		{"ignored", "<#setting sql_date_and_time_time_zone='UTC'>", "'UTC'", "changes nothing", ""},
		{"locals-copied", "<#macro m><#local all = .locals></#macro>", ".locals", "as they are now", ""},
	})
}

// TestOneArgumentTooMany gives each built-in one more than the manual allows it.
func TestOneArgumentTooMany(t *testing.T) {
	takesAnyNumber := []string{"default", "item_cycle", "switch", "eval"} // the last passes them to its result
	originalIgnores := []string{"sort_by"}
	limits := map[string]int{
		"string": 2, "then": 2, "ensure_starts_with": 3, "replace": 3, "join": 3, "truncate": 3, "truncate_c": 3, "truncate_w": 3,
		"truncate_m": 3, "truncate_c_m": 3, "truncate_w_m": 3,
	}
	for count, names := range map[int]string{
		1: "contains starts_with ends_with remove_beginning remove_ending ensure_ends_with url url_path absolute_template_name" +
			" date time datetime iso seq_contains sort_by filter map take_while drop_while with_args with_args_last",
		2: "index_of last_index_of keep_before keep_after keep_before_last keep_after_last split matches substring left_pad right_pad" +
			" seq_index_of seq_last_index_of chunk",
	} {
		for _, name := range strings.Fields(names) {
			limits[name] = count
		}
	}
	builtIns := freemarker.Dialect.Complete("${a?", 4).Words
	if len(builtIns) < 100 {
		t.Fatalf("only %d built-ins are offered", len(builtIns))
	}
	for _, builtIn := range builtIns {
		name := builtIn.Text
		if slices.Contains(takesAnyNumber, name) {
			continue
		}
		text := "<#list rows as x><#assign y = x?" + name + "('a'" + strings.Repeat(", 'a'", limits[name]) + ")></#list>"
		if found := check(text); len(found) != 1 || found[0].Severity == fault.Info || !strings.Contains(found[0].Message, "?"+name+" ") {
			t.Errorf("%s: a check gives %v", text, found)
		}
		_, err := render(text, `{"rows": [[{"a": 1}]]}`, frontend.Request{})
		if ignores := slices.Contains(originalIgnores, name); ignores != (err == nil) || !ignores && err.Code != fault.Arguments {
			t.Errorf("%s: a render gives %v", text, err)
		}
	}
}

func TestMistakesThatTheSampleShows(t *testing.T) {
	sample := parse(`{"xs": [1], "s": "text"}`)
	for _, want := range []struct{ template, message, fixed string }{
		{"${xs?length}", `"xs" is a sequence, which has ?size`, "${xs?size}"},
		{"${s?size}", `"s" is a string, which has ?length`, "${s?length}"},
		{"${xs?contains(1)?c}", "?seq_contains", "${xs?seq_contains(1)?c}"},
		{"<#if a.b??>x</#if>", "write (a.b)??", "<#if (a.b)??>x</#if>"},
		{`${a.b!"x"}`, `write (a.b)!"x"`, `${(a.b)!"x"}`},
		{"${a[0].b?has_content?c}", "write (a[0].b)?has_content", "${(a[0].b)?has_content?c}"},
		{"${a?trim!}", "write (a?trim)!", "${(a?trim)!}"},
	} {
		options := &frontend.Request{Dialect: "freemarker"}
		found := testkit.Check(want.template, options, sample, value.Value{})
		if len(found) != 1 || !strings.Contains(found[0].Message, want.message) || found[0].Fix == nil {
			t.Errorf("%s: got %v", want.template, found)
			continue
		}
		fix := found[0].Fix
		fixed := want.template[:fix.Span.Start] + fix.Text + want.template[fix.Span.End:]
		if left := testkit.Check(fixed, options, sample, value.Value{}); fixed != want.fixed || len(left) > 0 {
			t.Errorf("%s: fixed as %s, which leaves %v", want.template, fixed, left)
		}
	}
}

func TestAnErrorAboutAValueNamesIt(t *testing.T) {
	for text, name := range map[string]string{
		"${word?number}": "word", "${word?boolean?c}": "word", "${word?date.iso}": "word", "${word[9]}": "word", "${word[1..9]}": "word",
		"${word?substring(3, 1)}": "word", "${1 / zero}": "zero", "${1 % zero}": "zero", "${zero?lower_abc}": "zero",
		"${[1]?chunk(zero)?size}": "zero", "${(1 == word)?c}": "word", "${word.toUpperCase()}": "word",
	} {
		if _, err := render(text, `{"word": "text", "zero": 0}`, frontend.Request{}); err == nil || !strings.Contains(err.Message, fault.Quote(name)) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestTheHostChoosesTheLocaleAndTheZone(t *testing.T) {
	for _, test := range []string{
		`.locale == "de_DE"`, `.lang == "de"`, `.time_zone == "Europe/Paris"`, `.output_encoding??`, `.url_escaping_charset != "UTF-8"`,
		`1.5?string == "1,5"`, `"${1000}" == "1.000"`, `0?number_to_datetime?string("HH") == "01"`,
	} {
		text := "<#if " + test + ">a<#else>b</#if>"
		u, err := testkit.Compile(text, &frontend.Request{Dialect: "freemarker"})
		if err != nil {
			t.Fatal(err)
		}
		if found := check(text); len(found) > 0 || slices.Contains(proof.Unreachable(u.Program), true) {
			t.Errorf("%s is taken as settled: %v", test, found)
		}
	}
}
