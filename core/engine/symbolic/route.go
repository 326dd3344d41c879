package symbolic

import (
	"slices"

	"mayhap/core/engine/bdd"
)

// route gives some path through within to a goal, by retracing the attraction of that goal. It costs about as much.
func (p *Product) route(from Place, within, goal Region) ([]Hop, bool) {
	p.e.report(p.e.progress("finding a trace"))
	var gains []gain
	if !p.Has(p.attract(goal, within, &gains), from) {
		return nil, false
	}
	places := []Place{from}
	for _, g := range slices.Backward(gains) {
		at := places[len(places)-1]
		if at.State != g.From || p.e.Has(g.before, at.Point) {
			continue
		}
		one := &Product{e: p.e, size: p.size, arcs: []arc{g.arc}, moves: p.moves}
		step := func(into Set) {
			target := p.None()
			target[g.To] = into
			places = append(places, one.FirstHop(places[len(places)-1], target).End())
		}
		if g.through.states == bdd.False {
			step(g.target)
			continue
		}
		values := p.e.values(at.Point)
		p.e.m.Route(values, g.target.states, g.through.states, g.backward, func() { step(Set{states: p.e.m.State(values)}) })
	}
	p.e.tookDetour = true
	return p.shorten(places), true
}

// shorten gives a path through some of the places of another. From each it takes the move that gets furthest.
func (p *Product) shorten(places []Place) (path []Hop) {
	last := map[Place]int{}
	for i, at := range places {
		last[at] = i
	}
	for i := last[places[0]]; i < len(places)-1; {
		var best Hop
		for hop := range p.Hops(places[i]) {
			if last[hop.End()] > i {
				best, i = hop, last[hop.End()]
			}
		}
		path = append(path, best)
		p.e.m.Poll()
	}
	return path
}
