package fsp

import (
	"sync"

	"mayhap/core/logic/ltl"
	"mayhap/core/mts"
)

// monitors remembers the formula that a process was made from, as a hint for synthesis. The zero value is ready.
type monitors struct {
	mu       sync.Mutex
	formulas map[*mts.System]*ltl.Formula
}

// note gives back the process. Either may be nil.
func (m *monitors) note(process *mts.System, f *ltl.Formula) *mts.System {
	if process == nil || f == nil {
		return process
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.formulas == nil {
		m.formulas = map[*mts.System]*ltl.Formula{}
	}
	m.formulas[process] = f
	return process
}

func (m *monitors) formulaOf(process *mts.System) *ltl.Formula {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.formulas[process]
}
