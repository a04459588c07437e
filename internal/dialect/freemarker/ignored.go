package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// The original takes some arguments and parameters without a word, and does nothing with them. A check warns of each.

func (c *compiler) noteIgnored(at source.Span, message string) {
	c.note(fault.Warning, at, ignored, message, nil)
}

const (
	ignored       = "ignored"
	sqlZone       = "sql_date_and_time_time_zone"
	sqlZoneIsIdle = "the setting " + sqlZone + " changes nothing, as no value comes from SQL"
)

func (c *compiler) noteIdleSettings() {
	for _, key := range c.options.Settings.Keys() {
		if syntax.SnakeCase(key) == sqlZone {
			c.b.Note(fault.Warning, nowhere, ignored, sqlZoneIsIdle, nil)
		}
	}
}

// noteFlags looks at the flags of a built-in that searches, if they are written out.
func (c *compiler) noteFlags(e *syntax.Expr) {
	at, known := 2, "rimsc"
	switch {
	case e.Text == "replace":
		at, known = 3, "rimscf"
	case e.Text == "ensure_starts_with":
		at = 3
	case e.Text != "split" && e.Text != "matches" && !strings.HasPrefix(e.Text, "keep_"):
		return
	}
	if at >= len(e.Args) {
		return
	}
	flags := e.Args[at]
	isRegex := e.Text == "matches" || strings.Contains(flags.Value.Str(), "r")
	for _, flag := range flags.Value.Str() {
		if !strings.ContainsRune(known, flag) {
			c.noteIgnored(flags.Span, "?"+e.Text+" ignores the flag "+fault.Quote(string(flag))+`; its flags are "`+known+`"`)
			return
		} else if !isRegex && strings.ContainsRune("msc", flag) {
			c.noteIgnored(flags.Span, "the flag "+fault.Quote(string(flag))+" of ?"+e.Text+` works only with "r"`)
			return
		}
	}
}

// noteRepeats finds a name that one tag gives twice.
func (c *compiler) noteRepeats(args []syntax.Arg, what string) {
	if !c.noting() || len(args) < 2 {
		return
	}
	seen := map[string]bool{}
	for _, a := range args {
		if a.Name != "" && seen[a.Name] {
			c.noteIgnored(a.Span, "the "+what+" "+fault.Quote(a.Name)+" is written twice, so one is ignored")
		}
		seen[a.Name] = true
	}
}

func (c *compiler) noteCompress(n *syntax.Node) {
	c.noteRepeats(n.Args, "argument")
	for _, a := range n.Args {
		if a.Name != "single_line" {
			c.noteIgnored(a.Span, "@compress ignores "+quoted(a.Span)+"; its only parameter is single_line")
		}
	}
	if len(n.Vars) > 0 {
		c.noteIgnored(n.Tag, "@compress gives no value to "+fault.Quote(n.Vars[0]))
	}
}

// noteUnusedContent finds a call with a body, of a macro that never runs one.
func (c *compiler) noteUnusedContent(call *syntax.Node, m *macro) {
	if !c.noting() || m.unit.Damaged || !slices.ContainsFunc(call.Body, isMoreThanSpace) {
		return
	}
	if !strings.Contains(m.Span.Text(), "#nested") {
		c.noteIgnored(call.Tag, m.title()+" has no #nested, so the content of this call is ignored")
	}
}

func isMoreThanSpace(n *syntax.Node) bool {
	return n.Name != syntax.Comment && (n.Name != syntax.Text || strings.TrimSpace(n.Text) != "")
}

// checkEncoding takes the encoding parameter of #include. A partial is text by the time that it is compiled.
func (c *compiler) checkEncoding(e *syntax.Expr) {
	if kind := e.WrittenKind(); kind != unknown && kind != value.String {
		c.reject(e.Span, fault.Type, "encoding must be a string")
	} else if name := e.Value.Str(); !strings.EqualFold(name, "UTF-8") && !strings.EqualFold(name, "UTF8") {
		c.noteIgnored(e.Span, "#include ignores its encoding, "+quoted(e.Span)+": a partial's own bytes, or its #ftl, say how it is read")
	}
}

func (c *compiler) noteHeader(header []syntax.Arg) {
	c.noteRepeats(header, "parameter")
	for _, a := range header {
		if a.Name == "attributes" {
			c.note(fault.Info, a.Span, ignored, "the attributes of #ftl are ignored: only a Java host can read them", nil)
		}
	}
}
