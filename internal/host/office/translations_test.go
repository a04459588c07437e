package office_test

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestTranslations(t *testing.T) {
	options := frontend.Request{Kit: testkit.Kit, Locale: "fr", Messages: cases.Value([]byte(`{"fr": {
		"Terms & more": "Prix & <délais>", "it’s due": "c'est dû, (oui)", "on hold": "en attente",
		"hello": "Bonjour {d.name:upperCase}", "list": "{d.items[i].n};{d.items[i+1]}", "cell": "n° {d.items[i].n}"}}`))}
	for _, c := range []struct{ file, want string }{
		{docx(para("{t(Terms &amp; m", "ore)} {t(no such)} {d.state:t}")), "Prix & <délais> no such en attente"},
		{docx(para("{d.yes:show(", "{t(it’s", " due)", "}):elseShow(‘{t(on hold)}’", ")}!")), "c'est dû, (oui)!"},
		{docx(para("{d.no:show({t(a)}):elseShow(‘{t(on hold)}’)} {d.name}")), "en attente Ada"},
		{docx(para("f({t(hello)}) {x({t(list)})}")), "f(Bonjour ADA) {x(x;y;z;)}"},
		{docx(table(row("{t(cell)}"), row("{d.items[i+1]}"))), "n° x¶n° y¶n° z"},
		{odt(`<text:p>{t(on<text:s/>hold)} {d.yes:show(<text:span>{t(Terms &amp; more)}</text:span>)}</text:p>`), "en attente Prix & <délais>"},
	} {
		if got := textOf(t, render(t, c.file, exampleData, options)); got != c.want {
			t.Errorf("\n got %q\nwant %q", got, c.want)
		}
	}
}
