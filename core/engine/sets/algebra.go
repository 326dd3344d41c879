// Package sets is the algebra of a model's sets of states, over which fixpoints are written once for
// both engines. It has the instance for a stored graph, and package symbolic has the other.
// It imports explore and the groups before engine.
package sets

import (
	"iter"

	"mayhap/core/internal/bitset"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Actions is a set of a Space's actions. Sets are compared by their pointers, so that an Algebra can remember its work.
type Actions struct{ members bitset.Set[model.ActionID] }

// ActionsWhere gives the actions of a space that pick accepts.
func ActionsWhere(space model.Space, pick func(model.Action) bool) *Actions {
	actions := space.Actions()
	return ActionsNumbered(space, func(id model.ActionID) bool { return pick(actions[id]) })
}

// ActionsNumbered is ActionsWhere for a test of their numbers.
func ActionsNumbered(space model.Space, pick func(model.ActionID) bool) *Actions {
	set := &Actions{}
	for id := range model.ActionID(len(space.Actions())) {
		if pick(id) {
			set.members.Add(id)
		}
	}
	return set
}

// Has reports whether an action is in the set.
func (a *Actions) Has(action model.ActionID) bool { return a.members.Has(action) }

// Proposition holds where a part is in a local state from Low to High. A part is
// a component of a network, or a variable of a rule system.
type Proposition struct {
	Part      int
	Low, High mts.State
}

// The propositions that every model has, which are about no part.
var (
	IsError = Proposition{Part: -1}
	IsEnd   = Proposition{Part: -2}
)

// Step picks moves: those with one of the actions, and if Required is set only what every implementation has.
type Step struct {
	Actions  *Actions
	Required bool
}

// Arm is some actions, and where they should lead.
type Arm[Set any] struct {
	Actions *Actions
	Into    Set
}

// Move is a transition to a point.
type Move[Point comparable] struct {
	Action model.ActionID
	// Maybe is also set for an option of a choice, which Option then marks.
	Maybe, Option bool
	To            Point
	// Step describes the move. It is called only for those that are shown.
	Step func() evidence.Step
}

// Algebra is the sets of a model's reachable states, ERROR among them, and its single states as points.
type Algebra[Set any, Point comparable] interface {
	All() Set
	None() Set
	And(a, b Set) Set
	Or(a, b Set) Set
	Not(a Set) Set
	Subset(a, b Set) bool
	Where(Proposition) Set

	// Before gives the states with a possible move along one of the arms. If
	// required is set, they have a requirement whose every option is such a move.
	Before(required bool, arms ...Arm[Set]) Set
	// Attract gives the least X that holds base, and each state of within that has a step into X.
	Attract(step Step, base, within Set) Set
	// Confine gives the least X that holds base, and each state of within that has no step out of X.
	Confine(step Step, base, within Set) Set

	Initial() Point
	Has(Set, Point) bool
	Moves(Point) []Move[Point]
	// Path gives a shortest path of steps, through within, to a goal. Options of choices count as required.
	Path(from Point, step Step, within, goal Set) (_ []Move[Point], found bool)

	// Scope starts a stretch of work. Calling tidy may free every set made since,
	// but for the live ones, which it may change in place.
	Scope() (tidy func(live iter.Seq[*Set]))
	// Err is not nil once the run is stopped. What was computed since is worthless.
	Err() error
}

// Describe gives the evidence for a path.
func Describe[Point comparable](path []Move[Point]) []evidence.Step {
	steps := make([]evidence.Step, len(path))
	for i, move := range path {
		steps[i] = move.Step()
	}
	return steps
}
