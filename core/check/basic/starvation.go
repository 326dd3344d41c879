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

// terminalSetList is the ProgressEngine of a stored LTS.
type terminalSetList struct {
	pathFinder
	sets []terminalSet // nearest first
}

// Starvation checks progress on a stored LTS.
func Starvation(ctx context.Context, g *explore.Graph, properties []Progress) ([]evidence.Result, error) {
	engine, err := TerminalSets(ctx, g)
	if err != nil {
		return nil, err
	}
	return Subject{Space: g.Space()}.Progress(engine, ProgressQuestion{Properties: properties})
}

// TerminalSets gives the progress engine of a stored LTS. Its traces are shortest.
func TerminalSets(ctx context.Context, g *explore.Graph) (ProgressEngine, error) {
	list := &terminalSetList{pathFinder: pathFinder{g, budget.From(ctx)}}
	present := make([]bool, g.NumLabels())
	err := terminalSets(ctx, g.System, func(members []mts.State) {
		list.sets = append(list.sets, terminalSet{members[0], labelsAmong(g.System, members, present)})
	})
	slices.SortFunc(list.sets, func(a, b terminalSet) int { return cmp.Compare(a.entry, b.entry) })
	return list, err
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

func (t *terminalSetList) Survey() Survey {
	g := t.graph
	isDeadlock := func(set terminalSet) bool { return len(set.labels) == 0 && !g.IsEnd(set.entry) }
	return Survey{
		States:       big.NewInt(int64(g.NumStates())),
		MayFail:      g.HasError(),
		MustDeadlock: slices.ContainsFunc(t.sets, isDeadlock),
	}
}

// breach gives the place of the nearest set that breaks a property, or -1.
func (t *terminalSetList) breach(p Progress) int {
	actions, condition := labelsOf(t.graph.System, p.Actions), labelsOf(t.graph.System, p.Condition)
	return slices.IndexFunc(t.sets, func(set terminalSet) bool {
		return !intersect(set.labels, actions) && (!p.Conditional || intersect(set.labels, condition))
	})
}

func (t *terminalSetList) Judge(p Progress) (evidence.Verdict, error) {
	return evidence.VerdictOf(t.breach(p) < 0), t.meter.Err()
}

func (t *terminalSetList) Show(r *evidence.Result, broken []Progress) (p Progress, err error) {
	nearest := len(t.sets)
	for _, candidate := range broken {
		if at := t.breach(candidate); at < nearest {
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
	r.Run, err = t.lasso(set.entry, shown)
	return p, err
}
