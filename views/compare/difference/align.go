package difference

import (
	"context"
	"slices"

	"mayhap/core"
)

// The models are walked together, breadth-first from their initial states. Each concrete move is paired with its
// best answer, and so is each required abstract move that this leaves out. What has no answer is a change. Where
// refinement holds, only answers within its relation count, so the changes are those that refinement allows.
// Otherwise the answers are chosen by likeness. The cost is the pairs times their moves, and is bounded here.
const (
	maxPairs = 5000
	maxWork  = 2_000_000
)

// aligner is the state of the walk.
type aligner struct {
	*Difference
	// weak lets an answer take hidden steps. hidden has the visible actions that the comparison hides.
	weak   bool
	hidden map[string]bool
	// bySets pairs a move with every answer, for a verdict that no relation between single states shows.
	bySets, holds bool
	// oneSided says that the abstract model requires nothing, not even ERROR.
	oneSided bool
	// related is nil unless refinement holds by a relation.
	related func(core.StatePair) bool

	// kept has, for each pair that has been met, the abstract transitions that are matched there.
	kept     map[core.StatePair]map[core.Transition]bool
	visited  int
	closures map[core.GameSide]map[core.State][]answer
	work     int
}

func (d *Difference) align(ctx context.Context, q Question) error {
	a, err := newAligner(ctx, d, q)
	if err != nil {
		return err
	}
	a.meet(core.StatePair{Abstract: d.Atlas[abstract].Initial(), Concrete: d.Atlas[concrete].Initial()})
	if d.Fault != nil {
		for _, pair := range d.Fault.pairs {
			a.meet(pair)
		}
	}
	for a.visited < min(len(d.Pairs), maxPairs) {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		before := len(d.Changes)
		a.visit(d.Pairs[a.visited])
		if a.work > maxWork {
			d.Changes = d.Changes[:before]
			break
		}
		a.visited++
		if a.visited == len(d.Pairs) && !a.holds {
			a.pairLeftovers(ctx)
		}
	}
	d.Complete = a.visited == len(d.Pairs)
	d.sides[abstract].complete, d.sides[concrete].complete = d.Complete, d.Complete
	a.finish()
	return nil
}

func newAligner(ctx context.Context, d *Difference, q Question) (*aligner, error) {
	semantics := q.Options.Semantics
	a := &aligner{
		Difference: d, hidden: map[string]bool{}, kept: map[core.StatePair]map[core.Transition]bool{},
		closures: map[core.GameSide]map[core.State][]answer{abstract: {}, concrete: {}},
		holds:    q.Answer != nil && q.Answer.Verdict == core.True,
		oneSided: semantics == core.Simulation || semantics == core.TraceInclusion,
		weak:     semantics == core.WeakRefinement || semantics == core.BranchingRefinement,
	}
	if q.Options.Hide {
		shared := core.SharedActions([]*core.Model{q.Models[abstract], q.Models[concrete]})
		for _, action := range slices.Concat(q.Models[abstract].Alphabet(), q.Models[concrete].Alphabet()) {
			_, isShared := slices.BinarySearch(shared, action)
			a.hidden[action] = !isShared
		}
	}
	var err error
	switch {
	case semantics == core.TraceInclusion:
		a.weak, a.bySets = true, true
	case a.holds && q.Answer.Relation == nil:
		a.bySets = true
	case a.holds:
		a.related, err = relationOf(ctx, d, q)
	}
	return a, err
}

// relationOf gives the greatest relation if the models are small. The answer's own has only the pairs that the
// check needed, which may put a state with one that merely allows it, where another is just like it.
func relationOf(ctx context.Context, d *Difference, q Question) (func(core.StatePair) bool, error) {
	const small = 150
	isSmall := func(side core.GameSide) bool {
		survey, err := d.Atlas[side].Survey(ctx, small)
		return err == nil && survey.Complete
	}
	pairs := q.Answer.Relation
	if isSmall(abstract) && isSmall(concrete) {
		options := core.RefineOptions{Semantics: q.Options.Semantics, Hide: q.Options.Hide, Naive: true}
		if options.Semantics == core.ThoroughRefinement {
			options.Semantics = core.StrongRefinement
		}
		greatest, err := core.Refine(ctx, q.Answer.Abstract, q.Answer.Concrete, options)
		if err != nil {
			return nil, err
		}
		pairs = greatest.Forward.Relation
	}
	return func(pair core.StatePair) bool {
		_, found := slices.BinarySearchFunc(pairs, pair, comparePairs)
		return found
	}, nil
}

