package explore

import (
	"cmp"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

const (
	// guardBits is the widest run of neighbouring fields that share a guard. Its table takes 2 kB.
	guardBits = 8
	// spareBlocks is how many blocks, beyond two for each component, are still
	// quicker to test than the components' rows are to read.
	spareBlocks = 16
	// movesPerEntry is how many moves that are read to fill a table count as one entry of it.
	movesPerEntry = 8
)

// block finds which of up to 64 consecutive rules a state enables, with a few
// table reads and no branch that depends on the state.
type block struct {
	rules []rule
	all   uint64
	// preferred has the rules that have priority.
	preferred uint64
	guards    []guard
	plain     *plainRules
}

// guard gives, for each value of a field, the rules that its members do not refuse.
type guard struct {
	field  Field
	allows []uint64
}

func (b *block) enabled(state []uint64) uint64 {
	enabled := b.all
	for i := range b.guards {
		g := &b.guards[i]
		enabled &= g.allows[g.field.Get(state)]
	}
	return enabled
}

// guardBlocks gives nil if blocks would be slow, or need more than so many entries.
func (p *product) guardBlocks(entries int) []block {
	if len(p.rules) > wordBits*(spareBlocks+2*len(p.members)) {
		return nil
	}
	var blocks []block
	for rules := range slices.Chunk(p.rules, wordBits) {
		b := block{rules: rules, all: 1<<len(rules) - 1}
		for i, r := range rules {
			if priority := p.network.Priority; priority != nil && priority.Prefers(model.Edge{Action: r.action}) {
				b.preferred |= 1 << i
			}
		}
		for _, c := range p.involved(rules) {
			// A guard costs its table, or the reading of the member's moves if that takes longer.
			entries -= max(1<<p.members[c].field.width(), p.members[c].NumTransitions()/movesPerEntry)
			if entries < 0 {
				return nil
			}
			b.add(p.guardOf(c, rules))
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// involved lists the members that take part in the rules, in the order of their fields.
func (p *product) involved(rules []rule) []int {
	var members []int
	for _, r := range rules {
		for _, part := range r.parts {
			members = append(members, part.Component)
		}
	}
	slices.SortFunc(members, func(c, d int) int {
		f, g := p.members[c].field, p.members[d].field
		return cmp.Or(cmp.Compare(f.word, g.word), cmp.Compare(f.shift, g.shift), cmp.Compare(c, d))
	})
	return slices.Compact(members)
}

func (p *product) guardOf(c int, rules []rule) guard {
	m := &p.members[c]
	byLabel, needed := make([]uint64, m.NumLabels()), uint64(0)
	for i, r := range rules {
		for _, part := range r.parts {
			if part.Component == c {
				byLabel[part.Label] |= 1 << i
				needed |= 1 << i
			}
		}
	}
	g := guard{m.field, make([]uint64, m.field.mask+1)}
	for s := range mts.State(m.NumStates()) {
		g.allows[s] = ^needed
		for _, move := range m.Moves(s) {
			g.allows[s] |= byLabel[move.Label()]
		}
	}
	return g
}

// add appends a guard, or merges it with the last if their fields lie close together.
func (b *block) add(g guard) {
	if len(b.guards) > 0 {
		last := &b.guards[len(b.guards)-1]
		offset := int(g.field.shift) - int(last.field.shift)
		width := max(offset+g.field.width(), last.field.width())
		if last.field.word == g.field.word && width <= guardBits {
			allows := make([]uint64, 1<<width)
			for v := range uint64(len(allows)) {
				allows[v] = last.allows[v&last.field.mask] & g.allows[v>>offset&g.field.mask]
			}
			last.field.mask, last.allows = 1<<width-1, allows
			return
		}
	}
	b.guards = append(b.guards, g)
}
