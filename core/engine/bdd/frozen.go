package bdd

// Frozen is some functions copied out of a manager. It never changes, so it outlives
// the run and is safe for concurrent use. Its Nodes are its own.
type Frozen struct{ nodes []frozenNode }

// frozenNode comes after its children.
type frozenNode struct {
	level     Level
	low, high Node
}

// Freeze copies functions, and replaces each by its number in the copy.
func (m *Manager) Freeze(roots []*Node) *Frozen {
	f := &Frozen{nodes: []frozenNode{False: {level: bottom}, True: {level: bottom}}}
	copies := make([]Node, len(m.nodes))
	var copyOf func(n Node) Node
	copyOf = func(n Node) Node {
		if n <= True {
			return n
		}
		if copies[n] == False {
			m.tick()
			d := m.nodes[n]
			low, high := copyOf(d.low), copyOf(d.high)
			copies[n] = Node(len(f.nodes))
			f.nodes = append(f.nodes, frozenNode{d.level, low, high})
		}
		return copies[n]
	}
	for _, root := range roots {
		*root = copyOf(*root)
	}
	return f
}

// Size counts the nodes, without the constants.
func (f *Frozen) Size() int { return len(f.nodes) - 2 }

// Holds evaluates a function that reads only present values, which are given by state variable.
func (f *Frozen) Holds(n Node, values []bool) bool {
	for n > True {
		d := &f.nodes[n]
		n = d.low
		if values[d.level.Variable()] {
			n = d.high
		}
	}
	return n == True
}

// Thaw makes every function of f in m, and gives them by their numbers in f.
func (m *Manager) Thaw(f *Frozen) []Node {
	made := make([]Node, len(f.nodes))
	made[True] = True
	for n := True + 1; int(n) < len(made); n++ {
		m.tick()
		d := f.nodes[n]
		made[n] = m.Make(d.level, made[d.low], made[d.high])
	}
	return made
}
