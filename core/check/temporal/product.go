package temporal

import (
	"mayhap/core/internal/graph"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// product is a structure run alongside an automaton. It is never stored.
// A hidden move leaves the automaton where it is, or, if the automaton would accept
// silence for ever, may enter one more state, which follows only hidden moves.
type product struct {
	*structure
	// within, unless it is nil, has the only edges that the product takes.
	within    *mts.Survivors
	automaton *omega.Automaton
	silent    int32 // that state
	// tables has the transitions of each state of the automaton. They are filled on demand.
	tables  []transitionTable
	silence map[ltl.Observation][]bool
}

type (
	// transitionTable has a row for each observation.
	transitionTable []transitionRow
	// transitionRow has the targets for each class of actions, or nil where they are not yet known.
	transitionRow   []automatonStates
	automatonStates []int32
)

type node struct {
	s mts.State
	q int32
}

// arc is a move of the product, along the structure's move of this index.
type arc struct {
	to    node
	index int32
}

// hop is an arc with its source.
type hop = graph.Hop[node, mts.Edge]

func newProduct(m *structure, a *omega.Automaton, within *mts.Survivors) *product {
	return &product{
		structure: m, within: within, automaton: a, silent: int32(len(a.States)),
		tables: make([]transitionTable, len(a.States)+1), silence: map[ltl.Observation][]bool{},
	}
}

func (p *product) initial() node { return node{s: p.Initial()} }

// acceptsSilence says, for each state of the automaton, whether it accepts hidden steps for ever.
func (p *product) acceptsSilence(at ltl.Observation) []bool {
	if p.silence[at] == nil {
		p.silence[at] = p.automaton.AcceptsCycle([]omega.Letter{p.observer.Letter(at, p.observer.Silence())})
	}
	return p.silence[at]
}

func (p *product) reader(at ltl.Observation, class int) func(omega.Guard) bool {
	return p.automaton.Alphabet.Reader(p.observer.Letter(at, class))
}

// targets is never nil.
func (p *product) targets(q int32, at ltl.Observation, class int) automatonStates {
	targets := automatonStates{}
	switch {
	case class == p.observer.Silence():
		targets = append(targets, q)
		if q != p.silent && p.acceptsSilence(at)[q] {
			targets = append(targets, p.silent)
		}
	case q != p.silent:
		for _, to := range p.automaton.Successors([]int{int(q)}, p.reader(at, class)) {
			targets = append(targets, int32(to))
		}
	}
	return targets
}

func (p *product) row(q int32, at ltl.Observation) transitionRow {
	for len(p.tables[q]) <= int(at) {
		p.tables[q] = append(p.tables[q], nil)
	}
	table := p.tables[q]
	if table[at] == nil {
		table[at] = make(transitionRow, p.observer.Silence()+1)
	}
	return table[at]
}

// arcs gives the moves of a node, in the memory of buffer.
func (p *product) arcs(from node, buffer []arc) []arc {
	buffer = buffer[:0]
	if from.s == mts.Error {
		return buffer
	}
	at := p.observations[from.s]
	row := p.row(from.q, at)
	for i, move := range p.Moves(from.s) {
		if p.within != nil && p.within.IsDropped(mts.Edge{From: from.s, Index: int32(i)}) {
			continue
		}
		class := p.classes[move.Label()]
		if row[class] == nil {
			row[class] = p.targets(from.q, at, class)
		}
		for _, q := range row[class] {
			buffer = append(buffer, arc{node{move.To, q}, int32(i)})
		}
	}
	return buffer
}

// accepts reports whether a run that takes a node's move of some index infinitely often is accepted.
func (p *product) accepts(from node, index int32) bool {
	return from.q == p.silent || p.automaton.States[from.q].Accepting && p.Moves(from.s)[index].Label() != mts.Tau
}

func (p *product) isSink(q int32) bool { return q != p.silent && p.automaton.IsSink(int(q)) }

// paths searches the product. A path's edges are those of the structure.
func (p *product) paths() graph.Search[node, mts.Edge] {
	var arcs []arc
	return graph.Search[node, mts.Edge]{
		Edges: func(from node, visit func(mts.Edge, node)) {
			arcs = p.arcs(from, arcs)
			for _, a := range arcs {
				visit(mts.Edge{From: from.s, Index: a.index}, a.to)
			}
		},
		NewSet: func() graph.Set[node] { return make(nodeSet, p.silent+1) },
	}
}

// nodeSet has a set for each state of the automaton.
type nodeSet []mts.SetWithError

func (set nodeSet) Add(n node) bool { return set[n.q].Add(n.s) }
