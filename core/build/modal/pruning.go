package modal

import (
	"context"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// andOrGraph is a set of states, each of which must meet all its requirements by one option of each.
// Unlike a System it may have a requirement with no option, and it remembers why each state is inconsistent.
type andOrGraph struct {
	requirements []requirement
	options      []mts.Move
	// inconsistent has the states with no implementation, in the order in which prune found them.
	// causes has the unmet requirement of each.
	inconsistent intern.Keys[mts.State, int]
	causes       []requirement
}

// requirement has its options in options[start:end].
type requirement struct {
	from       mts.State
	start, end int32
	// index is its place among the requirements of the model's state that it stands for, if any.
	index int32
}

func (g *andOrGraph) optionsOf(r requirement) []mts.Move { return g.options[r.start:r.end] }

// require adds a requirement whose options are those appended since the last one.
func (g *andOrGraph) require(from mts.State, index int) {
	r := requirement{from: from, end: int32(len(g.options)), index: int32(index)}
	if len(g.requirements) > 0 {
		r.start = g.requirements[len(g.requirements)-1].end
	}
	g.requirements = append(g.requirements, r)
}

// ruleOut gives a state a requirement with no option.
func (g *andOrGraph) ruleOut(s mts.State) { g.require(s, -1) }

func (g *andOrGraph) isInconsistent(s mts.State) bool {
	_, found := g.inconsistent.Find(s)
	return found
}

// prune finds the inconsistent states. A requirement is unmet if all its options lead to states
// with an unmet one, so the unmet requirements are the attractor of those with no option.
func (g *andOrGraph) prune(ctx context.Context, states int) error {
	var unmet []int32
	for i, r := range g.requirements {
		if r.start == r.end {
			unmet = append(unmet, int32(i))
		}
	}
	if len(unmet) == 0 {
		return nil
	}
	withOptionInto, _ := graph.Group(states+1, func(add func(int, int32)) error {
		for i, r := range slices.Backward(g.requirements) {
			for _, option := range g.optionsOf(r) {
				add(int(option.To-mts.Error), int32(i))
			}
		}
		return nil
	})
	_, err := graph.NewAttractor[int32](len(g.requirements)).Attract(ctx, unmet, graph.Attraction[int32]{
		Needed: func(i int32) int32 { return g.requirements[i].end - g.requirements[i].start },
		Sources: func(i int32) []int32 {
			r := g.requirements[i]
			if !g.inconsistent.Add(r.from) {
				return nil
			}
			g.causes = append(g.causes, r)
			return withOptionInto.Row(int(r.from - mts.Error))
		},
	})
	return err
}

// survivors gives the options of a requirement that are left after pruning.
func (g *andOrGraph) survivors(r requirement) []mts.Move {
	isPruned := func(option mts.Move) bool { return g.isInconsistent(option.To) }
	return slices.DeleteFunc(slices.Clone(g.optionsOf(r)), isPruned)
}

// blame follows unmet requirements from an inconsistent state to one with no option, and gives that with
// the moves on the way. It ends because each option of such a requirement was pruned earlier.
func (g *andOrGraph) blame(s mts.State) (unmet requirement, path []mts.Move) {
	byPruning := func(a, b mts.Move) int { return g.inconsistent.Of(a.To) - g.inconsistent.Of(b.To) }
	for {
		unmet = g.causes[g.inconsistent.Of(s)]
		if unmet.start == unmet.end {
			return unmet, path
		}
		option := slices.MinFunc(g.optionsOf(unmet), byPruning)
		s, path = option.To, append(path, option)
	}
}
