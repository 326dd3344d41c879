package refine

import (
	"context"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// matrix is a relation with a bit for every pair of states, set once the pair is struck out.
type matrix struct {
	struck bitset.Set[int]
	width  int
}

func (m *matrix) bit(p Pair) int {
	return int(p.Abstract-mts.Error)*m.width + int(p.Concrete-mts.Error)
}

func (m *matrix) holds(p Pair) bool { return !m.struck.Has(m.bit(p)) }

func (m *matrix) prefers(Pair) bool { return false }

// checkNaively is Algorithm 3 of the MoTraS thesis: sweep the whole product of
// the states, striking out pairs that fail, until a sweep strikes none.
func checkNaively(ctx context.Context, r *rules) (*Result, error) {
	meter, m := budget.From(ctx), &matrix{width: r.concrete.NumStates() + 1}
	size := (r.abstract.NumStates() + 1) * m.width
	if err := meter.Room(int64(size / 8)); err != nil {
		return nil, err
	}
	m.struck = bitset.New[int](size)
	var standing []Pair
	for changed := true; changed; {
		var err error
		if standing, changed, err = m.sweep(meter, r, standing[:0]); err != nil {
			return nil, err
		}
	}
	explored := r.abstract.NumStates() * r.concrete.NumStates()
	if m.holds(r.start()) {
		return &Result{Holds: true, Explored: explored, Relation: standing}, nil
	}
	// Sweeps do not strike pairs in the order of the quickest win, so the game finds the strategy.
	result, err := newGame(ctx, r).decide()
	if err == nil {
		result.Explored = explored
	}
	return result, err
}

// sweep appends the pairs that stand, as long as it has struck none.
func (m *matrix) sweep(meter budget.Meter, r *rules, standing []Pair) (_ []Pair, changed bool, _ error) {
	withError := r.concrete.HasError() || r.abstract.HasError()
	for a := mts.Error; int(a) < r.abstract.NumStates(); a++ {
		for c := mts.Error; int(c) < r.concrete.NumStates(); c++ {
			p := Pair{a, c}
			if !m.holds(p) {
				continue
			}
			if err := meter.Err(); err != nil {
				return nil, false, err
			}
			if !r.defends(meter, p, m) {
				m.struck.Add(m.bit(p))
				changed = true
			} else if !changed && (withError || a != mts.Error) {
				standing = append(standing, p)
			}
		}
	}
	return standing, changed, meter.Err()
}

// defends reports whether every challenge to a pair has an answer. Once the run is stopped, it says no.
func (r *rules) defends(meter budget.Meter, p Pair, within relation) bool {
	if r.clash(p) {
		return false
	}
	for c := range r.challenges(p) {
		r.support = r.support[:0]
		if meter.Err() != nil || !r.answer(p, c, within) {
			return false
		}
	}
	return true
}
