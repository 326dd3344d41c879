package basic

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// terminalSet is a set of states that a run under fair choice ends up in, and then covers.
type terminalSet struct {
	entry  mts.State   // the member that is nearest to the initial state
	labels []mts.Label // of the moves among the members, sorted
}

// ltsProgress is the progressEngine of a stored LTS. It finds the terminal sets once
// for all properties, which a partial model does not allow. Its traces are shortest.
type ltsProgress struct {
	ctx   context.Context
	graph *explore.Graph
	sets  []terminalSet // nearest first
}

// Starvation checks progress on a stored model.
func Starvation(ctx context.Context, g *explore.Graph, properties []Progress) ([]evidence.Result, error) {
	stored := NewStored(Subject{Space: g.Space()}, func(context.Context) (*explore.Graph, error) { return g, nil })
	return stored.Progress(ctx, ProgressQuestion{Properties: properties})
}

func newLTSProgress(ctx context.Context, g *explore.Graph) (progressEngine, error) {
	components, err := terminalComponents(ctx, g.System)
	if err != nil {
		return nil, err
	}
	p, poller := &ltsProgress{ctx: ctx, graph: g}, budget.From(ctx).Poller()
	present := make([]bool, g.NumLabels())
	for i := 0; i < components.Len() && err == nil; i++ {
		members := components.Row(i)
		if len(members) > 0 {
			p.sets = append(p.sets, terminalSet{members[0], labelsAmong(g.System, members, present)})
		}
		err = poller.Spend(len(members))
	}
	slices.SortFunc(p.sets, func(a, b terminalSet) int { return cmp.Compare(a.entry, b.entry) })
	return p, err
}

// labelsAmong lists the labels of the members' moves. It leaves present all false, as it finds it.
func labelsAmong(m *mts.System, members []mts.State, present []bool) (labels []mts.Label) {
	for _, s := range members {
		for _, move := range m.Moves(s) {
			if !present[move.Label()] {
				present[move.Label()] = true
				labels = append(labels, move.Label())
			}
		}
	}
	for _, label := range labels {
		present[label] = false
	}
	slices.Sort(labels)
	return labels
}

// labelsOf gives the sorted labels of those names that are visible actions.
func labelsOf(m *mts.System, names []string) (labels []mts.Label) {
	for _, name := range names {
		if label, ok := m.LabelOf(name); ok && label != mts.Tau {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	return labels
}

// intersect reports whether two sorted lists share a label. It goes through the shorter.
func intersect(a, b []mts.Label) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return slices.ContainsFunc(a, func(label mts.Label) bool {
		_, found := slices.BinarySearch(b, label)
		return found
	})
}

func (t *ltsProgress) survey() modelSurvey {
	g := t.graph
	isDeadlock := func(set terminalSet) bool { return len(set.labels) == 0 && !g.IsEnd(set.entry) }
	return modelSurvey{
		states:       big.NewInt(int64(g.NumStates())),
		mayFail:      g.HasError(),
		mustDeadlock: slices.ContainsFunc(t.sets, isDeadlock),
	}
}

// violation gives the place of the nearest set that breaks a property, or -1.
func (t *ltsProgress) violation(p Progress) int {
	actions, condition := labelsOf(t.graph.System, p.Actions), labelsOf(t.graph.System, p.Condition)
	return slices.IndexFunc(t.sets, func(set terminalSet) bool {
		return !intersect(set.labels, actions) && (!p.Conditional || intersect(set.labels, condition))
	})
}

func (t *ltsProgress) judge(p Progress) (evidence.Verdict, error) {
	return evidence.VerdictOf(t.violation(p) < 0), budget.From(t.ctx).Err()
}

func (t *ltsProgress) show(r *evidence.Result, broken []Progress) (p Progress, err error) {
	nearest := len(t.sets)
	for _, candidate := range broken {
		at := t.violation(candidate)
		if at < nearest {
			p, nearest = candidate, at
		}
	}
	set := t.sets[nearest]
	visible := slices.DeleteFunc(slices.Clone(set.labels), func(l mts.Label) bool { return l == mts.Tau })
	for _, label := range visible {
		r.Terminal = append(r.Terminal, t.graph.LabelName(label))
	}
	// The cycle shows the condition if there is one, and otherwise something visible if it can.
	shown := visible
	if p.Conditional {
		shown = labelsOf(t.graph.System, p.Condition)
	} else if len(visible) == 0 {
		shown = set.labels
	}
	lasso, _, err := mts.Paths(t.graph.System, nil).Lasso(t.ctx, t.graph.Initial(), mts.Recurrence{
		Starts: func(s mts.State) bool { return s == set.entry },
		Wanted: func(hop mts.Hop) bool {
			_, found := slices.BinarySearch(shown, hop.Edge.Move(t.graph.System).Label())
			return found
		},
	})
	r.Run = t.graph.Run(lasso)
	return p, err
}
