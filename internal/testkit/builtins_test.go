package testkit

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func forEachBuiltin(visit func(front *frontend.Dialect, sort *builtin.Sort, entry *builtin.Entry)) {
	for _, front := range Kit.Dialects {
		for _, sort := range front.Builtins() {
			for _, entry := range sort.Entries {
				visit(front, &sort, &entry)
			}
		}
	}
}

func TestEveryBuiltinHasHelpThatEditorsShow(t *testing.T) {
	seen := map[string]bool{}
	forEachBuiltin(func(front *frontend.Dialect, sort *builtin.Sort, entry *builtin.Entry) {
		id := front.Name + " " + sort.Title + " " + entry.Name
		if entry.Help == "" || seen[id] {
			t.Errorf("%s has no help, or is declared twice", id)
		}
		seen[id] = true
		typed, _, _ := strings.Cut(sort.Usage, "NAME")
		typed += entry.Name
		isEntry := func(word frontend.Word) bool {
			return word.Text == entry.Name && strings.Contains(word.Detail, entry.Help)
		}
		if !slices.ContainsFunc(front.Complete(typed, len(typed)).Words, isEntry) {
			t.Errorf("%s is not offered after %q", id, typed)
		}
	})
}

// The long sweep of `make bench` times each built-in. This one needs no clock: work on a
// large value nearly always allocates, so a row that charges too little allocates too much for its steps.
func TestEveryBuiltinPaysForWhatItAllocates(t *testing.T) {
	const size, mostBytesPerStep, allowance, fewestRun = 20_000, 100, 16 << 10, 500
	var operands []value.Value
	for _, json := range []string{
		`"` + strings.Repeat("é <b> ", size/6) + `"`,
		`[` + strings.Repeat(`"ab",`, size/8) + `"a"]`,
		`[` + strings.Repeat(`{"n":0.5},`, size/16) + `{"n":1}]`,
	} {
		operands = append(operands, cases.Value([]byte(`{"v":`+json+`}`)))
	}
	run := 0
	forEachBuiltin(func(front *frontend.Dialect, sort *builtin.Sort, entry *builtin.Entry) {
		least, _ := entry.Takes.Range()
		for _, argument := range []string{sort.Operand, "2", `"a"`, "'a'"} {
			text := sort.Call(entry.Name, slices.Repeat([]string{argument}, least)...)
			u, err := Compile(text, &frontend.Request{Dialect: front.Name, Format: "text"})
			for i := 0; err == nil && i < len(operands); i++ {
				m := eval.Start(u.Program, nil)
				_, _, _ = m.Run(operands[i], value.Value{}) // which grows its buffers, and fills caches
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				spent := m.Spent()
				_, _, failure := m.Run(operands[i], value.Value{})
				runtime.ReadMemStats(&after)
				bytes, steps := int(after.TotalAlloc-before.TotalAlloc), m.Spent()-spent
				if m.Release(); failure == nil {
					run++
				}
				if bytes > allowance+mostBytesPerStep*steps {
					t.Errorf("%s %s, on operand %d: %d bytes for %d steps", front.Name, text, i, bytes, steps)
				}
			}
			if least == 0 {
				break
			}
		}
	})
	if run < fewestRun {
		t.Errorf("only %d calls ran to their end", run)
	}
}
