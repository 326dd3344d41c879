package modal

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// OfPart applies an operation to a stored part. Whether the result has an END follows from the part.
func OfPart(
	ctx context.Context, operation func(context.Context, *mts.System) (*mts.System, error), part *mts.System,
) (*mts.System, error) {
	result, err := operation(ctx, part)
	if err != nil {
		return nil, err
	}
	ending := mts.EndingOf(part)
	ending.Part = mts.EndingOf(result).Part
	return mts.WithEnding(result, ending), nil
}

// sharedEnding is the Ending of a merge or a conjunction, whose operands are views of one process.
func sharedEnding(models []*mts.System) mts.Ending {
	return mts.Ending{Defined: slices.ContainsFunc(models, func(m *mts.System) bool { return mts.EndingOf(m).Defined })}
}

// LostLoop warns where an operation that drops hidden loops has left a deadlock for one. Otherwise it gives "".
func LostLoop(name string, source, result *mts.System) string {
	if source.HasChoices() || !subsets.HasHidden(source) || !mayDeadlock(result) {
		return ""
	}
	for _, along := range []subsets.Along{subsets.Possible, subsets.Required} {
		if action, found := endlessLoop(source, along); found {
			const warning = "%s can take hidden steps for ever, such as %s, and that loop becomes a deadlock"
			return fmt.Sprintf(warning, name, action)
		}
	}
	return ""
}

func mayDeadlock(m *mts.System) bool {
	for s := range mts.State(m.NumStates()) {
		if !mts.HasEnded(m, s) && !slices.ContainsFunc(m.Moves(s), mts.Move.IsRequired) {
			return true
		}
	}
	return false
}

// endlessLoop names a hidden step of a state from which a walk can neither stop nor come to any other kind of move.
func endlessLoop(m *mts.System, along subsets.Along) (action string, found bool) {
	isExit := func(move mts.Move) bool {
		return along.Takes(move) && (move.Label() != mts.Tau || move.To == mts.Error)
	}
	var exits []mts.State
	for s := range mts.State(m.NumStates()) {
		if slices.ContainsFunc(m.Moves(s), isExit) || !slices.ContainsFunc(m.Moves(s), along.Takes) {
			exits = append(exits, s)
		}
	}
	if len(exits) == m.NumStates() {
		return "", false
	}
	s := slices.Index(distances(m.Reversed(), exits, along, true), 0)
	if s < 0 {
		return "", false
	}
	if name := m.HiddenName(mts.State(s), slices.IndexFunc(m.Moves(mts.State(s)), along.Takes)); name != "" {
		return name, true
	}
	return mts.TauName, true
}
