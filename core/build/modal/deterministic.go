package modal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Deterministic keeps the possible traces, and requires an action after a trace iff every
// implementation that has the trace can go on with it (D'Ippolito 2007, Proposition 8).
// Unlike Hull it removes hidden steps. On an LTS it is the subset construction.
func Deterministic(ctx context.Context, m *mts.System) (*mts.System, error) {
	if m.HasChoices() {
		return nil, undefined("traces cannot say what a disjunctive transition requires: use the deterministic hull")
	}
	if m.IsLTS() {
		return reduce.Determinise(ctx, m)
	}
	meter, b := budget.From(ctx), mts.NewBuilder(m.Alphabet()...)
	f := newFollower(meter, m, true)
	var queue []outlook
	numbers := map[outlook]mts.State{}
	state := func(o outlook) mts.State {
		if _, ok := numbers[o]; !ok {
			numbers[o] = mts.Error
			if !subsets.HasError(f.possible(o)) {
				numbers[o], queue = b.AddState(), append(queue, o)
			}
		}
		return numbers[o]
	}
	initial := state(f.start())
	for from := mts.State(0); int(from) < len(queue); from++ {
		if err := report(meter, b, "determinising", len(queue)); err != nil {
			return nil, err
		}
		o := queue[from]
		set := f.possible(o)
		if mts.SubsetEnds(m, set) {
			b.SetEnd(from)
		}
		for _, label := range visible(subsets.Labels(m, set)) {
			if err := meter.Err(); err != nil {
				return nil, err
			}
			required := f.commits(o, func(s mts.State) bool {
				return slices.ContainsFunc(m.MovesOn(s, label), mts.Move.IsRequired)
			})
			b.Add(from, mts.NewMove(label, state(f.after(o, label)), required))
		}
	}
	return b.Build(initial), meter.Err()
}

// follower works out what a model allows and requires after a trace.
//
// An implementation has a trace by some possible path. It then has the end of that path, and all
// that required moves reach from the path's prefixes by the rest of the trace: the path commits to
// those states. The least implementation with the path has no others. So of the paths to one state,
// only those with the least commitments matter. At worst their number is exponential.
type follower struct {
	meter budget.Meter
	m     *mts.System
	// weak says that hidden moves are no part of a trace.
	weak        bool
	commitments subsets.Table
	outlooks    subsets.Table // each is the end and the commitment of every path, in turn
}

// outlook numbers the set of the paths that have one trace.
type outlook int32

type path struct {
	end        mts.State
	commitment int32
}

func newFollower(meter budget.Meter, m *mts.System, weak bool) *follower {
	return &follower{meter: meter, m: m, weak: weak}
}

func (f *follower) start() outlook {
	initial := f.m.Initial()
	return f.number([]path{{initial, f.commit(nil, []mts.State{initial})}})
}

// after gives the outlook one action later.
func (f *follower) after(o outlook, label mts.Label) outlook {
	var longer []path
	carried := map[int32]int32{}
	for _, p := range f.paths(o) {
		for _, move := range f.m.MovesOn(p.end, label) {
			commitment, ok := carried[p.commitment]
			if !ok {
				commitment = f.commit(nil, subsets.After(f.m, f.commitments.List(p.commitment), label, subsets.Required))
				carried[p.commitment] = commitment
			}
			longer = append(longer, f.extend(commitment, move))
		}
	}
	return f.number(longer)
}

// possible gives the states in which the model may be.
func (f *follower) possible(o outlook) []mts.State {
	var ends []mts.State
	for _, p := range f.paths(o) {
		ends = append(ends, p.end)
	}
	return slices.Compact(ends)
}

// commits reports whether each path commits to a state that is wanted. Only ERROR and states with a requirement count.
func (f *follower) commits(o outlook, wanted func(mts.State) bool) bool {
	met := map[int32]bool{}
	for _, p := range f.paths(o) {
		if !met[p.commitment] && !slices.ContainsFunc(f.commitments.List(p.commitment), wanted) {
			return false
		}
		met[p.commitment] = true
	}
	return true
}

func (f *follower) paths(o outlook) []path {
	list := f.outlooks.List(int32(o))
	paths := make([]path, len(list)/2)
	for i := range paths {
		paths[i] = path{list[2*i], int32(list[2*i+1])}
	}
	return paths
}

// extend ends a path with a move. The commitment has the targets of required moves already.
func (f *follower) extend(commitment int32, move mts.Move) path {
	if !move.IsRequired() && f.meter.Err() == nil {
		commitment = f.commit(f.commitments.List(commitment), []mts.State{move.To})
	}
	return path{move.To, commitment}
}

// commit adds states to a commitment. It leaves out those that bind an implementation to nothing.
func (f *follower) commit(commitment, states []mts.State) int32 {
	if f.weak {
		states = subsets.Close(f.m, states, subsets.Required)
	}
	binds := func(move mts.Move) bool { return move.IsRequired() && (move.Label() != mts.Tau || !f.weak) }
	number, _ := f.commitments.Number(slices.DeleteFunc(subsets.Union(commitment, states), func(s mts.State) bool {
		return s != mts.Error && len(f.m.Choices(s)) == 0 && !slices.ContainsFunc(f.m.Moves(s), binds)
	}))
	return number
}

// number closes paths under hidden moves, and keeps those with the least commitments.
func (f *follower) number(todo []path) outlook {
	least := map[mts.State][]int32{}
	for i := 0; i < len(todo) && f.meter.Err() == nil; i++ {
		p := todo[i]
		if slices.ContainsFunc(least[p.end], func(other int32) bool { return f.within(other, p.commitment) }) {
			continue
		}
		others := slices.DeleteFunc(least[p.end], func(other int32) bool { return f.within(p.commitment, other) })
		least[p.end] = append(others, p.commitment)
		if f.weak {
			for _, move := range f.m.MovesOn(p.end, mts.Tau) {
				todo = append(todo, f.extend(p.commitment, move))
			}
		}
	}
	var paths []path
	for end, commitments := range least {
		for _, commitment := range commitments {
			paths = append(paths, path{end, commitment})
		}
	}
	slices.SortFunc(paths, func(a, b path) int {
		return cmp.Or(cmp.Compare(a.end, b.end), cmp.Compare(a.commitment, b.commitment))
	})
	list := make([]mts.State, 0, 2*len(paths))
	for _, p := range paths {
		list = append(list, p.end, mts.State(p.commitment))
	}
	number, _ := f.outlooks.Number(list)
	return outlook(number)
}

// within reports whether one commitment is a subset of another.
func (f *follower) within(smaller, larger int32) bool {
	return smaller == larger || !slices.ContainsFunc(f.commitments.List(smaller), func(s mts.State) bool {
		_, found := slices.BinarySearch(f.commitments.List(larger), s)
		return !found
	})
}
