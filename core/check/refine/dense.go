package refine

import (
	"context"
	"math/bits"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

const (
	// denseFrom is the fewest states in which the game's bookkeeping shows.
	denseFrom = 16
	// denseUpTo is the most concrete states. Their rows take the square of that in bits, for each label.
	denseUpTo = 1 << 12
	// denseMoves is how many moves a dense model has for each state and action, on average.
	denseMoves = 1.5
	// maxSweeps leaves to the game a relation that only shrinks a little at a time.
	maxSweeps = 32
)

// isDense reports whether the models are small and have many answers to each move. The game would then visit
// nearly every pair, and answer each challenge again and again.
func (r *rules) isDense() bool {
	m, labels := r.abstract, max(len(r.abstract.Alphabet()), len(r.concrete.Alphabet()), 1)
	if subsets.HasHidden(m) {
		labels++
	}
	return !r.answersByPath() && !m.HasChoices() && !r.concrete.HasChoices() && r.fitsMatrix() &&
		m.NumStates() >= denseFrom && r.concrete.NumStates() <= denseUpTo &&
		float64(m.NumTransitions()) >= denseMoves*float64(m.NumStates()*labels)
}

// checkDense finds the greatest relation as the naive algorithm does, but holds the partners of an abstract state as
// a row of bits, and so tries 64 answers at once. Only a failure needs the game, for its strategy.
func checkDense(ctx context.Context, r *rules) (*Result, error) {
	d, err := newDense(budget.From(ctx), r)
	for sweep := 0; err == nil && sweep < maxSweeps && d.holds(r.start()); sweep++ {
		var changed bool
		changed, err = d.sweep(budget.From(ctx))
		if err == nil && !changed {
			return &Result{Holds: true, Explored: r.abstract.NumStates() * r.concrete.NumStates(), Relation: d.pairs()}, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return newGame(ctx, r).decide()
}

// bitRow is a set of concrete states. Bit 0 is ERROR.
type bitRow []uint64

func (row bitRow) has(s mts.State) bool { return row[(s+1)/64]>>((s+1)%64)&1 == 1 }
func (row bitRow) flip(s mts.State)     { row[(s+1)/64] ^= 1 << ((s + 1) % 64) }

func (row bitRow) members(yield func(mts.State) bool) {
	for i, word := range row {
		for ; word != 0; word &= word - 1 {
			if !yield(mts.State(64*i + bits.TrailingZeros64(word) - 1)) {
				return
			}
		}
	}
}

func (row bitRow) meets(other bitRow) bool {
	for i, word := range row {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

type dense struct {
	*rules
	words int
	// partners has a row for each abstract state, with ERROR first.
	partners bitRow
	// possible and required have the targets of each concrete state and label, likewise.
	possible, required bitRow
	// unmatched has, for each concrete label, the targets that the abstract state in hand has no answer to.
	unmatched bitRow
}

func newDense(meter budget.Meter, r *rules) (*dense, error) {
	const wordBytes = 8
	d := &dense{rules: r, words: r.concrete.NumStates()/64 + 1}
	height, targets := r.abstract.NumStates()+1, (r.concrete.NumStates()+1)*r.concrete.NumLabels()
	if err := meter.Room(int64(height+2*targets) * int64(d.words) * wordBytes); err != nil {
		return nil, err
	}
	d.partners, d.unmatched = make(bitRow, height*d.words), make(bitRow, r.concrete.NumLabels()*d.words)
	d.possible, d.required = make(bitRow, targets*d.words), make(bitRow, targets*d.words)
	for c := mts.Error; int(c) < r.concrete.NumStates(); c++ {
		for _, move := range r.concrete.Moves(c) {
			d.targets(d.possible, c, move.Label()).flip(move.To)
			if move.IsRequired() {
				d.targets(d.required, c, move.Label()).flip(move.To)
			}
		}
		for a := mts.Error; int(a) < r.abstract.NumStates(); a++ {
			if !r.clash(Pair{a, c}) {
				d.partnersOf(a).flip(c)
			}
		}
	}
	return d, nil
}

func (d *dense) row(rows bitRow, i int) bitRow { return rows[i*d.words : (i+1)*d.words] }
func (d *dense) partnersOf(a mts.State) bitRow { return d.row(d.partners, int(a)+1) }
func (d *dense) holds(p Pair) bool             { return d.partnersOf(p.Abstract).has(p.Concrete) }

func (d *dense) targets(rows bitRow, c mts.State, label mts.Label) bitRow {
	return d.row(rows, int(c+1)*d.concrete.NumLabels()+int(label))
}

// sweep strikes out the pairs that have a challenge with no answer, and reports whether there was one.
func (d *dense) sweep(meter budget.Meter) (changed bool, err error) {
	for a := mts.Error; int(a) < d.abstract.NumStates() && err == nil; a++ {
		d.findUnmatched(a)
		partners := d.partnersOf(a)
		for c := range partners.members {
			if !d.allowsAll(c) || !d.oneSided() && !d.meetsAll(a, c) {
				partners.flip(c)
				changed = true
			}
		}
		err = meter.Err()
	}
	return changed, err
}

func (d *dense) findUnmatched(a mts.State) {
	for i := range d.unmatched {
		d.unmatched[i] = ^uint64(0)
	}
	for _, move := range d.abstract.Moves(a) {
		if label := d.toConcrete[move.Label()]; label != subsets.NoLabel {
			unmatched := d.row(d.unmatched, int(label))
			for i, word := range d.partnersOf(move.To) {
				unmatched[i] &^= word
			}
		}
	}
}

// allowsAll tests all the labels at once, since the rows of a state lie side by side.
func (d *dense) allowsAll(c mts.State) bool {
	return !d.unmatched.meets(d.possible[int(c+1)*len(d.unmatched):])
}

func (d *dense) meetsAll(a, c mts.State) bool {
	return !slices.ContainsFunc(d.abstract.Moves(a), func(move mts.Move) bool {
		if !move.IsRequired() {
			return false
		}
		label := d.toConcrete[move.Label()]
		return label == subsets.NoLabel || !d.targets(d.required, c, label).meets(d.partnersOf(move.To))
	})
}

func (d *dense) pairs() (pairs []Pair) {
	first := mts.State(0)
	if d.abstract.HasError() {
		first = mts.Error
	}
	for a := first; int(a) < d.abstract.NumStates(); a++ {
		for c := range d.partnersOf(a).members {
			pairs = append(pairs, Pair{a, c})
		}
	}
	return pairs
}
