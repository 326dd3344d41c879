package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Play is a run in which the counter-strategy beats a controller that does its best.
type Play struct {
	// Cycle repeats for ever after Prefix. It is empty for a play that ends.
	Prefix, Cycle []string
	// Starved names the goals that never hold on the cycle.
	Starved []string
	// Failed says that the play ends in ERROR, and Broken names the safety goals that its last step breaks.
	Failed bool
	Broken []string
	// Barred are moves that the controller cannot take instead, on the cycle or at the last step.
	Barred []Barred
}

func (p *Play) hasStepsOf(other Play) bool {
	return slices.Equal(p.Prefix, other.Prefix) && slices.Equal(p.Cycle, other.Cycle)
}

// Barred is some actions with the safety goals that each of them would break.
type Barred struct{ Actions, Broken []string }

func (p *Play) bar(action string, broken []string) {
	i := slices.IndexFunc(p.Barred, func(b Barred) bool { return slices.Equal(b.Broken, broken) })
	if i < 0 {
		i = len(p.Barred)
		p.Barred = append(p.Barred, Barred{Broken: broken})
	}
	p.Barred[i].Actions = append(p.Barred[i].Actions, action)
}

// defeat is the evidence that a problem is lost.
type defeat struct {
	problem *Problem
	// strategy has the plays that follow the environment's strategy.
	strategy *mts.System
	play     Play
	// visited has the state of strategy before each step of the play.
	visited []mts.State
	// uncertain says that a trace does not fix the state of the plant, and diverges that hidden steps may never end.
	uncertain, diverges bool
	// exact says that the plant is neither uncertain nor partial.
	exact bool
}

func (p *Problem) defeatIn(ctx context.Context, o *outcome) (*defeat, error) {
	strategy, origin, err := o.unroll(ctx, o.opponent())
	if err != nil {
		return nil, err
	}
	d := &defeat{problem: p, strategy: strategy, uncertain: o.concrete != nil, diverges: o.diverges}
	d.exact = !d.uncertain && o.source.IsLTS()
	if strategy.Initial() == mts.Error {
		d.play.Failed = true
		return d, nil
	}
	truth := pulledBack(o.truth, origin)
	search := &playSearch{System: strategy}
	search.assumptions, search.goals = truth[:len(p.Assumptions)], truth[len(p.Assumptions):][:len(p.recurring())]
	if err := search.findComponents(ctx); err != nil {
		return nil, err
	}
	d.follow(search)
	return d, nil
}

// playSearch finds the controller's best play against a counter-strategy, in which only the controller
// has choices. It would rather go on for ever than stop. It then keeps as many goals recurring as it
// can, and before that meets them as often as it can. If it must stop, it holds out for as long as it can.
type playSearch struct {
	*mts.System
	assumptions, goals []mts.StateSet
	// component is the strongly connected component of each state, and best has the best play from each of those.
	component []int32
	best      []prospect
}

// prospect is a play from a component. Unless it stays or stops there, it takes a move from one of its states.
type prospect struct {
	// merit is compared in order: 1 if the play is endless, the goals that recur, the goals met on the way, and the
	// components passed. The last are counted down in an endless play, which is best when short.
	merit  [4]int
	leaves bool
	from   mts.State
	move   mts.Move
}

const (
	endless = iota
	recurring
	met
	passed
)

func (s *playSearch) findComponents(ctx context.Context) error {
	component, count, err := graph.Components(ctx, graph.Numbered{
		Nodes:  s.NumStates(),
		Degree: func(v int32) int { return len(s.Moves(mts.State(v))) },
		Target: func(v int32, i int) int32 { return int32(s.Moves(mts.State(v))[i].To) },
	})
	if err != nil {
		return err
	}
	members := make([][]mts.State, count)
	for state, c := range component {
		members[c] = append(members[c], mts.State(state))
	}
	s.component, s.best = component, make([]prospect, count)
	// A component is numbered after all that it reaches.
	for c, states := range members {
		if c%pollEvery == 0 && budget.From(ctx).Err() != nil {
			return budget.From(ctx).Err()
		}
		s.best[c] = s.bestFrom(states)
	}
	return nil
}

func (s *playSearch) together(one, other mts.State) bool {
	return other != mts.Error && s.component[one] == s.component[other]
}

func (s *playSearch) bestFrom(states []mts.State) prospect {
	var best prospect
	goals := 0
	for _, goal := range s.goals {
		if slices.ContainsFunc(states, goal.Has) {
			goals++
		}
	}
	for _, from := range states {
		for _, move := range s.Moves(from) {
			option := prospect{merit: [4]int{endless: 1, recurring: goals}}
			if !s.together(from, move.To) {
				option = s.leaving(from, move)
			}
			if slices.Compare(option.merit[:], best.merit[:]) > 0 {
				best = option
			}
		}
	}
	return best
}

