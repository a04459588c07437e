package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// candidates lists the names that a path may mean in the file named from, best
// first. A step "*" stands for that folder or any above it.
func candidates(from, path string) []string {
	if !strings.HasPrefix(path, "/") {
		path = from[:strings.LastIndexByte(from, '/')+1] + path
	}
	var steps []string
	star := -1
	for _, step := range strings.Split(path, "/") {
		switch {
		case step == "*":
			star = len(steps)
		case step == ".." && len(steps) == 0:
			return nil
		case step == "..":
			steps = steps[:len(steps)-1]
			star = min(star, len(steps))
		case step != "." && step != "":
			steps = append(steps, step)
		}
	}
	const mostFolders = 32
	names := []string{strings.Join(steps, "/")}
	for kept := min(star-1, mostFolders); kept >= 0; kept-- {
		names = append(names, strings.Join(append(steps[:kept:kept], steps[star:]...), "/"))
	}
	return names
}

// absoluteName resolves a path against its argument, or else against the file that is the site's fixed text.
func absoluteName(s *site, r program.Runtime, a []value.Value) value.Value {
	path, from := s.text(r, 0, a[0]), s.fixed
	if len(a) > 1 {
		from = s.string(1, a[1])
	}
	if !strings.HasPrefix(path, "/") {
		path = "/" + strings.TrimPrefix(from[:strings.LastIndexByte(from, '/')+1], "/") + path
	}
	return value.OfString(path)
}

// eachNode visits a file's nodes as far as they can be read. The compile will report the rest. The settings
// are not known here, so a file that is broken, or has both kinds of tag, is read again as they might have it.
func eachNode(file *source.File, visit func(*syntax.Node)) {
	for _, style := range [...]syntax.Style{{}, {Bracket: '<', Sigil: '['}, {Bracket: '[', Sigil: '['}} {
		b, isClear := program.NewBuilder(limit.Standard()), false
		b.Checking = true
		_ = fault.Catch(func() {
			parsed := syntax.Parse(b, file, style)
			walk(parsed.Body, visit)
			isClear = !parsed.Damaged
		})
		if isClear && !(strings.Contains(file.Text, "<#") && strings.Contains(file.Text, "[#")) {
			return
		}
	}
}

func partials(file *source.File) (names []string) {
	eachNode(file, func(n *syntax.Node) {
		if (n.Name == "include" || n.Name == "import") && n.Expr.Is(value.String) {
			names = append(names, candidates(file.Name, n.Expr.Value.Str())...)
		}
		for _, sought := range optionalTemplates(n) {
			if sought.Expr.Is(value.String) {
				names = append(names, candidates(file.Name, sought.Expr.Value.Str())...)
			}
		}
	})
	slices.Sort(names)
	return slices.Compact(names)
}

func computed(file *source.File) (starts []string) {
	eachNode(file, func(n *syntax.Node) {
		if n.Name != "include" && n.Name != "import" || n.Expr.Is(value.String) || n.Expr.Op == syntax.Broken {
			return
		}
		start := "/"
		if text := n.Expr.Span.Text(); len(text) > 1 && strings.ContainsAny(text[:1], `"'`) {
			if end := strings.IndexAny(text[1:], `"'$#[\`); end > 0 {
				start = text[1 : 1+end]
			}
		}
		for _, name := range candidates(file.Name, start+"x") {
			starts = append(starts, strings.TrimSuffix(name, "x"))
		}
	})
	return starts
}

func walk(body []*syntax.Node, visit func(*syntax.Node)) {
	for _, n := range body {
		visit(n)
		walk(n.Body, visit)
	}
}

// eachExpression visits every expression in body, with its node and the expression that holds it, if any.
func eachExpression(body []*syntax.Node, visit func(n *syntax.Node, parent, e *syntax.Expr)) {
	walk(body, func(n *syntax.Node) { inTag(n, func(parent, e *syntax.Expr) { visit(n, parent, e) }) })
}

// inTag visits the expressions of one node, but not of its body.
func inTag(n *syntax.Node, visit func(parent, e *syntax.Expr)) {
	descend(nil, n.Expr, visit)
	for _, a := range n.Args {
		descend(nil, a.Value, visit)
	}
}

func descend(parent, e *syntax.Expr, visit func(parent, e *syntax.Expr)) {
	if e != nil {
		visit(parent, e)
		for _, arg := range e.Args {
			descend(e, arg, visit)
		}
	}
}
