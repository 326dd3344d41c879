package refine

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Covered is a concrete state with all the abstract states that some trace to it leads to.
type Covered struct {
	Concrete mts.State
	Abstract []mts.State
}

// shadow walks the concrete model breadth first beside the subset construction of the abstract one.
type shadow struct {
	*rules
	meter  budget.Meter
	weak   bool // hidden steps are not part of a trace
	sets   subsets.Table
	after  map[setMove]int32
	seen   map[shadowKey]bool
	visits []shadowVisit
}

type setMove struct {
	set   int32
	label mts.Label
}

type shadowKey struct {
	state mts.State
	set   int32
}

type shadowVisit struct {
	shadowKey
	parent int
	move   challenge // an index in the moves of the parent's state
}

// outlook is what a search makes of a visit.
type outlook int

const (
	goOn outlook = iota
	harmless
	found
)

// search gives the visits on a shortest way to one that is found, or nil.
func (s *shadow) search(look func(Covered) (outlook, error)) ([]shadowVisit, error) {
	s.after, s.seen = map[setMove]int32{}, map[shadowKey]bool{}
	s.push(shadowVisit{shadowKey: shadowKey{s.concrete.Initial(), s.number([]mts.State{s.abstract.Initial()})}})
	for i := 0; i < len(s.visits); i++ {
		if err := s.meter.Report(budget.Progress{Stage: "comparing traces", States: int64(len(s.visits))}); err != nil {
			return nil, err
		}
		v := s.visits[i]
		switch verdict, err := look(s.covered(v)); {
		case err != nil:
			return nil, err
		case verdict == found:
			return s.wayTo(i), nil
		case verdict == goOn:
			for k, move := range s.concrete.Moves(v.state) {
				if err := s.meter.Err(); err != nil {
					return nil, err
				}
				s.push(shadowVisit{shadowKey{move.To, s.step(v.set, s.toAbstract[move.Label()])}, i, challenge(k)})
			}
		}
	}
	return nil, nil
}

func (s *shadow) covered(v shadowVisit) Covered { return Covered{v.state, s.sets.List(v.set)} }

func (s *shadow) push(v shadowVisit) {
	if !s.seen[v.shadowKey] {
		s.seen[v.shadowKey], s.visits = true, append(s.visits, v)
	}
}

func (s *shadow) number(set []mts.State) int32 {
	if s.weak {
		set = subsets.Close(s.abstract, set, subsets.Possible)
	}
	number, _ := s.sets.Number(set)
	return number
}

func (s *shadow) step(set int32, label mts.Label) int32 {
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

func (s *shadow) wayTo(i int) []shadowVisit {
	way := []shadowVisit{s.visits[i]}
	for i > 0 {
		i = s.visits[i].parent
		way = append(way, s.visits[i])
	}
	slices.Reverse(way)
	return way
}

// checkTraces looks for a trace that only the concrete model has, or on which only it can reach ERROR.
func checkTraces(ctx context.Context, r *rules) (*Result, error) {
	s := &shadow{rules: r, meter: budget.From(ctx), weak: true}
	way, err := s.search(func(c Covered) (outlook, error) {
		if len(c.Abstract) == 0 || c.Concrete == mts.Error && !subsets.HasError(c.Abstract) {
			return found, nil
		}
		return goOn, nil
	})
	if err != nil {
		return nil, err
	}
	if way != nil {
		plan := &tracePlan{concrete: r.concrete, way: way, toError: len(s.covered(way[len(way)-1]).Abstract) > 0}
		return &Result{Explored: len(s.visits), Strategy: &Strategy{rules: r, plan: plan}, Difference: plan.difference(), Formula: plan.formula()}, nil
	}
	result := &Result{Holds: true, Explored: len(s.visits)}
	related := map[Pair]bool{}
	for _, v := range s.visits {
		if err := s.meter.Err(); err != nil {
			return nil, err
		}
		result.Cover = append(result.Cover, s.covered(v))
		for _, a := range s.sets.List(v.set) {
			if p := (Pair{a, v.state}); !related[p] {
				related[p], result.Relation = true, append(result.Relation, p)
			}
		}
	}
	slices.SortFunc(result.Relation, comparePairs)
	return result, nil
}

// tracePlan has the attacker follow one path of the concrete model, whatever the defender does.
type tracePlan struct {
	concrete *mts.System
	way      []shadowVisit
	toError  bool // the abstract model has the trace, and cannot end it in ERROR
}

func (t *tracePlan) left(p Position) int32 { return int32(len(t.way)) - 1 - p.played }

func (t *tracePlan) choose(p Position) (challenge, int32) {
	return t.way[p.played+1].move, p.played + 1
}

func (t *tracePlan) trace() []string {
	actions := []string{}
	for i, v := range t.way[1:] {
		if label := t.concrete.Moves(t.way[i].state)[v.move].Label(); label != mts.Tau {
			actions = append(actions, t.concrete.LabelName(label))
		}
	}
	return actions
}

func (t *tracePlan) difference() *Difference {
	trace := t.trace()
	if t.toError {
		return &Difference{After: trace, Side: Concrete}
	}
	last := len(trace) - 1
	return &Difference{After: trace[:last:last], Side: Concrete, Actions: trace[last:]}
}

func (t *tracePlan) formula() *Formula {
	f, trace := junction(Or), t.trace()
	if len(trace) > MaxFormulaRounds {
		return nil
	}
	if t.toError {
		f = errorFormula(0)
	}
	if len(trace) == 0 {
		trace = []string{mts.TauName}
	}
	for _, action := range slices.Backward(trace) {
		f = modality(WeakBox, action, f)
	}
	return f
}
