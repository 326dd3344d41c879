package fsp

import (
	"cmp"

	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

func (m *machine) circular(n node) error {
	def := m.defs[m.node(n).def]
	name := cmp.Or(m.node(n).name, def.Name.Text)
	return m.errorf(def.Name.Span, "%s is defined as itself, with no action on the way", name)
}

// resolveAliases points each node at the state, or the ERROR, that it stands for.
func (m *machine) resolveAliases() error {
	isAlias := func(n node) bool { return n >= 0 && m.node(n).alias != n }
	for first := range node(m.nodes.len) {
		last := first
		for length := 0; isAlias(last); length++ {
			last = m.node(last).alias
			if length > m.nodes.len {
				return m.circular(first)
			}
		}
		for n := first; isAlias(n); {
			info := m.node(n)
			if last >= 0 && m.node(last).name == "" {
				m.node(last).name = info.name
			}
			n, info.alias = info.alias, last
		}
	}
	return nil
}

// finish builds the part that the first node reaches, numbered breadth-first.
func (m *machine) finish() (*mts.System, error) {
	m.locals = nil
	if err := m.resolveAliases(); err != nil {
		return nil, err
	}
	const bytesPerEdge, bytesPerNode = 12, 80
	if err := m.meter.Room(int64(m.edges.len)*bytesPerEdge + int64(m.nodes.len)*bytesPerNode); err != nil {
		return nil, err
	}
	outgoing, err := graph.Group(m.nodes.len, func(add func(from int, edge int32)) error {
		for i := range m.edges.len {
			add(int(m.edges.at(i).from), int32(i))
		}
		return m.meter.Err()
	})
	if err != nil {
		return nil, err
	}
	numbers := make([]mts.State, m.nodes.len) // one more than the state's number, or 0
	var reached []node
	visit := func(n node) mts.State {
		if n >= 0 {
			n = m.node(n).alias
		}
		if n < errorNode {
			m.warnOfDangling(m.danglingJump(n))
		}
		if n < 0 {
			return mts.Error
		}
		if numbers[n] == 0 {
			reached = append(reached, n)
			numbers[n] = mts.State(len(reached))
		}
		return numbers[n] - 1
	}
	m.builder.Grow(m.edges.len)
	initial := visit(0)
	for s := mts.State(0); int(s) < len(reached); s++ {
		n := reached[s]
		m.mark(s, n)
		for _, i := range outgoing.Row(int(n)) {
			e := m.edges.at(int(i))
			m.emit(s, *e, visit(e.to))
		}
		if err := m.spend(1); err != nil {
			return nil, err
		}
	}
	if m.recorder != nil {
		m.recorder.reached, m.recorder.numbers = reached, numbers
	}
	// An END that only a stalled step keeps out of reach is still the process's END.
	return mts.WithEnding(m.builder.Build(initial), mts.Ending{Defined: m.stalls && m.end != errorNode}), nil
}

func (m *machine) mark(s mts.State, n node) {
	if name := m.node(n).name; name != "" {
		m.builder.SetName(s, name)
	}
	if n == m.end {
		m.builder.SetEnd(s)
	}
}

func (m *machine) emit(from mts.State, e edge, to mts.State) {
	if e.label < 0 {
		m.builder.AddHidden(from, to, !e.maybe, m.origins[-e.label-1])
	} else {
		m.builder.Add(from, mts.NewMove(mts.Label(e.label), to, !e.maybe))
	}
}
