package symbolic

import (
	"math/big"

	"mayhap/core/engine/bdd"
	"mayhap/core/mts"
)

// Size counts the states of a set, without ERROR.
func (e *Engine) Size(s Set) *big.Int { return e.m.Count(s.states, e.variables, 0) }

// Example gives the local states of one state of a set, unless it has none but ERROR.
func (e *Engine) Example(s Set) (locals []mts.State, found bool) {
	if s.states == bdd.False {
		return nil, false
	}
	bits, locals := e.bits(), make([]mts.State, len(e.fields))
	for _, level := range e.m.Example(s.states) {
		bit := bits[level.Variable()]
		locals[bit.Part] |= 1 << bit.Place
	}
	return locals, true
}

// Bit is one binary digit of a part's local state.
type Bit struct {
	// Place counts from the lowest digit, and Width is how many the part has.
	Part, Place, Width int
	// Next says that it is read after a move.
	Next bool
}

// bits has what each state variable stands for.
func (e *Engine) bits() []Bit {
	bits := make([]Bit, e.variables)
	for part, f := range e.fields {
		for i := range f.width {
			bits[f.first+i] = Bit{Part: part, Place: f.width - 1 - i, Width: f.width}
		}
	}
	return bits
}

// Diagram is a decision diagram that outlives its engine. Nodes 0 and 1 are false and true.
type Diagram struct {
	Nodes []Decision
	Root  int
}

// Decision leads to the node Low where its bit is 0, and to High where it is 1.
type Decision struct {
	Bit
	Low, High int
}

// Holds reports whether the diagram of a set has the state with these local states.
func (d *Diagram) Holds(locals []mts.State) bool {
	at := d.Root
	for at > 1 {
		node := d.Nodes[at]
		at = node.Low
		if locals[node.Part]>>node.Place&1 == 1 {
			at = node.High
		}
	}
	return at == 1
}

// Diagram copies that of a set.
func (e *Engine) Diagram(s Set) *Diagram { return e.copyOut(s.states) }

// Transitions gives the diagram of all the possible moves, from reachable states or not.
func (e *Engine) Transitions() *Diagram {
	parts := e.partsFromLast()
	var moves []bdd.Node
	for _, ev := range e.events {
		moves = append(moves, e.m.And(ev.possible.moves, e.unchanged(parts, ev.parts)))
	}
	return e.copyOut(e.m.Union(moves))
}

// partsFromLast lists the parts that have bits, from the last field to the first.
func (e *Engine) partsFromLast() (parts []int) {
	bits := e.bits()
	for v := len(bits) - 1; v >= 0; v -= bits[v].Width {
		parts = append(parts, bits[v].Part)
	}
	return parts
}

func (e *Engine) copyOut(root bdd.Node) *Diagram {
	d, bits := &Diagram{Nodes: make([]Decision, 2)}, e.bits()
	numbers := map[bdd.Node]int{bdd.False: 0, bdd.True: 1}
	var copyOf func(bdd.Node) int
	copyOf = func(n bdd.Node) int {
		if number, done := numbers[n]; done {
			return number
		}
		e.m.Poll()
		level, low, high := e.m.Branches(n)
		node := Decision{bits[level.Variable()], copyOf(low), copyOf(high)}
		node.Next = level == bdd.Next(level.Variable())
		numbers[n], d.Nodes = len(d.Nodes), append(d.Nodes, node)
		return numbers[n]
	}
	d.Root = copyOf(root)
	return d
}
