package engine

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

// Condition is a compiled Haplo condition. It is immutable, and safe for concurrent use.
type Condition struct {
	unit     *compiled.Unit
	external any
}

// ConditionExplanation is a condition's result, and how it came about.
type ConditionExplanation struct {
	Result bool
	Trace
}

// CompileCondition reads a condition from its JSON text.
func CompileCondition(text string) (*Condition, error) {
	unit, err := statement.Compile(text, limit.Standard())
	if err != nil {
		return nil, publicError(err)
	}
	return &Condition{unit: unit}, nil
}

// WithExternalData returns the same condition with values for its externalData keys. It is cheap.
func (c *Condition) WithExternalData(external any) *Condition {
	return &Condition{unit: c.unit, external: external}
}

// Test reports whether the condition holds of data.
func (c *Condition) Test(data any) (bool, error) {
	in, err := readInputs(data, c.external, c.unit.Reads, c.unit.Program.Limits)
	if err != nil {
		return false, publicError(err)
	}
	defer in.release()
	holds, err := c.unit.Test(in.data, in.globals, nil)
	return holds, publicError(err)
}

// Explain tests as Test does, and says why.
func (c *Condition) Explain(data any) (*ConditionExplanation, error) {
	in, err := readSample(data, c.external, c.unit.Reads, c.unit.Program.Limits)
	if err != nil {
		return nil, publicError(err)
	}
	defer in.release()
	var trace eval.Trace
	holds, err := c.unit.Test(in.data, in.globals, &trace)
	if err != nil {
		return nil, publicError(err)
	}
	return &ConditionExplanation{Result: holds, Trace: publicTrace(&trace)}, nil
}

// Branches lists the condition's two outcomes.
func (c *Condition) Branches() []Branch { return publicBranches(c.unit.Program.Branches) }

// Warnings lists what will surprise, although the condition loads.
func (c *Condition) Warnings() []Diagnostic { return publicDiagnostics(statement.Warnings(c.unit)) }

// Paths lists the data that the condition reads.
func (c *Condition) Paths() []string { return c.unit.Reads.Data.Paths() }
