package reduce

import (
	"container/heap"
	"slices"
)

// splitBottom does the first part of a split: it takes out of b the groups of its dirty
// bottom nodes, which have no inert edge, and reports whether it could. Those groups are
// found without looking at the rest. So a long run of inert edges that loses
// one node at a time is not signed again for each.
//
// The nodes that stay are still dirty. Its work comes off the block's cost, so it
// never adds more than the whole split before it took.
func (c *changes) splitBottom(b block, dirty []node) bool {
	c.signatures.Reset(len(dirty))
	c.groups, c.moved = c.groups[:0], c.moved[:0]
	// Signing needs increasing order, and a sorted slice is a heap.
	waiting := nodeHeap(slices.Clone(dirty))
	var signed, bottom []node
	for len(waiting) > 0 && 2*len(bottom) <= int(c.size[b]) {
		n := heap.Pop(&waiting).(node)
		if c.groupOf[n] != clean {
			continue
		}
		c.groupOf[n], signed = c.sign(n), append(signed, n)
		c.cost[b] -= min(c.cost[b], uint32(len(c.g.from(n))))
		if !c.isBottom(c.groupOf[n]) {
			continue
		}
		bottom = append(bottom, n)
		for _, e := range c.back.silentFrom(n) {
			if c.of[e.to] == b {
				heap.Push(&waiting, e.to)
			}
		}
	}
	// Only the smaller half may change block.
	ok := len(bottom) > 0 && 2*len(bottom) <= int(c.size[b])
	for i := 0; ok && i < len(bottom); i++ {
		g := &c.groups[c.groupOf[bottom[i]]]
		g.size++
		if g.size == 1 {
			g.to = c.add()
		}
		c.relocate(bottom[i], g.to)
	}
	for _, n := range signed {
		c.groupOf[n] = clean
	}
	return ok
}

// isBottom reports whether a group's signature has no inert edge. Only silent ones sort before those.
func (c *changes) isBottom(group int32) bool {
	signature := c.signatures.List(group)[1:]
	i, _ := slices.BinarySearch(signature, pair(inert, 0))
	return i == len(signature) || keyOf(signature[i]) != inert
}

// nodeHeap gives out the lowest node first.
type nodeHeap []node

func (h nodeHeap) Len() int           { return len(h) }
func (h nodeHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h nodeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nodeHeap) Push(n any)        { *h = append(*h, n.(node)) }

func (h *nodeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
