package reduce

import (
	"slices"

	"mayhap/core/internal/budget"
)

// coarsenWeakly turns branching bisimilarity into weak bisimilarity in place, and
// reports whether any blocks merged. They differ only if a silent edge leaves a block.
func coarsenWeakly(meter budget.Meter, g *lts, blockOf []block) (bool, error) {
	if !hasSilentEdgeBetweenBlocks(g, blockOf) {
		return false, nil
	}
	quotient, nodeOf := collapse(g, blockOf)
	w := &weakRefiner{blocks: newBlocks(quotient.Len()), back: quotient.reversed(), meter: meter}
	if err := w.run(); err != nil {
		return false, err
	}
	for n, b := range blockOf {
		blockOf[n] = w.of[nodeOf[b]]
	}
	return w.count() < quotient.Len(), nil
}

func hasSilentEdgeBetweenBlocks(g *lts, blockOf []block) bool {
	for n := range node(g.Len()) {
		for _, e := range g.from(n) {
			if e.colour == silent && blockOf[e.to] != blockOf[n] {
				return true
			}
		}
	}
	return false
}

// collapse gives the quotient by a branching bisimulation, and each block's node in it.
func collapse(g *lts, blockOf []block) (*lts, []node) {
	nodeOf := slices.Repeat([]node{none}, len(blockOf))
	var lowest []node
	for n, b := range blockOf {
		if nodeOf[b] == none {
			nodeOf[b], lowest = node(len(lowest)), append(lowest, node(n))
		}
	}
	quotient := new(lts)
	quotient.First = []uint32{0}
	for _, n := range lowest {
		for _, e := range g.from(n) {
			quotient.Items = append(quotient.Items, edge{e.colour, nodeOf[blockOf[e.to]]})
		}
		quotient.endNode()
	}
	return quotient, nodeOf
}

// weakRefiner is Kanellakis and Smolka's refinement over weak moves, which it
// finds by searching backwards from each splitter and never stores. Memory is
// O(edges). Time is O(nodes × edges) at worst, and near the number of weak moves in practice.
type weakRefiner struct {
	*blocks
	back  *lts
	meter budget.Meter

	worklist worklist
	waiting  []bool // for each block, whether it is on the worklist
	seen     []bool
	hits     []int32 // for each block, its nodes in the set that is splitting it
	twin     []block // for each block, where those nodes go
	touched  []block
}

func (w *weakRefiner) run() error {
	n := w.back.Len()
	w.waiting, w.seen = make([]bool, n), make([]bool, n)
	w.hits, w.twin = make([]int32, n), make([]block, n)
	for b := range block(w.count()) {
		w.schedule(b)
	}
	commonest := w.back.commonestAction()
	w.splitByHeight(func(colour uint32) bool { return colour != finished })
	w.splitByHeight(func(colour uint32) bool { return colour == commonest })
	var nodes []node
	var entries []uint64
	for b, ok := w.worklist.pop(); ok && w.count() < n; b, ok = w.worklist.pop() {
		w.waiting[b] = false
		nodes = w.closeBackwards(w.appendMembers(nodes[:0], b))
		entries = w.appendEntries(entries[:0], nodes)
		w.splitBy(nodes)
		for rest := sortedSet(entries); len(rest) > 0; {
			nodes, rest = takeRun(nodes[:0], rest, keyOf(rest[0]))
			nodes = w.closeBackwards(nodes)
			w.splitBy(nodes)
			if err := w.meter.Err(); err != nil {
				return err
			}
		}
		if err := w.report(w.meter); err != nil {
			return err
		}
	}
	return nil
}

func (w *weakRefiner) schedule(b block) {
	if !w.waiting[b] {
		w.waiting[b] = true
		w.worklist.push(b, int(w.size[b]))
	}
}

// appendEntries appends the colour and source of each visible edge into the nodes.
func (w *weakRefiner) appendEntries(entries []uint64, nodes []node) []uint64 {
	for _, n := range nodes {
		for _, e := range w.back.from(n) {
			if e.colour != silent {
				entries = append(entries, pair(e.colour, e.to))
			}
		}
	}
	return entries
}

// closeBackwards adds to the distinct nodes all that reach them silently.
func (w *weakRefiner) closeBackwards(nodes []node) []node {
	for _, n := range nodes {
		w.seen[n] = true
	}
	for i := 0; i < len(nodes); i++ {
		for _, e := range w.back.silentFrom(nodes[i]) {
			if !w.seen[e.to] {
				w.seen[e.to], nodes = true, append(nodes, e.to)
			}
		}
	}
	for _, n := range nodes {
		w.seen[n] = false
	}
	return nodes
}

// splitBy separates the nodes from the rest of their blocks.
func (w *weakRefiner) splitBy(nodes []node) {
	w.touched = w.touched[:0]
	for _, n := range nodes {
		b := w.of[n]
		w.hits[b]++
		if w.hits[b] == 1 {
			w.touched = append(w.touched, b)
		}
	}
	for _, b := range w.touched {
		w.twin[b] = b
		if w.hits[b] < w.size[b] {
			w.twin[b] = w.add()
		}
		w.hits[b] = 0
	}
	for _, n := range nodes {
		if b := w.of[n]; w.twin[b] != b {
			w.move(n, w.twin[b])
		}
	}
	for _, b := range w.touched {
		if w.twin[b] != b {
			w.schedule(b)
			w.schedule(w.twin[b])
		}
	}
}
