package features

import (
	"context"

	"mayhap/core"
	"mayhap/views/compare"
	"mayhap/views/define"
	"mayhap/views/host"
)

// Minimisation adds the commands that offer the target's quotient.
func Minimisation(s host.Shell) {
	by := func(label string, equivalence core.Equivalence) host.Command {
		return host.Command{Label: label, Run: func() { minimise(s, equivalence) }}
	}
	minimal := compare.MenuItem{Operation: core.OpMinimal, Label: "Minimal: merge states that refine each other"}
	s.AddCommands(host.ModelMenu, host.Command{Label: "Minimise", Enabled: host.HasModel, Items: []host.Command{
		by("By weak bisimulation: ignore hidden steps", core.WeakEquivalence),
		by("By branching bisimulation: keep hidden choices", core.BranchingEquivalence),
		by("By strong bisimulation: keep every step", core.StrongEquivalence),
		by("By traces: keep only the order of actions", core.TraceEquivalence),
		minimal.Command(s),
	}})
}

func minimise(h host.Host, equivalence core.Equivalence) {
	source := h.Current().Source()
	options := core.MinimiseOptions{Equivalence: equivalence, Reduce: h.Options().Reduce}
	if h.Options().Engine == core.Explicit {
		options.Engine = core.Explicit
	}
	id := host.JobID{Task: host.Minimising, Target: source.Target()}
	job := host.Job{Title: "Minimising " + source.Target(), Owner: h.Current(), ID: id}
	host.RunOn(h, job, source, func(ctx context.Context, model *core.Model) (define.Definition, error) {
		small, err := model.Minimise(ctx, options)
		if err != nil {
			return define.Definition{}, err
		}
		declaration := core.Declaration{Equivalence: equivalence}
		return define.Result(ctx, "Minimise "+source.Target(), declaration, []*host.Source{source}, small)
	}, func(d define.Definition) { define.Offer(h, d) })
}
