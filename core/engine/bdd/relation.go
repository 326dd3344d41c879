package bdd

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"mayhap/core/internal/budget"
)

// Relation is a set of moves that change only some variables. Its Node may read
// the present value of any variable, and the next values of the written ones.
type Relation struct {
	Node Node
	// Written is the conjunction of the present values of the variables that may change.
	Written Node
}

// Direction says whether to follow moves or to retrace them.
type Direction opcode

// The directions.
const (
	Forward Direction = iota
	Backward
)

// Step gives the successors or the predecessors of some states. It is a
// relational product: conjunction, quantification and renaming in one pass.
func (m *Manager) Step(d Direction, set Node, r Relation) Node {
	switch {
	case set == False || r.Node == False:
		return False
	case r.Written == True:
		return m.And(set, r.Node)
	}
	op := opImage + opcode(d)
	if result, ok := m.recall(op, set, r.Node, r.Written); ok {
		return result
	}
	level := Now(min(m.level(set), m.level(r.Node), m.level(r.Written)).Variable())
	s0, s1 := m.cofactors(set, level)
	r0, r1 := m.cofactors(r.Node, level)
	if level != m.level(r.Written) {
		low, high := m.Step(d, s0, Relation{r0, r.Written}), m.Step(d, s1, Relation{r1, r.Written})
		return m.remember(op, set, r.Node, r.Written, m.Make(level, low, high))
	}
	rest := m.nodes[r.Written].high
	r00, r01 := m.cofactors(r0, level+1)
	r10, r11 := m.cofactors(r1, level+1)
	if d == Backward {
		r01, r10 = r10, r01
	}
	low := m.Or(m.Step(d, s0, Relation{r00, rest}), m.Step(d, s1, Relation{r10, rest}))
	high := m.Or(m.Step(d, s0, Relation{r01, rest}), m.Step(d, s1, Relation{r11, rest}))
	return m.remember(op, set, r.Node, r.Written, m.Make(level, low, high))
}

// Partition is a transition relation kept as a union of small ones, grouped by
// the first variable that each touches. It runs in one direction.
type Partition struct {
	direction Direction
	// imageOp and closureOp tell its entries in the cache from those of other partitions.
	imageOp, closureOp opcode
	groups             []group
	// watch is nil except during Reach.
	watch *watch
}

type group struct {
	top       Level
	relations []Relation
}

// NewPartition joins the relations that start at one variable and write the same ones.
func (m *Manager) NewPartition(d Direction, relations []Relation) *Partition {
	op := firstPartitionOp + m.partitions
	p := &Partition{direction: d, imageOp: op, closureOp: op + 1}
	m.partitions += 2
	top := func(r Relation) Level { return Now(min(m.level(r.Node), m.level(r.Written)).Variable()) }
	sorted := slices.DeleteFunc(slices.Clone(relations), func(r Relation) bool { return r.Node == False })
	slices.SortStableFunc(sorted, func(a, b Relation) int {
		return cmp.Or(cmp.Compare(top(a), top(b)), cmp.Compare(a.Written, b.Written))
	})
	for len(sorted) > 0 {
		first := sorted[0]
		var alike []Node
		for len(sorted) > 0 && top(sorted[0]) == top(first) && sorted[0].Written == first.Written {
			alike, sorted = append(alike, sorted[0].Node), sorted[1:]
		}
		if len(p.groups) == 0 || p.groups[len(p.groups)-1].top != top(first) {
			p.groups = append(p.groups, group{top: top(first)})
		}
		last := &p.groups[len(p.groups)-1]
		last.relations = append(last.relations, Relation{m.Union(alike), first.Written})
	}
	return p
}

// Roots yields the nodes that a sweep must keep for the partition.
func (p *Partition) Roots() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for _, g := range p.groups {
			for i := range g.relations {
				if !yield(&g.relations[i].Node) || !yield(&g.relations[i].Written) {
					return
				}
			}
		}
	}
}

// Image takes one step of any of a partition's relations. Each is applied only
// below its first variable, so all of them together cost about one walk of the set.
func (m *Manager) Image(set Node, p *Partition) Node { return m.image(set, p, 0) }

func (m *Manager) image(set Node, p *Partition, from int) Node {
	if set == False || from == len(p.groups) {
		return False
	}
	result, ok := m.recall(p.imageOp, set, 0, Node(from))
	if ok {
		return result
	}
	d, g := m.nodes[set], p.groups[from]
	if d.level < g.top {
		result = m.Make(d.level, m.image(d.low, p, from), m.image(d.high, p, from))
	} else {
		result = m.image(set, p, from+1)
		for _, r := range g.relations {
			result = m.Or(result, m.Step(p.direction, set, r))
		}
	}
	return m.remember(p.imageOp, set, 0, Node(from), result)
}

// Closure gives all that a set reaches by steps that stay in within, which must
// hold the set. It is constrained saturation (Ciardo, Lüttgen and Siminiceanu,
// 2001; Zhao and Ciardo, 2009): each node is closed under the relations below it
// before its own are fired, so the diagrams on the way stay near the final size.
func (m *Manager) Closure(set, within Node, p *Partition) Node { return m.saturate(set, within, p, 0) }

func (m *Manager) saturate(set, within Node, p *Partition, from int) Node {
	if set == False || set == within || from == len(p.groups) {
		return set
	}
	result, ok := m.recall(p.closureOp, set, within, Node(from))
	if ok {
		return result
	}
	g, level := p.groups[from], min(m.level(set), m.level(within))
	if level < g.top {
		s0, s1 := m.cofactors(set, level)
		w0, w1 := m.cofactors(within, level)
		result = m.Make(level, m.saturate(s0, w0, p, from), m.saturate(s1, w1, p, from))
	} else {
		for grown := set; grown != result; {
			result = m.saturate(grown, within, p, from+1)
			grown = result
			if p.watch != nil {
				m.show(p.watch, result, g.top)
			}
			for _, r := range g.relations {
				grown = m.Or(grown, m.And(m.Step(p.direction, grown, r), within))
			}
		}
	}
	m.remember(p.closureOp, result, within, Node(from), result)
	return m.remember(p.closureOp, set, within, Node(from), result)
}

// Reach is Closure with no bounds, over so many state variables. Each time that its work has grown by half,
// it gives onBound a number of states that it is sure to reach.
func (m *Manager) Reach(set Node, p *Partition, variables int, onBound func(*big.Int)) Node {
	const firstLook = 1 << 17
	p.watch = &watch{top: bottom, due: m.work + firstLook, variables: variables, onBound: onBound}
	defer func() { p.watch = nil }()
	return m.Closure(set, True, p)
}

// watch keeps the highest set that saturation has made. With some values of the variables above it, all of it
// is reachable.
type watch struct {
	highest   Node
	top       Level
	due       budget.Work
	variables int
	onBound   func(*big.Int)
}

func (m *Manager) show(w *watch, set Node, top Level) {
	if top <= w.top {
		w.highest, w.top = set, top
	}
	if m.work >= w.due {
		w.due = m.work + m.work/2
		count := m.Count(w.highest, w.variables, 0)
		w.onBound(count.Rsh(count, uint(w.top.Variable())))
	}
}
