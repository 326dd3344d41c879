package basic

import (
	"cmp"
	"math/big"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// partialProgress is the progressEngine of a stored partial model, and is exact over its finite
// implementations. One fails if it has a terminal component with no goal and, where the property is
// conditional, with a trigger. END is a terminal component with neither. A run that can still reach
// ERROR is left to the safety check, so a move to ERROR counts as a goal.
// A property takes O(states · transitions) at worst, and a few passes as a rule.
type partialProgress struct {
	*partial
	// arena is where the implementations that count stay.
	arena *mts.Survivors
}

func newPartialProgress(p *partial) (progressEngine, error) {
	if p.live.Has(p.Initial()) {
		return partialProgress{p, p.live}, nil
	}
	arena, err := p.survivors(nil, p.requiresNothing)
	return partialProgress{p, arena}, err
}

func (p partialProgress) survey() modelSurvey {
	states := big.NewInt(int64(p.NumStates()))
	return modelSurvey{states: states, mayFail: p.HasError(), mustDeadlock: p.arena != p.live}
}

func (p partialProgress) judge(property Progress) (evidence.Verdict, error) {
	_, starves, err := p.violating(property)
	if !starves {
		return evidence.True, err
	}
	satisfying, err := p.satisfying(property)
	if satisfying == nil {
		return evidence.False, err
	}
	return evidence.Maybe, err
}

func (p partialProgress) show(r *evidence.Result, broken []Progress) (Progress, error) {
	property := broken[0]
	v, _, err := p.violating(property)
	if err != nil {
		return property, err
	}
	// A deadlock has no cycle.
	cycle, _, err := mts.Paths(p.System, v.inside.HasEdge).Cycle(p.ctx, v.prefix.End(), func(hop mts.Hop) bool {
		return v.triggers(hop.Edge)
	})
	if err != nil {
		return property, err
	}
	r.Run = p.Run(mts.Lasso{Prefix: v.prefix, Cycle: cycle})
	terminal := v.component[v.prefix.End()]
	var seen bitset.Set[mts.Label]
	err = mts.EachEdge(p.ctx, p.System, func(edge mts.Edge, move mts.Move) {
		isInside := v.component[edge.From] == terminal && v.inside.HasEdge(edge)
		if isInside && move.Label() != mts.Tau && seen.Add(move.Label()) {
			r.Terminal = append(r.Terminal, p.LabelName(move.Label()))
		}
	})
	if err != nil || r.Verdict != evidence.Maybe {
		return property, err
	}
	satisfying, err := p.satisfying(property)
	if err != nil {
		return property, err
	}
	return property, p.leaveOpen(r, satisfying, func(edge mts.Edge) bool {
		return v.inside.HasEdge(edge) || v.component[edge.From] != terminal && p.arena.HasEdge(edge)
	})
}

func (p partialProgress) labelledOrFailing(actions []string) selection {
	var wanted bitset.Set[mts.Label]
	for _, label := range labelsOf(p.System, actions) {
		wanted.Add(label)
	}
	return func(edge mts.Edge) bool { return wanted.Has(edge.Move(p.System).Label()) || isError(p.target(edge)) }
}

// avoiding gives the greatest part of the arena in which an implementation can do without some actions and ERROR.
func (p partialProgress) avoiding(actions []string) (*mts.Survivors, error) {
	part := p.arena.Clone()
	_, err := part.DropEdges(p.ctx, p.labelledOrFailing(actions))
	return part, err
}

// endComponents is the greatest strongly connected parts in which an implementation can stay.
type endComponents struct {
	inside *mts.Survivors
	// component numbers them, for each state.
	component []int32
}

func (p partialProgress) endComponentsAvoiding(actions []string) (c endComponents, err error) {
	c.inside, err = p.avoiding(actions)
	crosses := func(edge mts.Edge) bool { return c.component[edge.From] != c.component[p.target(edge)] }
	for shrunk := true; shrunk && err == nil; {
		c.component, _, err = mts.Components(p.ctx, p.System, c.inside.HasEdge)
		if err == nil {
			shrunk, err = c.inside.DropEdges(p.ctx, crosses)
		}
	}
	return c, err
}

// starvation is an end component that breaks a property: the one at the end of the prefix.
type starvation struct {
	endComponents
	prefix   mts.Path
	triggers selection
}

// violating finds the nearest end component that breaks a property.
func (p partialProgress) violating(property Progress) (v starvation, found bool, err error) {
	v.endComponents, err = p.endComponentsAvoiding(property.Actions)
	if err != nil {
		return v, false, err
	}
	v.triggers = everyEdge
	var triggered bitset.Set[int32]
	if property.Conditional {
		v.triggers = p.labelledOrFailing(property.Condition)
		err = mts.EachEdge(p.ctx, p.System, func(edge mts.Edge, _ mts.Move) {
			if v.inside.HasEdge(edge) && v.triggers(edge) {
				triggered.Add(v.component[edge.From])
			}
		})
	}
	starves := func(s mts.State) bool {
		return !isError(s) && v.inside.Has(s) && (!property.Conditional || triggered.Has(v.component[s]))
	}
	prefix, found, stopped := mts.Paths(p.System, p.arena.HasEdge).ToNode(p.ctx, p.Initial(), starves)
	v.prefix = prefix
	return v, found, cmp.Or(err, stopped)
}

// satisfying gives an implementation that passes, or nil. It keeps to the greatest part of
// the arena from all of which it can reach a goal, or a state in which it can avoid every trigger.
func (p partialProgress) satisfying(property Progress) (_ selection, err error) {
	var untriggered *mts.Survivors
	if property.Conditional {
		untriggered, err = p.avoiding(property.Condition)
	}
	isExempt := func(s mts.State) bool { return untriggered != nil && untriggered.Has(s) }
	good, isGoal := p.arena.Clone(), p.labelledOrFailing(property.Actions)
	for shrunk := true; shrunk && err == nil; {
		shrunk, err = p.keepReaching(good, isGoal, isExempt)
	}
	if err != nil || !good.Has(p.Initial()) {
		return nil, err
	}
	return func(edge mts.Edge) bool {
		if isExempt(edge.From) {
			return untriggered.HasEdge(edge)
		}
		return good.HasEdge(edge)
	}, nil
}

// keepReaching drops the states that reach neither a goal nor an exempt state, and reports whether there was one.
func (p *partial) keepReaching(good *mts.Survivors, goal selection, exempt func(mts.State) bool) (bool, error) {
	var reaching mts.StateSet
	for s := range mts.State(p.NumStates()) {
		if exempt(s) {
			reaching.Add(s)
		}
	}
	err := mts.EachEdge(p.ctx, p.System, func(edge mts.Edge, _ mts.Move) {
		if good.HasEdge(edge) && goal(edge) {
			reaching.Add(edge.From)
		}
	})
	predecessors, unindexed := p.pruner.Predecessors(p.ctx)
	if err := cmp.Or(err, unindexed); err != nil {
		return false, err
	}
	joins := func(edge mts.Edge) bool { return good.HasEdge(edge) && reaching.Add(edge.From) }
	if _, err := predecessors.Reaching(p.ctx, slices.Collect(reaching.All()), joins); err != nil {
		return false, err
	}
	return good.DropStates(p.ctx, func(s mts.State) bool { return !reaching.Has(s) })
}
