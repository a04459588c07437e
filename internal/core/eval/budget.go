package eval

import "github.com/proviso-engine/proviso/internal/core/limit"

// Spend implements program.Runtime.
func (m *Machine) Spend(steps int) {
	if m.steps -= steps; m.steps < 0 {
		m.checkBudget()
	}
}

// Spent returns the steps used so far.
func (m *Machine) Spent() int { return m.limits[limit.Steps] - m.steps }

// Allow lowers the steps that are left, however much data there is.
func (m *Machine) Allow(steps int) { m.steps, m.mayGrow = min(m.steps, steps), false }

// Reserve implements program.Runtime.
func (m *Machine) Reserve(bytes int) {
	if bytes < 0 { // the caller's arithmetic overflowed
		bytes = m.Limits()[limit.ValueSize] + 1
	}
	m.check(limit.ValueSize, bytes)
}

// Limits implements program.Runtime. They have grown with the data of the Run.
func (m *Machine) Limits() *limit.Limits {
	if m.mayGrow && m.program.Measure != nil {
		spent := m.Spent()
		m.limits, m.mayGrow = m.limits.For(m.program.Measure(m.data, m.globals)), false
		m.steps, m.outputLimit = m.limits[limit.Steps]-spent, m.limits[limit.OutputSize]
	}
	return m.limits
}

// check raises an error if used is past a limit. The data is measured only then, which most renders never need.
func (m *Machine) check(name limit.Name, used int) {
	if used > m.limits[name] {
		m.Limits().Check(name, used)
	}
}

func (m *Machine) checkBudget() {
	m.check(limit.Steps, m.Spent())
	m.check(limit.OutputSize, len(m.out))
}
