package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

type region = symbolic.Region

// symbolicProduct is product on decision diagrams. Its automaton has the same silent state, after the others.
type symbolicProduct struct {
	*symbolic.Product
	l         *letters
	automaton *omega.Automaton
	// inner has the arcs inside the accepting components, and accepting those of them that must recur.
	inner, accepting *symbolic.Product
	// componentOf is -1 outside the accepting components.
	componentOf []int
	reached     region
}

// productWith finds what a version of the model reaches beside an automaton. If finite is set, it goes no
// further than a sink.
func (l *letters) productWith(
	ctx context.Context, a *omega.Automaton, v version, finite bool,
) (*symbolicProduct, error) {
	silent := len(a.States)
	p := &symbolicProduct{l: l, automaton: a}
	components, of := a.Components()
	for q := range a.States {
		if !components[of[q]].Accepting || finite && a.IsSink(q) {
			of[q] = -1
		}
	}
	p.componentOf = slices.Concat(of, []int{len(components)})
	arcs := slices.DeleteFunc(l.arcsOf(v, a), func(arc symbolic.Arc) bool { return finite && a.IsSink(arc.From) })
	var accepting []symbolic.Arc
	for q, state := range a.States {
		for _, e := range state.Edges {
			if state.Accepting && p.isInner(q, e.To) {
				accepting = append(accepting, l.visibleArcs(v, q, e)...)
			}
		}
	}
	if len(l.hidden) > 0 {
		silences, err := a.Silences(ctx)
		if err != nil {
			return nil, err
		}
		for q, guard := range silences {
			if guard != omega.False && (!finite || !a.IsSink(q)) {
				arcs = append(arcs, l.arc(v, q, silent, l.hidden, guard))
			}
		}
		stays := l.arc(v, silent, silent, l.hidden, omega.True)
		arcs, accepting = append(arcs, stays), append(accepting, stays)
	}
	inner := slices.DeleteFunc(slices.Clone(arcs), func(arc symbolic.Arc) bool { return !p.isInner(arc.From, arc.To) })
	p.Product = l.Product(silent+1, arcs)
	p.inner, p.accepting = l.Product(silent+1, inner), l.Product(silent+1, accepting)
	p.reached = p.Spread(p.Singleton(p.Start()), p.All())
	return p, l.ab.Err(ctx)
}

func (p *symbolicProduct) isInner(from, to int) bool {
	return p.componentOf[from] >= 0 && p.componentOf[from] == p.componentOf[to]
}

// atSinks keeps the part of a region in which an automaton is at a sink.
func atSinks(a *omega.Automaton, r region) region {
	sunk := make(region, len(r))
	for q := range a.States {
		if a.IsSink(q) {
			sunk[q] = r[q]
		}
	}
	return sunk
}

// recurrent gives places from which an accepting arc can recur. It is empty only if no infinite run is accepted.
//
// Without fairness it is the fixpoint of Emerson and Lei (LICS 1986). Under fair choice the automaton is deterministic
// in its accepting components, and it has the places from which no move leaves one or loses the way to an
// accepting arc.
func (p *symbolicProduct) recurrent(fair bool) region {
	x := p.None()
	for q, component := range p.componentOf {
		if component >= 0 {
			x[q] = p.l.Minus(p.reached[q], p.l.Failed())
		}
	}
	accepts := func(x region) region { return p.inner.Attract(p.accepting.Before(x, x), x) }
	if !fair {
		return p.Iterate(x, accepts)
	}
	x = p.Minus(x, p.inner.Attract(p.And(x, p.leaving()), x))
	return p.Minus(x, p.inner.Attract(p.Minus(x, accepts(x)), x))
}

// leaving gives the places with a move that the automaton cannot follow inside its accepting component.
func (p *symbolicProduct) leaving() region {
	l, leaving := p.l, p.None()
	for q, component := range p.componentOf {
		if component < 0 || p.reached[q].IsEmpty() {
			continue
		}
		stays := omega.False
		if q < len(p.automaton.States) {
			for _, e := range p.automaton.States[q].Edges {
				if p.isInner(q, e.To) {
					stays = l.ab.Or(stays, e.Guard)
				}
			}
		}
		leaving[q] = l.Or(l.meeting(l.ab.Not(stays)), l.Preimage(l.Possibly, l.Failed()))
	}
	return leaving
}

// nearDescents is how many components are tried in the order of their distance, which keeps a lasso short.
const nearDescents = 8

// component finds a strongly connected part of a recurrent region that has an accepting
// arc, and under fair choice no way out. It starts at a place, and descends.
func (p *symbolicProduct) component(from symbolic.Place, recurrent region, fair bool) region {
	// descend gives the component of start if that will do, and otherwise all that lies beyond it.
	descend := func(start, within region) (_ region, found bool) {
		ahead := p.inner.Spread(start, within)
		own := p.inner.Attract(start, ahead)
		beyond := p.Minus(ahead, own)
		if beyond.IsEmpty() || !fair && !p.accepting.Before(own, own).IsEmpty() {
			return own, true
		}
		return beyond, false
	}
	for range nearDescents {
		next, found := descend(p.Singleton(from), recurrent)
		if found {
			return next
		}
		path, _ := p.inner.Path(from, recurrent, next)
		from, recurrent = symbolic.EndOf(from, path), next
	}
	return p.Iterate(recurrent, func(x region) region {
		next, _ := descend(p.Pick(x), x)
		return next
	})
}

// lasso gives an accepted run into a recurrent region, and the component that its cycle lies in.
func (p *symbolicProduct) lasso(recurrent region, fair bool) (*evidence.Run, region) {
	prefix, _ := p.Path(p.Start(), p.All(), recurrent)
	component := p.component(symbolic.EndOf(p.Start(), prefix), recurrent, fair)
	if !p.Has(component, symbolic.EndOf(p.Start(), prefix)) {
		prefix, _ = p.Path(p.Start(), p.All(), component)
	}
	entry := symbolic.EndOf(p.Start(), prefix)
	there, _ := p.inner.Path(entry, component, p.accepting.Before(component, component))
	turn := p.accepting.FirstHop(symbolic.EndOf(entry, there), component)
	back, _ := p.inner.Path(turn.End(), component, p.Singleton(entry))
	return p.tightRun(symbolic.MovesOf(slices.Concat(prefix, there, []symbolic.Hop{turn}, back)), len(prefix)), component
}

// tightRun describes some moves, of which so many come before the cycle.
func (p *symbolicProduct) tightRun(moves []symbolic.Move, before int) *evidence.Run {
	type transition struct {
		from, to symbolic.Point
		action   model.ActionID
	}
	transitions, from := make([]transition, len(moves)), p.l.Initial()
	for i, move := range moves {
		transitions[i], from = transition{from, move.To, move.Action}, move.To
	}
	prefix, cycle := tightened(transitions[:before], transitions[before:])
	steps := sets.Describe(moves[:len(prefix)+len(cycle)])
	return &evidence.Run{Prefix: steps[:len(prefix):len(prefix)], Cycle: steps[len(prefix):]}
}

// actionsIn lists, sorted, the actions of a component that no move leaves.
func (p *symbolicProduct) actionsIn(component region) []string {
	l, states := p.l, p.l.None()
	for _, s := range component {
		states = l.Or(states, s)
	}
	names := l.Occurring(l.Possibly, states)
	if !l.And(states, l.fallingSilent(omega.True)).IsEmpty() {
		names = append(names, mts.TauName)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
