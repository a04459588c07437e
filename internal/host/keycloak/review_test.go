package keycloak_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	const own, english, properties = "harbour/login/own.ftl", "harbour/login/messages/messages_en.properties", "harbour/login/theme.properties"
	const lacking = "\n" + `<#import "lib/ui.ftl" as ui><@ui.box>${msg("sighIn")}</@ui.box>`
	for name, c := range map[string]struct {
		changes []string
		want    []string // each is the start of a finding, a bar, and a part of its message
	}{
		"a sound theme": {},
		"what the chain lacks": {[]string{own, lacking},
			[]string{"error unknown-template login/own.ftl:2|lib/ui.ftl", `warning unknown-message login/own.ftl:2|"sighIn"; did you mean "signIn"?`}},
		"an absent parent may have it": {[]string{own, lacking, properties, "\nparent=gone"},
			[]string{"info unknown-template login/own.ftl:2|lib/ui.ftl", "info unknown-message login/own.ftl:2|sighIn", `warning missing-theme login/theme.properties:2|"gone"`}},
		"a way out": {[]string{own, `<#if realm.name == "x"><#include "../email/html/password-reset.ftl"></#if>`},
			[]string{"error unknown-template login/own.ftl:1|../email"}},
		"patterns": {[]string{english, "help=x\na=it's\nb={0\nc='{'it''s ${help}"},
			[]string{`warning lone-apostrophe login/messages/messages_en.properties:2|"a"`, `warning bad-message login/messages/messages_en.properties:3|"b"`}},
		"a parent's pattern, if a page names it": {[]string{"plain/login/messages/messages_de.properties", "unused=it's\nsignIn=geht's"},
			[]string{`warning lone-apostrophe ../plain/login/messages/messages_de.properties:2|"signIn"`}},
		"a member that may be missing": {[]string{"harbour/login/register.ftl", `<#list profile.attributes as a>${(a.value)!}${a.nme!}</#list>${properties.bodyClas!}`},
			[]string{`warning unknown-path login/register.ftl:1|"nme"`, `info unknown-path login/register.ftl:1|"bodyClas"`}},
		"a boolean argument": {[]string{own, `${msg("welcome", true)}`}, []string{"warning type login/own.ftl:1|add ?c"}},
		"a cycle": {[]string{"plain/login/theme.properties", "styles=a\nparent=harbour"},
			[]string{`error bad-theme ../plain/login/theme.properties:2|"harbour" is among its own parents`}},
		"a name that is a path": {[]string{"harbour/email/theme.properties", "parent=plain\nimport=common/../x"}, []string{"error bad-theme email/theme.properties:2|../x"}},
		"a broken bundle": {[]string{"harbour/login/messages/messages_fr.properties", "\na=\\u12"},
			[]string{"error bad-messages login/messages/messages_fr.properties:2|four"}},
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, line := range findings(harbour(t, c.changes...)) {
				if !strings.HasPrefix(line, "info untranslated") {
					got = append(got, line)
				}
			}
			if !slices.EqualFunc(got, c.want, func(line, want string) bool {
				start, part, _ := strings.Cut(want, "|")
				return strings.HasPrefix(line, start) && strings.Contains(line, part)
			}) {
				t.Errorf("got\n%s", strings.Join(got, "\n"))
			}
		})
	}
}

func TestAnUntranslatedKeyIsInfo(t *testing.T) {
	wantIn(t, strings.Join(findings(harbour(t)), "\n"), `info untranslated login/footer.ftl:1 the message "help" is shown in English for de, pt-BR`)
}

func findings(p theme) (lines []string) {
	for _, d := range p.Check() {
		lines = append(lines, fmt.Sprintf("%s %s %s:%d %s", d.Severity, d.Code, d.Span.File.Title(), d.Span.Place().Line, d.Message))
	}
	return lines
}
