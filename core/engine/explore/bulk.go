package explore

import (
	"math/bits"
	"slices"

	"mayhap/core/model"
)

// runStates is how many states have their guards tested together, and how many
// are expanded between looks at the budget.
const runStates = 128

// code is an Edge in four bytes: the action, above outcomeMaybe and outcomeError.
type code uint32

func codeOf(action model.ActionID, flags outcome) code {
	return code(action)<<2 | code(flags&(outcomeMaybe|outcomeError))
}

func (c code) action() model.ActionID { return model.ActionID(c >> 2) }

func (c code) isMaybe() bool { return outcome(c)&outcomeMaybe != 0 }

// hasRequired is nearly always settled by the first code or two.
func hasRequired(codes []code) bool {
	for _, c := range codes {
		if !c.isMaybe() {
			return true
		}
	}
	return false
}

func (c code) edge() model.Edge {
	return model.Edge{Action: c.action(), Maybe: c.isMaybe(), Error: outcome(c)&outcomeError != 0}
}

// plainRules is a block whose rules are all plain, laid out for the shortest loop.
type plainRules struct {
	keep, set [wordBits]uint64
	codes     [wordBits]code
}

// flatten gives nil unless every rule is plain.
func flatten(rules []rule) *plainRules {
	plain := new(plainRules)
	for i, r := range rules {
		if !r.plain {
			return nil
		}
		plain.keep[i], plain.set[i] = ^r.first.clear, r.first.set
		plain.codes[i] = codeOf(r.action, r.flags)
	}
	return plain
}

// inBulk gives the space as a product if its tables can expand runs of states, and otherwise nil.
func inBulk(space model.Space) *product {
	if observed, ok := space.(Observed); ok {
		return observedInBulk(observed)
	}
	if p, ok := space.(*product); ok && p.blocks != nil && !p.choices && (p.network.Priority == nil || !p.partial) {
		return p
	}
	return nil
}

// findEnabled sets w.enabled for a run of states: the blocks of the first, then those of the next.
func (p *product) findEnabled(states []uint64, w *worker) {
	words, blocks := p.Words(), len(p.blocks)
	w.enabled = resize(w.enabled, len(states)/words*blocks)
	for i := range p.blocks {
		b, enabled := &p.blocks[i], w.enabled[i:]
		for j := 0; j < len(enabled); j += blocks {
			enabled[j] = b.all
		}
		for g := range b.guards {
			b.guards[g].restrict(states[b.guards[g].field.word:], words, enabled, blocks)
		}
	}
	if p.network.Priority != nil {
		for enabled := range slices.Chunk(w.enabled, blocks) {
			p.prefer(enabled)
		}
	}
}

// restrict applies a guard to every so many words, and keeps the results as far apart as stride says.
// On its own the loop has all its values in registers.
//
//go:noinline
func (g *guard) restrict(words []uint64, every int, enabled []uint64, stride int) {
	allows := g.allows
	shift, mask := g.field.shift&63, g.field.mask
	for i, j := 0, 0; i < len(words); i, j = i+every, j+stride {
		enabled[j] &= allows[words[i]>>shift&mask]
	}
}

func (p *product) prefer(enabled []uint64) {
	var preferred uint64
	for i := range enabled {
		preferred |= enabled[i] & p.blocks[i].preferred
	}
	for i := 0; i < len(enabled) && preferred != 0; i++ {
		enabled[i] &= p.blocks[i].preferred
	}
}

// fireRun expands the states of a run from number j, and gives the first that is not
// ordinary: that has no required move, a move to ERROR, or moves that the tables do not hold.
func (p *product) fireRun(states []uint64, j int, w *worker) int {
	words, blocks := p.Words(), len(p.blocks)
	for ; j*words < len(states); j++ {
		enabled, n := w.enabled[j*blocks:(j+1)*blocks], 0
		for _, rules := range enabled {
			n += bits.OnesCount64(rules)
		}
		edges, end := len(w.codes), len(w.targets)
		if edges+n > cap(w.codes) || end+n*words > cap(w.targets) {
			w.codes, w.targets = slices.Grow(w.codes, n), slices.Grow(w.targets, n*words)
		}
		state := states[j*words : (j+1)*words]
		codes, targets := w.codes[edges:edges+n], w.targets[end:end+n*words]
		var flags outcome
		if words == 1 {
			flags = p.fireNarrow(state[0], enabled, codes, targets)
		} else {
			flags = p.fireWide(state, enabled, codes, targets)
		}
		if flags&(outcomeError|outcomeSeveral) != 0 || !hasRequired(codes) {
			break
		}
		if p.shortcuts != nil && !p.shortcuts.follow(state, codes, targets) {
			break
		}
		w.codes = w.codes[:edges+n]
		w.targets = w.targets[:end+n*words]
		w.limits = append(w.limits, uint32(edges+n))
	}
	return j
}

// fireNarrow writes a code and a target for each enabled rule, and gives all their flags.
func (p *product) fireNarrow(state uint64, enabled []uint64, codes []code, targets []uint64) (all outcome) {
	n, targets := 0, targets[:len(codes)]
	for i, rest := range enabled {
		b := &p.blocks[i]
		if plain := b.plain; plain != nil {
			for ; rest != 0; rest, n = rest&(rest-1), n+1 {
				r := bits.TrailingZeros64(rest) % wordBits
				codes[n], targets[n] = plain.codes[r], state&plain.keep[r]|plain.set[r]
			}
		}
		for ; rest != 0; rest &= rest - 1 {
			r := &b.rules[bits.TrailingZeros64(rest)]
			target, flags := r.first.onto(state), r.flags
			for j := range r.lookups {
				l := &r.lookups[j]
				o := l.outcomes[state>>(l.field.shift&63)&l.field.mask]
				target ^= o.flips(l.field)
				flags |= o
			}
			codes[n], targets[n] = codeOf(r.action, flags), target
			all |= flags
			n++
		}
	}
	return all
}

// fireWide is fireNarrow for a state of several words.
func (p *product) fireWide(state, enabled []uint64, codes []code, targets []uint64) (all outcome) {
	for i, rest := range enabled {
		for rules := p.blocks[i].rules; rest != 0; rest &= rest - 1 {
			r, target := &rules[bits.TrailingZeros64(rest)], targets[:len(state)]
			copyState(target, state)
			r.first.apply(target)
			flags := r.flags
			if !r.plain {
				flags = r.finish(target)
			}
			codes[0] = codeOf(r.action, flags)
			all |= flags
			codes, targets = codes[1:], targets[len(state):]
		}
	}
	return all
}
