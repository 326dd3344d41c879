package ltl

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// ErrNotSafety is the error of a formula that can fail without failing at any one step.
var ErrNotSafety = errors.New("not a safety property")

// Monitor gives the process of a safety formula: the minimal deterministic one
// that has every action in every state, and enters ERROR once no continuation
// can satisfy f. Its actions, which alone are positions, are those of f, of its
// fluents and of extension.
func Monitor(ctx context.Context, f *Formula, extension []string) (*mts.System, error) {
	// The parts run side by side, so that only the combinations that the fluents allow are built.
	ab := omega.NewAlphabet()
	automata, err := Obligations(ctx, ab, f)
	if err != nil {
		return nil, err
	}
	actions := slices.Concat(f.Alphabet(), extension)
	slices.Sort(actions)
	actions = slices.Compact(actions)
	return process(ctx, NewObserver(ab, actions, f.Fluents(), automata...), actions)
}

// obligations gives formulas whose conjunction is f: its conjuncts, split again under "always".
func (f *Formula) obligations() []*Formula {
	var parts []*Formula
	for _, conjunct := range f.Conjuncts() {
		if conjunct.Op != OpAlways || !conjunct.Args[0].IsTemporal() {
			parts = append(parts, conjunct)
			continue
		}
		for _, inner := range conjunct.Args[0].Conjuncts() {
			parts = append(parts, Always(inner))
		}
	}
	return parts
}

func safetyAutomata(ctx context.Context, ab *omega.Alphabet, formulas []*Formula) ([]*omega.Automaton, error) {
	var automata []*omega.Automaton
	for _, f := range formulas {
		a, err := translate(ctx, ab, f, possibleLetters(ab, f.Fluents()))
		if err != nil {
			return nil, err
		}
		automata = append(automata, a)
		if !slices.ContainsFunc(a.States, func(s omega.State) bool { return !s.Accepting }) {
			continue
		}
		complement, err := Translate(ctx, ab, Not(f))
		if err != nil {
			return nil, err
		}
		safe, err := omega.IsSafety(ctx, a, complement)
		if err != nil {
			return nil, err
		}
		if !safe {
			return nil, ErrNotSafety
		}
	}
	return automata, nil
}

// Process is Monitor for an automaton of the allowed words, which must be a safety property.
func Process(
	ctx context.Context, allowed *omega.Automaton, fluents []*model.Fluent, actions []string,
) (*mts.System, error) {
	return process(ctx, NewObserver(allowed.Alphabet, actions, fluents, allowed.Closure()), actions)
}

func process(ctx context.Context, o *Observer, actions []string) (*mts.System, error) {
	table, err := tabulate(ctx, o)
	if err != nil {
		return nil, err
	}
	// In a safety property each infinite path is an allowed continuation. So may be silence, since a
	// model can leave these actions alone for ever: []!a is no contradiction, though a is its only action.
	mayStop := func(s mts.State) bool { return o.AcceptsSilence(Observation(s)) }
	allowed, err := mts.NewPruner(table).Survivors(ctx, mts.Survival{MayStop: mayStop})
	if err != nil {
		return nil, err
	}
	b := mts.NewBuilder(actions...)
	if !allowed.Has(0) {
		return b.Build(mts.Error), nil
	}
	for from := range mts.State(table.NumStates()) {
		for i := 0; i < len(actions) && allowed.Has(from); i++ {
			to := table.Moves(from)[o.Class(i)].To
			if !allowed.Has(to) {
				to = mts.Error
			}
			b.Add(from, mts.Required(b.Label(actions[i]), to))
		}
		if err := budget.From(ctx).Err(); err != nil {
			return nil, err
		}
	}
	return reduce.Minimise(ctx, b.Build(0), reduce.Strong)
}

// tabulate gives the observer as a system. A state has a move for each class in turn, or none if it is stuck.
func tabulate(ctx context.Context, o *Observer) (*mts.System, error) {
	b := mts.NewBuilder()
	for class := range o.Silence() {
		b.Label(strconv.Itoa(class))
	}
	b.AddState()
	for at := Observation(0); int(at) < o.Len(); at++ {
		progress := budget.Progress{Stage: "building the process of a formula", States: int64(o.Len())}
		if err := budget.From(ctx).Report(progress); err != nil {
			return nil, err
		}
		for class := 0; class < o.Silence() && !o.isStuck(at); class++ {
			b.Add(mts.State(at), mts.Required(mts.Label(class+1), mts.State(o.Step(at, class))))
		}
	}
	return b.Build(0), nil
}

// Constraint gives a monitor less its transitions to ERROR, so that it blocks
// what would break the formula. If modal, a state with several transitions has
// them as maybe transitions: an implementation need not do all that it may.
func Constraint(monitor *mts.System, modal bool) *mts.System {
	isSafe := func(_ mts.Edge, move mts.Move) (mts.Move, bool) { return move, move.To != mts.Error }
	safe := mts.Edit(monitor, isSafe).Build(max(monitor.Initial(), 0))
	return mts.Map(safe, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		return mts.NewMove(move.Label(), move.To, !modal || len(safe.Moves(edge.From)) == 1), true
	})
}
