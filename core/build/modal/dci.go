package modal

import (
	"context"
	"maps"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// DeterministicCommon is a common implementation with at most one transition for each state and action: the dCI
// of Beneš, Křetínský, Larsen and Srba (2009). A hidden step counts as an action, as in strong refinement.
//
// A state of it must implement a whole set of the conjunction's states at once, and the sets for which that can be
// done are a greatest fixpoint. It is found locally (Liu and Smolka, 1998): each set that is needed gets one plan,
// and another only if a set that the plan needs fails. It is exponential at worst.
func DeterministicCommon(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	all, err := Conjunction(ctx, models...)
	if err != nil || all.Initial() == mts.Error {
		return all, err
	}
	return OfPart(ctx, func(ctx context.Context, m *mts.System) (*mts.System, error) {
		f := &dciFinder{m: m, meter: budget.From(ctx), cores: map[mts.State][][]mts.State{}}
		for s := range mts.State(m.NumStates()) {
			f.burdens = append(f.burdens, len(m.Requirements(s)))
		}
		return f.find(ctx)
	}, all)
}

type dciFinder struct {
	m     *mts.System
	meter budget.Meter
	// burdens counts the requirements of each state.
	burdens []int
	// sets numbers the goals.
	sets  subsets.Table
	goals []dciGoal
	// pending has the goals that need a plan.
	pending []mts.State
	// cores has sets that no deterministic state implements, each under its first member.
	cores map[mts.State][][]mts.State
}

// dciGoal is to implement a set of states by one.
type dciGoal struct {
	// plan has a move for each action that it takes, to another goal or to ERROR.
	plan []mts.Move
	// users are the goals whose plans have led here.
	users  []mts.State
	failed bool
	// setback is the first move of a plan whose target failed, or nil.
	setback *mts.Move
}

func (f *dciFinder) find(ctx context.Context) (*mts.System, error) {
	f.goal([]mts.State{f.m.Initial()})
	for len(f.pending) > 0 && !f.goals[0].failed {
		g := f.pending[0]
		f.pending = f.pending[1:]
		if !f.goals[g].failed {
			f.revise(g)
		}
		progress := budget.Progress{Stage: "looking for a deterministic implementation", States: int64(len(f.goals))}
		if err := f.meter.Report(progress); err != nil {
			return nil, err
		}
	}
	if f.goals[0].failed {
		return nil, f.refusal()
	}
	b := mts.NewBuilder(f.m.Alphabet()...)
	for g, goal := range f.goals {
		if slices.ContainsFunc(f.sets.List(int32(g)), f.m.IsEnd) {
			b.SetEnd(mts.State(g))
		}
		for _, move := range goal.plan {
			b.Add(mts.State(g), move)
		}
	}
	result, _ := b.Build(0).Reachable()
	return Quotient(ctx, result, refine.Strong)
}

func (f *dciFinder) goal(set []mts.State) mts.State {
	g, fresh := f.sets.Number(set)
	if fresh {
		f.goals = append(f.goals, dciGoal{})
		f.pending = append(f.pending, mts.State(g))
	}
	return mts.State(g)
}

// revise gives a goal a plan that needs no set that is known to fail, or else makes it fail.
func (f *dciFinder) revise(g mts.State) {
	targets, found := f.targetsFor(f.sets.List(int32(g)))
	if !found {
		f.fail(g)
		return
	}
	var plan []mts.Move
	for _, label := range slices.Sorted(maps.Keys(targets)) {
		to := mts.Error
		if !subsets.HasError(targets[label]) {
			to = f.goal(targets[label])
			f.goals[to].users = append(f.goals[to].users, g)
		}
		plan = append(plan, mts.Required(label, to))
	}
	f.goals[g].plan = plan
}

// fail keeps a least part of the goal's set that fails too, which rules out many more sets than the whole would.
func (f *dciFinder) fail(g mts.State) {
	core := f.sets.List(int32(g))
	for i := len(core) - 1; i >= 0 && f.meter.Err() == nil; i-- {
		fewer := slices.Concat(core[:i], core[i+1:])
		if _, found := f.targetsFor(fewer); !found {
			core = fewer
		}
	}
	if len(core) > 0 {
		f.cores[core[0]] = append(f.cores[core[0]], core)
	}
	f.goals[g].failed = true
	for _, u := range f.goals[g].users {
		user := &f.goals[u]
		i := slices.IndexFunc(user.plan, func(move mts.Move) bool { return move.To == g })
		if i < 0 || user.failed {
			continue
		}
		if user.setback == nil {
			user.setback = &user.plan[i]
		}
		user.plan, f.pending = nil, append(f.pending, u)
	}
}

// isHopeless reports whether a set is known to fail. ERROR implements only ERROR.
func (f *dciFinder) isHopeless(set []mts.State) bool {
	if subsets.HasError(set) {
		return len(set) > 1
	}
	isInside := func(core []mts.State) bool { return isSubset(core, set) }
	return slices.ContainsFunc(set, func(s mts.State) bool { return slices.ContainsFunc(f.cores[s], isInside) })
}

// targetSets has, for each action that a state takes, the set that its one successor must implement.
type targetSets map[mts.Label][]mts.State

func (t targetSets) has(move mts.Move) bool {
	_, found := slices.BinarySearch(t[move.Label()], move.To)
	return found
}

func (t targetSets) add(move mts.Move) {
	i, _ := slices.BinarySearch(t[move.Label()], move.To)
	t[move.Label()] = slices.Insert(t[move.Label()], i, move.To)
}

func (t targetSets) remove(move mts.Move) {
	t[move.Label()] = slices.DeleteFunc(t[move.Label()], func(s mts.State) bool { return s == move.To })
	if len(t[move.Label()]) == 0 {
		delete(t, move.Label())
	}
}

// need asks that the target sets have one of some moves of a member.
type need struct {
	options []mts.Move
	// ifTaken marks all the member's moves on one action, of which it needs one only if that action is taken.
	ifTaken bool
}

func (n need) isMetBy(t targetSets) bool {
	return n.ifTaken && t[n.options[0].Label()] == nil || slices.ContainsFunc(n.options, t.has)
}

// targetsFor finds target sets that meet each requirement of each member, and that each member allows.
func (f *dciFinder) targetsFor(set []mts.State) (targetSets, bool) {
	isForbidden := func(move mts.Move) bool {
		return slices.ContainsFunc(set, func(s mts.State) bool { return len(f.m.MovesOn(s, move.Label())) == 0 })
	}
	var required []need
	for _, s := range set {
		for _, requirement := range f.m.Requirements(s) {
			options := slices.DeleteFunc(slices.Clone(requirement), isForbidden)
			if len(options) == 0 {
				return nil, false
			}
			required = append(required, need{options: f.lightestFirst(options)})
		}
	}
	targets := targetSets{}
	for _, group := range independentGroups(required) {
		var labels []mts.Label
		for _, n := range group {
			labels = append(labels, labelsOf(n.options)...)
		}
		for _, label := range subsets.Set(labels) {
			for _, s := range set {
				group = append(group, need{options: f.lightestFirst(f.m.MovesOn(s, label)), ifTaken: true})
			}
		}
		if !f.meet(group, targets) {
			return nil, false
		}
	}
	return targets, true
}

// lightestFirst orders moves by how much their targets require. Trying those first keeps the later sets small.
func (f *dciFinder) lightestFirst(moves []mts.Move) []mts.Move {
	burden := func(move mts.Move) int {
		if move.To == mts.Error {
			return 0
		}
		return f.burdens[move.To]
	}
	return slices.SortedStableFunc(slices.Values(moves), func(a, b mts.Move) int { return burden(a) - burden(b) })
}

// independentGroups splits needs into groups that share no action, with those that leave no choice first in each.
func independentGroups(needs []need) [][]need {
	leaders := map[mts.Label]mts.Label{}
	leaderOf := func(move mts.Move) mts.Label {
		label := move.Label()
		for next, follows := leaders[label]; follows; next, follows = leaders[label] {
			label = next
		}
		return label
	}
	for _, n := range needs {
		for _, option := range n.options {
			if one, other := leaderOf(n.options[0]), leaderOf(option); one != other {
				leaders[other] = one
			}
		}
	}
	slices.SortStableFunc(needs, func(a, b need) int { return len(a.options) - len(b.options) })
	byLeader := map[mts.Label][]need{}
	for _, n := range needs {
		leader := leaderOf(n.options[0])
		byLeader[leader] = append(byLeader[leader], n)
	}
	var groups [][]need
	for _, leader := range slices.Sorted(maps.Keys(byLeader)) {
		groups = append(groups, byLeader[leader])
	}
	return groups
}

// meet adds to the target sets until all the needs are met, by backtracking. It gives up once the run is stopped.
func (f *dciFinder) meet(needs []need, targets targetSets) bool {
	type pick struct{ need, option int }
	var picks []pick
	poller := f.meter.Poller()
	for next := (pick{}); next.need < len(needs); {
		switch n := needs[next.need]; {
		case poller.Poll() != nil:
			return false
		case next.option == 0 && n.isMetBy(targets):
			next.need++
		case next.option < len(n.options):
			option := n.options[next.option]
			targets.add(option)
			if f.isHopeless(targets[option.Label()]) {
				targets.remove(option)
				next.option++
			} else {
				picks, next = append(picks, next), pick{need: next.need + 1}
			}
		case len(picks) == 0:
			return false
		default:
			next, picks = picks[len(picks)-1], picks[:len(picks)-1]
			targets.remove(needs[next.need].options[next.option])
			next.option++
		}
	}
	return true
}

// refusal follows the first setback of each goal. That ends, since its target failed before the goal did.
func (f *dciFinder) refusal() error {
	var trace []string
	for move := f.goals[0].setback; move != nil; move = f.goals[move.To].setback {
		trace = append(trace, f.m.LabelName(move.Label()))
	}
	return undefined("there are common implementations, but none is deterministic: %s, for example, "+
		"one state cannot stand for all the branches that the models require", words.After(trace))
}
