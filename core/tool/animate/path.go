package animate

import (
	"context"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// maxPathSurvey bounds the states that are surveyed to prove a path shortest: a click should not fill the memory.
const maxPathSurvey = 20_000

// PathTo gives a path from the initial state to s, and whether it is sure to be a
// shortest one. Deep in a large model it is only the shortest among the moves that
// have been looked at. It is nil if s is initial or cannot be reached.
func (a *Atlas) PathTo(ctx context.Context, s mts.State) (path []Transition, shortest bool, err error) {
	for limit := 64; ; limit *= 4 {
		survey, err := a.Survey(ctx, min(limit, maxPathSurvey))
		if err != nil {
			return nil, false, err
		}
		if path, ok := a.surveyedPath(s); ok || survey.Complete {
			return path, true, nil
		}
		if limit >= maxPathSurvey {
			path, err := a.knownPath(ctx, s)
			return path, false, err
		}
	}
}

// surveyedPath reads a path off the survey's tree.
func (a *Atlas) surveyedPath(s mts.State) ([]Transition, bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	var path []Transition
	if s == mts.Error && a.initial != mts.Error {
		for _, from := range a.order[:a.surveyed] {
			moves := a.records[from].moves
			if i := slices.IndexFunc(moves, func(t Transition) bool { return t.To == mts.Error }); i >= 0 {
				path, s = []Transition{moves[i]}, from
				break
			}
		}
	}
	if r := a.records[s]; r == nil || !r.ordered {
		return nil, false
	}
	for ; s != a.initial; s = a.records[s].via.From {
		path = append(path, a.records[s].via)
	}
	slices.Reverse(path)
	return path, true
}

// knownPath searches the states that have been expanded.
func (a *Atlas) knownPath(ctx context.Context, s mts.State) ([]Transition, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	search := graph.Search[mts.State, Transition]{Edges: func(from mts.State, visit func(Transition, mts.State)) {
		if from != mts.Error {
			for _, t := range a.records[from].moves {
				visit(t, t.To)
			}
		}
	}}
	path, found, err := search.ToNode(ctx, a.initial, func(at mts.State) bool { return at == s })
	if !found {
		return nil, err
	}
	return path.Edges(), nil
}
