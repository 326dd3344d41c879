package omega

import "slices"

// Automaton is a Büchi automaton. It starts in state 0, and accepts a word if
// some run on it visits accepting states infinitely often. Algorithms leave their
// arguments as they are.
type Automaton struct {
	Alphabet *Alphabet
	States   []State
}

// State is a state of an Automaton.
type State struct {
	Accepting bool
	Edges     []Edge
}

// Edge leads to state To on each letter of its guard.
type Edge struct {
	Guard Guard
	To    int
}

// New starts an automaton with no states. It needs at least one before it is used.
func New(alphabet *Alphabet) *Automaton { return &Automaton{Alphabet: alphabet} }

// AddState gives a new state. The first is the initial one.
func (a *Automaton) AddState(accepting bool) int {
	a.States = append(a.States, State{Accepting: accepting})
	return len(a.States) - 1
}

// AddEdge adds letters to the one edge between two states.
func (a *Automaton) AddEdge(from int, guard Guard, to int) {
	if guard == False {
		return
	}
	edges := a.States[from].Edges
	if i := slices.IndexFunc(edges, func(e Edge) bool { return e.To == to }); i >= 0 {
		edges[i].Guard = a.Alphabet.Or(edges[i].Guard, guard)
		return
	}
	a.States[from].Edges = append(a.States[from].Edges, Edge{guard, to})
}

// NumEdges counts the edges.
func (a *Automaton) NumEdges() int {
	n := 0
	for _, state := range a.States {
		n += len(state.Edges)
	}
	return n
}

// MapGuards gives a with each guard replaced.
func (a *Automaton) MapGuards(replace func(Guard) Guard) *Automaton {
	b := New(a.Alphabet)
	for q, state := range a.States {
		b.AddState(state.Accepting)
		for _, e := range state.Edges {
			b.AddEdge(q, replace(e.Guard), e.To)
		}
	}
	return b
}

// Project accepts the words that a accepts for some values of the named propositions at each position.
func (a *Automaton) Project(propositions ...string) *Automaton {
	return a.MapGuards(func(g Guard) Guard { return a.Alphabet.Exists(g, propositions...) })
}

// IsSink reports whether state q accepts and stays on every letter, so that nothing after it matters.
func (a *Automaton) IsSink(q int) bool {
	return a.States[q].Accepting && slices.Contains(a.States[q].Edges, Edge{True, q})
}

// IsDeterministic reports whether no letter is on two edges of one state.
func (a *Automaton) IsDeterministic() bool {
	return !slices.ContainsFunc(a.States, func(state State) bool { return a.overlap(state.Edges) })
}

func (a *Automaton) overlap(edges []Edge) bool {
	seen := False
	for _, e := range edges {
		if a.Alphabet.And(seen, e.Guard) != False {
			return true
		}
		seen = a.Alphabet.Or(seen, e.Guard)
	}
	return false
}

// Successors gives, sorted, the states that a set of states can enter on a letter, which is given by its Reader.
func (a *Automaton) Successors(states []int, reads func(Guard) bool) []int {
	var next []int
	for _, q := range states {
		for _, e := range a.States[q].Edges {
			if reads(e.Guard) {
				next = append(next, e.To)
			}
		}
	}
	slices.Sort(next)
	return slices.Compact(next)
}

// After accepts the words that a accepts with a letter before them. It keeps a sink that the letter reaches.
func (a *Automaton) After(letter Letter) *Automaton {
	next := a.Successors([]int{0}, a.Alphabet.Reader(letter))
	if i := slices.IndexFunc(next, a.IsSink); i >= 0 {
		return a.From(next[i])
	}
	if len(next) == 1 {
		return a.From(next[0])
	}
	b := New(a.Alphabet)
	b.AddState(false)
	offset := b.include(a)
	for _, q := range next {
		for _, e := range a.States[q].Edges {
			b.AddEdge(0, e.Guard, e.To+offset)
		}
	}
	return b.From(0)
}

// include copies the states of other into a, and gives the number of its initial state there.
func (a *Automaton) include(other *Automaton) int {
	offset := len(a.States)
	for _, state := range other.States {
		edges := make([]Edge, len(state.Edges))
		for i, e := range state.Edges {
			edges[i] = Edge{e.Guard, e.To + offset}
		}
		a.States = append(a.States, State{state.Accepting, edges})
	}
	return offset
}

// Union accepts what any of the automata does. It is not simplified.
func Union(alphabet *Alphabet, automata ...*Automaton) *Automaton {
	union := New(alphabet)
	union.AddState(false)
	for _, a := range automata {
		start := union.include(a)
		for _, e := range union.States[start].Edges {
			union.AddEdge(0, e.Guard, e.To)
		}
	}
	return union
}