func comparePairs(p, q core.StatePair) int {
	return slices.Compare([]core.State{p.Abstract, p.Concrete}, []core.State{q.Abstract, q.Concrete})
}

func pairOf(side core.GameSide, own, other core.State) core.StatePair {
	if side == abstract {
		return core.StatePair{Abstract: own, Concrete: other}
	}
	return core.StatePair{Abstract: other, Concrete: own}
}

func (a *aligner) meet(pair core.StatePair) {
	if a.kept[pair] != nil || pair.Abstract == core.ErrorState || pair.Concrete == core.ErrorState {
		return
	}
	a.kept[pair], a.Pairs = map[core.Transition]bool{}, append(a.Pairs, pair)
	for name, side := range a.sides {
		side.partners[pair.On(name)] = append(side.partners[pair.On(name)], pair.On(name.Other()))
	}
}

// match records that a move of one side is answered.
func (a *aligner) match(at core.StatePair, side core.GameSide, move core.Transition, reply answer) {
	paths := map[core.GameSide][]core.Transition{side: {move}, side.Other(): reply.path}
	for name, path := range paths {
		for _, t := range path {
			a.sides[name].matched[t], a.sides[name].passed[t.To] = true, true
		}
	}
	for _, t := range paths[abstract] {
		a.kept[at][t] = true
	}
	a.meet(pairOf(side, move.To, reply.to))
}

// report takes the move of one side, and that of the other if it has one.
func (a *aligner) report(kind Kind, at core.StatePair, side core.GameSide, moves ...core.Transition) {
	c := Change{Kind: kind, At: at, Moves: map[core.GameSide]core.Transition{side: moves[0]}}
	if len(moves) > 1 {
		c.Moves[side.Other()] = moves[1]
	}
	a.Changes = append(a.Changes, c)
}

func (a *aligner) visit(at core.StatePair) {
	for _, move := range a.Atlas[concrete].Moves(at.Concrete) {
		a.visitConcrete(at, move)
	}
	moves := a.Atlas[abstract].Moves(at.Abstract)
	for _, move := range moves {
		if !move.Maybe {
			a.visitRequired(at, move)
		}
	}
	for _, fork := range a.Atlas[abstract].Choices(at.Abstract) {
		a.visitFork(at, pick(moves, fork))
	}
}

func pick(moves []core.Transition, indices []int) []core.Transition {
	picked := make([]core.Transition, len(indices))
	for k, i := range indices {
		picked[k] = moves[i]
	}
	return picked
}

func (a *aligner) visitConcrete(at core.StatePair, move core.Transition) {
	answers := a.answers(at, concrete, move, false)
	if len(answers) == 0 {
		a.report(Added, at, concrete, move)
		return
	}
	best := a.best(concrete, move, answers)
	a.match(at, concrete, move, best)
	if a.bySets {
		for _, other := range answers {
			a.match(at, concrete, move, other)
		}
	}
	switch was, maybe := best.firstMaybe(); {
	case !maybe:
	case !move.Maybe:
		a.report(MadeRequired, at, concrete, move, was)
	case a.isBranch(concrete, move) && !a.isBranch(abstract, was):
		a.report(Forked, at, concrete, move, was)
	}
}

func (a *aligner) visitRequired(at core.StatePair, move core.Transition) {
	if answers := a.answers(at, abstract, move, true); len(answers) > 0 {
		a.match(at, abstract, move, a.best(abstract, move, answers))
		return
	}
	a.visitFork(at, []core.Transition{move}) // as a concrete fork meets it if each branch does
}

// loosen reports a requirement that is not met as optional, if the concrete model still allows it.
func (a *aligner) loosen(at core.StatePair, move core.Transition) {
	answers := a.answers(at, abstract, move, false)
	if len(answers) == 0 {
		return
	}
	best := a.best(abstract, move, answers)
	a.match(at, abstract, move, best)
	if now, maybe := best.firstMaybe(); maybe {
		a.report(MadeOptional, at, abstract, move, now)
	}
}

