package modal

import (
	"cmp"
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
	return mts.Ending{Defined: slices.ContainsFunc(models, definesEnd)}
}

func definesEnd(m *mts.System) bool { return mts.EndingOf(m).Defined }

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
	exits := statesWhere(m, func(s mts.State) bool {
		return slices.ContainsFunc(m.Moves(s), isExit) || !slices.ContainsFunc(m.Moves(s), along.Takes)
	})
	if len(exits) == m.NumStates() {
		return "", false
	}
	// Only a budget could fail these, and a warning has none.
	predecessors, _ := mts.PredecessorsOf(context.Background(), m)
	escaping, _ := predecessors.Reaching(context.Background(), exits, func(edge mts.Edge) bool {
		return along.Takes(edge.Move(m))
	})
	slices.Sort(escaping)
	for s := range mts.State(m.NumStates()) {
		if _, escapes := slices.BinarySearch(escaping, s); !escapes {
			return cmp.Or(m.HiddenName(s, slices.IndexFunc(m.Moves(s), along.Takes)), mts.TauName), true
		}
	}
	return "", false
}
