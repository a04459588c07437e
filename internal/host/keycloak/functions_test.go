package keycloak_test

import "testing"

const texts = `
plain=It''s {0} and {1}
lone=it's {0}
nested=Go to ${place} or ${absent}
place=the ${quay}
empty=
number={0} {0,number,integer} {0,choice,0#none|1#one|1<{0} more}
date={0}; {0,date,long}
broken={name}
`

func TestWhatAPagePrints(t *testing.T) {
	for _, c := range []struct{ template, locale, data, want string }{
		{`${msg("plain", "<a>")}`, "en", "", "It&#39;s &lt;a&gt; and {1}"},
		{`${msg("lone", 1)}|${msg("empty")}|${msg("No key {0}", 2)}`, "en", "", "its {0}||No key 2"},
		{`${msg("plain", absent, r"${lone}")?no_esc}`, "en", "", "It's null and it's {0}"},
		{`${msg("{0}", r"${nested}")}`, "en", "", "Go to ${place} or ${absent}"},
		{`${msg(r"${absent}")}`, "en", "", "absent"},
		{`${msg("number", 1234.5)} ${1250}`, "de", "", "1.234,5 1.234 1.234,5 more 1,250"},
		{`${msg("date", at)}`, "en", `{"at": {"$date": "2026-03-09T17:05:00Z"}}`, "3/9/26, 5:05 PM; March 9, 2026"},
		{`${msg("{0}", "<b>"?no_esc)?no_esc}`, "en", "", "markupOutput(format=HTML, markup=<b>)"},
		{`${msg("broken")}`, "en", "", `error: the message "broken" (login/messages/messages_en.properties, line 9) cannot be formatted: ` +
			`in "{name}", an argument needs a number, as in {0}; a brace itself is written '{'`},
		{`${msg(absent)}`, "en", "", "error: the first argument of msg() is missing"},
		{`${advancedMsg(r"${lone}")}|${advancedMsg("lone")}|${advancedMsg("it's {0}")?no_esc}|${advancedMsg("{0}!", 1)}|${advancedMsg(r"${x}")}`,
			"en", "", "its {0}|lone|it's {0}|1!|x"},
		{`[#if x]<#list 1.. as i>${i}</#list>`, "en", "", "[#if x]"},
		{`${"a b"?url("UTF-8")}`, "en", "", "a%20b"},
		{`${"a"?url}`, "en", "", `error: the host has set no url_escaping_charset; write ?url("UTF-8")`},
		{`${messagesPerField.email}|${messagesPerField.username}`, "en", `{"messagesPerField": {"email": "E"}}`, "E|"},
		{`<#macro b rest...><b <#list rest as k, v>${k}="${v}"</#list>></#macro><@b onclick="go('x')"/>`, "en", "", `<b onclick="go(&#39;x&#39;)">`},
		{`<#outputformat "JavaScript">${"a<b"?c}</#outputformat>`, "en", "", `"a<b"`},
		{`${realm.getName()} ${realm.isRememberMe()?c} ${pageId} ${(client.name)!"none"}`, "en", `{"realm": {"name": "port"}, "client": null}`, "port true own none"},
		{`${locale.current} ${locale.rtl?c}:<#list locale.supported as l> ${l.languageTag}=${l.label}</#list>`, "ar", "",
			"العربية true: en=English de=Deutsch pt-BR=Português (BR) ar=العربية"},
		{`<#assign m = messagesPerField>${m.exists("a")?c} ${m.existsError("b", "a")?c} ${m.existsError("b")?c} ` +
			`${m.get("a")}|${m.get("b")}|${m.getFirstError("b", "get", "a")}|${m.printIfExists("a", "x")}|${m.printIfExists("b", "a")}`,
			"en", `{"messagesPerField": {"a": "A", "get": "G"}}`, "true true false A||G|x|"},
		{`${auth.showUsername()?c} ${auth.showResetCredentials()?c} ${auth.showTryAnotherWayLink()?c}`, "en",
			`{"auth": {"showUsername": true, "showTryAnotherWayLink": {"$calls": [], "$else": true}}}`, "true false true"},
		{`${profile.attributesByName.a.required?c}`, "en", `{"profile": {"attributes": [{"name": "a"}]}}`, "false"},
	} {
		p := harbour(t, "harbour/login/own.ftl", c.template, "harbour/login/messages/messages_en.properties", texts)
		if got := p.render("login/own.ftl", c.locale, c.data); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.template, got, c.want)
		}
	}
}

func TestWhatAnEmailPrints(t *testing.T) {
	const name = "email/text/event-login_error.ftl"
	for template, want := range map[string]string{
		`<#list [0, 1, 90, 60, 1440, 2880000] as m>${linkExpirationFormatter(m)}|</#list>`: "0 seconds|1 minute|90 minutes|1 hour|1 day|2000 days|",
		`${locale} ${locale.language} ${ltr?c} ${user.getEmail()} ${"<"}`:                  "pt_BR pt true user@example.com &lt;",
		`${event.getDetail("credential_type")} ${event.getDetail("x")!"none"}`:             "otp none",
		`${msg("{0,time,HH:mm}", event.date)} ${advancedMsg???c}`:                          "17:05 false",
	} {
		if got := harbour(t, "harbour/"+name, template).render(name, "pt-BR", ""); got != want {
			t.Errorf("%s\n got %s\nwant %s", template, got, want)
		}
	}
}

func TestReferencesStayWithinTheLimits(t *testing.T) {
	p := harbour(t, "harbour/login/own.ftl", `${msg(""?left_pad(400000, r"${a}"))?length}`, "harbour/login/messages/messages_en.properties", "a="+string(make([]byte, 100000)))
	wantIn(t, p.render("login/own.ftl", "", ""), "error: ", "limit")
}
