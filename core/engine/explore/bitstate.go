package explore

import (
	"context"
	"slices"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/model"
)

const (
	// A hunt starts with a table of firstTableWords, and multiplies it by tableGrowth.
	firstTableWords = 1 << 14
	tableGrowth     = 16
	// With sparseBits for each state, about one new state in a hundred thousand is mistaken for an old one.
	sparseBits = 512
)

// Hunt looks for the goals along required moves, remembering only three bits of
// each state (Holzmann's bitstate hashing). The paths that it finds are real, but
// it may miss states, so finding none proves nothing. It goes depth first, on one
// core, and starts again with a larger table and another order of moves until the
// table stays sparse or takes half of the free memory. Goals see all the possible moves.
// Hunts with different seeds try moves in different orders, and miss different states.
func Hunt(ctx context.Context, space model.Space, seed uint32, goals ...Goal) (*Outcome, error) {
	// The low half of the seed counts the attempts.
	h := &bitstate{space: space, goals: goals, meter: budget.From(ctx), seed: uint64(seed) << 32}
	h.outcome = &Outcome{Paths: make([]*Path, len(goals))}
	if space.Initial() == nil {
		return h.outcome, nil
	}
	most := max(int(h.meter.Free()/2/slotBytes), firstTableWords)
	for words := firstTableWords; ; words = min(words*tableGrowth, most) {
		crowded, err := h.attempt(ctx, words)
		if err != nil || !crowded || words == most || !slices.Contains(h.outcome.Paths, nil) {
			return h.outcome, err
		}
		h.seed++
	}
}

type bitstate struct {
	space   model.Space
	goals   []Goal
	meter   budget.Meter
	outcome *Outcome
	seed    uint64

	bits    []uint64
	visited int64
	stack   []uint64 // the states of the current path
	moves   model.Successors
	untried untried
}

// attempt searches with a table of so many words. The stack may take half as many.
func (h *bitstate) attempt(ctx context.Context, words int) (crowded bool, err error) {
	defer recoverStopped(&err)
	table, err := memory.New[uint64](h.meter, words+words/2+h.space.Words())
	if err != nil {
		return false, err
	}
	defer table.Free(h.meter)
	h.bits, h.visited = table.Items[:words], 0
	h.stack = table.Items[words : words+h.space.Words()]
	copy(h.stack, h.space.Initial())
	h.remember(h.stack)
	h.untried.forget()
	poller := h.meter.Poller()
	for arrived := true; len(h.stack) > 0 && slices.Contains(h.outcome.Paths, nil); {
		if err := h.poll(&poller); err != nil {
			return false, err
		}
		below := len(h.stack) - h.space.Words()
		if !h.untried.has(below) {
			h.expand(below)
		}
		if arrived {
			if err := h.inspect(ctx, h.stack[below:]); err != nil {
				return false, err
			}
		}
		full := len(h.stack)+h.space.Words() > cap(h.stack)
		crowded = crowded || full
		arrived = !full && h.descend(below)
		if !arrived {
			h.untried.drop(below)
			h.stack = h.stack[:below]
		}
	}
	return crowded || h.visited*sparseBits > int64(words)*wordBits, nil
}

// poll looks at the budget in every step, since one can be slow, and reports progress once in a while.
func (h *bitstate) poll(poller *budget.Poller) error {
	if poller.Due() {
		return h.meter.Report(budget.Progress{Stage: "hunting", States: h.outcome.States})
	}
	return h.meter.Err()
}

// expand lists the moves of the state on top of the stack, which starts at a place.
func (h *bitstate) expand(place int) {
	h.space.Successors(h.stack[place:], &h.moves)
	if len(h.moves.Edges) > wideFrom {
		h.untried.keep(place, &h.moves, h.firstMove())
	}
}

// firstMove picks the move from which to try them all in turn.
func (h *bitstate) firstMove() int {
	return int(scramble(h.seed*uint64(h.visited)) >> 32 % uint64(max(len(h.moves.Edges), 1)))
}

// descend pushes a successor that seems new of the state at a place, if there is one.
func (h *bitstate) descend(place int) bool {
	if h.untried.has(place) {
		for target := h.untried.next(h.space.Words()); target != nil; target = h.untried.next(h.space.Words()) {
			if h.push(target) {
				return true
			}
		}
		return false
	}
	first, n := h.firstMove(), len(h.moves.Edges)
	for i := range n {
		i := (first + i) % n
		if isFollowed(h.moves.Edges[i]) && h.push(h.moves.Target(i)) {
			return true
		}
	}
	return false
}

// isFollowed reports whether a hunt may go along an edge.
func isFollowed(edge model.Edge) bool { return !edge.Maybe && !edge.Error }

// push puts a state on the stack if it seems new.
func (h *bitstate) push(state []uint64) bool {
	isNew := h.remember(state)
	if isNew {
		h.stack = append(h.stack, state...)
	}
	return isNew
}

// remember sets three bits in one word, at one cache miss, and reports whether any was clear.
func (h *bitstate) remember(state []uint64) bool {
	hash := scramble(hashOf(state) + h.seed)
	// Six bits of the hash choose each of the three, and the rest choose the word.
	mask := uint64(1)<<(hash&63) | 1<<(hash>>6&63) | 1<<(hash>>12&63)
	word := &h.bits[(hash>>18)%uint64(len(h.bits))]
	if *word&mask == mask {
		return false
	}
	*word |= mask
	h.visited++
	h.outcome.States = max(h.outcome.States, h.visited)
	return true
}

func (h *bitstate) inspect(ctx context.Context, state []uint64) error {
	for i, goal := range h.goals {
		answer := goal(state, &h.moves)
		if answer == Miss || h.outcome.Paths[i] != nil {
			continue
		}
		path, err := h.shortcut(ctx, state)
		if err != nil {
			return err
		}
		if answer != Here {
			path.add(h.moves.Edges[answer], h.moves.Target(answer))
		}
		path.Visited, h.outcome.Paths[i] = h.visited, path
	}
	return nil
}

// shortcut gives the shortest path to the top of the stack that uses only states on the stack.
func (h *bitstate) shortcut(ctx context.Context, top []uint64) (*Path, error) {
	within := &subspace{Space: h.space}
	within.states.Reserve(len(h.stack)/len(top), len(h.stack))
	within.states.Reset(len(h.stack) / len(top))
	for state := range slices.Chunk(h.stack, h.space.Words()) {
		within.states.Number(state)
	}
	outcome, err := Search(ctx, within, func(state []uint64, _ *model.Successors) int {
		if equal(state, top) {
			return Here
		}
		return Miss
	})
	return outcome.Paths[0], err
}

// subspace is a space cut down to the required moves among some states.
type subspace struct {
	model.Space
	states intern.Lists[uint64, int]
}

func (s *subspace) Successors(state []uint64, out *model.Successors) {
	s.Space.Successors(state, out)
	out.Choices = out.Choices[:0]
	out.Keep(func(i int) bool {
		_, inside := s.states.Find(out.Target(i))
		return inside && isFollowed(out.Edges[i])
	})
}
