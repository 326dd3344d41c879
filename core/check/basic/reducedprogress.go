package basic

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/portfolio"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// ReducedProgress is Progress with the reductions that keep its verdicts. Only the actions that the properties name
// stay in sight. Minimised parts can prove the properties. They have no runs of the model, so on an LTS starvation
// is looked for among ample sets of moves. What neither settles is decided on the whole graph,
// unless only is set: it is then declined.
func (s *Stored) ReducedProgress(ctx context.Context, q ProgressQuestion, only bool) ([]evidence.Result, error) {
	var results []evidence.Result
	var reason string
	var err error
	if s.irreducibility() == "" {
		results, reason, err = s.tryReducedProgress(ctx, q)
	}
	if results != nil || err != nil {
		return results, err
	}
	if only {
		return nil, portfolio.ErrDeclined
	}
	results, err = s.Progress(ctx, q)
	for i := range results {
		results[i].Details = append(results[i].Details, s.unreduced(reason))
	}
	return results, err
}

// sees reports whether an action bears on the question.
func (q ProgressQuestion) sees() func(model.Action) bool {
	var named []string
	for _, p := range q.Properties {
		named = append(append(named, p.Actions...), p.Condition...)
	}
	isNamed := setOf(named)
	return func(a model.Action) bool { return !a.Hidden && (len(q.Properties) == 0 || isNamed[a.Name]) }
}

// tryReducedProgress gives results, or else the reason why it has none.
func (s Subject) tryReducedProgress(ctx context.Context, q ProgressQuestion) ([]evidence.Result, string, error) {
	preserved := explore.Traces
	if s.Space.IsPartial() {
		preserved = explore.Branching
	}
	ample := explore.Ample(s.Network, preserved, q.sees())
	small, pays, err := explore.Sample(ctx, s.Network, ample)
	if err != nil {
		return nil, "", err
	}
	if !small {
		if results, err := s.proveProgressByParts(ctx, q); results != nil || err != nil {
			return results, "", err
		}
	}
	if !pays {
		return nil, "it would leave out too few states", nil
	}
	if !small {
		if results, err := s.starveInDeadlock(ctx, q); results != nil || err != nil {
			return results, "", err
		}
	}
	engine, err := reducedEngine(ctx, ample, Method{Stubborn: true})
	if err != nil {
		return nil, "", err
	}
	results, err := s.progress(engine, q)
	if err == nil && s.Space.IsPartial() && !allTrue(results) {
		return nil, "the evidence against a partial model needs the whole graph", nil
	}
	return results, "", err
}

func allTrue(results []evidence.Result) bool {
	return !slices.ContainsFunc(results, func(r evidence.Result) bool { return r.Verdict != evidence.True })
}

// proveProgressByParts gives nil unless every property is true of the network once its parts are minimised.
func (s Subject) proveProgressByParts(ctx context.Context, q ProgressQuestion) ([]evidence.Result, error) {
	parts, err := reduce.ForProperty(ctx, s.Network, q.sees())
	if err != nil {
		return nil, err
	}
	space, err := reduce.Confluent(ctx, parts)
	if err != nil {
		return nil, err
	}
	engine, err := reducedEngine(ctx, space, Method{byParts: true})
	if err != nil {
		return nil, err
	}
	results, err := s.progress(engine, q)
	if err != nil || !allTrue(results) {
		return nil, err
	}
	return results, nil
}

// reducedProgress is the engine of a reduced graph. The wording still goes by the model itself.
type reducedProgress struct {
	progressEngine
	method Method
}

func reducedEngine(ctx context.Context, space model.Space, method Method) (progressEngine, error) {
	g, err := explore.Build(ctx, space)
	if err != nil {
		return nil, err
	}
	stored := NewStored(Subject{Space: space}, func(context.Context) (*explore.Graph, error) { return g, nil })
	engine, err := stored.progressEngine(ctx)
	return reducedProgress{engine, method}, err
}

func (p reducedProgress) survey() modelSurvey {
	survey := p.progressEngine.survey()
	survey.method, survey.reduced = p.method.String(), true
	return survey
}

func (p reducedProgress) show(r *evidence.Result, broken []Progress) (Progress, error) {
	if p.method.byParts {
		r.Run = &evidence.Run{} // the result will not be used
		return broken[0], nil
	}
	r.Details = append(r.Details, "There may be a shorter trace, and more actions that recur at its end.")
	return p.progressEngine.show(r, broken)
}

// starveInDeadlock gives nil unless an LTS has a deadlock that breaks every property. Stubborn
// sets that keep only deadlocks see no action and put moves off for ever, so they leave far fewer states.
func (s Subject) starveInDeadlock(ctx context.Context, q ProgressQuestion) ([]evidence.Result, error) {
	if s.Space.IsPartial() || slices.ContainsFunc(q.Properties, func(p Progress) bool { return p.Conditional }) {
		return nil, nil
	}
	findings, err := Faults(ctx, s, Method{Stubborn: true}, evidence.Deadlock)
	found := findings[evidence.Deadlock]
	if err != nil || found.Verdict != evidence.False {
		return nil, err
	}
	return s.progress(deadlocked{found.States, found.Run}, q)
}

// deadlocked is the engine of an LTS that can deadlock, for properties with no condition.
type deadlocked struct {
	states *big.Int
	run    *evidence.Run
}

func (d deadlocked) survey() modelSurvey {
	return modelSurvey{states: d.states, method: Method{Stubborn: true}.String(), mustDeadlock: true}
}

func (deadlocked) judge(Progress) (evidence.Verdict, error) { return evidence.False, nil }

func (d deadlocked) show(r *evidence.Result, broken []Progress) (Progress, error) {
	r.Run, r.Details = d.run, append(r.Details, "There may be a shorter trace.")
	return broken[0], nil
}
