package testkit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Witness is a render whose work only a hand-written Spend pays for. It takes at least Steps.
type Witness struct {
	Template string
	Data     value.Value
	Globals  value.Value
	Options  frontend.Request
	Steps    int
}

// ExpectEverySpendToCount fails unless each call of Spend in the working folder, and below it, has a
// witness that would fall short of its Steps without that call. So none can be added or removed unnoticed.
func ExpectEverySpendToCount(t *testing.T, dialect string, witnesses []Witness) {
	t.Helper()
	needed := map[string]bool{}
	for _, w := range witnesses {
		w.Options.Dialect = dialect
		total, bySite := spendingOf(t, &w)
		if total < w.Steps {
			t.Errorf("%q takes %d steps, not %d", w.Template, total, w.Steps)
		}
		for site, steps := range bySite {
			needed[site] = needed[site] || total-steps < w.Steps
		}
	}
	for _, site := range spendSites(t) {
		if !needed[site] {
			t.Errorf("no witness needs the Spend at %s; declare a Cost in its place, or add one", site)
		}
	}
}

func spendingOf(t *testing.T, w *Witness) (total int, bySite map[string]int) {
	u, err := Compile(w.Template, &w.Options)
	if err != nil {
		t.Fatalf("%q: %v", w.Template, err)
	}
	bySite = map[string]int{}
	for _, n := range u.Program.Nodes {
		if f := n.Func; f != nil {
			spied := *f
			spied.Run = func(r program.Runtime, args []value.Value) value.Value { return f.Run(spy{r, bySite}, args) }
			n.Func = &spied
		}
		if p := n.Printer; p != nil && p.Append != nil {
			spied := *p
			spied.Append = func(r program.Runtime, dst []byte, v value.Value) []byte { return p.Append(spy{r, bySite}, dst, v) }
			n.Printer = &spied
		}
	}
	m := eval.Start(u.Program, nil)
	defer m.Release()
	if _, _, err := m.Run(w.Data, w.Globals); err != nil {
		t.Fatalf("%q: %v", w.Template, err)
	}
	return m.Spent(), bySite
}

type spy struct {
	program.Runtime
	bySite map[string]int
}

func (s spy) Spend(steps int) {
	_, file, line, _ := runtime.Caller(1)
	s.bySite[siteName(file, line)] += steps
	s.Runtime.Spend(steps)
}

func siteName(file string, line int) string {
	return filepath.Base(filepath.Dir(file)) + "/" + filepath.Base(file) + ":" + strconv.Itoa(line)
}

func spendSites(t *testing.T) (sites []string) {
	folder, _ := filepath.Abs(".")
	files := token.NewFileSet()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok {
				if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Spend" {
					sites = append(sites, siteName(path, files.Position(call.Lparen).Line))
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return sites
}
