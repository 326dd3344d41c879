package bdd

import (
	"math/big"
	"slices"
)

// An opcode of 0 marks an empty cache entry. Each Partition takes two more after these.
const (
	opAnd opcode = iota + 1
	opOr
	opDiff
	opImage
	opPreimage
	firstPartitionOp
)

func (m *Manager) level(n Node) Level { return m.nodes[n].level }

// cofactors gives n with the variable at a level, which is not below n's own, false and true.
func (m *Manager) cofactors(n Node, level Level) (low, high Node) {
	d := &m.nodes[n]
	if d.level == level {
		return d.low, d.high
	}
	return n, n
}

// And is conjunction.
func (m *Manager) And(a, b Node) Node {
	if a > b {
		a, b = b, a
	}
	switch a {
	case False, b:
		return a
	case True:
		return b
	}
	if result, ok := m.recall(opAnd, a, b, 0); ok {
		return result
	}
	level := min(m.level(a), m.level(b))
	a0, a1 := m.cofactors(a, level)
	b0, b1 := m.cofactors(b, level)
	return m.remember(opAnd, a, b, 0, m.Make(level, m.And(a0, b0), m.And(a1, b1)))
}

// Or is disjunction.
func (m *Manager) Or(a, b Node) Node {
	if a > b {
		a, b = b, a
	}
	switch a {
	case True, b:
		return a
	case False:
		return b
	}
	if result, ok := m.recall(opOr, a, b, 0); ok {
		return result
	}
	level := min(m.level(a), m.level(b))
	a0, a1 := m.cofactors(a, level)
	b0, b1 := m.cofactors(b, level)
	return m.remember(opOr, a, b, 0, m.Make(level, m.Or(a0, b0), m.Or(a1, b1)))
}

// Diff is a and not b.
func (m *Manager) Diff(a, b Node) Node {
	switch {
	case a == False || b == True || a == b:
		return False
	case b == False:
		return a
	}
	if result, ok := m.recall(opDiff, a, b, 0); ok {
		return result
	}
	level := min(m.level(a), m.level(b))
	a0, a1 := m.cofactors(a, level)
	b0, b1 := m.cofactors(b, level)
	return m.remember(opDiff, a, b, 0, m.Make(level, m.Diff(a0, b0), m.Diff(a1, b1)))
}

// Union is the disjunction of many, taken in pairs so that each is walked only a logarithmic number of times.
func (m *Manager) Union(nodes []Node) Node {
	switch len(nodes) {
	case 0:
		return False
	case 1:
		return nodes[0]
	}
	return m.Or(m.Union(nodes[:len(nodes)/2]), m.Union(nodes[len(nodes)/2:]))
}

// Literal is the variable at a level with a value.
type Literal struct {
	Level Level
	Value bool
}

// Cube is the conjunction of literals at distinct levels. It sorts them.
func (m *Manager) Cube(literals []Literal) Node {
	slices.SortFunc(literals, func(a, b Literal) int { return int(a.Level) - int(b.Level) })
	cube := True
	for _, l := range slices.Backward(literals) {
		m.tick()
		if l.Value {
			cube = m.Make(l.Level, False, cube)
		} else {
			cube = m.Make(l.Level, cube, False)
		}
	}
	return cube
}

// Holds evaluates a function under an assignment.
func (m *Manager) Holds(n Node, value func(Level) bool) bool {
	for n > True {
		d := m.nodes[n]
		n = d.low
		if value(d.level) {
			n = d.high
		}
	}
	return n == True
}

// Example gives the least assignment that satisfies n, which is not False, as the levels that it makes true.
func (m *Manager) Example(n Node) (set []Level) {
	for n > True {
		d := m.nodes[n]
		n = d.low
		if n == False {
			n, set = d.high, append(set, d.level)
		}
	}
	return set
}

// Count gives the number of assignments that satisfy n. The state variables are 0
// to states-1, and n also depends on the next values of at most this many of them.
func (m *Manager) Count(n Node, states, next int) *big.Int {
	levels := Level(2 * states)
	counts := map[Node]*big.Int{False: big.NewInt(0), True: big.NewInt(1)}
	// below counts the assignments to the levels from this one on.
	var below func(n Node, level Level) *big.Int
	below = func(n Node, level Level) *big.Int {
		d := m.nodes[n]
		if counts[n] == nil {
			m.Spend(workPerCount)
			counts[n] = new(big.Int).Add(below(d.low, d.level+1), below(d.high, d.level+1))
		}
		return new(big.Int).Lsh(counts[n], uint(min(d.level, levels)-level))
	}
	total := below(n, 0)
	return total.Rsh(total, uint(states-next))
}
