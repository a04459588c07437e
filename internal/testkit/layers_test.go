package testkit

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

const internal = "github.com/proviso-engine/proviso/internal/"

// Each group may import itself and those before it. The last is for tests, so nothing may import it.
var groups = []string{"core", "text", "analysis", "dialect", "host", "testkit"}

// listPackages runs go list natively and for the wasm, since each has files that the other lacks.
func listPackages(t *testing.T, args ...string) []string {
	return append(listIn(t, nil, args...), listIn(t, wasm, args...)...)
}

var wasm = []string{"GOOS=js", "GOARCH=wasm"}

func listIn(t *testing.T, environment []string, args ...string) []string {
	list := exec.Command("go", append([]string{"list"}, args...)...)
	list.Dir, list.Env = cases.Root(t), append(list.Environ(), environment...)
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

// placeOf returns the group of a package and its folder there, or -1 if it is outside internal/.
func placeOf(path string) (group int, folder string) {
	rest, isInternal := strings.CutPrefix(path, internal)
	if !isInternal {
		return -1, ""
	}
	steps := append(strings.Split(rest, "/"), "")
	return slices.Index(groups, steps[0]), steps[1]
}

func TestImportsGoOneWay(t *testing.T) {
	dialects := slices.Index(groups, "dialect")
	for _, line := range listPackages(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./internal/...") {
		paths := strings.Fields(line)
		group, folder := placeOf(paths[0])
		if group < 0 {
			t.Errorf("%s is in no group", paths[0])
		}
		for _, path := range paths[1:] {
			otherGroup, otherFolder := placeOf(path)
			isOwn := otherGroup == group && otherFolder == folder
			switch {
			case otherGroup > group:
				t.Errorf("%s imports %s, which is above it", paths[0], path)
			case otherGroup != dialects || isOwn || groups[group] == "testkit":
			case group == dialects || otherFolder != "haplo": // hosts serve conditions and forms, which are no templates
				t.Errorf("%s imports %s; only a main chooses dialects", paths[0], path)
			}
		}
	}
}

func TestABuildThatRendersSoyLinksLittleElse(t *testing.T) {
	linked := listIn(t, wasm, "-tags", "lean", "-deps", "./wasm/soy")
	if !slices.Contains(linked, internal+"dialect/soy") {
		t.Fatalf("Soy is not in %v", linked)
	}
	for _, path := range linked {
		group, folder := placeOf(path)
		isOtherDialect := group >= 0 && groups[group] == "dialect" && folder != "soy"
		if isOtherDialect || slices.Contains([]string{"proof", "examples", "check", "form", "vert"}, path[strings.LastIndexByte(path, '/')+1:]) {
			t.Errorf("it links %s", path)
		}
	}
}
