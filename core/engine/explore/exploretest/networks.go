// Package exploretest makes networks for tests and benchmarks. It imports
// the model and rapid.
package exploretest

import (
	"fmt"

	"pgregory.net/rapid"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// Kind says what a random network may contain besides hidden moves and nondeterminism.
type Kind struct{ Maybe, Errors, Ends, Priority bool }

// Network draws up to five small components, some of whose actions are hidden or merged afterwards.
func Network(t *rapid.T, kind Kind) *model.Network {
	components := make([]model.Component, rapid.IntRange(1, 5).Draw(t, "components"))
	for c := range components {
		components[c] = model.Component{Name: fmt.Sprint("P", c), System: component(t, kind, c)}
	}
	n := model.Parallel(components...)
	for i := range n.Actions {
		switch rapid.IntRange(0, 9).Draw(t, "fate") {
		case 8:
			n.Actions[i].Hidden = true
		case 9:
			n.Rules[i].Action = 0
		}
	}
	if kind.Priority && rapid.Bool().Draw(t, "priority") {
		preferred := rapid.SliceOfN(rapid.Bool(), len(n.Actions), len(n.Actions)).Draw(t, "preferred")
		n.Priority = &model.Priority{Preferred: preferred, Tau: rapid.Bool().Draw(t, "tau")}
	}
	return n
}

func component(t *rapid.T, kind Kind, c int) *mts.System {
	actions := []string{fmt.Sprint("own.", c), fmt.Sprint("link.", c), fmt.Sprint("link.", c+1), "a", "b", mts.TauName}
	b, states := mts.NewBuilder(), rapid.IntRange(1, 5).Draw(t, "states")
	for s := range mts.State(states) {
		b.SetName(s, fmt.Sprint("S", s))
		if kind.Ends && int(s) == states-1 && rapid.Bool().Draw(t, "end") {
			b.SetEnd(s)
			continue
		}
		for i := range (rapid.IntRange(0, 7).Draw(t, "moves") + 2) % 8 % 5 {
			to := (s + 1) % mts.State(states)
			if i > 0 {
				to = mts.State(rapid.IntRange(0, states-1).Draw(t, "to"))
			}
			if kind.Errors && rapid.IntRange(0, 20).Draw(t, "error") == 13 {
				to = mts.Error
			}
			required := !kind.Maybe || rapid.IntRange(0, 3).Draw(t, "maybe") < 3
			if action := rapid.SampledFrom(actions).Draw(t, "action"); action == mts.TauName {
				b.AddHidden(s, to, required, rapid.SampledFrom([]string{"", "h", "k"}).Draw(t, "origin"))
			} else {
				b.Add(s, mts.NewMove(b.Label(action), to, required))
			}
		}
	}
	return b.Build(0)
}

// Cycle is the process that repeats some actions in order.
func Cycle(name string, actions ...string) model.Component {
	b := mts.NewBuilder()
	for i, action := range actions {
		b.Add(mts.State(i), mts.Required(b.Label(action), mts.State((i+1)%len(actions))))
	}
	return model.Component{Name: name, System: b.Build(0)}
}

// Philosophers is the dining table. It deadlocks unless the first is polite, and starts with the other fork.
func Philosophers(n int, polite bool) *model.Network {
	var components []model.Component
	for i := range n {
		own := func(action string) string { return fmt.Sprint("phil.", i, ".", action) }
		first, second := own("left.get"), own("right.get")
		if polite && i == 0 {
			first, second = second, first
		}
		fork := mts.NewBuilder()
		for _, hand := range []string{own("left"), fmt.Sprint("phil.", (i+n-1)%n, ".right")} {
			fork.Add(0, mts.Required(fork.Label(hand+".get"), 1))
			fork.Add(1, mts.Required(fork.Label(hand+".put"), 0))
		}
		components = append(components,
			Cycle(fmt.Sprint("PHIL.", i), own("sit"), first, second, own("eat"), own("left.put"), own("right.put")),
			model.Component{Name: fmt.Sprint("FORK.", i), System: fork.Build(0)})
	}
	return model.Parallel(components...)
}

// Chain is the process that takes one action n-1 times and stops.
func Chain(n int) *model.Network {
	b := mts.NewBuilder("next")
	for s := range mts.State(n - 1) {
		b.Add(s, mts.Required(1, s+1))
	}
	return model.Single("CHAIN", b.Build(0))
}
