package reduce

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Determinise gives a model with the traces of m and no hidden or competing
// moves, by the subset construction. A trace that can reach ERROR does. For END,
// see mts.SubsetEnds. A move is required if its trace is a required trace of m, as trace equivalence asks.
func Determinise(ctx context.Context, m *mts.System) (*mts.System, error) {
	meter := budget.From(ctx)
	d := &determiniser{m: m, b: mts.NewBuilder(m.Alphabet()...), reached: make([]certainty, m.NumStates()+1)}
	d.subsets.reset(0)
	initial, _ := d.enter([]uint64{member(m.Initial(), true)})
	var steps []uint64
	for from, checked := mts.State(0), 0; int(from) < d.subsets.count(); from++ {
		if err := meter.Report(budget.Progress{Stage: "determinising", States: int64(d.subsets.count())}); err != nil {
			return nil, err
		}
		// The subsets are in one slice, which is copied whole when it grows.
		if size := cap(d.subsets.words); size != checked {
			if err := meter.Room(8 * int64(size+size/4)); err != nil {
				return nil, err
			}
			checked = size
		}
		steps = d.appendSteps(steps[:0], from)
		for rest := sortedSet(steps); len(rest) > 0; {
			label, n := rest[0]>>memberBits, 1
			for n < len(rest) && rest[n]>>memberBits == label {
				n++
			}
			to, required := d.enter(rest[:n])
			d.b.Add(from, mts.NewMove(mts.Label(label), to, required))
			rest = rest[n:]
		}
	}
	return d.b.Build(initial), nil
}

// memberBits is the width of a member of a subset: a state, and whether required moves alone lead there.
const memberBits = 33

func member(s mts.State, sure bool) uint64 {
	if sure {
		return uint64(s+1)<<1 | 1
	}
	return uint64(s+1) << 1
}

func unpack(word uint64) (s mts.State, sure bool) {
	return mts.State(uint32(word>>1)) - 1, word&1 == 1
}

// certainty is how a closure has reached a state so far.
type certainty uint8

const (
	unreached certainty = iota
	possibly
	surely
)

type determiniser struct {
	m       *mts.System
	b       *mts.Builder
	subsets interner
	reached []certainty // by one more than the state
	todo    []uint64
	members []uint64
	states  []mts.State
}

// appendSteps appends the label and target of each visible move of a subset, and marks it if it is END.
func (d *determiniser) appendSteps(steps []uint64, subset mts.State) []uint64 {
	d.states = d.states[:0]
	for _, word := range d.subsets.get(int32(subset)) {
		s, sure := unpack(word)
		d.states = append(d.states, s)
		for _, move := range d.m.Moves(s) {
			if move.Label() != mts.Tau {
				steps = append(steps, uint64(move.Label())<<memberBits|member(move.To, sure && move.IsRequired()))
			}
		}
	}
	if mts.SubsetEnds(d.m, d.states) {
		d.b.SetEnd(subset)
	}
	return steps
}

// enter closes the targets under hidden moves and numbers the subset. It reports whether some member is sure.
func (d *determiniser) enter(targets []uint64) (subset mts.State, required bool) {
	d.todo, d.members = append(d.todo[:0], targets...), d.members[:0]
	for i := 0; i < len(d.todo); i++ {
		s, sure := unpack(d.todo[i])
		level := possibly
		if sure {
			level, required = surely, true
		}
		if d.reached[s+1] >= level {
			continue
		}
		if d.reached[s+1] == unreached {
			d.members = append(d.members, member(s, false))
		}
		d.reached[s+1] = level
		for _, move := range d.m.MovesOn(s, mts.Tau) {
			d.todo = append(d.todo, member(move.To, sure && move.IsRequired()))
		}
	}
	fails := d.reached[mts.Error+1] != unreached
	for i, word := range d.members {
		s, _ := unpack(word)
		d.members[i], d.reached[s+1] = member(s, d.reached[s+1] == surely), unreached
	}
	if fails {
		return mts.Error, required
	}
	slices.Sort(d.members)
	number, isNew := d.subsets.intern(d.members)
	if isNew {
		d.b.AddState()
	}
	return mts.State(number), required
}