// visitFork looks for a concrete requirement all of whose options are branches of an abstract fork.
func (a *aligner) visitFork(at core.StatePair, branches []core.Transition) {
	branchFor := func(option core.Transition) int {
		return slices.IndexFunc(branches, func(branch core.Transition) bool {
			return a.isSameAction(option, branch) && a.fits(pairOf(abstract, branch.To, option.To))
		})
	}
	for _, options := range a.requirements(at.Concrete) {
		if slices.ContainsFunc(options, func(option core.Transition) bool { return branchFor(option) < 0 }) {
			continue
		}
		if !slices.ContainsFunc(branches, func(branch core.Transition) bool { return a.kept[at][branch] }) {
			for _, option := range options {
				a.match(at, abstract, branches[branchFor(option)], answer{}.then(option))
			}
		}
		return
	}
	for _, branch := range branches {
		a.loosen(at, branch)
	}
}

// requirements gives the options of each required move and each fork of a concrete state.
func (a *aligner) requirements(s core.State) [][]core.Transition {
	var all [][]core.Transition
	moves := a.Atlas[concrete].Moves(s)
	for _, move := range moves {
		if !move.Maybe {
			all = append(all, []core.Transition{move})
		}
	}
	for _, fork := range a.Atlas[concrete].Choices(s) {
		all = append(all, pick(moves, fork))
	}
	return all
}

func (a *aligner) isBranch(side core.GameSide, t core.Transition) bool {
	i := slices.Index(a.Atlas[side].Moves(t.From), t)
	return slices.ContainsFunc(a.Atlas[side].Choices(t.From), func(fork []int) bool { return slices.Contains(fork, i) })
}

// pairLeftovers goes on beyond an action that was renamed or a step that was put in, so that the rest is not all
// taken for new. It pairs one state that has no partner with another of the same name, or of the same actions.
func (a *aligner) pairLeftovers(ctx context.Context) {
	const most = 200
	left := map[core.GameSide][]core.State{}
	for name, side := range a.sides {
		survey, err := a.Atlas[name].Survey(ctx, most)
		if err != nil || !survey.Complete {
			return
		}
		left[name] = slices.DeleteFunc(slices.Clone(survey.States), side.isPaired)
	}
	sameActions := func(p core.StatePair) bool { return a.unlikeness(p) == 0 }
	for _, alike := range []func(core.StatePair) bool{a.haveOneName, sameActions} {
		for _, t := range left[concrete] {
			for _, s := range left[abstract] {
				if pair := pairOf(abstract, s, t); alike(pair) {
					a.meet(pair)
					return
				}
			}
		}
	}
}

// finish adds what was dropped, which is known only once all else is matched, and orders the changes by their pairs.
func (a *aligner) finish() {
	order := map[core.StatePair]int{}
	for i, at := range a.Pairs[:a.visited] {
		order[at] = i
		for _, move := range a.Atlas[abstract].Moves(at.Abstract) {
			if !a.isKept(at, move) {
				a.report(Dropped, at, abstract, move)
			}
		}
	}
	if a.bySets {
		a.Changes = slices.DeleteFunc(a.Changes, a.isMadeUpFor)
	}
	slices.SortStableFunc(a.Changes, func(c, d Change) int { return order[c.At] - order[d.At] })
}

// isKept looks past the concrete model's hidden steps, where the semantics does.
func (a *aligner) isKept(at core.StatePair, move core.Transition) bool {
	if a.kept[at][move] || !a.weak {
		return a.kept[at][move]
	}
	ahead := a.closure(concrete, at.Concrete)
	if !a.Complete && (len(ahead) > 1 || a.work > maxWork) {
		return true // for all that is known
	}
	return slices.ContainsFunc(ahead, func(way answer) bool { return a.kept[pairOf(abstract, at.Abstract, way.to)][move] })
}

// isMadeUpFor reports whether a change is none, as another state of the same set has what this one lacks.
func (a *aligner) isMadeUpFor(c Change) bool {
	if a.Fault != nil && a.IsGuilty(c) {
		return false
	}
	switch c.Kind {
	case Added:
		return a.holds || a.sides[concrete].matched[c.Moves[concrete]]
	case Dropped:
		return a.sides[abstract].matched[c.Moves[abstract]]
	default:
		return c.Kind == MadeOptional && a.holds
	}
}
