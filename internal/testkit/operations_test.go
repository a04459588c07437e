package testkit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// interpreters gives the files in which each one asks what a node is.
var interpreters = map[string][]string{
	"eval":     {"../core/eval/expression.go", "../core/eval/statement.go"},
	"reads":    {"../analysis/reads/analyse.go"},
	"proof":    {"../analysis/proof/expression.go", "../analysis/proof/statement.go"},
	"examples": {"../analysis/examples/expression.go", "../analysis/examples/statement.go"},
}

func TestEveryInterpreterHandlesEveryOp(t *testing.T) {
	ops := declaredOps(t)
	for name, files := range interpreters {
		handled := testedFor(t, files)
		for _, op := range ops {
			if !handled[op] {
				t.Errorf("%s has yet to handle program.%s, in %v", name, op, files)
			}
		}
	}
}

func declaredOps(t *testing.T) (names []string) {
	for node := range ast.Preorder(parseGo(t, "../core/program/node.go")) {
		if group, ok := node.(*ast.GenDecl); ok && group.Tok == token.CONST {
			if kind, ok := group.Specs[0].(*ast.ValueSpec).Type.(*ast.Ident); ok && kind.Name == "Op" {
				for _, spec := range group.Specs {
					names = append(names, spec.(*ast.ValueSpec).Names[0].Name)
				}
			}
		}
	}
	if !slices.Contains(names, "Const") || !slices.Contains(names, "Attempt") {
		t.Fatalf("the Ops were not found: %v", names)
	}
	return names
}

// testedFor returns the names of package program that stand in a case, or after ==.
func testedFor(t *testing.T, files []string) map[string]bool {
	found := map[string]bool{}
	for _, file := range files {
		for node := range ast.Preorder(parseGo(t, file)) {
			var tested []ast.Expr
			if clause, ok := node.(*ast.CaseClause); ok {
				tested = clause.List
			} else if test, ok := node.(*ast.BinaryExpr); ok && test.Op == token.EQL {
				tested = []ast.Expr{test.Y}
			}
			for _, e := range tested {
				if name, ok := e.(*ast.SelectorExpr); ok {
					if from, ok := name.X.(*ast.Ident); ok && from.Name == "program" {
						found[name.Sel.Name] = true
					}
				}
			}
		}
	}
	return found
}

func parseGo(t *testing.T, path string) *ast.File {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestAnUnknownOpIsTakenAsUnknown(t *testing.T) {
	const unknown program.Op = 100
	if unknown.Is(^program.Traits(0)) {
		t.Error("it has a trait")
	}
	// In each, the last test is ruled out unless what stands at "here" changes something.
	for _, text := range []string{
		`<#assign a = 1>${"here"}<#if a == 2>x</#if>`,
		`<#assign a = 1><#assign b = "here"><#if a == 2>x</#if>`,
		`<#assign a = 1><#list rows as row><#if a == 2>x</#if>${"here"}</#list>`,
		`<#assign a = 1><#macro m>${"here"}</#macro><@m/><#if a == 2>x</#if>`,
		`<#attempt><#assign b = "here"><#recover>x</#attempt>`,
	} {
		u, err := Compile(text, &frontend.Request{Dialect: "freemarker"})
		if err != nil {
			t.Fatal(err.Message)
		}
		if !slices.Contains(proof.Unreachable(u.Program), true) || reads.Analyse(u.Program).Data.Whole {
			t.Fatalf("%s shows nothing", text)
		}
		for _, n := range u.Program.Nodes {
			if n.Op == program.Const && n.Value.Str() == "here" || n.Op == program.Text && n.Text == "here" {
				n.Op = unknown
			}
		}
		if slices.Contains(proof.Unreachable(u.Program), true) || len(proof.Mistakes(u.Program)) > 0 {
			t.Errorf("%s: a branch is proved dead", text)
		}
		if read := reads.Analyse(u.Program); !read.Data.Whole || !read.Globals.Whole {
			t.Errorf("%s: not everything is read", text)
		}
		if found := examples.Find(neverRendered(u), examples.Inputs{}); len(found.Unknown) != len(u.Program.Branches) {
			t.Errorf("%s: got %+v", text, found)
		}
	}
}

// neverRendered keeps a program from the evaluator, which has no way to run an unknown Op.
func neverRendered(u *compiled.Unit) examples.Subject {
	return examples.Subject{Logic: u, Render: func(examples.Inputs, *eval.Trace, int) (int, *fault.Error) {
		return 1, &fault.Error{Code: fault.Unsupported}
	}}
}
