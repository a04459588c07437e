package engine_test

import (
	"os"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

func TestAKeycloakThemeNeedsNoHostCode(t *testing.T) {
	const themes, page = "../testdata/keycloak", "login/login.ftl"
	theme, err := engine.OpenProject(os.DirFS(themes+"/harbour"), engine.ProjectOptions{Parents: []engine.Parent{{Name: "..", Files: os.DirFS(themes)}}})
	if err != nil {
		t.Fatal(err)
	}
	template, err := theme.Compile(page, "de")
	if err != nil {
		t.Fatal(err)
	}
	samples, err := theme.Samples(page, "de")
	if err != nil {
		t.Fatal(err)
	}
	out, err := template.Render(samples[2].Data)
	if want := `<p id="fault">Diesen Namen kennen wir nicht.</p>`; err != nil || !strings.Contains(out, want) {
		t.Errorf("got %s, %v", out, err)
	}
	found, err := template.Examples(samples[0].Data)
	if err != nil || len(found.Examples) < 2 {
		t.Fatalf("got %v, %v", found, err)
	}
	for _, example := range found.Examples {
		for _, data := range []any{example.Data, example.TypedData} {
			if _, err := template.Render(data); err != nil {
				t.Errorf("%s: %v", example.Name, err)
			}
		}
	}
}
