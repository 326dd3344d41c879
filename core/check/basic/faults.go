package basic

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Findings are the results of Faults, by kind of check.
type Findings map[evidence.Kind]evidence.Result

// Faults checks safety, deadlock freedom or both, in one search that goes on until
// each has its answer. With an error come the faults found before it. On a partial
// model it leaves out each check that the search does not settle.
func Faults(ctx context.Context, subject Subject, method Method, kinds ...evidence.Kind) (Findings, error) {
	space, search := subject.Space, explore.SearchFaults
	if method.Stubborn {
		space = explore.Reduced(subject.Network, slices.Contains(kinds, evidence.Safety))
	}
	if method.Bitstate {
		search = func(ctx context.Context, space model.Space, goals ...explore.Goal) (*explore.Outcome, error) {
			return explore.Hunt(ctx, space, method.Seed, goals...)
		}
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
		subject.explain(&result, method)
		findings[kind] = result
	}
	return findings, err
}

// goalOf picks the faults. On a partial model, a full search picks all that stand in the way of true.
func goalOf(space model.Space, kind evidence.Kind, method Method) explore.Goal {
	switch {
	case kind == evidence.Safety && method.Bitstate:
		return func(_ []uint64, moves *model.Successors) int {
			mustFail := func(e model.Edge) bool { return e.Error && !e.Maybe }
			return max(slices.IndexFunc(moves.Edges, mustFail), explore.Miss)
		}
	case kind == evidence.Safety:
		return explore.ErrorGoal
	case method.Bitstate || !space.IsPartial():
		return explore.DeadlockGoal(space)
	}
	return func(state []uint64, moves *model.Successors) int {
		if mayDeadlock(space, state, moves) {
			return explore.Here
		}
		return explore.Miss
	}
}

// mayDeadlock reports whether an implementation can be stuck in a state that has these moves.
func mayDeadlock(space model.Space, state []uint64, moves *model.Successors) bool {
	if len(moves.Edges) == 0 {
		return !space.IsEnd(state)
	}
	return len(moves.Choices) == 0 && !slices.ContainsFunc(moves.Edges, func(e model.Edge) bool { return !e.Maybe })
}

// isCertain reports whether every implementation has the path, and the fault at its end.
func isCertain(space model.Space, kind evidence.Kind, path *explore.Path) bool {
	isMaybe := func(e model.Edge) bool { return e.Maybe }
	return !slices.ContainsFunc(path.Edges, isMaybe) && (kind == evidence.Safety || explore.HasNoMove(space, path.Last()))
}
