// Package bdd is reduced ordered binary decision diagrams (Bryant, 1986) over
// state variables and their next values, with images and saturation. Every
// operation keeps to the budget as it goes. It imports only the budget.
package bdd

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/bits"

	"mayhap/core/internal/budget"
)

// Node is a boolean function. Equal functions of one Manager are equal Nodes.
type Node uint32

// The constant functions.
const (
	False Node = 0
	True  Node = 1
)

// Level is a place in the variable order.
type Level uint32

// Now and Next give the levels of a state variable's present and next value, which are neighbours.
func Now(variable int) Level { return Level(2 * variable) }

// Next is the level after Now.
func Next(variable int) Level { return Level(2*variable + 1) }

// Variable gives the state variable whose present or next value is at a level.
func (l Level) Variable() int { return int(l / 2) }

// bottom is the level of the constants, below every variable.
const bottom Level = math.MaxUint32

// node is never changed once made, so its children are always older than it is.
type node struct {
	level     Level
	low, high Node
	// chain is the next older node in its bucket, or False.
	chain Node
}

// entry remembers the result of an operation until another takes its place.
type entry struct {
	a, b, c, result Node
	op              opcode
}

type opcode uint32

const (
	firstSize = 1 << 10
	maxNodes  = 1 << 31
	// bytesPerNode is a node, its bucket and its share of the cache.
	bytesPerNode = 16 + 4 + 20
	// leastGarbage is the number of young nodes below which a sweep would cost more than it frees.
	leastGarbage = 1 << 20
	// workPerLook paces the looks at the budget.
	workPerLook = 1 << 13
	// workPerCount is the cost of counting under one node, in large numbers.
	workPerCount = 60
)

// Manager holds the nodes. It belongs to one goroutine at a time.
type Manager struct {
	meter budget.Meter
	// attempt is the meter of the Attempt that is running, and otherwise meter.
	attempt    budget.Meter
	nodes      []node
	buckets    []Node
	cache      []entry
	partitions opcode
	// work is all that has been done, and spent is the part that attempt has heard of.
	work, spent budget.Work
	// workPerMiss is the cost of a result that is not in the cache. It grows as the table outgrows the processor's caches.
	workPerMiss budget.Work
	// rebuilding paces the looks at meter.
	rebuilding budget.Poller
	// sweepAt is leastGarbage, but for tests.
	sweepAt int
}

// abort unwinds a computation from the middle of an operation, so that no half-made diagram is ever seen.
type abort struct{ err error }

// Run gives work a manager. If a limit is reached, work is abandoned at once and the error is a *budget.Stopped.
func Run(ctx context.Context, work func(*Manager) error) error {
	m := &Manager{nodes: []node{False: {level: bottom}, True: {level: bottom}}, sweepAt: leastGarbage}
	return m.Continue(ctx, func() error {
		m.resize(firstSize)
		return work(m)
	})
}

// Continue is Run for a manager whose last work was not abandoned.
func (m *Manager) Continue(ctx context.Context, work func() error) (err error) {
	meter := budget.From(ctx)
	m.meter, m.attempt, m.rebuilding = meter, meter, meter.Poller()
	stopped := m.Try(func() { err = work() })
	return cmp.Or(stopped, err)
}

// Try gives the error of a limit that ends work. If the whole run was stopped the table
// may be half rebuilt, so Poll must come before any further operation.
func (m *Manager) Try(work func()) (err error) {
	defer func() {
		if value := recover(); value != nil {
			stop, ok := value.(abort)
			if !ok {
				panic(value)
			}
			err = stop.err
		}
	}()
	work()
	return nil
}

// Attempt is Try under a context that derives from the run's, and may end sooner.
func (m *Manager) Attempt(ctx context.Context, work func()) error {
	m.attempt = budget.From(ctx)
	defer func() { m.attempt = m.meter }()
	return m.Try(work)
}

// SweepEagerly makes every call of a Scope's function sweep. It is for tests, which a missing root then fails.
func (m *Manager) SweepEagerly() { m.sweepAt = -1 }

func check(err error) {
	if err != nil {
		panic(abort{err})
	}
}

// Poll abandons the run if it has been stopped. Operations call it themselves.
func (m *Manager) Poll() { check(m.attempt.Err()) }

func (m *Manager) tick() { m.Spend(m.workPerMiss) }

// Spend counts work, as operations do their own.
func (m *Manager) Spend(work budget.Work) {
	m.work += work
	if m.work-m.spent >= workPerLook {
		m.look()
	}
}

func (m *Manager) look() {
	fresh := m.work - m.spent
	m.spent = m.work
	check(m.attempt.Spend(fresh))
}

// Work is all that the manager has done.
func (m *Manager) Work() budget.Work { return m.work }

// tickRebuilding is tick for work on the table itself, which only the end of the whole run may cut short.
func (m *Manager) tickRebuilding() { check(m.rebuilding.Poll()) }

// Size counts the nodes that the manager holds, dead or alive.
func (m *Manager) Size() int { return len(m.nodes) }

