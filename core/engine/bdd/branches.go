package bdd

// Branches gives the level that a node tests, and where it leads if that is false and if it is true.
func (m *Manager) Branches(n Node) (level Level, low, high Node) {
	d := m.nodes[n]
	return d.level, d.low, d.high
}
