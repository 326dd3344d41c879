package symbolic

import (
	"math/big"

	"mayhap/core/engine/sets"
	"mayhap/core/internal/budget"
)

// Path is sets.Algebra's.
func (e *Engine) Path(from Point, step sets.Step, within, goal Set) ([]Move, bool) {
	hops, found := e.Alone(step, within).Path(Place{Point: from}, Region{within}, Region{goal})
	return MovesOf(hops), found
}

// MovesOf gives the model's part in a path.
func MovesOf(hops []Hop) []Move {
	moves := make([]Move, len(hops))
	for i, hop := range hops {
		moves[i] = hop.Move
	}
	return moves
}

// EndOf gives where a path from a place ends.
func EndOf(from Place, path []Hop) Place {
	if len(path) == 0 {
		return from
	}
	return path[len(path)-1].End()
}

// Path gives a path through within to a goal. It is shortest, unless that proves too costly in a model that
// does not fit.
func (p *Product) Path(from Place, within, goal Region) ([]Hop, bool) {
	s := p.newSearch(from, within, goal)
	s.advance(s.isPatient)
	return s.finish()
}

// PathTo gives a path from the start to a goal that can be reached. If the engine has
// imitated the plain search, it also gives the number of states which that would have expanded.
func (p *Product) PathTo(goal Region) (_ []Move, visited *big.Int) {
	path, visited := p.fromStart(goal)
	return MovesOf(path), visited
}

// PathInto is PathTo for a goal that the plain search sees from the state before.
func (p *Product) PathInto(goal Region) (_ []Move, visited *big.Int) {
	if p.Has(goal, p.Start()) {
		p.e.Depart()
		return nil, nil
	}
	if !p.e.imitates() {
		return p.PathTo(goal)
	}
	path, visited := p.firstPath(p.Before(goal, p.All()))
	return MovesOf(append(path, p.FirstHop(EndOf(p.Start(), path), goal))), visited
}

// imitates is false on a partial model, whose evidence comes from its stored graph.
func (e *Engine) imitates() bool { return e.Plan.Imitates && !e.Space.IsPartial() }

func (p *Product) fromStart(goal Region) (_ []Hop, visited *big.Int) {
	if p.e.imitates() {
		return p.firstPath(goal)
	}
	path, _ := p.Path(p.Start(), p.All(), goal)
	return path, nil
}

// firstPath gives the path to a goal that the plain search finds, with the number of states that it expands up to the
// goal. If it would not fit, the path is any Path, and the number nil. The automaton must be deterministic.
//
// The plain search meets the states of a layer in the order of their least paths, taken move by move. So
// its path is the least, and the states before one on it are the earlier successors of those before its parent.
func (p *Product) firstPath(goal Region) (_ []Hop, visited *big.Int) {
	s := p.newSearch(p.Start(), p.All(), goal)
	fitsWhole := p.e.Fits()
	s.advance(func() bool { return fitsWhole || p.e.Plan.fits(p.Size(s.seen)) })
	if !s.arrived {
		s.advance(s.isPatient)
		path, _ := s.finish()
		return path, nil
	}
	path := s.walk(func(leading Region) Region { return leading })
	at, earlier := s.from, p.None()
	tidy := p.e.Scope()
	for i, taken := range path {
		earlier = p.After(earlier)
		for hop := range p.Hops(at) {
			if hop.End() == taken.End() {
				break
			}
			earlier = p.Or(earlier, p.Singleton(hop.End()))
		}
		at, earlier = taken.End(), p.And(earlier, s.layers[i+1])
		tidy(earlier.Roots)
	}
	visited = p.Size(p.Or(p.Minus(s.seen, s.layers[len(path)]), earlier))
	return path, visited.Add(visited, big.NewInt(1))
}

// search is a breadth-first search.
type search struct {
	*Product
	from         Place
	within, goal Region
	// layers has the places at each distance, and seen all of them.
	layers []Region
	seen   Region
	// arrived says that the last layer meets the goal, and exhausted that no other can.
	arrived, exhausted bool
	// counted is the engine's work when its patience was last brought up to date.
	counted budget.Work
}

func (p *Product) newSearch(from Place, within, goal Region) *search {
	return &search{
		Product: p, from: from, within: within, goal: goal,
		layers: []Region{p.Singleton(from)}, seen: p.Singleton(from), counted: p.e.m.Work(),
	}
}

func (s *search) isPatient() bool {
	e := s.e
	e.patience, s.counted = e.patience-(e.m.Work()-s.counted), e.m.Work()
	return e.patience > 0 || e.Fits()
}

// advance adds layers for as long as it may.
func (s *search) advance(may func() bool) {
	for tidy := s.e.Scope(); !s.exhausted; {
		last := s.layers[len(s.layers)-1]
		s.arrived = !s.And(last, s.goal).IsEmpty()
		if s.arrived || !may() {
			return
		}
		next := s.Minus(s.After(combine(last, s.within, s.e.narrow)), s.seen)
		s.layers, s.seen = append(s.layers, next), s.Or(s.seen, next)
		s.exhausted = next.IsEmpty()
		tidy(func(yield func(*Set) bool) {
			for _, layer := range s.layers {
				layer.Roots(yield)
			}
			s.seen.Roots(yield)
		})
		s.e.report(budget.Progress{Stage: "finding a shortest trace", Depth: int64(len(s.layers))})
	}
}

// narrow is And for a set that is mostly everything.
func (e *Engine) narrow(s, within Set) Set {
	return Set{e.inside(s.states, within), s.failed && within.failed}
}

func (s *search) finish() ([]Hop, bool) {
	s.e.Depart()
	switch {
	case s.arrived:
		return s.walk(s.Pick), true
	case s.exhausted:
		return nil, false
	}
	return s.route(s.from, s.within, s.goal)
}

// walk narrows each layer, from the last, to what keep leaves of the places that lead on, and then goes
// forwards through those.
func (s *search) walk(keep func(leading Region) Region) []Hop {
	last := len(s.layers) - 1
	leading := make([]Region, last+1)
	leading[last] = keep(s.And(s.layers[last], s.goal))
	for i := last - 1; i > 0; i-- {
		leading[i] = keep(s.And(s.Before(leading[i+1], s.layers[i]), s.within))
	}
	path, at := make([]Hop, last), s.from
	for i := range path {
		path[i] = s.FirstHop(at, leading[i+1])
		at = path[i].End()
	}
	return path
}