// hash mixes by multiplying with large odd constants, and keeps the high half, on which every bit has a bearing.
func hash(a, b, c uint32) uint64 {
	h := (uint64(a)<<32 | uint64(b)) * 0x9E3779B97F4A7C15
	return ((h ^ h>>32 ^ uint64(c)) * 0xD6E8FEB86659FD93) >> 32
}

func (m *Manager) bucket(level Level, low, high Node) *Node {
	return &m.buckets[hash(uint32(low), uint32(high), uint32(level))&uint64(len(m.buckets)-1)]
}

func (m *Manager) link(n Node) {
	d := &m.nodes[n]
	head := m.bucket(d.level, d.low, d.high)
	d.chain, *head = *head, n
}

// resize keeps the cache's entries: saturation repeats whole subtrees of work for each one that is lost.
func (m *Manager) resize(size int) {
	if int64(size) > maxNodes {
		check(&budget.Stopped{Reason: budget.TooLarge})
	}
	check(m.meter.Room(int64(size) * bytesPerNode))
	m.workPerMiss = budget.Work(max(3*(bits.Len(uint(size))-14), 6))
	old := m.cache
	// Letting go of the old nodes before all three are allocated costs BenchmarkChaining a fifth.
	nodes := append(make([]node, 0, size), m.nodes...)
	m.buckets, m.cache = make([]Node, size), make([]entry, size)
	m.nodes = nodes
	for n := True + 1; int(n) < len(m.nodes); n++ {
		m.tickRebuilding()
		m.link(n)
	}
	for _, e := range old {
		m.tickRebuilding()
		if e.op != 0 {
			m.remember(e.op, e.a, e.b, e.c, e.result)
		}
	}
}

// Make gives the function that is low where the variable at level is false, and
// high where it is true. Both must depend only on later levels.
func (m *Manager) Make(level Level, low, high Node) Node {
	if low == high {
		return low
	}
	for n := *m.bucket(level, low, high); n != False; n = m.nodes[n].chain {
		d := &m.nodes[n]
		if d.low == low && d.high == high && d.level == level {
			return n
		}
	}
	if len(m.nodes) == cap(m.nodes) {
		m.resize(2 * len(m.nodes))
	}
	m.nodes = append(m.nodes, node{level: level, low: low, high: high})
	m.link(Node(len(m.nodes) - 1))
	return Node(len(m.nodes) - 1)
}

func (m *Manager) slot(op opcode, a, b, c Node) *entry {
	return &m.cache[hash(uint32(a), uint32(b), uint32(c)+uint32(op)*0x9E3779B1)&uint64(len(m.cache)-1)]
}

func (m *Manager) recall(op opcode, a, b, c Node) (Node, bool) {
	e := m.slot(op, a, b, c)
	if e.op == op && e.a == a && e.b == b && e.c == c {
		return e.result, true
	}
	m.tick()
	return False, false
}

func (m *Manager) remember(op opcode, a, b, c, result Node) Node {
	*m.slot(op, a, b, c) = entry{a, b, c, result, op}
	return result
}

// Scope starts a stretch of work, such as a loop. Calling sweep may free the
// nodes made since, but for those under the roots, which it renumbers in place.
// Older nodes never move, so a caller need not know what its own callers hold.
func (m *Manager) Scope() (sweep func(roots iter.Seq[*Node])) {
	young, survivors := Node(len(m.nodes)), 0
	return func(roots iter.Seq[*Node]) {
		// A sweep empties the cache, so it waits until a good part of the table may be garbage.
		if m.sweepAt < 0 || len(m.nodes)-int(young) > max(m.sweepAt, 2*survivors, cap(m.nodes)/4) {
			m.sweep(young, roots)
			survivors = len(m.nodes) - int(young)
		}
	}
}

// sweep slides the live young nodes down, in order, in time linear in the young nodes and the cache.
func (m *Manager) sweep(young Node, roots iter.Seq[*Node]) {
	moved := make([]Node, len(m.nodes)-int(young)) // first True for a live node, then its new number
	mark := func(n Node) {
		if n >= young {
			moved[n-young] = True
		}
	}
	held := map[*Node]Node{}
	for root := range roots {
		held[root] = *root
		mark(*root)
	}
	// The youngest node of a bucket is its head, so unlinking in this order restores the old chains.
	for n := Node(len(m.nodes) - 1); n >= young; n-- {
		m.tickRebuilding()
		d := m.nodes[n]
		*m.bucket(d.level, d.low, d.high) = d.chain
		if moved[n-young] == True {
			mark(d.low)
			mark(d.high)
		}
	}
	renumber := func(n Node) Node {
		if n >= young {
			return moved[n-young]
		}
		return n
	}
	free := young
	for i := range moved {
		m.tickRebuilding()
		if moved[i] == True {
			d := m.nodes[young+Node(i)]
			m.nodes[free], moved[i] = node{level: d.level, low: renumber(d.low), high: renumber(d.high)}, free
			m.link(free)
			free++
		}
	}
	m.nodes = m.nodes[:free]
	clear(m.cache)
	for root, n := range held {
		*root = renumber(n)
	}
}
