package reduce

import "slices"

// changes tracks the dirty nodes: those with an edge to a node that has changed
// block. A dirty node is never equivalent to a clean one of its block.
type changes struct {
	*refiner
	back     *lts
	worklist worklist
	// Each block's dirty nodes are a list. Nodes that are in none have notListed.
	firstDirty, nextDirty []node
	// cost is how many edges each block's last split looked at.
	cost []uint32
	// parent is the block that each block was split from, while that split is the latest.
	parent []block
}

const notListed = -2

// followChanges finishes a refinement block by block, starting from r.moved. It
// tries splitBottom on a block whose last split cost share times as much as it has dirty nodes.
func (r *refiner) followChanges(share int) error {
	size := r.g.Len()
	c := &changes{
		refiner: r, back: r.g.reversed(), cost: make([]uint32, size), parent: slices.Repeat([]block{none}, size),
		firstDirty: slices.Repeat([]node{none}, size), nextDirty: slices.Repeat([]node{notListed}, size),
	}
	var nodes []node
	for bottomOnly := false; ; {
		if err := r.poller.Spend(len(nodes)); err != nil {
			return err
		}
		c.markPredecessors(bottomOnly)
		b, ok := c.worklist.pop()
		if !ok {
			return nil
		}
		nodes = c.takeDirty(b, nodes[:0])
		bottomOnly = len(nodes)*share <= int(c.cost[b]) && c.splitBottom(b, nodes)
		if bottomOnly {
			for _, n := range nodes {
				if c.of[n] == b {
					c.markDirty(n)
				}
			}
			continue
		}
		nodes = c.addInertPredecessors(b, nodes)
		if err := r.split(nodes); err != nil {
			return err
		}
	}
}

// markPredecessors makes dirty the nodes that see the last split. It leaves out silent edges between
// parts of one old block, which the signatures told apart already, unless splitBottom left their part unsigned.
func (c *changes) markPredecessors(bottomOnly bool) {
	for _, d := range c.moved {
		c.parent[c.of[d.node]] = d.from
	}
	for _, d := range c.moved {
		for _, e := range c.back.from(d.node) {
			b := c.of[e.to]
			signed := b == d.from && !bottomOnly || c.parent[b] == d.from
			if e.colour != silent || !signed {
				c.markDirty(e.to)
			}
		}
	}
	for _, d := range c.moved {
		c.parent[c.of[d.node]] = none
	}
}

func (c *changes) markDirty(n node) {
	b := c.of[n]
	if c.nextDirty[n] != notListed || c.size[b] == 1 {
		return
	}
	if c.firstDirty[b] == none {
		c.worklist.push(b, int(c.cost[b]))
	}
	c.nextDirty[n], c.firstDirty[b] = c.firstDirty[b], n
}

// takeDirty lists in order the dirty nodes of b, and cleans them.
func (c *changes) takeDirty(b block, nodes []node) []node {
	for n := c.firstDirty[b]; n != none; {
		nodes = append(nodes, n)
		n, c.nextDirty[n] = c.nextDirty[n], notListed
	}
	c.firstDirty[b] = none
	slices.Sort(nodes)
	return nodes
}

// addInertPredecessors adds to some nodes of b all that reach them by inert edges,
// keeps them in order, and notes their cost.
func (c *changes) addInertPredecessors(b block, nodes []node) []node {
	for _, n := range nodes {
		c.nextDirty[n] = none
	}
	c.cost[b] = 0
	for i := 0; i < len(nodes); i++ {
		c.cost[b] += uint32(len(c.g.from(nodes[i])))
		for _, e := range c.back.silentFrom(nodes[i]) {
			if c.of[e.to] == b && c.nextDirty[e.to] == notListed {
				c.nextDirty[e.to], nodes = none, append(nodes, e.to)
			}
		}
	}
	for _, n := range nodes {
		c.nextDirty[n] = notListed
	}
	slices.Sort(nodes)
	return nodes
}
