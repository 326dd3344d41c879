package modal

import (
	"context"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Smallest is a common implementation that every other simulates. Deterministic
// MTSs that are consistent always have one, which takes only the required moves.
// Where a choice has to be made and no option is the least, there is none.
func Smallest(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	all, err := Conjunction(ctx, models...)
	if err != nil {
		return nil, err
	}
	return OfPart(ctx, smallestOf, all)
}

func smallestOf(ctx context.Context, all *mts.System) (*mts.System, error) {
	required, origin := all.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	if !slices.ContainsFunc(origin, func(s mts.State) bool { return len(all.Choices(s)) > 0 }) {
		return required, nil
	}
	l := &leastFinder{m: all, meter: budget.From(ctx)}
	return l.find(ctx)
}

// leastFinder solves goals of the form: an implementation of this state that every
// implementation of each of those states simulates. A move of it is sure to be
// matched only by a requirement whose options all have its action and all match it.
type leastFinder struct {
	draft
	m     *mts.System
	meter budget.Meter
	goals subsets.Table // the state, then the set
}

func (l *leastFinder) find(ctx context.Context) (*mts.System, error) {
	l.goal(l.m.Initial(), []mts.State{l.m.Initial()})
	for g := mts.State(0); int(g) < l.goals.Len(); g++ {
		key := l.goals.List(int32(g))
		for i, requirement := range l.m.Requirements(key[0]) {
			for _, option := range requirement {
				for _, set := range l.sureMatches(key[1:], option.Label()) {
					l.options = append(l.options, mts.Required(option.Label(), l.goal(option.To, set)))
				}
			}
			l.require(g, 0, i)
		}
		if err := l.meter.Report(budget.Progress{Stage: "looking for the smallest implementation", States: int64(l.goals.Len())}); err != nil {
			return nil, err
		}
	}
	if l.prune(l.goals.Len()); l.isDoomed(0) {
		return nil, l.refusal()
	}
	b := mts.NewBuilder(l.m.Alphabet()...)
	for g := range mts.State(l.goals.Len()) {
		if l.m.IsEnd(l.goals.List(int32(g))[0]) {
			b.SetEnd(g)
		}
	}
	for _, n := range l.needs {
		if !l.isDoomed(n.from) {
			b.Add(n.from, l.survivors(n)[0])
		}
	}
	result, _ := b.Build(0).Reachable()
	return Quotient(ctx, result, refine.Strong)
}

func (l *leastFinder) goal(s mts.State, set []mts.State) mts.State {
	if s == mts.Error {
		return mts.Error
	}
	g, _ := l.goals.Number(append([]mts.State{s}, set...))
	return mts.State(g)
}

// sureMatches gives the targets of each way to pick, for every member of a set, a requirement that is all on one label.
// Fewer targets make an easier goal, so only the least sets matter.
func (l *leastFinder) sureMatches(set []mts.State, label mts.Label) [][]mts.State {
	ways := [][]mts.State{nil}
	for _, s := range set {
		var longer [][]mts.State
		for _, requirement := range l.m.Requirements(s) {
			var targets []mts.State
			for _, option := range requirement {
				if option.Label() == label {
					targets = append(targets, option.To)
				}
			}
			for i := 0; len(targets) == len(requirement) && i < len(ways) && l.meter.Err() == nil; i++ {
				longer = append(longer, subsets.Union(ways[i], targets))
			}
		}
		ways = leastSets(l.meter, longer)
	}
	return ways
}

func (l *leastFinder) refusal() error {
	end, labels := l.blame(0)
	var trace, actions []string
	for _, label := range labels {
		trace = append(trace, l.m.LabelName(label))
	}
	for _, label := range labelSet(nil, l.m.Requirements(l.goals.List(int32(end))[0])[l.needs[l.cause[end]].index]) {
		actions = append(actions, l.m.LabelName(label))
	}
	return undefined("there are common implementations, but none is the smallest: %s, some offer %s where others do not. Their conjunction describes them all",
		refine.When(trace), refine.Alternatives(actions))
}
