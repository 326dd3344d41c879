package symgame

import (
	"errors"
	"slices"
	"testing"
)

// Package synth compares the solvers with its own on random games. Here the checker must catch what is wrong.

// corridor has four places. The controller goes on or back in the even ones, and the environment goes on in
// the odd ones. Going on from the last meets the guarantee, and leads to the first.
func corridor(objective Objective) *Machine {
	var fs Functions
	event := func(action int, controllable bool, meets int, results ...int) Event {
		var cases []*Function
		for _, result := range results {
			cases = append(cases, fs.Constant(result))
		}
		return Event{
			Action: action, Controllable: controllable,
			Updates: []Update{{0, fs.Switch(0, cases)}}, Conditions: []*Function{fs.Constant(meets)},
		}
	}
	return &Machine{
		Actions: []string{"on", "back", "slide", "arrive"}, Variables: []Variable{{Size: 4}}, Guarantees: 1, Objective: objective,
		Events: []Event{
			event(0, true, 0, 1, Blocked, 3, Blocked), event(1, true, 0, Fails, Blocked, 0, Blocked),
			event(2, false, 0, Blocked, 2, Blocked, Blocked), event(3, false, 1, Blocked, Blocked, Blocked, 0),
		},
	}
}

func TestTheCheckerRefutesEachWrongRank(t *testing.T) {
	for _, objective := range []Objective{Recurring, Nonblocking, Directing} {
		machine := corridor(objective)
		solution, err := Solve(t.Context(), machine, Options{Controller: true})
		if err != nil || !solution.Won {
			t.Fatalf("got %+v, %v", solution, err)
		}
		right := solution.Strategy
		if err := right.Check(t.Context(), machine); err != nil {
			t.Fatal(err)
		}
		ranks := right.rankings[0].ranks
		wrongs := [][]rank{ranks[:len(ranks)-1], ranks[1:]}
		for i, r := range ranks {
			for _, event := range []int{noEvent, 0, 1} {
				if event != r.event {
					changed := slices.Clone(ranks)
					changed[i].event = event
					wrongs = append(wrongs, changed)
				}
			}
		}
		for _, ranks := range wrongs {
			wrong := *right
			wrong.rankings = []ranking{{right.rankings[0].condition, ranks}}
			if err := wrong.Check(t.Context(), machine); !errors.Is(err, ErrRefuted) {
				t.Errorf("objective %d: the ranks %v give %v", objective, ranks, err)
			}
		}
	}
}

func TestTheCheckerRefutesAControllerOfAnotherPlant(t *testing.T) {
	solution, _ := Solve(t.Context(), corridor(Recurring), Options{Controller: true})
	for _, slip := range []int{Fails, 0} {
		slippery := corridor(Recurring)
		next := *slippery.Events[2].Updates[0].Next
		next.Cases = slices.Clone(next.Cases)
		next.Cases[1] = &Function{Value: slip}
		slippery.Events[2].Updates[0].Next = &next
		if err := solution.Strategy.Check(t.Context(), slippery); !errors.Is(err, ErrRefuted) {
			t.Errorf("a slide to %d gives %v", slip, err)
		}
	}
}
