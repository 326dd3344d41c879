package synth

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// directedSearch explores only the part of a plain plant that one controller needs, after Ciolek, Duran, Zanollo,
// Pazos, Braier, Braberman, D'Ippolito and Uchitel (Automatica, 2023). It takes every uncontrollable move, and one
// controllable move at a time: the one after which the components seem nearest to the goal. A loss by ERROR or
// deadlock goes back through the predecessors at once, and makes a quiet state try its next move.
//
// Once nothing is left open, the game is solved on what there is. That only denies the controller some moves, so a win
// is final, and a winning state never tries another. If the counter-strategy meets no state with an untried move that
// could help, the loss is final too. Otherwise the last such states that it meets each try one more.
type directedSearch struct {
	*Problem
	*observation
	guide  *guide
	poller budget.Poller
	// labels has the label of each action, and steerable says which of them are controllable.
	labels    []mts.Label
	steerable []bool
	alphabet  []string

	states intern.Lists[uint64, mts.State]
	visits []visit
	edges  []explored
	// open has the states that are to be expanded, or to try another move.
	open  []mts.State
	moves model.Successors
}

// visit is what is known of a state.
type visit struct {
	expanded, quiet, lost bool
	// untried counts its controllable moves that have no edge, and hopeful the edges of the others that are not lost.
	untried, hopeful int32
	// ranked has the untried moves, best last, once one has been chosen.
	ranked []int32
	// lastIn is the latest edge into it, counted from 1.
	lastIn int32
}

type explored struct {
	from     mts.State
	move     mts.Move
	optional bool
	// earlierIn is the edge before it into the same state, counted from 1.
	earlierIn int32
}

// workPerMove is about what it costs to make, number and store one.
const workPerMove = 30

func (p *Problem) searchDirected(ctx context.Context) (*answer, error) {
	n := p.monitored()
	d := &directedSearch{Problem: p, observation: observe(ctx, n, p.watched(), p.invariants())}
	d.guide, d.alphabet = newGuide(n, p.aims()), visibleActions(n)
	d.poller = budget.From(ctx).Poller()
	alphabet, controllable := mts.NewBuilder(d.alphabet...), setOf(p.Controllable)
	for _, action := range n.Actions {
		d.labels, d.steerable = append(d.labels, alphabet.Label(action.Name)), append(d.steerable, controllable[action.Name])
	}
	d.number(d.space.Initial())
	for {
		o, err := d.solveSoFar(ctx)
		if err == nil && !o.isWon() {
			err = d.widen(ctx, o)
		}
		if err != nil {
			return nil, err
		}
		if len(d.open) == 0 {
			a := answerOf(o)
			a.method = directedMethod
			return a, nil
		}
	}
}

// aims lists the actions that bring a goal about.
func (p *Problem) aims() []string {
	aims := slices.Clone(p.Marking)
	for _, goal := range p.recurring() {
		aims = append(aims, goal.Formula.NamedActions()...)
		for _, fluent := range goal.Formula.Fluents() {
			aims = append(aims, fluent.Initiating...)
		}
	}
	return aims
}

func (d *directedSearch) number(state []uint64) mts.State {
	s, fresh := d.states.Number(state)
	if fresh {
		d.visits, d.open = append(d.visits, visit{}), append(d.open, s)
	}
	return s
}

// solveSoFar explores until nothing is open, and solves that game.
func (d *directedSearch) solveSoFar(ctx context.Context) (*outcome, error) {
	for len(d.open) > 0 {
		s := d.open[len(d.open)-1]
		d.open = d.open[:len(d.open)-1]
		work := d.advance(s)
		if err := d.poller.Spend(work); err != nil {
			return nil, err
		}
		if s%(1<<12) == 0 {
			_ = budget.From(ctx).Report(budget.Progress{Stage: "searching", States: int64(len(d.visits))}) // Spend has it
		}
	}
	b := mts.NewBuilder(d.alphabet...)
	for range d.visits {
		b.AddState()
	}
	for _, e := range d.edges {
		b.Add(e.from, e.move)
	}
	pl, err := d.plantOf(b.Build(0), d.states.List)
	if err == nil {
		err = d.poller.Spend(workPerMove * len(d.edges) / 2)
	}
	if err != nil {
		return nil, err
	}
	d.readMonitors(pl, func(s mts.State) []mts.State { return d.space.Locals(d.states.List(s)) })
	return d.playOn(ctx, pl, everyImplementation)
}

