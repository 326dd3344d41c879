package refine

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Covered is a concrete state with all the abstract states that some trace to it leads to.
type Covered struct {
	Concrete mts.State
	Abstract []mts.State
}

// subsetProduct is the concrete model beside the subset construction of the abstract one, built as it is searched.
type subsetProduct struct {
	*rules
	weak    bool // hidden steps are not part of a trace
	sets    subsets.Table
	closer  subsets.Closer
	after   map[setMove]int32
	visited intern.Keys[productState, int]
}

type setMove struct {
	set   int32
	label mts.Label
}

type productState struct {
	concrete mts.State
	set      int32
}

// productPath has for each edge an index in the moves of the concrete state.
type productPath = graph.Path[productState, challenge]

// finding is what a search makes of a state.
type finding int

const (
	goOn finding = iota
	cutOff
	found
)

// search gives a shortest path to a state that is found, if there is one.
func (s *subsetProduct) search(ctx context.Context, look func(Covered) finding) (productPath, bool, error) {
	meter := budget.From(ctx)
	s.after = map[setMove]int32{}
	var current finding
	search := graph.Search[productState, challenge]{
		NewSet: func() graph.Set[productState] { return &s.visited },
		Edges: func(from productState, visit func(challenge, productState)) {
			for i, move := range s.concrete.Moves(from.concrete) {
				if current == goOn && meter.Err() == nil {
					visit(challenge(i), productState{move.To, s.step(from.set, s.toAbstract[move.Label()])})
				}
			}
		},
	}
	start := productState{s.concrete.Initial(), s.number([]mts.State{s.abstract.Initial()})}
	path, ok, err := search.ToNode(ctx, start, func(state productState) bool {
		stopped := meter.Report(budget.Progress{Stage: "comparing traces", States: int64(s.visited.Len())})
		current = look(s.covered(state))
		return current == found || stopped != nil
	})
	return path, ok, cmp.Or(err, meter.Err())
}

func (s *subsetProduct) covered(state productState) Covered {
	return Covered{state.concrete, s.sets.List(state.set)}
}

func (s *subsetProduct) number(set []mts.State) int32 {
	if s.weak {
		set = s.closer.Close(s.abstract, set, subsets.Possible)
	}
	return s.sets.Of(set)
}

func (s *subsetProduct) step(set int32, label mts.Label) int32 {
	if s.weak && label == mts.Tau {
		return set
	}
	next, ok := s.after[setMove{set, label}]
	if !ok {
		next = s.number(subsets.After(s.abstract, s.sets.List(set), label, subsets.Possible))
		s.after[setMove{set, label}] = next
	}
	return next
}

// checkTraces looks for a trace that only the concrete model has, or on which only it can reach ERROR.
func checkTraces(ctx context.Context, r *rules) (*Result, error) {
	s := &subsetProduct{rules: r, weak: true}
	path, differs, err := s.search(ctx, func(c Covered) finding {
		if len(c.Abstract) == 0 || c.Concrete == mts.Error && !subsets.HasError(c.Abstract) {
			return found
		}
		return goOn
	})
	if err != nil {
		return nil, err
	}
	result := &Result{Holds: !differs, Explored: s.visited.Len()}
	if differs {
		result.Strategy = &Strategy{rules: r, plan: tracePlan(path.Edges())}
		result.Difference, result.Formula = s.explain(path)
		return result, nil
	}
	var related intern.Keys[Pair, int]
	meter := budget.From(ctx)
	for _, state := range s.visited.All() {
		if err := meter.Err(); err != nil {
			return nil, err
		}
		result.Cover = append(result.Cover, s.covered(state))
		for _, abstract := range s.sets.List(state.set) {
			related.Number(Pair{abstract, state.concrete})
		}
	}
	result.Relation = slices.SortedFunc(slices.Values(related.All()), comparePairs)
	return result, nil
}

// explain takes a path whose trace the abstract model lacks, or has and cannot end in ERROR.
func (s *subsetProduct) explain(path productPath) (*Difference, *Formula) {
	trace := []string{}
	for _, hop := range path.Hops {
		move := s.concrete.Moves(hop.From.concrete)[hop.Edge]
		if move.Label() != mts.Tau {
			trace = append(trace, s.concrete.LabelName(move.Label()))
		}
	}
	difference, formula := &Difference{After: trace, Side: Concrete}, newFormula(NotError, "")
	if len(s.covered(path.End()).Abstract) == 0 {
		last := len(trace) - 1
		difference.After, difference.Actions = trace[:last:last], trace[last:]
		formula = junction(Or)
	}
	if len(trace) > maxFormulaRounds {
		return difference, nil
	}
	if len(trace) == 0 {
		trace = []string{mts.TauName}
	}
	for _, action := range slices.Backward(trace) {
		formula = newFormula(WeakBox, action, formula)
	}
	return difference, formula
}

// tracePlan has the attacker follow one path of the concrete model, whatever the defender does.
type tracePlan []challenge

func (t tracePlan) left(p Position) int32 { return int32(len(t)) - p.played }

func (t tracePlan) choose(p Position) (challenge, int32) { return t[p.played], p.played + 1 }
