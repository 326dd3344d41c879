package synth

import (
	"cmp"
	"context"
	"math"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Play is a run in which the counter-strategy beats a controller that does its best.
type Play struct {
	// Cycle repeats for ever after Prefix. It is empty for a play that ends.
	Prefix, Cycle []string
	// Starved names the goals that never hold on the cycle.
	Starved []string
	// Violated names the temporal goals that do not hold of the play.
	Violated []string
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
	// strategy has the plays that follow the environment's strategy. It is nil if only the loss is known.
	strategy *mts.System
	play     Play
	// edges are the steps of the play in strategy.
	edges []mts.Edge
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
	d := &defeat{problem: p, uncertain: o.concrete != nil, diverges: o.diverges}
	d.exact = !d.uncertain && o.source.IsLTS()
	return d, d.findPlay(ctx, o.pulledBack(strategy, origin))
}

// findPlay takes the plays that follow the environment's strategy.
func (d *defeat) findPlay(ctx context.Context, plays *plant) error {
	d.strategy = plays.System
	if plays.Initial() == mts.Error {
		d.play.Failed = true
		return nil
	}
	assumed := len(d.problem.Assumptions)
	search := &playSearch{plant: plays, assumptions: plays.truth[:assumed]}
	search.goals = plays.truth[assumed:][:len(d.problem.recurring())]
	if err := search.findComponents(ctx); err != nil {
		return err
	}
	return d.follow(ctx, search)
}

// playSearch finds the controller's best play against a counter-strategy, in which only the controller
// has choices. It would rather go on for ever than stop. It then keeps as many goals recurring as it
// can, and before that meets them as often as it can. If it must stop, it holds out for as long as it can.
type playSearch struct {
	*plant
	assumptions, goals []mts.StateSet
	// component is the strongly connected component of each state, and best has the best play from each of those.
	component []int32
	best      []continuation
}

// continuation is a play from a component. Unless it stays or stops there, it leaves by an exit.
type continuation struct {
	// merit is compared in order: 1 if the play is endless, the goals that recur, the goals met on the way, and the
	// components passed. The last are counted down in an endless play, which is best when short.
	merit  [4]int
	leaves bool
	exit   mts.Edge
}

const (
	endless = iota
	recurring
	met
	passed
)

func (s *playSearch) findComponents(ctx context.Context) error {
	component, count, err := mts.Components(ctx, s.System, nil)
	if err != nil {
		return err
	}
	members := make([][]mts.State, count)
	for state, c := range component {
		members[c] = append(members[c], mts.State(state))
	}
	s.component, s.best = component, make([]continuation, count)
	poller := budget.From(ctx).Poller()
	// A component is numbered after all that it reaches.
	for c, states := range members {
		if err := poller.Poll(); err != nil {
			return err
		}
		s.best[c] = s.bestFrom(states)
	}
	return nil
}

func (s *playSearch) together(one, other mts.State) bool {
	return other != mts.Error && s.component[one] == s.component[other]
}

func (s *playSearch) bestFrom(states []mts.State) continuation {
	var best continuation
	goals := 0
	for _, goal := range s.goals {
		if slices.ContainsFunc(states, goal.Has) {
			goals++
		}
	}
	for _, from := range states {
		for i, move := range s.Moves(from) {
			option := continuation{merit: [4]int{endless: 1, recurring: goals}}
			if !s.together(from, move.To) {
				option = s.leaving(mts.Edge{From: from, Index: int32(i)}, move.To)
			}
			if slices.Compare(option.merit[:], best.merit[:]) > 0 {
				best = option
			}
		}
	}
	return best
}

func (s *playSearch) leaving(exit mts.Edge, to mts.State) continuation {
	option := continuation{leaves: true, exit: exit}
	if to != mts.Error {
		option.merit = s.best[s.component[to]].merit
	}
	for _, goal := range s.goals {
		if goal.Has(to) && !goal.Has(exit.From) {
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

// walk is a play under construction. It keeps its first error.
type walk struct {
	*playSearch
	at    mts.State
	edges []mts.Edge
	err   error
}

func (w *walk) take(edges ...mts.Edge) {
	for _, edge := range edges {
		w.at, w.edges = edge.Move(w.System).To, append(w.edges, edge)
	}
}

// approach takes a shortest path of at least one step to a wanted state, if there is one inside the component.
func (w *walk) approach(ctx context.Context, wanted func(mts.State) bool) {
	inside := mts.Paths(w.System, nil).Within(func(s mts.State) bool { return w.together(w.at, s) })
	// A play may pass very many small components, and a set of bits would be as large as the system for each.
	inside.NewSet = nil
	path, _, err := inside.ToHop(ctx, w.at, func(hop mts.Hop) bool { return wanted(hop.To) })
	w.err = cmp.Or(w.err, err)
	w.take(path.Edges()...)
}

func (w *walk) goTo(ctx context.Context, state mts.State) {
	w.approach(ctx, func(other mts.State) bool { return other == state })
}

// follow writes out the best play. Its cycle visits each assumption and each goal that its component has.
func (d *defeat) follow(ctx context.Context, s *playSearch) error {
	w := &walk{playSearch: s, at: s.Initial()}
	for w.at != mts.Error && s.best[s.component[w.at]].leaves {
		exit := s.best[s.component[w.at]].exit
		if w.at != exit.From {
			w.goTo(ctx, exit.From)
		}
		w.take(exit)
	}
	d.edges = w.edges
	d.play.Prefix, d.play.Failed = traceOf(s.System, w.edges), w.at == mts.Error
	if len(s.Moves(w.at)) == 0 {
		return w.err
	}
	entry, start := w.at, len(w.edges)
	isVisited := func(set mts.StateSet) bool {
		return set.Has(w.at) || slices.ContainsFunc(w.edges[start:], func(e mts.Edge) bool { return set.Has(e.From) })
	}
	for _, set := range slices.Concat(s.assumptions, s.goals) {
		if !isVisited(set) {
			w.approach(ctx, set.Has)
		}
	}
	if w.at != entry || len(w.edges) == start {
		w.goTo(ctx, entry)
	}
	d.edges, d.play.Cycle = w.edges, traceOf(s.System, w.edges[start:])
	d.blameLiveness(s.plant, w.edges[start:])
	return w.err
}

// blameLiveness names the goals that are owed on a cycle, and that it does not meet.
func (d *defeat) blameLiveness(plays *plant, cycle []mts.Edge) {
	holds := func(condition int) bool {
		least := int32(math.MaxInt32)
		for _, edge := range cycle {
			least = min(least, plays.priority(condition, edge.From))
		}
		return least%2 == 0
	}
	owed, assumed := true, len(d.problem.Assumptions)
	for i := range assumed {
		owed = owed && holds(i)
	}
	for i, goal := range d.problem.recurring() {
		blamed, isBuchi := &d.play.Starved, i == len(d.problem.Liveness)
		if goal.wasTemporal {
			blamed = &d.play.Violated
		}
		if !holds(assumed+i) && (owed || isBuchi) && !slices.Contains(*blamed, goal.Name) {
			*blamed = append(*blamed, goal.Name)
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
		d.play.Broken, err = d.problem.brokenBy(ctx, trace)
		if err != nil || first == 0 {
			return err
		}
		first--
		tried[trace[first]] = true
	}
	for i := first; i < len(trace); i++ {
		for _, move := range d.strategy.Moves(d.edges[i].From) {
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
	for _, g := range p.enforcers {
		alone := Problem{Environment: line, enforcers: []enforcer{g}}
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