// advance expands a state or tries one more of its moves, and gives the work that took.
func (d *directedSearch) advance(s mts.State) (work int) {
	if d.visits[s].lost {
		return 1
	}
	state := d.states.List(s)
	d.space.Successors(state, &d.moves)
	isFixed := d.fixedWhile != nil && d.meets(state, d.observation.watched-1)
	var optional, others []int32
	for i, edge := range d.moves.Edges {
		if d.steerable[edge.Action] && !isFixed {
			optional = append(optional, int32(i))
		} else {
			others = append(others, int32(i))
		}
	}
	work = workPerMove * (1 + len(d.moves.Edges))
	if v := &d.visits[s]; !v.expanded {
		v.expanded, v.quiet, v.untried = true, len(others) == 0, int32(len(optional))
		if fatal := slices.IndexFunc(others, d.isLost); fatal >= 0 {
			others = others[fatal : fatal+1]
		}
		for _, i := range others {
			d.take(s, i, false)
		}
		if len(others) > 0 {
			return work
		}
	}
	if d.visits[s].ranked == nil {
		work += d.rank(s, optional)
	}
	for tried := false; !tried && d.visits[s].untried > 0; {
		v := &d.visits[s]
		v.untried--
		best := v.ranked[v.untried]
		tried = !d.isLost(best)
		d.take(s, best, true)
	}
	if v := d.visits[s]; v.quiet && v.hopeful == 0 {
		d.lose(s)
	}
	return work
}

// isLost reports whether one of the moves at hand is known to lose.
func (d *directedSearch) isLost(i int32) bool {
	to, known := d.states.Find(d.moves.Target(int(i)))
	return d.moves.Edges[i].Error || known && d.visits[to].lost
}

// rank sorts the controllable moves at hand. Of equally good ones it prefers that to a known state, and then the first.
func (d *directedSearch) rank(s mts.State, optional []int32) (work int) {
	estimates := make([]int64, len(d.moves.Edges))
	for _, i := range optional {
		if len(optional) == 1 || d.isLost(i) {
			estimates[i] = 2 * unreachable
			continue
		}
		target := d.moves.Target(int(i))
		if !d.guide.isAim[d.moves.Edges[i].Action] {
			estimate, spent := d.guide.estimate(d.space.Locals(target))
			estimates[i], work = 2*estimate, work+spent
		}
		if _, known := d.states.Find(target); known {
			estimates[i]--
		}
	}
	slices.SortFunc(optional, func(i, j int32) int {
		return cmp.Or(cmp.Compare(estimates[j], estimates[i]), cmp.Compare(j, i))
	})
	d.visits[s].ranked = optional
	return work
}

// take adds the edge of one of the moves at hand.
func (d *directedSearch) take(s mts.State, i int32, optional bool) {
	edge, loses := d.moves.Edges[i], d.isLost(i)
	e := explored{from: s, move: mts.Required(d.labels[edge.Action], mts.Error), optional: optional}
	if !edge.Error {
		e.move.To = d.number(d.moves.Target(int(i)))
		into := &d.visits[e.move.To]
		e.earlierIn, into.lastIn = into.lastIn, int32(len(d.edges)+1)
	}
	d.edges = append(d.edges, e)
	switch {
	case optional && !loses:
		d.visits[s].hopeful++
	case !optional && loses:
		d.lose(s)
	}
}

// lose marks a state, and all from which the environment can get there.
func (d *directedSearch) lose(s mts.State) {
	for todo := []mts.State{s}; len(todo) > 0; todo = todo[1:] {
		if d.visits[todo[0]].lost {
			continue
		}
		d.visits[todo[0]].lost = true
		for in := d.visits[todo[0]].lastIn; in > 0; in = d.edges[in-1].earlierIn {
			e := d.edges[in-1]
			if !e.optional {
				todo = append(todo, e.from)
				continue
			}
			source := &d.visits[e.from]
			source.hopeful--
			if source.quiet && source.hopeful == 0 {
				d.open = append(d.open, e.from)
			}
		}
	}
}

// widen opens the states whose untried moves could beat the counter-strategy, and after which it meets no others.
func (d *directedSearch) widen(ctx context.Context, o *outcome) error {
	plays, origin, err := o.unroll(ctx, o.opponent())
	if err != nil {
		return err
	}
	component, count, err := mts.Components(ctx, plays, nil)
	if err != nil {
		return err
	}
	members := make([][]mts.State, count)
	for s, c := range component {
		members[c] = append(members[c], mts.State(s))
	}
	// A component is numbered after all that it reaches.
	leadsToSome := make([]bool, count)
	var opened mts.StateSet
	for c, states := range members {
		for _, s := range states {
			for _, move := range plays.Moves(s) {
				leadsToSome[c] = leadsToSome[c] || move.To != mts.Error && leadsToSome[component[move.To]]
			}
		}
		if leadsToSome[c] {
			continue
		}
		for _, s := range states {
			if d.couldDoBetter(o, origin[s]) {
				leadsToSome[c] = true
				opened.Add(origin[s])
			}
		}
	}
	d.open = slices.Collect(opened.All())
	return nil
}

// couldDoBetter reports whether a lost state has an untried move that the environment could not simply outrun.
func (d *directedSearch) couldDoBetter(o *outcome, s mts.State) bool {
	v := d.visits[s]
	if supervised, ok := o.solution.(*supervision); ok {
		return v.untried > 0 && !v.lost && supervised.push[s] == mts.Tau
	}
	return v.untried > 0 && v.quiet
}
