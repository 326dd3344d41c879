package refine

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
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
	witness, err := a.againstHull(ctx)
	if err == nil && witness == nil {
		witness, err = a.solve()
	}
	if err != nil {
		return nil, err
	}
	result.Explored += a.explored
	if witness == nil {
		return &Result{Holds: true, Explored: result.Explored}, nil
	}
	why, err := Check(ctx, r.abstract, witness, Options{})
	if err != nil {
		return nil, err
	}
	result.Witness = witness
	result.Difference, result.Formula = why.Difference, why.Formula
	return result, nil
}

// rivals gives the abstract states that an implementation of the concrete state
// could refine, and whether modal refinement shows that each one must refine one of them.
// After an error, which it keeps, nothing can escape.
func (a *avoider) rivals(c Covered) (states []mts.State, inescapable bool) {
	for _, s := range c.Abstract {
		if a.clash(Pair{s, c.Concrete}) {
			continue
		}
		holds, err := a.modal.settle(Pair{s, c.Concrete})
		a.err = cmp.Or(a.err, err)
		if holds || a.err != nil {
			return nil, true
		}
		states = append(states, s)
	}
	return states, false
}

// againstHull builds only the part of the hull that the concrete model meets. It
// looks for a trace after which the concrete state can do without something from
// each abstract state, and gives an implementation that does so, or nil.
func (a *avoider) againstHull(ctx context.Context) (*mts.System, error) {
	product := &subsetProduct{rules: a.rules}
	var omitted []mts.Label
	path, escapes, err := product.search(ctx, func(c Covered) finding {
		rivals, inescapable := a.rivals(c)
		if inescapable {
			return cutOff
		}
		labels, ok := a.dispensable(c.Concrete, rivals)
		if !ok {
			return goOn
		}
		omitted = labels
		return found
	})
	a.explored += product.visited.Len()
	if err = cmp.Or(a.err, err); err != nil || !escapes {
		return nil, err
	}
	w := newWitness(a.concrete)
	initial := w.fresh(path.Start.concrete)
	at := initial
	for _, hop := range path.Hops {
		move := a.concrete.Moves(hop.From.concrete)[hop.Edge]
		next := w.fresh(move.To)
		w.Add(at, mts.Required(move.Label(), next))
		w.complete(at, hop.From.concrete, nil, move)
		at = next
	}
	w.complete(at, path.End().concrete, omitted)
	return w.finish(initial), nil
}

// dispensable looks greedily for concrete labels that an implementation of the
// state can lack all at once, and without which each rival has a requirement unmet.
func (a *avoider) dispensable(state mts.State, rivals []mts.State) (omitted []mts.Label, ok bool) {
	own := a.concrete.Requirements(state)
	// omit adds the labels of a requirement to those omitted, if the state can do without them all.
	omit := func(wanted mts.Choice) bool {
		more := slices.Clone(omitted)
		for _, option := range wanted {
			if label := a.toConcrete[option.Label()]; !slices.Contains(more, label) {
				more = append(more, label)
			}
		}
		if slices.ContainsFunc(own, func(given mts.Choice) bool { return firstOutside(given, more) < 0 }) {
			return false
		}
		omitted = more
		return true
	}
	for _, rival := range rivals {
		if !slices.ContainsFunc(a.abstract.Requirements(rival), omit) {
			return nil, false
		}
	}
	return omitted, true
}

func firstOutside(options []mts.Move, labels []mts.Label) int {
	return slices.IndexFunc(options, func(option mts.Move) bool { return !slices.Contains(labels, option.Label()) })
}

// witness builds an implementation of m: a finite part that is chosen with care,
// which then runs into a copy of m that meets each requirement by its first option.
type witness struct {
	*mts.Builder
	m *mts.System
}

func newWitness(m *mts.System) witness {
	w := witness{mts.NewBuilder(m.Alphabet()...), m}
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
	s := w.AddState()
	if w.m.IsEnd(like) {
		w.SetEnd(s)
	}
	return s
}

// complete meets the requirements that the moves taken do not, with no omitted label.
func (w witness) complete(s, like mts.State, omitted []mts.Label, taken ...mts.Move) {
	for _, options := range w.m.Requirements(like) {
		if !slices.ContainsFunc(options, func(option mts.Move) bool { return slices.Contains(taken, option) }) {
			option := options[firstOutside(options, omitted)]
			w.Add(s, mts.Required(option.Label(), option.To))
		}
	}
}

func (w witness) finish(initial mts.State) *mts.System {
	m, _ := w.Build(initial).Reachable()
	return m
}
