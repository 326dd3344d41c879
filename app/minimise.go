package app

import (
	"context"

	"mayhap/core"
	"mayhap/views/host"
)

// minimiseCommand opens the target's quotient, by an equivalence that its submenu offers.
func minimiseCommand(h host.Host) host.Command {
	by := func(label string, equivalence core.Equivalence) host.Command {
		return host.Command{Label: label, Enabled: host.HasModel, Run: func() {
			source, options := h.Current().Source(), core.MinimiseOptions{Equivalence: equivalence, Reduce: h.Options().Reduce}
			id := host.JobID{Task: host.Minimising, Target: source.Target()}
			host.RunAs(h, host.Job{Title: "Minimising " + source.Target(), Owner: h.Current(), ID: id}, func(ctx context.Context) (*core.Model, error) {
				model, err := source.Model(ctx)
				if err != nil {
					return nil, err
				}
				return model.Minimise(ctx, options)
			}, h.OpenModel)
		}}
	}
	return host.Command{Label: "Minimise", Enabled: host.HasModel, Items: []host.Command{
		by("By weak bisimulation", core.WeakEquivalence),
		by("By branching bisimulation", core.BranchingEquivalence),
		by("By strong bisimulation", core.StrongEquivalence),
		by("By traces", core.TraceEquivalence),
	}}
}
