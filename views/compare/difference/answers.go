package difference

import (
	"slices"

	"mayhap/core"
)

// answer is a way for one model to match a move of the other. Its path may be empty.
type answer struct {
	path []core.Transition
	to   core.State
}

func (w answer) then(steps ...core.Transition) answer {
	if len(steps) == 0 {
		return w
	}
	return answer{slices.Concat(w.path, steps), steps[len(steps)-1].To}
}

// firstMaybe finds a step that is not required, and prefers a visible one.
func (w answer) firstMaybe() (step core.Transition, found bool) {
	for _, t := range w.path {
		if t.Maybe && (!found || step.Hidden && !t.Hidden) {
			step, found = t, true
		}
	}
	return step, found
}

func (w answer) isMaybe() bool {
	_, maybe := w.firstMaybe()
	return maybe
}

func (a *aligner) isHidden(t core.Transition) bool { return t.Hidden || a.hidden[t.Action] }

func (a *aligner) isSameAction(t, u core.Transition) bool {
	if a.isHidden(t) || a.isHidden(u) {
		return a.isHidden(t) && a.isHidden(u)
	}
	return t.Action == u.Action
}

// fits reports whether two states may go together.
func (a *aligner) fits(pair core.StatePair) bool {
	if pair.Concrete == core.ErrorState {
		return pair.Abstract == core.ErrorState
	}
	if pair.Abstract == core.ErrorState && !a.oneSided {
		return false
	}
	return a.related == nil || a.related(pair)
}

// answers lists the ways in which the other model can match a move of one side, if need be by required steps alone.
func (a *aligner) answers(at core.StatePair, side core.GameSide, move core.Transition, required bool) []answer {
	other := side.Other()
	starts := []answer{{to: at.On(other)}}
	if a.weak {
		starts = a.closure(other, at.On(other))
	}
	var found []answer
	for _, start := range starts {
		if a.weak && a.isHidden(move) {
			found = append(found, start)
		}
		moves := a.Atlas[other].Moves(start.to)
		a.work += len(moves)
		for _, t := range moves {
			if a.isSameAction(move, t) {
				found = append(found, start.then(t))
			}
		}
	}
	unfit := func(w answer) bool { return required && w.isMaybe() || !a.fits(pairOf(side, move.To, w.to)) }
	if fitting := slices.DeleteFunc(slices.Clone(found), unfit); len(fitting) > 0 || !a.weak {
		return fitting
	}
	var longer []answer
	for _, w := range found {
		for _, rest := range a.closure(other, w.to) {
			a.work += len(w.path) + len(rest.path)
			if a.work <= maxWork {
				longer = append(longer, w.then(rest.path...))
			}
		}
	}
	return slices.DeleteFunc(longer, unfit)
}

// closure has a way to each state that hidden steps reach, which is a required way if there is one.
func (a *aligner) closure(side core.GameSide, from core.State) []answer {
	if ways, ok := a.closures[side][from]; ok {
		return ways
	}
	ways, seen := []answer{{to: from}}, map[core.State]bool{from: true}
	for _, maybeToo := range []bool{false, true} {
		for i := 0; i < len(ways) && a.work <= maxWork; i++ {
			for _, t := range a.Atlas[side].Moves(ways[i].to) {
				a.work += 1 + len(ways[i].path)
				if a.isHidden(t) && !seen[t.To] && (maybeToo || !t.Maybe) {
					seen[t.To], ways = true, append(ways, ways[i].then(t))
				}
			}
		}
	}
	a.closures[side][from] = ways
	return ways
}

// best picks the answer that makes the models look most alike.
func (a *aligner) best(side core.GameSide, move core.Transition, answers []answer) answer {
	if len(answers) == 1 {
		return answers[0]
	}
	var best answer
	var bestMerits []int
	for _, w := range answers {
		pair := pairOf(side, move.To, w.to)
		merits := []int{
			count(a.Fault != nil && slices.Contains(a.Fault.pairs, pair)),
			count(a.haveOneName(pair)),
			-a.unlikeness(pair),
			count(w.isMaybe() == move.Maybe),
			count(a.kept[pair] != nil),
			count(len(w.path) == 1 && w.path[0].Action == move.Action),
			count(pair.Abstract == pair.Concrete),
			-len(w.path),
		}
		if slices.Compare(merits, bestMerits) > 0 {
			best, bestMerits = w, merits
		}
	}
	return best
}

func (d *Difference) haveOneName(pair core.StatePair) bool {
	name := d.Atlas[abstract].Name(pair.Abstract)
	return name != "" && name == d.Atlas[concrete].Name(pair.Concrete)
}

// unlikeness counts the actions that only one of two states has.
func (a *aligner) unlikeness(pair core.StatePair) int {
	owner := map[string]core.GameSide{}
	const both core.GameSide = "both"
	for _, side := range Sides() {
		for _, t := range a.Atlas[side].Moves(pair.On(side)) {
			a.work++
			action := t.Action
			if a.isHidden(t) {
				action = core.TauName
			}
			if before, ok := owner[action]; ok && before != side {
				owner[action] = both
			} else {
				owner[action] = side
			}
		}
	}
	unshared := 0
	for _, side := range owner {
		unshared += count(side != both)
	}
	return unshared
}
