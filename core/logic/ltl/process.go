package ltl

import (
	"context"
	"errors"
	"slices"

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
	automata, err := safetyAutomata(ctx, ab, f.obligations())
	if errors.Is(err, ErrNotSafety) {
		automata, err = safetyAutomata(ctx, ab, []*Formula{f})
	}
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
		a, err := Translate(ctx, ab, f)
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
func Process(ctx context.Context, allowed *omega.Automaton, fluents []*model.Fluent, actions []string) (*mts.System, error) {
	return process(ctx, NewObserver(allowed.Alphabet, actions, fluents, allowed.Closure()), actions)
}

func process(ctx context.Context, o *Observer, actions []string) (*mts.System, error) {
	next, err := tabulate(ctx, o)
	if err != nil {
		return nil, err
	}
	b := mts.NewBuilder(actions...)
	doomed := doomedStates(o, next)
	if doomed[0] {
		return b.Build(mts.Error), nil
	}
	for from, row := range next {
		for i := 0; i < len(actions) && !doomed[from]; i++ {
			to := mts.State(row[o.Class(i)])
			if doomed[to] {
				to = mts.Error
			}
			b.Add(mts.State(from), mts.Required(b.Label(actions[i]), to))
		}
		if err := budget.From(ctx).Err(); err != nil {
			return nil, err
		}
	}
	return reduce.Minimise(ctx, b.Build(0), reduce.Strong)
}

// tabulate gives each state's successor for each class, or none where some automaton has no run left.
func tabulate(ctx context.Context, o *Observer) ([][]Observation, error) {
	var next [][]Observation
	for at := Observation(0); int(at) < o.Len(); at++ {
		if err := budget.From(ctx).Report(budget.Progress{Stage: "building the process of a formula", States: int64(o.Len())}); err != nil {
			return nil, err
		}
		var row []Observation
		if !slices.ContainsFunc(o.Reached(at), func(set []int) bool { return len(set) == 0 }) {
			for class := range o.NumClasses() {
				row = append(row, o.Step(at, class))
			}
		}
		next = append(next, row)
	}
	return next, nil
}

// doomedStates marks the states with no allowed continuation. In a safety property
// each infinite path is one. So may be silence, since a model can leave these
// actions alone for ever: []!a is no contradiction, though a is its only action.
func doomedStates(o *Observer, next [][]Observation) []bool {
	doomed, lost, sources := make([]bool, len(next)), make([]int, len(next)), make([][]Observation, len(next))
	var work []Observation
	for from, row := range next {
		if len(row) == 0 && !o.AcceptsSilence(Observation(from)) {
			work = append(work, Observation(from))
		}
		for _, to := range row {
			sources[to] = append(sources[to], Observation(from))
		}
	}
	for ; len(work) > 0; work = work[1:] {
		doomed[work[0]] = true
		for _, from := range sources[work[0]] {
			if lost[from]++; lost[from] == o.NumClasses() && !o.AcceptsSilence(from) {
				work = append(work, from)
			}
		}
	}
	return doomed
}

// Constraint gives a monitor less its transitions to ERROR, so that it blocks
// what would break the formula. If modal, a state with several transitions has
// them as maybe transitions: an implementation need not do all that it may.
func Constraint(monitor *mts.System, modal bool) *mts.System {
	b := mts.NewBuilder(monitor.Alphabet()...)
	for s := range mts.State(monitor.NumStates()) {
		moves := slices.DeleteFunc(slices.Clone(monitor.Moves(s)), func(move mts.Move) bool { return move.To == mts.Error })
		for _, move := range moves {
			b.Add(s, mts.NewMove(move.Label(), move.To, !modal || len(moves) == 1))
		}
	}
	return b.Build(max(monitor.Initial(), 0))
}
