// Package difference lines two models up, says what the concrete one has changed, and draws both with related states
// in the same places. It decides nothing: the verdict and its evidence come from core.Refine. It needs no display,
// and imports the facade and the figure, layout and scene of views/graph.
package difference

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

const abstract, concrete = core.AbstractSide, core.ConcreteSide

// Sides lists the two.
func Sides() []core.GameSide { return []core.GameSide{abstract, concrete} }

// Kind is a way in which the concrete model differs. Where a transition has several, the greatest is shown.
type Kind uint8

// The kinds.
const (
	Unchanged Kind = iota
	// Forked is a maybe transition that has become a branch of a fork.
	Forked
	MadeRequired
	// PartlyDropped is kept by some of the states that go with its source, and dropped by others.
	PartlyDropped
	Dropped
	// MadeOptional is required, or a branch of a fork, and now only allowed.
	MadeOptional
	Added
	// Guilty is where the refinement fails.
	Guilty
)

var kinds = [...]struct {
	mark    figure.Mark
	meaning string
}{
	Forked:        {figure.Mark{Sign: "|", Tone: scene.Teal}, "put in a fork"},
	MadeRequired:  {figure.Mark{Sign: "!", Tone: scene.Teal}, "made required"},
	PartlyDropped: {figure.Mark{Sign: "±", Tone: scene.Warning}, "dropped in some states"},
	Dropped:       {figure.Mark{Sign: "−", Tone: scene.Warning}, "dropped"},
	MadeOptional:  {figure.Mark{Sign: "~", Tone: scene.Violet}, "made optional"},
	Added:         {figure.Mark{Sign: "+", Tone: scene.Violet}, "added"},
	Guilty:        {figure.Mark{Sign: "×", Tone: scene.Bad}, "where it fails"},
}

// Mark is how the kind is drawn.
func (k Kind) Mark() figure.Mark { return kinds[k].mark }

func (k Kind) String() string { return kinds[k].meaning }

// Change is one difference between two states that go together.
type Change struct {
	Kind Kind
	At   core.StatePair
	// Moves has the transition on each side that has it.
	Moves map[core.GameSide]core.Transition
}

// Question says how to line the models up.
type Question struct {
	Models  map[core.GameSide]*core.Model
	Options core.RefineOptions
	// Answer is the verdict on these models in these roles, or nil if there is none.
	Answer *core.Refinement
}

// Difference is two models, lined up.
type Difference struct {
	Atlas map[core.GameSide]*core.Atlas
	// Pairs are the states that go together, nearest to the start first.
	Pairs   []core.StatePair
	Changes []Change
	// Complete is false if the models are too large, so that only the pairs nearest to the start were looked at.
	Complete bool
	// Fault is nil unless the answer has a winning strategy.
	Fault *Fault

	options map[core.GameSide]figure.Options
	sides   map[core.GameSide]*side
}

// side is what is known of one model's states and transitions. It is their figure.Marker.
type side struct {
	complete bool
	// alone is the kind of what the other model lacks.
	alone    Kind
	partners map[core.State][]core.State
	// matched has the transitions that answer, or are answered by, one of the other model. passed has their ends.
	matched map[core.Transition]bool
	passed  map[core.State]bool
	kinds   map[core.Transition]Kind
}

func newSide(alone Kind) *side {
	return &side{
		alone: alone, partners: map[core.State][]core.State{}, passed: map[core.State]bool{},
		matched: map[core.Transition]bool{}, kinds: map[core.Transition]Kind{},
	}
}

func (s *side) isPaired(state core.State) bool { return len(s.partners[state]) > 0 }

func (s *side) kindOf(t core.Transition) Kind {
	switch kind := s.kinds[t]; {
	case kind == Dropped && s.matched[t]:
		return PartlyDropped
	case kind == Unchanged && s.complete && !s.isPaired(t.From) && !s.matched[t]:
		return s.alone
	default:
		return kind
	}
}

func (s *side) TransitionMark(t core.Transition) figure.Mark { return s.kindOf(t).Mark() }

func (s *side) StateMark(state core.State) figure.Mark {
	if !s.complete || state == core.ErrorState || s.isPaired(state) || s.passed[state] {
		return figure.Mark{}
	}
	return s.alone.Mark()
}

// Of lines two models up. It composes neither, unless the answer has done so.
func Of(ctx context.Context, q Question) (*Difference, error) {
	d := &Difference{
		Atlas: map[core.GameSide]*core.Atlas{}, options: map[core.GameSide]figure.Options{},
		sides: map[core.GameSide]*side{abstract: newSide(Dropped), concrete: newSide(Added)},
	}
	var err error
	for _, side := range Sides() {
		if d.Atlas[side], err = q.atlas(ctx, side); err != nil {
			return nil, err
		}
		model := q.Models[side]
		d.options[side] = figure.Options{Positions: model.Positions(), Bends: model.Bends(), Marker: d.sides[side]}
	}
	if q.Answer != nil && q.Answer.Strategy != nil {
		if d.Fault, err = d.findFault(ctx, q.Answer.Strategy); err != nil {
			return nil, err
		}
	}
	if err := d.align(ctx, q); err != nil {
		return nil, err
	}
	d.markChanges()
	return d, nil
}

// atlas numbers the states as the evidence does.
func (q Question) atlas(ctx context.Context, side core.GameSide) (*core.Atlas, error) {
	r := q.Answer
	if r == nil || r.Relation == nil && r.Strategy == nil {
		return q.Models[side].Atlas(ctx)
	}
	model := r.Abstract
	if side == concrete {
		model = r.Concrete
	}
	system, err := model.NamedSystem(ctx)
	if err != nil {
		return nil, err
	}
	return core.AtlasOf(model.Name(), system), nil
}

// markChanges also puts the changes that the fault is made of first.
func (d *Difference) markChanges() {
	for _, c := range d.Changes {
		for side, t := range c.Moves {
			d.sides[side].kinds[t] = max(d.sides[side].kinds[t], c.Kind)
		}
	}
	if d.Fault == nil {
		return
	}
	for side, guilty := range d.Fault.Guilty {
		for _, t := range guilty {
			d.sides[side].kinds[t] = Guilty
		}
	}
	slices.SortStableFunc(d.Changes, func(a, b Change) int { return count(d.IsGuilty(b)) - count(d.IsGuilty(a)) })
}

// IsGuilty reports whether a change is where the refinement fails.
func (d *Difference) IsGuilty(c Change) bool {
	if d.Fault == nil || c.At != d.Fault.At {
		return false
	}
	for side, t := range c.Moves {
		if slices.Contains(d.Fault.Guilty[side], t) {
			return true
		}
	}
	return false
}

// Partners gives the states of the other model that go with one.
func (d *Difference) Partners(side core.GameSide, s core.State) []core.State {
	return d.sides[side].partners[s]
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
