package bdd

// Simplify gives a function that agrees with f wherever care holds, and reads no variable that f does not.
// It is the restrict operator of Coudert and Madre (1990), and is meant for a small f.
func (m *Manager) Simplify(f, care Node) Node {
	done := map[[2]Node]Node{}
	var simplify func(f, care Node) Node
	simplify = func(f, care Node) Node {
		if f <= True || care <= True {
			return f
		}
		result, ok := done[[2]Node{f, care}]
		if ok {
			return result
		}
		m.tick()
		level := min(m.level(f), m.level(care))
		f0, f1 := m.cofactors(f, level)
		c0, c1 := m.cofactors(care, level)
		switch {
		case c0 == False:
			result = simplify(f1, c1)
		case c1 == False:
			result = simplify(f0, c0)
		case f0 == f1:
			result = simplify(f, m.Or(c0, c1))
		default:
			result = m.Make(level, simplify(f0, c0), simplify(f1, c1))
		}
		done[[2]Node{f, care}] = result
		return result
	}
	return simplify(f, care)
}

// NodesOf counts the nodes of one function, without the constants.
func (m *Manager) NodesOf(root Node) int {
	seen := map[Node]bool{}
	var visit func(n Node)
	visit = func(n Node) {
		if n > True && !seen[n] {
			m.tick()
			seen[n] = true
			visit(m.nodes[n].low)
			visit(m.nodes[n].high)
		}
	}
	visit(root)
	return len(seen)
}
