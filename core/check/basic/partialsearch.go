package basic

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

const (
	// storedUpTo is the most states for which the stored graph, with its fuller evidence, costs nothing to speak of.
	storedUpTo = 1 << 16
	// countedWords bounds the words of successors that go into counting the states beyond a fault.
	countedWords = 1 << 27
)

// countLimit is the most states that are counted for a result whose fault was found before the last of them.
// It takes a state to have a move for each component.
func (s Subject) countLimit() int {
	components := 1
	if s.Network != nil {
		components = max(len(s.Network.Components), 1)
	}
	return max(countedWords/s.Space.Words()/components, storedUpTo)
}

// searchPartial settles with no stored transitions what needs no reasoning about implementations: true if
// no possible path leads to a fault, and false if a required path does. It leaves out the other checks.
func (s Subject) searchPartial(ctx context.Context, kinds []evidence.Kind) (Findings, error) {
	findings, err := Faults(ctx, s, Method{}, kinds...)
	isProved := func(kind evidence.Kind) bool { return findings[kind].Verdict == evidence.True }
	unproved := slices.DeleteFunc(slices.Clone(kinds), isProved)
	if err != nil || len(unproved) == 0 {
		return findings, err
	}
	size, counted, err := explore.CountUpTo(ctx, s.Space, s.countLimit())
	switch {
	case err != nil && len(findings) < len(kinds):
		return findings, err
	case err != nil:
		return findings, nil // every verdict stands, with the states that its search visited
	case counted && size.States <= storedUpTo:
		maps.DeleteFunc(findings, func(kind evidence.Kind, _ evidence.Result) bool { return !isProved(kind) })
		return findings, nil
	}
	for _, kind := range unproved {
		// A deadlock may be forced sooner by way of maybe steps, which only the stored graph shows.
		if _, settled := findings[kind]; !settled && (kind == evidence.Safety || !counted) {
			if err := s.refuteAlongRequired(ctx, kind, findings); err != nil {
				return findings, err
			}
		}
		if r, settled := findings[kind]; settled && counted {
			r.States = big.NewInt(size.States)
			findings[kind] = r
		}
	}
	return findings, nil
}

// refuteAlongRequired adds a finding if required steps alone lead to a fault.
func (s Subject) refuteAlongRequired(ctx context.Context, kind evidence.Kind, findings Findings) error {
	goal := explore.Goal(explore.ErrorGoal)
	if kind == evidence.Deadlock {
		goal = func(state []uint64, moves *model.Successors) int {
			if len(moves.Edges) == 0 && !s.Space.IsEnd(state) && explore.HasNoMove(s.Space, state) {
				return explore.Here
			}
			return explore.Miss
		}
	}
	outcome, err := explore.Search(ctx, explore.Required(s.Space), goal)
	if path := outcome.Paths[0]; path != nil {
		r := evidence.Result{Check: kind, Verdict: evidence.False, States: big.NewInt(path.Visited)}
		r.Run = &evidence.Run{Prefix: path.Steps(s.Space)}
		s.explain(&r, Method{})
		findings[kind] = r
	}
	return err
}
