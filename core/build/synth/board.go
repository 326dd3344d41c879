package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// pollEvery is how many states are handled between looks at the budget.
const pollEvery = 1 << 10

// stance says who decides the maybe transitions.
type stance bool

const (
	everyImplementation stance = false
	someImplementation  stance = true
)

// board is a deterministic plant with the rules of play. In each state the
// environment may take any move that is not optional, or demand one of the state's duties.
type board struct {
	plant
	// optional says for each transition whether the controller may disable it.
	optional []bool
	// duties gives the sets of a state's moves, by index, from each of which the controller must allow one.
	duties func(s mts.State) [][]int
	// concrete is the plant that the states are subsets of, or nil if they are its own.
	concrete *mts.System
	// diverges says that some hidden steps of concrete never come to an end, or end in ERROR.
	diverges bool
}

func newBoard(ctx context.Context, p *Problem, pl *plant, st stance) (*board, error) {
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
		return subsetBoard(ctx, pl, steers, !p.Nonblocking && !p.seeksMarking())
	}
	b := &board{plant: *pl, optional: make([]bool, 0, pl.NumTransitions())}
	for s := range mts.State(pl.NumStates()) {
		for _, move := range pl.Moves(s) {
			b.optional = append(b.optional, steers(s, move.Label()) || st == someImplementation && !move.IsRequired())
		}
	}
	b.duties = func(s mts.State) [][]int { return b.modalDuties(s, st) }
	return b, nil
}

func (b *board) isOptional(s mts.State, i int) bool { return b.optional[b.FirstMove(s)+i] }

// modalDuties are those of a deterministic plant. The controller must act unless
// some uncontrollable move is sure to be there. An implementation chosen against
// it keeps the required moves only, or a single maybe move if none is required.
// That one may be a move that a goal blocks, which leaves a duty that nothing meets.
func (b *board) modalDuties(s mts.State, st stance) [][]int {
	var sure []int
	var singles [][]int
	for i, move := range b.Moves(s) {
		switch isSure := move.IsRequired() || st == someImplementation; {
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

// tactic is a strategy with a memory, which starts at 0.
type tactic struct {
	// recall gives the memory on entering a state.
	recall func(s mts.State, memory int) int
	// allow appends the indices of the moves that are kept.
	allow func(moves []int, s mts.State, memory int) []int
}

func forgetful(mts.State, int) int { return 0 }

// unroll gives the LTS of the plays that follow a tactic, numbered breadth first, and the board's state for each of its own.
func (b *board) unroll(ctx context.Context, t tactic) (*mts.System, []mts.State, error) {
	meter, out := budget.From(ctx), mts.NewBuilder(b.Alphabet()...)
	var numbers [][]mts.State // by memory and state: one more than the number, or 0
	var origin []mts.State
	var memories, moves []int
	enter := func(s mts.State, memory int) mts.State {
		if s == mts.Error {
			return s
		}
		for memory = t.recall(s, memory); len(numbers) <= memory; {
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
		if from%pollEvery == 0 && meter.Err() != nil {
			return nil, nil, meter.Err()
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
