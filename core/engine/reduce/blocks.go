package reduce

import "mayhap/core/internal/budget"

// block numbers the sets of a partition of nodes.
type block = int32

// none ends a list of nodes.
const none = -1

// blocks is a partition in which a node changes block in constant time. Each block is a linked list.
type blocks struct {
	of         []block
	links      []link
	head, size []int32
}

type link struct{ previous, next node }

// newBlocks puts errorNode in a block of its own, and the other n-1 nodes in block 0.
func newBlocks(n int) *blocks {
	p := &blocks{of: make([]block, n), links: make([]link, n), head: make([]node, 1, n), size: make([]int32, 1, n)}
	p.size[0] = int32(n)
	for i := range p.links {
		p.links[i] = link{node(i - 1), node(i + 1)}
	}
	p.links[n-1].next = none
	if n > 1 {
		p.move(errorNode, p.add())
	}
	return p
}

func (p *blocks) count() int { return len(p.head) }

func (p *blocks) report(meter budget.Meter) error {
	return meter.Report(budget.Progress{Stage: "minimising", States: int64(p.count())})
}

func (p *blocks) add() block {
	p.head, p.size = append(p.head, none), append(p.size, 0)
	return block(len(p.head) - 1)
}

func (p *blocks) move(n node, to block) {
	from, l := p.of[n], p.links[n]
	if l.previous == none {
		p.head[from] = l.next
	} else {
		p.links[l.previous].next = l.next
	}
	if l.next != none {
		p.links[l.next].previous = l.previous
	}
	if p.head[to] != none {
		p.links[p.head[to]].previous = n
	}
	p.links[n] = link{none, p.head[to]}
	p.head[to], p.of[n] = n, to
	p.size[from]--
	p.size[to]++
}

// appendMembers appends the nodes of b.
func (p *blocks) appendMembers(nodes []node, b block) []node {
	for n := p.head[b]; n != none; n = p.links[n].next {
		nodes = append(nodes, n)
	}
	return nodes
}
