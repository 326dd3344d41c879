package bdd

import "slices"

// Route follows a partition's moves from a state of Closure(goal, within, p) into the goal, where p runs backward.
// The state is the value of each variable. Route changes it in place, and calls visit after each move.
//
// It retraces the saturation, whose results are mostly still in the cache, so it needs no diagram larger
// than those. The route fires each group of relations as seldom as it can, but need not be shortest.
func (m *Manager) Route(state []bool, goal, within Node, p *Partition, visit func()) {
	(&router{m, p, state, visit}).route(goal, within, 0)
}

type router struct {
	*Manager
	p     *Partition
	state []bool
	visit func()
}

// stage is a step of saturation: a set, and the relation that was fired on it, or nil for all the later groups.
type stage struct {
	before   Node
	relation *Relation
}

func (r *router) isIn(set Node) bool {
	r.tick()
	return r.Holds(set, func(level Level) bool { return r.state[level.Variable()] })
}

func (r *router) branch(n Node, level Level) Node {
	low, high := r.cofactors(n, level)
	if r.state[level.Variable()] {
		return high
	}
	return low
}

func (r *router) route(goal, within Node, from int) {
	if r.isIn(goal) {
		return
	}
	for level := min(r.level(goal), r.level(within)); level < r.p.groups[from].top; {
		goal, within = r.branch(goal, level), r.branch(within, level)
		level = min(r.level(goal), r.level(within))
	}
	for _, s := range slices.Backward(r.stages(goal, within, from)) {
		switch {
		case s.relation == nil:
			r.route(s.before, within, from+1)
		case !r.isIn(s.before):
			r.move(*s.relation, s.before)
		}
	}
}

// stages saturates a goal as far as the first set that has the state.
func (r *router) stages(grown, within Node, from int) (stages []stage) {
	for relations := r.p.groups[from].relations; !r.isIn(grown); {
		stages = append(stages, stage{before: grown})
		grown = r.saturate(grown, within, r.p, from+1)
		for i := 0; i < len(relations) && !r.isIn(grown); i++ {
			stages = append(stages, stage{grown, &relations[i]})
			grown = r.Or(grown, r.And(r.Step(Backward, grown, relations[i]), within))
		}
	}
	return stages
}

func (r *router) move(relation Relation, into Node) {
	next := r.And(r.Step(Forward, r.State(r.state), relation), into)
	clear(r.state)
	for _, level := range r.Example(next) {
		r.state[level.Variable()] = true
	}
	r.visit()
}

// State is the set of the one state in which the variables have these values.
func (m *Manager) State(values []bool) Node {
	cube := True
	for v, value := range slices.Backward(values) {
		m.tick()
		if value {
			cube = m.Make(Now(v), False, cube)
		} else {
			cube = m.Make(Now(v), cube, False)
		}
	}
	return cube
}
