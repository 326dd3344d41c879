package decide

import (
	"context"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// demands is what some checks ask of one implementation.
type demands struct {
	// safe rules out ERROR, and live deadlock.
	safe, live bool
	// violations are automata over the letters of the game, none of which may accept a run.
	violations []*omega.Automaton
	// goals are progress properties. They need live.
	goals []basic.Progress
	// fair judges the violations under fair choice. It does not go with goals.
	fair bool
}

// viable gives the greatest part of m in which an implementation can stay.
func viable(ctx context.Context, m *mts.System, safe, live bool) (*mts.Survivors, error) {
	rule := mts.Survival{MeetsRequirements: true, MayStop: func(s mts.State) bool { return !live || mts.HasEnded(m, s) }}
	if safe {
		rule.Takes = func(edge mts.Edge) bool { return edge.Move(m).To != mts.Error }
	}
	return mts.NewPruner(m).Survivors(ctx, rule)
}

// IsLive reports whether a model has an implementation that is free of deadlock.
func IsLive(ctx context.Context, m *mts.System) (bool, error) {
	part, err := viable(ctx, m, false, true)
	return err == nil && part.Has(m.Initial()), err
}

// implementation gives a finite implementation of m that meets all the demands, or nil if there is none.
//
// Safety and deadlock are settled by pruning, and the rest by the game of the thorough check (Beneš, Černá and
// Křetínský, ATVA 2011) against the union of the violations. Progress is no property of single runs: it asks that
// a goal can be reached from every state. So each state gets one more requirement, to point out a move on the way to
// the goal whose turn it is. A move that is pointed out and does not get there stalls, and to stall for ever is one
// more violation. A conditional goal is also met by a promise that its condition will never occur again.
//
// The game has a position for each state, goal, set of promises and Safra tree.
func implementation(ctx context.Context, m *mts.System, ab *omega.Alphabet, d demands) (*mts.System, error) {
	part, err := viable(ctx, m, d.safe, d.live)
	if err != nil || !part.Has(m.Initial()) || d.safe && m.Initial() == mts.Error {
		return nil, err
	}
	if len(d.violations)+len(d.goals) == 0 || m.Initial() == mts.Error {
		whole, _ := mts.Implementation(m, part.HasEdge).Reachable()
		return whole, nil
	}
	a := &arena{m: m, part: part, builder: mts.NewBuilder(), labels: map[string]mts.Label{}}
	if err := a.build(ctx, d.goals); err != nil {
		return nil, err
	}
	violations := d.violations
	if len(d.goals) > 0 {
		violations = append(slices.Clip(violations), stalling(m, ab))
	}
	space := explore.Product(model.Single("", a.builder.Build(0)))
	property := temporal.Property{Violations: omega.Union(ab, violations...)}
	options := temporal.Options{Thorough: true, Fair: &d.fair, Deadlocks: !d.live}
	result, err := temporal.Check(ctx, space, property, options)
	if result.Satisfying == nil {
		return nil, err
	}
	own := func(action string) []string { return []string{m.LabelName(a.labels[action])} }
	return result.Satisfying.Rename(own, m.Alphabet()...), nil
}

// smallest drops the copies of states that the game has made, where they behave alike.
func smallest(ctx context.Context, witness *mts.System) (*mts.System, error) {
	return reduce.Minimise(ctx, witness, reduce.Strong)
}

// stalling accepts the runs that stall for ever from some point on.
func stalling(m *mts.System, ab *omega.Alphabet) *omega.Automaton {
	var letters []string
	for label := range mts.Label(m.NumLabels()) {
		letters = append(letters, letter(label, true))
	}
	a, stalls := omega.New(ab), ab.Action(letters...)
	before, after := a.AddState(false), a.AddState(true)
	a.AddEdge(before, omega.True, before)
	a.AddEdge(before, stalls, after)
	a.AddEdge(after, stalls, after)
	return a
}

// arena builds the partial model on which the game is played.
type arena struct {
	m       *mts.System
	part    *mts.Survivors
	goals   []goal
	builder *mts.Builder
	places  intern.Keys[place, mts.State]
	// labels has the label of m for each letter.
	labels map[string]mts.Label
}

type place struct {
	s mts.State
	// turn is the goal to which the moves that are pointed out must lead.
	turn int
	// promised has a bit for each goal whose condition must not occur again.
	promised uint64
}

// broken is where a move leads that breaks a promise. It has no move, so no live implementation goes there.
var broken = place{turn: -1}

type goal struct {
	actions, condition bitset.Set[mts.Label]
	// promise is the goal's bit, and keepable has the states from which it can be kept. It is 0 with no condition.
	promise  uint64
	keepable *mts.Survivors
}

func (a *arena) labelsOf(actions []string) (labels bitset.Set[mts.Label]) {
	for _, action := range actions {
		if label, known := a.m.LabelOf(action); known && label != mts.Tau {
			labels.Add(label)
		}
	}
	return labels
}

// addGoals leaves out the conditional goals for which no bit is left. That can only make the game easier.
func (a *arena) addGoals(ctx context.Context, properties []basic.Progress) error {
	promise := uint64(1)
	for _, p := range properties {
		g := goal{actions: a.labelsOf(p.Actions), condition: a.labelsOf(p.Condition)}
		if p.Conditional {
			if promise == 0 {
				continue
			}
			g.promise, g.keepable = promise, a.part.Clone()
			promise <<= 1
			triggers := func(edge mts.Edge) bool { return g.condition.Has(edge.Move(a.m).Label()) }
			if _, err := g.keepable.DropEdges(ctx, triggers); err != nil {
				return err
			}
		}
		a.goals = append(a.goals, g)
	}
	return nil
}

func (a *arena) build(ctx context.Context, properties []basic.Progress) error {
	if err := a.addGoals(ctx, properties); err != nil {
		return err
	}
	mayEnd := !slices.ContainsFunc(a.goals, func(g goal) bool { return g.promise == 0 })
	a.places.Of(place{s: a.m.Initial()})
	poller := budget.From(ctx).Poller()
	for from := mts.State(0); int(from) < a.places.Len(); from++ {
		at := a.places.Key(from)
		if at == broken {
			continue
		}
		if mayEnd && mts.HasEnded(a.m, at.s) {
			a.builder.SetEnd(from)
		}
		a.expand(from, at)
		if err := poller.Spend(1 + len(a.m.Moves(at.s))); err != nil {
			return err
		}
	}
	return nil
}

func (a *arena) expand(from mts.State, at place) {
	var pointed []mts.Move
	for _, move := range a.surviving(at.s, a.m.Moves(at.s)) {
		a.builder.Add(from, a.image(move, a.after(at, move), false))
		if len(a.goals) > 0 {
			pointed = append(pointed, a.pointings(at, move)...)
		}
	}
	for _, choice := range a.m.Choices(at.s) {
		var options []mts.Move
		for _, move := range a.surviving(at.s, choice) {
			options = append(options, a.image(move, a.after(at, move), false))
		}
		a.builder.AddChoice(from, options...)
	}
	if len(pointed) > 0 {
		a.builder.AddChoice(from, pointed...)
	}
}

func (a *arena) surviving(s mts.State, moves []mts.Move) []mts.Move {
	return slices.DeleteFunc(slices.Clone(moves), func(move mts.Move) bool {
		return !a.part.HasEdge(mts.EdgeOf(a.m, s, move))
	})
}

// after gives the place that a move leads to if it is not pointed out.
func (a *arena) after(at place, move mts.Move) place {
	breaks := func(g goal) bool { return at.promised&g.promise != 0 && g.condition.Has(move.Label()) }
	if slices.ContainsFunc(a.goals, breaks) {
		return broken
	}
	at.s = move.To
	return at
}

// pointings gives the ways in which a move can be pointed out.
func (a *arena) pointings(at place, move mts.Move) []mts.Move {
	to, g := a.after(at, move), a.goals[at.turn]
	if to == broken {
		return nil
	}
	onward := to
	onward.turn = (at.turn + 1) % len(a.goals)
	if g.actions.Has(move.Label()) || at.promised&g.promise != 0 {
		return []mts.Move{a.image(move, onward, false)}
	}
	ways := []mts.Move{a.image(move, to, true)}
	if g.promise != 0 && g.keepable.Has(move.To) {
		onward.promised |= g.promise
		ways = append(ways, a.image(move, onward, false))
	}
	return ways
}

func (a *arena) image(move mts.Move, to place, stalls bool) mts.Move {
	action, target := letter(move.Label(), stalls), mts.Error
	a.labels[action] = move.Label()
	if to.s != mts.Error {
		target = a.places.Of(to)
	}
	return mts.NewMove(a.builder.Label(action), target, move.IsRequired())
}
