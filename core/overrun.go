package core

import (
	"context"
	"slices"

	"mayhap/core/mts"
)

// overrunWarnings explains a run to ERROR whose last step takes an index out of its range.
func (m *Model) overrunWarnings(ctx context.Context, r Result) Diagnostics {
	program := m.doc.program()
	if program == nil || m.network == nil || r.Check != SafetyCheck || r.Run == nil || len(r.Run.Prefix) == 0 {
		return nil
	}
	last, culprit := r.Run.Prefix[len(r.Run.Prefix)-1], ""
	if i := slices.Index(last.Locals, mts.Error); i >= 0 && len(last.Locals) == len(m.network.Components) {
		if m.network.Components[i].Property {
			return nil
		}
		culprit = m.network.Components[i].Name
	}
	// The target is cached. A model that was derived from it may have a name that is none.
	target, err := program.Target(ctx, m.name)
	if err != nil {
		return nil
	}
	return target.Overruns(culprit, last.Action)
}
