// Package basic decides safety, deadlock freedom and progress of models with no
// maybe transition, and replays runs. It also words these checks, and lists the
// progress properties, for every engine. It imports explore, scc, the model type,
// the budget, evidence and diagnostics.
package basic

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Subject is a model to check.
type Subject struct {
	Space model.Space
	// Network is the one whose product Space is, or nil. It names the parts, and allows reduction.
	Network *model.Network
}

// Of is the subject for a network.
func Of(n *model.Network) Subject { return Subject{explore.Product(n), n} }

// Method says how Faults searches. The zero value visits every state, and gives shortest traces.
type Method struct {
	// Stubborn follows only a stubborn set of moves in each state.
	Stubborn bool
	// Bitstate keeps a few bits for each state. It answers false or maybe.
	Bitstate bool
	// Parts says, for the wording alone, that the components were minimised first.
	Parts bool
	// Symbolic says, for the wording alone, that the symbolic engine gave the verdict.
	Symbolic bool
}

// Findings are the results of Faults, by kind of check.
type Findings map[evidence.Kind]evidence.Result

// Faults checks safety, deadlock freedom or both, in one search that goes on until
// each has its answer. With an error come the faults found before it. On a partial
// model it leaves out each check that the search does not settle.
func Faults(ctx context.Context, subject Subject, method Method, kinds ...evidence.Kind) (Findings, error) {
	space, search := subject.Space, explore.SearchFaults
	if method.Stubborn = method.Stubborn && subject.Network != nil; method.Stubborn {
		space = explore.Reduced(subject.Network, slices.Contains(kinds, evidence.Safety))
	}
	if method.Bitstate {
		search = explore.Hunt
	}
	goals := make([]explore.Goal, len(kinds))
	for i, kind := range kinds {
		goals[i] = goalOf(space, kind, method)
	}
	outcome, err := search(ctx, space, goals...)
	findings := Findings{}
	for i, kind := range kinds {
		path := outcome.Paths[i]
		if kind == evidence.Safety && space.Initial() == nil {
			path = &explore.Path{}
		}
		result := evidence.Result{Check: kind, Verdict: evidence.True, States: big.NewInt(outcome.States)}
		switch {
		case path != nil && isCertain(space, kind, path):
			result.Verdict, result.States = evidence.False, big.NewInt(path.Visited)
			result.Run = &evidence.Run{Prefix: path.Steps(space)}
		case path != nil || err != nil:
			continue
		case method.Bitstate:
			result.Verdict = evidence.Maybe
		}
		subject.Explain(&result, method)
		findings[kind] = result
	}
	return findings, err
}

// goalOf picks the faults. On a partial model, a full search picks all that stand in the way of true.
func goalOf(space model.Space, kind evidence.Kind, method Method) explore.Goal {
	switch {
	case kind == evidence.Safety && method.Bitstate:
		return func(_ []uint64, moves *model.Successors) int {
			return max(slices.IndexFunc(moves.Edges, func(e model.Edge) bool { return e.Error && !e.Maybe }), explore.Miss)
		}
	case kind == evidence.Safety:
		return explore.ErrorGoal
	case method.Bitstate || !space.IsPartial():
		return explore.DeadlockGoal(space)
	}
	return func(state []uint64, moves *model.Successors) int {
		required := len(moves.Choices) > 0 || slices.ContainsFunc(moves.Edges, func(e model.Edge) bool { return !e.Maybe })
		if required || len(moves.Edges) == 0 && space.IsEnd(state) {
			return explore.Miss
		}
		return explore.Here
	}
}

// isCertain reports whether every implementation has the path, and the fault at its end.
func isCertain(space model.Space, kind evidence.Kind, path *explore.Path) bool {
	var moves model.Successors
	if kind == evidence.Deadlock {
		space.Successors(path.Last(), &moves)
	}
	return len(moves.Edges) == 0 && !slices.ContainsFunc(path.Edges, func(e model.Edge) bool { return e.Maybe })
}
