package decide

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// spareSets is how many sets of states are made beyond one for each state. A deterministic model needs none.
const spareSets = 1 << 14

// Names knows the traces by which a decision can name each maybe transition. Where a trace reaches several
// states, or its last action has several transitions, it names them all at once, and another trace may name fewer.
// They come from the subset construction, which is cut short if it grows far beyond the model.
type Names struct {
	subject Subject
	sets    *graph.Tree[int32, mts.Label]
	// of has the names of each maybe transition, the most exact first.
	of map[mts.Edge][]*name
	// complete says that every set of states was reached.
	complete bool
}

// name is a trace, and the transitions that its last step stands for.
type name struct {
	// set is the node of Names.sets that the earlier steps reach.
	set   int
	last  string
	edges []mts.Edge
	// maybes counts those of the edges that are maybe.
	maybes int
}

// NamesOf finds the names of a subject's maybe transitions.
func NamesOf(ctx context.Context, s Subject) (*Names, error) {
	n := &Names{subject: s, of: map[mts.Edge][]*name{}, complete: true}
	var table subsets.Table
	var covered mts.SetWithError
	number := func(set []mts.State) (_ int32, kept bool) {
		// Past the limit, a set is still kept if it is the first way to some state.
		isNew := func(state mts.State) bool { return !covered.Has(state) }
		if table.Len() >= s.NumStates()+spareSets && !slices.ContainsFunc(set, isNew) {
			n.complete = false
			return 0, false
		}
		for _, state := range set {
			covered.Add(state)
		}
		return table.Of(set), true
	}
	start, _ := number(s.Start())
	search := graph.Search[int32, mts.Label]{Edges: func(from int32, visit func(mts.Label, int32)) {
		set := slices.Clone(table.List(from))
		for _, label := range slices.DeleteFunc(subsets.Labels(s.System, set), s.isHidden) {
			if to, kept := number(s.After(set, label)); kept {
				visit(label, to)
			}
		}
	}}
	var err error
	if n.sets, err = search.Explore(ctx, start); err != nil {
		return nil, err
	}
	return n, n.collect(ctx, &table)
}

// collect keeps the shortest trace for each different set of transitions.
func (n *Names) collect(ctx context.Context, table *subsets.Table) error {
	s := n.subject
	var seen intern.Lists[int32, int32]
	poller := budget.From(ctx).Poller()
	for node := range n.sets.Len() {
		set := table.List(n.sets.Node(node))
		for _, last := range s.maybeActions(set) {
			found := &name{set: node, last: last, edges: s.LastSteps(set, last)}
			var numbers []int32
			for _, edge := range found.edges {
				numbers = append(numbers, int32(edge.Number(s.System)))
			}
			if _, fresh := seen.Number(numbers); fresh {
				n.add(found)
			}
			if err := poller.Spend(len(set)); err != nil {
				return err
			}
		}
	}
	for _, names := range n.of {
		slices.SortStableFunc(names, func(a, b *name) int {
			return cmp.Or(cmp.Compare(a.maybes, b.maybes), cmp.Compare(len(a.edges), len(b.edges)))
		})
	}
	return nil
}

func (n *Names) add(found *name) {
	for _, edge := range found.edges {
		if n.subject.isMaybe(edge) {
			found.maybes++
			n.of[edge] = append(n.of[edge], found)
		}
	}
}

// maybeActions lists the last steps that stand for some maybe transition out of a set.
func (s Subject) maybeActions(set []mts.State) []string {
	var actions intern.Keys[string, int]
	for _, from := range set {
		for i, move := range s.Moves(from) {
			if move.IsRequired() {
				continue
			}
			actions.Add(s.nameOf(mts.Edge{From: from, Index: int32(i)}))
			if s.isHidden(move.Label()) {
				actions.Add(mts.TauName)
			}
		}
	}
	return actions.All()
}

// Separately gives names that each stand for one transition alone, for a text in which each can be edited.
func (n *Names) Separately() *Names {
	separate := &Names{subject: n.subject, sets: n.sets, of: map[mts.Edge][]*name{}, complete: true}
	for edge, names := range n.of {
		separate.add(&name{set: names[0].set, last: names[0].last, edges: []mts.Edge{edge}})
	}
	return separate
}

// areExact reports whether each maybe transition has a name that stands for it alone.
func (n *Names) areExact() bool {
	for _, names := range n.of {
		if len(names[0].edges) > 1 {
			return false
		}
	}
	return true
}

func (n *Names) decision(named *name, accept bool) Decision {
	var trace []string
	for _, label := range n.sets.PathTo(named.set).Edges() {
		trace = append(trace, n.subject.LabelName(label))
	}
	return Decision{accept, append(trace, named.last), named.edges}
}

// Decision gives the decision on a maybe transition that takes the fewest others with it. If none can be
// taken, it gives the most exact, with its fault.
func (n *Names) Decision(edge mts.Edge, accept bool) (Decision, Fault) {
	var refused Decision
	why := NotMaybe
	for i, named := range n.of[edge] {
		decision := n.decision(named, accept)
		fault, _ := NewDraft(n.subject).Take(decision)
		if fault == 0 {
			return decision, 0
		}
		if i == 0 {
			refused, why = decision, fault
		}
	}
	return refused, why
}

// Reach counts the maybe transitions that a decision settles.
func (s Subject) Reach(decision Decision) (count int) {
	for _, edge := range decision.Edges {
		if s.isMaybe(edge) {
			count++
		}
	}
	return count
}
