package modal

import (
	"context"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/internal/words"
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
	if required, meetsChoice := requiredPart(all); !meetsChoice {
		return required, nil
	}
	l := &leastFinder{m: all, meter: budget.From(ctx)}
	return l.find(ctx)
}

// leastFinder solves goals of the form: an implementation of this state that every
// implementation of each of those states simulates. A move of it is sure to be
// matched only by a requirement whose options all have its action and all match it.
type leastFinder struct {
	andOrGraph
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
			l.require(g, i)
		}
		progress := budget.Progress{Stage: "looking for the smallest implementation", States: int64(l.goals.Len())}
		if err := l.meter.Report(progress); err != nil {
			return nil, err
		}
	}
	if err := l.prune(ctx, l.goals.Len()); err != nil {
		return nil, err
	}
	if l.isInconsistent(0) {
		return nil, l.refusal()
	}
	b := mts.NewBuilder(l.m.Alphabet()...)
	for g := range mts.State(l.goals.Len()) {
		if l.m.IsEnd(l.goals.List(int32(g))[0]) {
			b.SetEnd(g)
		}
	}
	for _, r := range l.requirements {
		if !l.isInconsistent(r.from) {
			b.Add(r.from, l.survivors(r)[0])
		}
	}
	result, _ := b.Build(0).Reachable()
	return Quotient(ctx, result, refine.Strong)
}

func (l *leastFinder) goal(s mts.State, set []mts.State) mts.State {
	if s == mts.Error {
		return mts.Error
	}
	return mts.State(l.goals.Of(append([]mts.State{s}, set...)))
}

// sureMatches gives the targets of each way to pick, for every member of a set, a requirement that is all on one label.
// Fewer targets make an easier goal, so only the least sets matter.
func (l *leastFinder) sureMatches(set []mts.State, label mts.Label) [][]mts.State {
	ways := [][]mts.State{nil}
	for _, s := range set {
		var own [][]mts.State
		for _, requirement := range l.m.Requirements(s) {
			var targets []mts.State
			for _, option := range requirement {
				if option.Label() == label {
					targets = append(targets, option.To)
				}
			}
			if len(targets) == len(requirement) {
				own = append(own, targets)
			}
		}
		ways = leastUnions(l.meter, ways, own)
	}
	return ways
}

func (l *leastFinder) refusal() error {
	unmet, path := l.blame(0)
	var trace []string
	for _, move := range path {
		trace = append(trace, l.m.LabelName(move.Label()))
	}
	s := l.goals.List(int32(unmet.from))[0]
	actions := actionsOf(l.m, l.m.Requirements(s)[unmet.index])
	return undefined("there are common implementations, but none is the smallest: "+
		"%s, some offer %s where others do not. Their conjunction describes them all",
		words.After(trace), refine.Alternatives(actions))
}
