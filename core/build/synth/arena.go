package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// quantifier says who decides the maybe transitions.
type quantifier bool

const (
	everyImplementation quantifier = false
	someImplementation  quantifier = true
)

// arena is a deterministic plant with the rules of play. In each state the
// environment may take any move that is not optional, or demand one of the state's obligations.
type arena struct {
	plant
	// optional says for each transition whether the controller may disable it.
	optional []bool
	// obligations gives sets of a state's moves, by index. The controller must allow a move of each.
	obligations func(s mts.State) [][]int
	// concrete is the plant that the states are subsets of, or nil if they are its own.
	concrete *mts.System
	// diverges says that some hidden steps of concrete never come to an end, or end in ERROR.
	diverges bool
}

func newArena(ctx context.Context, p *Problem, pl *plant, q quantifier) (*arena, error) {
	controllable := labelsOf(pl.System, p.Controllable)
	var fixed mts.StateSet
	if p.fixedWhile != nil {
		fixed = pl.truth[len(pl.truth)-1]
	}
	steers := func(s mts.State, l mts.Label) bool { return controllable[l] && !fixed.Has(s) }
	if !pl.IsDeterministic() || pl.HasChoices() {
		if !pl.IsLTS() {
			return nil, ErrAmbiguous
		}
		return subsetArena(ctx, pl, steers, !p.Nonblocking && !p.seeksMarking())
	}
	b := &arena{plant: *pl, optional: make([]bool, 0, pl.NumTransitions())}
	for s := range mts.State(pl.NumStates()) {
		for _, move := range pl.Moves(s) {
			b.optional = append(b.optional, steers(s, move.Label()) || q == someImplementation && !move.IsRequired())
		}
	}
	b.obligations = func(s mts.State) [][]int { return b.modalObligations(s, q) }
	return b, nil
}

func (b *arena) isOptional(s mts.State, i int) bool { return b.optional[b.FirstMove(s)+i] }

// modalObligations are those of a deterministic plant. The controller must act unless
// some uncontrollable move is sure to be there. An implementation chosen against
// it keeps the required moves only, or a single maybe move if none is required.
// That one may be a move that a goal blocks, which leaves an obligation that nothing meets.
func (b *arena) modalObligations(s mts.State, q quantifier) [][]int {
	var sure []int
	var singles [][]int
	for i, move := range b.Moves(s) {
		isSure := move.IsRequired() || q == someImplementation
		switch {
		case isSure && !b.isOptional(s, i):
			return nil
		case isSure:
			sure = append(sure, i)
		case b.isOptional(s, i):
			singles = append(singles, []int{i})
		}
	}
	if len(sure) > 0 || len(b.Moves(s)) == 0 || b.stalls.Has(s) {
		return [][]int{sure}
	}
	return singles
}

// strategy has a finite memory, which starts at 0.
type strategy struct {
	// recall gives the memory on entering a state.
	recall func(s mts.State, memory int) int
	// allow appends the indices of the moves that are kept.
	allow func(moves []int, s mts.State, memory int) []int
}

func memoryless(mts.State, int) int { return 0 }

// unroll gives the LTS of the plays that follow a strategy, numbered breadth first, and the origin of each state.
func (b *arena) unroll(ctx context.Context, t strategy) (*mts.System, []mts.State, error) {
	poller, out := budget.From(ctx).Poller(), mts.NewBuilder(b.Alphabet()...)
	// numbers is by memory and state: one more than the number, or 0. It is dense because nearly all pairs occur.
	var numbers [][]mts.State
	var origin []mts.State
	var memories, moves []int
	enter := func(s mts.State, memory int) mts.State {
		if s == mts.Error {
			return s
		}
		memory = t.recall(s, memory)
		for len(numbers) <= memory {
			numbers = append(numbers, make([]mts.State, b.NumStates()))
		}
		if numbers[memory][s] == 0 {
			numbers[memory][s] = out.AddState() + 1
			origin, memories = append(origin, s), append(memories, memory)
		}
		return numbers[memory][s] - 1
	}
	initial := enter(b.Initial(), 0)
	for from := mts.State(0); int(from) < len(origin); from++ {
		if err := poller.Poll(); err != nil {
			return nil, nil, err
		}
		s, memory := origin[from], memories[from]
		if b.IsEnd(s) {
			out.SetEnd(from)
		}
		moves = t.allow(moves[:0], s, memory)
		slices.Sort(moves)
		for _, i := range moves {
			move := b.Moves(s)[i]
			out.Add(from, mts.Required(move.Label(), enter(move.To, memory)))
		}
	}
	return out.Build(initial), origin, nil
}
