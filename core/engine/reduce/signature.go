package reduce

import (
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
)

const (
	// sweepShare is where following each change starts to cost less than a sweep through memory.
	sweepShare = 16
	// clean is the group of a node that has not been signed in this step.
	clean = -1
)

// refiner finds branching bisimilarity, which is strong bisimilarity on a graph
// with no silent edge, by refinement with inductive signatures (Martens and
// Laveaux). A node's signature is its edges up to blocks, and an inert edge
// names the signature of its target rather than copying it. A node that adds
// nothing to such a target joins it. So signatures take O(edges) memory.
//
// When a block splits, its largest part keeps the number, so a node changes
// block O(log nodes) times. Only the nodes that see a change are signed again.
type refiner struct {
	*blocks
	g      *lts
	meter  budget.Meter
	poller budget.Poller

	signatures intern.Lists[uint64, int32]
	scratch    []uint64
	groupOf    []int32 // a signature's number, or clean
	groups     []group
	firstGroup []int32 // for each block; stale unless that group is from the block
	tallies    []tally // for each block
	touched    []block
	moved      []relocation
}

// group is the nodes that have one signature, and so one block.
type group struct {
	size     int32
	from, to block
}

// tally describes a block's groups during a split.
type tally struct{ signed, largest int32 }

type relocation struct {
	node node
	from block
}

// refine gives the block of each node. It signs every node again while at least one in share changed block.
func refine(meter budget.Meter, g *lts, share int) ([]block, error) {
	size := g.Len()
	r := &refiner{
		blocks: newBlocks(size), g: g, meter: meter, poller: meter.Poller(),
		groupOf:    slices.Repeat([]int32{clean}, size),
		firstGroup: make([]int32, size),
		// Room for the worst case saves copying.
		moved:  make([]relocation, 0, size),
		groups: make([]group, 0, size),
	}
	r.signatures.Reserve(size, size+len(g.Items))
	nodes := make([]node, size)
	for n := range nodes {
		nodes[n] = node(n)
	}
	for {
		nodes = slices.DeleteFunc(nodes, r.isAlone)
		if err := r.split(nodes); err != nil {
			return nil, err
		}
		if len(r.moved) == 0 || r.count() == size {
			return r.of, nil
		}
		if len(r.moved)*share < len(nodes) {
			return r.of, r.followChanges(share)
		}
	}
}

func (r *refiner) isAlone(n node) bool { return r.size[r.of[n]] == 1 }

// split divides blocks by the signatures of the nodes, which are in increasing
// order and include their inert predecessors. Those left out of a block form a
// part of their own. It lists the nodes that change block in r.moved.
func (r *refiner) split(nodes []node) error {
	r.signatures.Reset(min(len(nodes)/2, r.count()))
	r.groups = r.groups[:0]
	for _, n := range nodes {
		if r.poller.Due() {
			if err := r.report(r.meter); err != nil {
				return err
			}
		}
		r.groupOf[n] = r.sign(n)
		r.groups[r.groupOf[n]].size++
	}
	r.moved = r.moved[:0]
	r.assignBlocks()
	for _, n := range nodes {
		if g := r.groups[r.groupOf[n]]; g.to != g.from {
			r.relocate(n, g.to)
		}
		r.groupOf[n] = clean
	}
	return nil
}

func (r *refiner) relocate(n node, to block) {
	r.moved = append(r.moved, relocation{n, r.of[n]})
	r.move(n, to)
}

// sign gives the group of n. A signature starts with the block, which no silent edge in it can name.
func (r *refiner) sign(n node) int32 {
	own, latest := r.of[n], int32(clean)
	words := r.scratch[:0]
	words = append(words, pair(silent, own))
	for _, e := range r.g.from(n) {
		if b := r.of[e.to]; e.colour != silent || b != own {
			words = append(words, pair(e.colour, b))
		} else if g := r.groupOf[e.to]; g != latest || g == clean {
			words, latest = append(words, pair(inert, g)), max(latest, g)
		}
	}
	r.scratch = words
	words = words[:1+len(sortedSet(words[1:]))]
	// A signature names only earlier ones, so only the latest can cover the others.
	if latest != clean && covers(r.signatures.List(latest)[1:], words[1:], pair(inert, latest)) {
		return latest
	}
	return r.groupWith(words, own)
}

// groupWith numbers a signature. Most blocks have only one, so the first of each is kept out of the hash table.
func (r *refiner) groupWith(signature []uint64, b block) int32 {
	number, isNew := r.firstGroup[b], false
	switch {
	case int(number) >= len(r.groups) || r.groups[number].from != b:
		number, isNew = r.signatures.Append(signature), true
		r.firstGroup[b] = number
	case !slices.Equal(r.signatures.List(number), signature):
		number, isNew = r.signatures.Number(signature)
	}
	if isNew {
		r.groups = append(r.groups, group{from: b})
	}
	return number
}

// covers reports whether the sorted set all has each of the sorted words, bar one.
func covers(all, words []uint64, except uint64) bool {
	for _, word := range words {
		if word == except {
			continue
		}
		i := 0
		if len(all) > shortSequence {
			i, _ = slices.BinarySearch(all, word)
		}
		for i < len(all) && all[i] < word {
			i++
		}
		if i == len(all) || all[i] != word {
			return false
		}
		all = all[i+1:]
	}
	return true
}

// assignBlocks gives a new block to every part but the largest of each old one, and moves the clean parts.
func (r *refiner) assignBlocks() {
	r.tallies = append(r.tallies, make([]tally, r.count()-len(r.tallies))...)
	r.touched = r.touched[:0]
	for i, g := range r.groups {
		t := &r.tallies[g.from]
		if t.signed == 0 {
			r.touched = append(r.touched, g.from)
		}
		if t.signed == 0 || g.size > r.groups[t.largest].size {
			t.largest = int32(i)
		}
		t.signed += g.size
	}
	for _, b := range r.touched {
		t := &r.tallies[b]
		if rest := r.size[b] - t.signed; rest >= r.groups[t.largest].size {
			t.largest = clean
		} else if rest > 0 {
			r.moveClean(b)
		}
		t.signed = 0
	}
	for i := range r.groups {
		g := &r.groups[i]
		g.to = g.from
		if r.tallies[g.from].largest != int32(i) {
			g.to = r.add()
		}
	}
}

func (r *refiner) moveClean(b block) {
	to := r.add()
	for n := r.head[b]; n != none; {
		next := r.links[n].next
		if r.groupOf[n] == clean {
			r.relocate(n, to)
		}
		n = next
	}
}
