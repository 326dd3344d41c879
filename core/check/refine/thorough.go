package refine

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// checkThorough decides inclusion of implementations. That is EXPTIME-complete,
// so it first tries modal refinement, which is sufficient, and then refinement of
// the abstract model's deterministic hull, which is necessary.
func checkThorough(ctx context.Context, r *rules) (*Result, error) {
	result, err := newGame(ctx, r).decide()
	if err != nil || result.Holds {
		return result, err
	}
	own := *r // the strategy keeps r and its buffers
	own.support = nil
	a := &avoider{rules: &own, meter: budget.From(ctx), modal: newGame(ctx, &own)}
	witness, err := a.againstHull()
	if err == nil && witness == nil {
		witness, err = a.solve()
	}
	if err != nil {
		return nil, err
	}
	if result.Explored += a.explored; witness == nil {
		return &Result{Holds: true, Explored: result.Explored}, nil
	}
	why, err := Check(ctx, r.abstract, witness, Options{})
	if err != nil {
		return nil, err
	}
	result.Witness, result.Difference, result.Formula = witness, why.Difference, why.Formula
	return result, nil
}

// rivals gives the abstract states that an implementation of the concrete state
// could refine, and whether modal refinement shows that each one must refine one of them.
func (a *avoider) rivals(c Covered) (states []mts.State, inescapable bool, err error) {
	for _, s := range c.Abstract {
		if a.clash(Pair{s, c.Concrete}) {
			continue
		}
		if holds, err := a.modal.settle(Pair{s, c.Concrete}); holds || err != nil {
			return nil, true, err
		}
		states = append(states, s)
	}
	return states, false, nil
}

// againstHull builds only the part of the hull that the concrete model meets. It
// looks for a trace after which the concrete state can do without something from
// each abstract state, and gives an implementation that does so, or nil.
func (a *avoider) againstHull() (*mts.System, error) {
	s := &shadow{rules: a.rules, meter: a.meter}
	var shunned []mts.Label
	way, err := s.search(func(c Covered) (outlook, error) {
		rivals, inescapable, err := a.rivals(c)
		if inescapable {
			return harmless, err
		}
		var ok bool
		if shunned, ok = a.dispensable(c.Concrete, rivals); ok {
			return found, nil
		}
		return goOn, nil
	})
	if a.explored += len(s.visits); way == nil {
		return nil, err
	}
	w := newWitness(a.concrete)
	states := make([]mts.State, len(way))
	for i, v := range way {
		states[i] = w.fresh(v.state)
	}
	last := len(way) - 1
	for i, v := range way[:last] {
		move := a.concrete.Moves(v.state)[way[i+1].move]
		w.add(states[i], move.Label(), states[i+1])
		w.complete(states[i], v.state, nil, move)
	}
	w.complete(states[last], way[last].state, shunned)
	return w.finish(states[0]), nil
}

// dispensable looks greedily for concrete labels that an implementation of the
// state can lack all at once, and without which each rival has a requirement unmet.
func (a *avoider) dispensable(state mts.State, rivals []mts.State) (shunned []mts.Label, ok bool) {
	own := a.concrete.Requirements(state)
	for _, rival := range rivals {
		met := !slices.ContainsFunc(a.abstract.Requirements(rival), func(wanted mts.Choice) bool {
			more := slices.Clone(shunned)
			for _, option := range wanted {
				if label := a.toConcrete[option.Label()]; !slices.Contains(more, label) {
					more = append(more, label)
				}
			}
			if slices.ContainsFunc(own, func(given mts.Choice) bool { return firstOutside(given, more) < 0 }) {
				return false
			}
			shunned = more
			return true
		})
		if met {
			return nil, false
		}
	}
	return shunned, true
}

func firstOutside(options []mts.Move, labels []mts.Label) int {
	return slices.IndexFunc(options, func(option mts.Move) bool { return !slices.Contains(labels, option.Label()) })
}

// witness builds an implementation of m: a finite part that is chosen with care,
// which then runs into a copy of m that meets each requirement by its first option.
type witness struct {
	m *mts.System
	b *mts.Builder
}

func newWitness(m *mts.System) witness {
	w := witness{m, mts.NewBuilder(m.Alphabet()...)}
	for s := range mts.State(m.NumStates()) {
		w.fresh(s)
	}
	for s := range mts.State(m.NumStates()) {
		w.complete(s, s, nil)
	}
	return w
}

// fresh gives a new state that is to implement a state of m.
func (w witness) fresh(like mts.State) mts.State {
	if like == mts.Error {
		return mts.Error
	}
	s := w.b.AddState()
	if w.m.IsEnd(like) {
		w.b.SetEnd(s)
	}
	return s
}

func (w witness) add(from mts.State, label mts.Label, to mts.State) {
	w.b.Add(from, mts.Required(label, to))
}

// complete meets the requirements that the moves taken do not, with no shunned label.
func (w witness) complete(s, like mts.State, shunned []mts.Label, taken ...mts.Move) {
	for _, options := range w.m.Requirements(like) {
		if !slices.ContainsFunc(options, func(option mts.Move) bool { return slices.Contains(taken, option) }) {
			option := options[firstOutside(options, shunned)]
			w.add(s, option.Label(), option.To)
		}
	}
}

func (w witness) finish(initial mts.State) *mts.System {
	m, _ := w.b.Build(initial).Reachable()
	return m
}

// targets gives the set that the moves with one label lead to.
func targets(moves []mts.Move, label mts.Label) []mts.State {
	var set []mts.State
	for _, move := range withLabel(moves, label) {
		set = append(set, move.To)
	}
	return subsets.Set(set)
}
