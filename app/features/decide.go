package features

import (
	"context"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
)

// DrawPane adds the Draw pane, in which maybe transitions can be decided.
func DrawPane(s host.Shell) *graph.Pane {
	pane := graph.Install(s)
	pane.EdgeActions = decideEdges(s)
	return pane
}

// decideEdges gives the maybe transitions of an edge in the drawing an Accept and a Reject each.
func decideEdges(h host.Host) func(graph.Target, []core.Transition) []host.Action {
	return func(target graph.Target, transitions []core.Transition) (actions []host.Action) {
		decider, decides := h.(host.Decider)
		for _, transition := range transitions {
			if !decides || target.File == nil || !transition.Maybe {
				continue
			}
			answer := func(accept bool) func() {
				find := func(ctx context.Context) (core.Decision, error) { return questionOf(ctx, target.Atlas, transition) }
				take := func(question core.Decision) { decider.Decide(target.Source, question, accept) }
				return func() { host.Run(h, "Finding "+transition.Action, find, take) }
			}
			actions = append(actions,
				host.Action{Label: "Accept " + transition.Action, Run: answer(true)},
				host.Action{Label: "Reject " + transition.Action, Run: answer(false)})
		}
		return actions
	}
}

func questionOf(ctx context.Context, atlas *core.Atlas, transition core.Transition) (core.Decision, error) {
	question := core.Decision{Step: atlas.Step(transition), From: transition.From, To: transition.To}
	path, _, err := atlas.PathTo(ctx, transition.From)
	for _, earlier := range path {
		question.Path = append(question.Path, atlas.Step(earlier))
	}
	return question, err
}
