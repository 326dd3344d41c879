package symgame

import (
	"cmp"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
)

// tie is some variables that are better kept close, and how much that matters.
type tie struct {
	members []int
	weight  float64
}

// tiesOf has a tie for each update that reads other variables, and one for the
// variables that an event moves or tests by themselves. Those that recur count once.
// A variable that others read belongs with those, whoever sets it.
func tiesOf(machine *Machine) []tie {
	var distinct intern.Lists[int, int]
	var ties []tie
	add := func(members []int) {
		slices.Sort(members)
		members = slices.Compact(members)
		if _, fresh := distinct.Number(members); fresh && len(members) > 1 {
			ties = append(ties, tie{members, 1})
		}
	}
	known, isShared := map[Update][]int{}, make([]bool, len(machine.Variables))
	for _, ev := range machine.Events {
		for _, u := range ev.Updates {
			if _, ok := known[u]; !ok {
				known[u] = u.Next.Reads()
			}
			for _, v := range known[u] {
				isShared[v] = isShared[v] || v != u.Variable
			}
		}
	}
	for _, ev := range machine.Events {
		var together []int
		for _, u := range ev.Updates {
			reads := known[u]
			if slices.ContainsFunc(reads, func(v int) bool { return v != u.Variable }) {
				add(append(slices.Clone(reads), u.Variable))
			} else if !isShared[u.Variable] {
				together = append(together, u.Variable)
			}
		}
		add(together)
	}
	return ties
}

// arrange orders the variables so that the ties are short, since the width of a diagram grows with
// those that cross a cut. It moves each variable in turn to its best place, until none gains, as
// sifting does (Rudell, 1993) but on the ties alone. A round costs O(variables × total size of the ties).
func arrange(machine *Machine, poller *budget.Poller) ([]int, error) {
	a := &arrangement{ties: tiesOf(machine), tiesOf: make([][]int, len(machine.Variables))}
	for t, tie := range a.ties {
		for _, v := range tie.members {
			a.tiesOf[v] = append(a.tiesOf[v], t)
		}
	}
	for v := range machine.Variables {
		a.order = append(a.order, v)
	}
	const mostRounds = 12
	for round, moved := 0, true; moved && round < mostRounds; round++ {
		moved = false
		for v := range machine.Variables {
			moved = a.settle(v) || moved
			if err := poller.Spend(len(a.order) + len(a.ties)); err != nil {
				return nil, err
			}
		}
	}
	return a.order, nil
}

type arrangement struct {
	ties   []tie
	tiesOf [][]int
	order  []int
}

// settle moves a variable to where the ties are shortest, and reports whether that is a new place.
func (a *arrangement) settle(v int) bool {
	old := slices.Index(a.order, v)
	a.order = slices.Delete(a.order, old, old+1)
	place := make([]int, len(a.order)+1)
	for i, other := range a.order {
		place[other] = i
	}
	// slope has the change in cost from each gap to the next. Gap i lies before order[i].
	cost, slope := make([]float64, len(a.order)+1), make([]float64, len(a.order)+2)
	for _, tie := range a.ties {
		first, last := len(a.order), 0
		for _, other := range tie.members {
			if other != v {
				first, last = min(first, place[other]), max(last, place[other])
			}
		}
		if !slices.Contains(tie.members, v) {
			slope[first+1] += tie.weight
			slope[last+1] -= tie.weight
			continue
		}
		for gap := range cost {
			cost[gap] += tie.weight * float64(max(first-gap, gap-last-1, 0))
		}
	}
	crossing := 0.0
	for gap := range cost {
		crossing += slope[gap]
		cost[gap] += crossing
	}
	best := old
	for gap := range cost {
		if cmp.Less(cost[gap]+1e-9, cost[best]) {
			best = gap
		}
	}
	a.order = slices.Insert(a.order, best, v)
	return best != old
}
