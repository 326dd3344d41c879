package reduce

import "slices"

// changes tracks the dirty nodes: those with an edge to a node that has changed
// block. A dirty node is never equivalent to a clean one of its block.
type changes struct {
	*refiner
	back   *graph
	agenda agenda
	// Each block's dirty nodes are a list. Nodes that are in none have notListed.
	firstDirty, nextDirty []node
	// cost is how many edges each block's last split looked at.
	cost []uint32
	// parent is the block that each block was split from, while that split is the latest.
	parent []block
}

const notListed = -2

// followChanges finishes a refinement block by block, starting from r.moved. It
// tries to peel a block whose last split cost share times as much as it has dirty nodes.
func (r *refiner) followChanges(share int) error {
	n := r.g.size()
	c := &changes{
		refiner: r, back: r.g.reversed(), cost: make([]uint32, n), parent: slices.Repeat([]block{none}, n),
		firstDirty: slices.Repeat([]node{none}, n), nextDirty: slices.Repeat([]node{notListed}, n),
	}
	var nodes []node
	for work, peeled := 0, false; ; work += len(nodes) {
		if work > pollEvery {
			if err := r.report(); err != nil {
				return err
			}
			work = 0
		}
		c.markPredecessors(peeled)
		b, ok := c.agenda.pop()
		if !ok {
			return nil
		}
		nodes = c.takeDirty(b, nodes[:0])
		if peeled = len(nodes)*share <= int(c.cost[b]) && c.peel(b, nodes); peeled {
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
// parts of one old block, which the signatures told apart already, unless their part was left unsigned by peel.
func (c *changes) markPredecessors(peeled bool) {
	for _, d := range c.moved {
		c.parent[c.of[d.node]] = d.from
	}
	for _, d := range c.moved {
		for _, e := range c.back.from(d.node) {
			b := c.of[e.to]
			if signed := b == d.from && !peeled || c.parent[b] == d.from; e.colour != silent || !signed {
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
		c.agenda.push(b, int(c.cost[b]))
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

// addInertPredecessors adds to some nodes of b all that reach them by inert edges, keeps them in order, and notes their cost.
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
