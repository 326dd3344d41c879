package core

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
	"mayhap/core/model"
	"mayhap/core/mts"
)

const (
	// keptUpTo is the most states of a model that a comparison by parts takes as it is, with its own states.
	keptUpTo = 1 << 12
	// liftedUpTo bounds the states of the search for a run of the model itself.
	liftedUpTo = 1 << 18
	// partsShare is the work that goes into the parts, beside the 1 that goes into the whole product.
	partsShare = 0.15
)

// byParts is the method of a result that comes from minimised parts.
const byParts = "minimised parts"

// compareByParts is compare on models that are minimised part by part, so that their products are never built.
// The equivalence that it keeps is finer than the semantics, so the verdict, the visible trace and the formula
// hold of the models themselves. The relation and the strategy speak of their minimal forms.
func compareByParts(ctx context.Context, abstract, concrete *Model, options RefineOptions) (*Comparison, error) {
	originals := []*Model{abstract, concrete}
	operands := make([]operand, len(originals))
	for i, m := range originals {
		var err error
		if operands[i], err = m.operandAgainst(ctx, originals[1-i], options); err != nil {
			return nil, err
		}
	}
	if !options.Reduce && !slices.ContainsFunc(operands, operand.isMinimised) {
		return nil, portfolio.ErrDeclined
	}
	return compareMinimised(ctx, operands[0], operands[1], options)
}