func (s *playSearch) leaving(from mts.State, move mts.Move) prospect {
	option := prospect{leaves: true, from: from, move: move}
	if move.To != mts.Error {
		option.merit = s.best[s.component[move.To]].merit
	}
	for _, goal := range s.goals {
		if goal.Has(move.To) && !goal.Has(from) {
			option.merit[met]++
		}
	}
	if option.merit[endless] == 1 {
		option.merit[passed]--
	} else {
		option.merit[passed]++
	}
	return option
}

// path gives the moves of a shortest path inside a component to a wanted state, which takes at least one.
// It is nil if there is none.
func (s *playSearch) path(start mts.State, wanted func(mts.State) bool) []mts.Move {
	inside := func(_ mts.State, move mts.Move) bool { return s.together(start, move.To) }
	arrives := func(from mts.State, move mts.Move) bool { return from != mts.Error && wanted(move.To) }
	moves, _ := shortestPath(s.System, start, arrives, inside)
	return moves
}

// follow writes out the best play. Its cycle visits each assumption and each goal that its component has.
func (d *defeat) follow(s *playSearch) {
	at := s.Initial()
	var trace []string
	take := func(moves ...mts.Move) {
		for _, move := range moves {
			d.visited, trace = append(d.visited, at), append(trace, s.LabelName(move.Label()))
			at = move.To
		}
	}
	goTo := func(state mts.State) {
		take(s.path(at, func(other mts.State) bool { return other == state })...)
	}
	for at != mts.Error && s.best[s.component[at]].leaves {
		exit := s.best[s.component[at]]
		if at != exit.from {
			goTo(exit.from)
		}
		take(exit.move)
	}
	d.play.Prefix, d.play.Failed = slices.Clip(trace), at == mts.Error
	if at == mts.Error || len(s.Moves(at)) == 0 {
		return
	}
	entry, start := at, len(trace)
	isVisited := func(set mts.StateSet) bool { return set.Has(at) || slices.ContainsFunc(d.visited[start:], set.Has) }
	for _, set := range slices.Concat(s.assumptions, s.goals) {
		if !isVisited(set) {
			take(s.path(at, set.Has)...)
		}
	}
	if at != entry || len(trace) == start {
		goTo(entry)
	}
	d.play.Cycle = trace[start:]
	owed := !slices.ContainsFunc(s.assumptions, func(set mts.StateSet) bool { return !isVisited(set) })
	for i, goal := range d.problem.recurring() {
		isBuchi := i == len(d.problem.Liveness)
		if !isVisited(s.goals[i]) && (owed || isBuchi) && !slices.Contains(d.play.Starved, goal.Name) {
			d.play.Starved = append(d.play.Starved, goal.Name)
		}
	}
}

// mostBarred is how many of the moves that the controller cannot take are looked into.
const mostBarred = 4

// blameSafety names the safety goals that end the play, or that bar the controller's other moves.
func (d *defeat) blameSafety(ctx context.Context) (err error) {
	trace := slices.Concat(d.play.Prefix, d.play.Cycle)
	first, tried := len(d.play.Prefix), map[string]bool{}
	if d.play.Failed {
		if d.play.Broken, err = d.problem.brokenBy(ctx, trace); err != nil || first == 0 {
			return err
		}
		first--
		tried[trace[first]] = true
	}
	for i := first; i < len(trace); i++ {
		for _, move := range d.strategy.Moves(d.visited[i]) {
			action := d.strategy.LabelName(move.Label())
			if move.To != mts.Error || tried[action] || len(tried) == mostBarred {
				continue
			}
			tried[action] = true
			broken, err := d.problem.brokenBy(ctx, append(trace[:i:i], action))
			if err != nil {
				return err
			}
			if broken != nil {
				d.play.bar(action, broken)
			}
		}
	}
	return nil
}

// brokenBy names the safety goals that a trace can take to ERROR.
func (p *Problem) brokenBy(ctx context.Context, trace []string) ([]string, error) {
	b := mts.NewBuilder()
	for i, action := range trace {
		b.Add(mts.State(i), mts.Required(b.Label(action), mts.State(i+1)))
	}
	line := model.Single("trace", b.Build(0))
	var names []string
	for _, g := range p.guards {
		alone := Problem{Environment: line, guards: []guard{g}}
		pl, err := alone.explorePlant(ctx, whole)
		if err != nil {
			return nil, err
		}
		if pl.HasError() && !slices.Contains(names, g.name) {
			names = append(names, g.name)
		}
	}
	return names, nil
}
