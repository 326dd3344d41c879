package refine

import (
	"context"
	"slices"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

const (
	// playedUpTo is the most pairs of states for which the game is cheap whatever the models are.
	playedUpTo = 1 << 20
	// pairsPerState bounds the relation that a partition gives. Its classes can hold quadratically many pairs.
	pairsPerState = 8
)

// isBisimulation reports whether refinement is an equivalence here, as it is between LTSs.
func (r *rules) isBisimulation() bool {
	return !r.oneSided() && r.abstract.IsLTS() && r.concrete.IsLTS()
}

// suitsPartition leaves to the game the small models, and the deterministic ones, where each move has one answer.
func (r *rules) suitsPartition() bool {
	return r.isBisimulation() && int64(r.abstract.NumStates())*int64(r.concrete.NumStates()) > playedUpTo &&
		(!r.abstract.IsDeterministic() || !r.concrete.IsDeterministic())
}

// checkByPartition decides whether two LTSs are bisimilar by refining one partition of the states of both, at the
// cost of minimising them. Only if they are not does it play the game, to find out why.
func checkByPartition(ctx context.Context, r *rules) (*Result, error) {
	b, err := newBisimilarity(ctx, r)
	if err != nil {
		return nil, err
	}
	if !b.holds(r.start()) {
		return newGame(ctx, r).decide()
	}
	result := &Result{Holds: true, Explored: r.abstract.NumStates() + r.concrete.NumStates()}
	result.Classes = max(b.classes, 1) // ERROR is a class of its own, and may be the only one
	most := pairsPerState * (result.Explored + 1)
	result.Relation = b.allPairs(most)
	if result.Relation == nil {
		result.Relation, err = b.neededPairs(budget.From(ctx), most)
	}
	return result, err
}

// bisimilarity is the relation between the states of one class.
type bisimilarity struct {
	*rules
	abstractClass, concreteClass []mts.State
	classes                      int
	// needed has the pairs that neededPairs has listed.
	needed pairTable
}

func newBisimilarity(ctx context.Context, r *rules) (*bisimilarity, error) {
	both, err := sideBySide(budget.From(ctx), r.concrete, r.abstract)
	if err != nil {
		return nil, err
	}
	p, err := reduce.Classes(ctx, both, reduce.Equivalence(r.semantics))
	if err != nil {
		return nil, err
	}
	n := r.concrete.NumStates()
	return &bisimilarity{rules: r, concreteClass: p.Class[:n], abstractClass: p.Class[n:], classes: p.Classes}, nil
}

// sideBySide gives the states of one LTS and then those of another. It has no END, which refinement does not see.
func sideBySide(meter budget.Meter, first, second *mts.System) (*mts.System, error) {
	const moveBytes = 8
	moves := first.NumTransitions() + second.NumTransitions()
	if err := meter.Room(int64(moves) * moveBytes); err != nil {
		return nil, err
	}
	b := mts.NewBuilder(first.Alphabet()...)
	labels := make([]mts.Label, second.NumLabels())
	for l := range labels {
		labels[l] = b.Label(second.LabelName(mts.Label(l)))
	}
	rows := mts.Rows{First: make([]uint32, 1, first.NumStates()+second.NumStates()+1), Moves: make([]mts.Move, 0, moves)}
	for s := range mts.State(first.NumStates()) {
		rows.Moves = append(rows.Moves, first.Moves(s)...)
		rows.First = append(rows.First, uint32(len(rows.Moves)))
	}
	for s := range mts.State(second.NumStates()) {
		start := len(rows.Moves)
		for _, move := range second.Moves(s) {
			if move.To != mts.Error {
				move.To += mts.State(first.NumStates())
			}
			rows.Moves = append(rows.Moves, mts.Required(labels[move.Label()], move.To))
		}
		mts.SortRows(rows.Moves[start:], nil, []uint32{uint32(len(rows.Moves) - start)})
		rows.First = append(rows.First, uint32(len(rows.Moves)))
	}
	return b.BuildRows(first.Initial(), rows), meter.Err()
}

func (b *bisimilarity) holds(p Pair) bool {
	if p.Abstract == mts.Error || p.Concrete == mts.Error {
		return p.Abstract == p.Concrete
	}
	return b.abstractClass[p.Abstract] == b.concreteClass[p.Concrete]
}

func (b *bisimilarity) prefers(p Pair) bool { return b.needed.find(p) != 0 }

// allPairs gives the whole relation, sorted, or nil if it has more than most pairs.
func (b *bisimilarity) allPairs(most int) []Pair {
	members, _ := graph.Group(b.classes, func(add func(int, mts.State)) error {
		for s, class := range b.concreteClass {
			add(int(class), mts.State(s))
		}
		return nil
	})
	count := 0
	for _, class := range b.abstractClass {
		count += len(members.Row(int(class)))
		if count > most {
			return nil
		}
	}
	pairs := make([]Pair, 0, count+1)
	if b.abstract.HasError() {
		pairs = append(pairs, Pair{mts.Error, mts.Error})
	}
	for s, class := range b.abstractClass {
		for _, partner := range members.Row(int(class)) {
			pairs = append(pairs, Pair{mts.State(s), partner})
		}
	}
	return pairs
}

// neededPairs gives, sorted, the pairs on which one defence rests, or nil if they are more than most.
func (b *bisimilarity) neededPairs(meter budget.Meter, most int) ([]Pair, error) {
	b.needed = newPairTable(b.rules)
	pairs, poller := []Pair{b.start()}, meter.Poller()
	b.needed.number(b.start())
	for i := 0; i < len(pairs); i++ {
		for c := range b.challenges(pairs[i]) {
			b.support = b.support[:0]
			b.answer(pairs[i], c, b)
			for _, p := range b.support {
				if _, fresh := b.needed.number(p); fresh {
					pairs = append(pairs, p)
				}
			}
			if err := poller.Spend(workPerAnswer + len(b.walk.queue)); err != nil || len(pairs) > most {
				return nil, err
			}
		}
	}
	slices.SortFunc(pairs, comparePairs)
	return pairs, nil
}

// Converse gives the result with the roles of the models swapped, where a partition has shown them
// equivalent. Otherwise it gives nil, and the converse needs a check of its own.
func (r *Result) Converse(concreteStates int) *Result {
	if r.Classes == 0 {
		return nil
	}
	converse := *r
	if r.Relation != nil {
		rows, _ := graph.Group(concreteStates+1, func(add func(int, Pair)) error {
			for _, p := range r.Relation {
				add(int(p.Concrete-mts.Error), Pair{p.Concrete, p.Abstract})
			}
			return nil
		})
		converse.Relation = rows.Items
	}
	return &converse
}