func compareMinimised(ctx context.Context, abstract, concrete operand, options RefineOptions) (*Comparison, error) {
	c, err := compare(ctx, abstract, concrete, options)
	if err != nil {
		return nil, err
	}
	for _, r := range []*Refinement{c.Forward, c.Converse} {
		if r == nil {
			continue
		}
		if err := r.explainParts(ctx, options); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// operand is a model in a comparison: the user's, and the one that plays the game for it.
type operand struct{ original, player *Model }

func (o operand) isMinimised() bool { return o.player != o.original }

// equivalenceFor gives the coarsest equivalence that keeps a semantics and survives composition.
func equivalenceFor(semantics RefinementSemantics) Equivalence {
	if looksPastHiddenSteps(semantics) {
		return BranchingEquivalence
	}
	return StrongEquivalence
}

func looksPastHiddenSteps(semantics RefinementSemantics) bool {
	return semantics == WeakRefinement || semantics == BranchingRefinement || semantics == TraceInclusion
}

// operandAgainst minimises m for a comparison, unless it is small or admits no reduction.
func (m *Model) operandAgainst(ctx context.Context, other *Model, options RefineOptions) (operand, error) {
	if reduce.Obstacle(m.network) != "" {
		return operand{m, m}, nil
	}
	if _, small, err := explore.CountUpTo(ctx, m.space, keptUpTo); small || err != nil {
		return operand{m, m}, err
	}
	return m.minimisedOperand(ctx, other, options)
}

func (m *Model) minimisedOperand(ctx context.Context, other *Model, options RefineOptions) (operand, error) {
	shown := networkModel(m.name, m.networkAgainst(other, options))
	small, err := shown.Minimise(ctx, MinimiseOptions{Equivalence: equivalenceFor(options.Semantics), Reduce: true})
	if err != nil {
		return operand{}, err
	}
	system, err := small.System(ctx)
	if err != nil {
		return operand{}, err
	}
	player := m.derive(m.name, withoutHiddenNames(system))
	player.warnings = slices.Concat(m.warnings, small.warnings)
	return operand{m, player}, nil
}

// networkAgainst gives m's network with the actions hidden that a comparison with another model hides.
func (m *Model) networkAgainst(other *Model, options RefineOptions) *model.Network {
	if !options.Hide {
		return m.network
	}
	hidden, isShared := *m.network, setOf(other.Alphabet())
	hidden.Actions = slices.Clone(hidden.Actions)
	for i, action := range hidden.Actions {
		hidden.Actions[i].Hidden = action.Hidden || !isShared[action.Name]
	}
	return &hidden
}

// withoutHiddenNames forgets what hidden steps were called. In a quotient one stands for many, of several names.
func withoutHiddenNames(system *System) *System {
	b := mts.NewBuilder(system.Alphabet()...)
	for s := range State(system.NumStates()) {
		b.AddState()
		if system.IsEnd(s) {
			b.SetEnd(s)
		}
	}
	for s := range State(system.NumStates()) {
		for _, move := range system.Moves(s) {
			b.Add(s, move)
		}
	}
	return b.Build(system.Initial())
}

// explainParts says which models were minimised, or why none was.
func (r *Refinement) explainParts(ctx context.Context, options RefineOptions) error {
	for _, side := range []GameSide{AbstractSide, ConcreteSide} {
		o := r.operands[side]
		switch obstacle := reduce.Obstacle(o.original.network); {
		case o.isMinimised():
			r.Method = byParts
			r.note("%s was minimised part by part, up to %s equivalence. Its states here are those of that minimal form.",
				r.NameOf(side), equivalenceFor(options.Semantics))
		case obstacle != "":
			r.note("No reduction was used on %s, since %s.", r.NameOf(side), obstacle)
		case options.Reduce:
			r.note("No reduction was used on %s, since it is small.", r.NameOf(side))
		}
	}
	if r.Verdict == True || r.Method == "" || !looksPastHiddenSteps(options.Semantics) {
		return nil
	}
	run, err := r.liftedTrace(ctx, options)
	if run != nil {
		r.Trace = run
		return nil
	}
	r.Trace = slices.DeleteFunc(slices.Clone(r.Trace), func(action string) bool { return action == TauName })
	r.note("The trace leaves out the hidden steps of a minimised model.")
	return err
}

// liftedTrace gives a run of the user's own network, with every hidden step under its name, after which
// that network takes the action that the other model has no answer to. It gives nil if it finds none.
func (r *Refinement) liftedTrace(ctx context.Context, options RefineOptions) ([]string, error) {
	if r.surplus == nil || !r.operands[r.surplus.Side].isMinimised() {
		return nil, nil
	}
	own, other := r.operands[r.surplus.Side], r.operands[r.surplus.Side.Other()]
	isVisible := setOf(own.player.Alphabet())
	isHidden := func(action string) bool { return !isVisible[action] }
	visible := slices.DeleteFunc(slices.Concat(r.surplus.After, r.surplus.Actions), isHidden)
	steps, err := explore.RunAlong(ctx, own.original.networkAgainst(other.original, options), visible, liftedUpTo)
	if len(steps) == 0 {
		return nil, err
	}
	run := []string{}
	for _, step := range steps[:len(steps)-1] {
		run = append(run, step.Action)
	}
	return run, nil
}

// hasParts reports whether m is a network whose parts can be minimised.
func (m *Model) hasParts() bool {
	return reduce.Obstacle(m.network) == "" && len(m.network.Components) > 1
}

// requireEnumeration refuses an engine that cannot do something.
func requireEnumeration(engine Engine, verb string) error {
	if engine == Symbolic {
		return badInput("", "the symbolic engine cannot %s models; use auto or explicit", verb)
	}
	return CheckOptions{Engine: engine}.validate()
}

// wholeOrByParts runs two methods in turns. The answer by parts stands once the other method
// has done so much work in vain, or as soon as one of the models is known not to fit the budget.
func wholeOrByParts[T any](
	ctx context.Context, whole, parts func(context.Context) (T, error), wait budget.Work, models ...*Model,
) (T, error) {
	return portfolio.Run(ctx,
		portfolio.Method[T]{Name: plainSearch, Run: whole},
		proofOfExcess[T](models...),
		portfolio.Method[T]{Name: reductions, Share: partsShare, Run: parts, Wait: func(T) budget.Work { return wait }})
}
