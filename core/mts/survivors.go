package mts

import (
	"context"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
)

// Survival says what a state needs if it is to stay when a system is pruned.
type Survival struct {
	// Takes picks the edges that count. If it is nil, all do.
	Takes func(Edge) bool
	// MayStop picks the states that need no edge. Any other needs one to a survivor. If it is nil, END states may stop.
	MayStop func(State) bool
	// MeetsRequirements says that a state also needs each required move, and an option of each choice.
	MeetsRequirements bool
}

// Pruner prunes one system in several ways, which share its indices. It is for one goroutine.
type Pruner struct {
	m            *System
	predecessors *Predecessors
	// choicesOf gives the choices that an edge is an option of, by the numbers of both.
	choicesOf   map[int][]int32
	choiceSizes []int32
}

// NewPruner prepares to prune m.
func NewPruner(m *System) *Pruner {
	p := &Pruner{m: m, choicesOf: map[int][]int32{}}
	for s, choices := range m.choices {
		for _, choice := range choices {
			for _, option := range choice {
				number := EdgeOf(m, s, option).Number(m)
				p.choicesOf[number] = append(p.choicesOf[number], int32(len(p.choiceSizes)))
			}
			p.choiceSizes = append(p.choiceSizes, int32(len(choice)))
		}
	}
	return p
}

// Predecessors indexes the system when it is first asked, since most systems have nothing to prune.
func (p *Pruner) Predecessors(ctx context.Context) (*Predecessors, error) {
	if p.predecessors == nil {
		index, err := PredecessorsOf(ctx, p.m)
		if err != nil {
			return nil, err
		}
		p.predecessors = index
	}
	return p.predecessors, nil
}

// Survivors is the greatest part of a system in which each state has what its Survival asks. Taking something
// out takes out all that depends on it. A worklist over predecessors makes all removals together cost
// O(states + transitions + options). After an error it is of no more use.
type Survivors struct {
	*Pruner
	rule    Survival
	removed StateSet
	dropped bitset.Set[int]
	// edgesLeft and optionsLeft count what is not dropped, for each state and each choice.
	edgesLeft, optionsLeft []int32
	// pending has the removed states whose incoming edges are not yet dropped.
	pending []State
}

// Survivors prunes the system by a rule.
func (p *Pruner) Survivors(ctx context.Context, rule Survival) (*Survivors, error) {
	if rule.MayStop == nil {
		rule.MayStop = p.m.IsEnd
	}
	s := &Survivors{Pruner: p, rule: rule}
	s.edgesLeft, s.optionsLeft = make([]int32, p.m.NumStates()), slices.Clone(p.choiceSizes)
	for state := range State(p.m.NumStates()) {
		s.edgesLeft[state] = int32(len(p.m.Moves(state)))
		if s.isStuck(state) {
			s.remove(state)
		}
	}
	if rule.Takes == nil {
		return s, s.propagate(ctx)
	}
	_, err := s.DropEdges(ctx, func(edge Edge) bool { return !rule.Takes(edge) })
	return s, err
}

// Clone gives a copy that can be pruned further on its own.
func (s *Survivors) Clone() *Survivors {
	return &Survivors{
		Pruner: s.Pruner, rule: s.rule, removed: s.removed.Clone(), dropped: s.dropped.Clone(),
		edgesLeft: slices.Clone(s.edgesLeft), optionsLeft: slices.Clone(s.optionsLeft),
	}
}

// Has reports whether a state survives. Error always does: to be rid of it, drop the edges into it.
func (s *Survivors) Has(state State) bool { return !s.removed.Has(state) }

// HasEdge reports whether an edge survives, and so both its ends.
func (s *Survivors) HasEdge(edge Edge) bool { return s.Has(edge.From) && !s.IsDropped(edge) }

// IsDropped reports whether an edge was taken out itself or leads to a removed state, whatever became of its source.
func (s *Survivors) IsDropped(edge Edge) bool { return s.dropped.Has(edge.Number(s.m)) }

// DropEdges takes out the surviving edges that are unwanted, and reports whether there was one.
func (s *Survivors) DropEdges(ctx context.Context, unwanted func(Edge) bool) (found bool, err error) {
	err = EachEdge(ctx, s.m, func(edge Edge, _ Move) {
		if s.HasEdge(edge) && unwanted(edge) {
			s.drop(edge)
			found = true
		}
	})
	if err != nil {
		return false, err
	}
	return found, s.propagate(ctx)
}

// DropStates takes out the surviving states that are unwanted, and reports whether there was one.
func (s *Survivors) DropStates(ctx context.Context, unwanted func(State) bool) (found bool, err error) {
	for state := range State(s.m.NumStates()) {
		if s.Has(state) && unwanted(state) {
			s.remove(state)
			found = true
		}
	}
	return found, s.propagate(ctx)
}

func (s *Survivors) isStuck(state State) bool {
	return s.edgesLeft[state] == 0 && !s.rule.MayStop(state)
}

func (s *Survivors) remove(state State) {
	if s.removed.Add(state) {
		s.pending = append(s.pending, state)
	}
}

func (s *Survivors) drop(edge Edge) {
	number := edge.Number(s.m)
	if !s.dropped.Add(number) {
		return
	}
	s.edgesLeft[edge.From]--
	wasRequired := edge.Move(s.m).IsRequired()
	for _, choice := range s.choicesOf[number] {
		s.optionsLeft[choice]--
		wasRequired = wasRequired || s.optionsLeft[choice] == 0
	}
	if s.isStuck(edge.From) || wasRequired && s.rule.MeetsRequirements {
		s.remove(edge.From)
	}
}

// propagate drops the edges into the removed states, until that removes no more.
func (s *Survivors) propagate(ctx context.Context) error {
	if len(s.pending) == 0 {
		return nil
	}
	predecessors, err := s.Predecessors(ctx)
	poller := budget.From(ctx).Poller()
	for err == nil && len(s.pending) > 0 {
		last := len(s.pending) - 1
		incoming := predecessors.Into(s.pending[last])
		s.pending = s.pending[:last]
		for _, edge := range incoming {
			s.drop(edge)
		}
		err = poller.Spend(1 + len(incoming))
	}
	return err
}
