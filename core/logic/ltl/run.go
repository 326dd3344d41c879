package ltl

import (
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// HoldingAfter names the fluents that hold after some visible actions.
func HoldingAfter(fluents []*model.Fluent, actions []string) []string {
	o := NewObserver(omega.NewAlphabet(), actions, fluents)
	var at Observation
	for i := range actions {
		at = o.Step(at, o.Class(i))
	}
	return o.Holding(at)
}

// InitialLetter is the position before any action: none holds, and the fluents have their initial values.
func InitialLetter(fluents []*model.Fluent) omega.Letter {
	return omega.Letter{Holding: HoldingAfter(fluents, nil)}
}

// WordOf gives the positions of a run whose steps show what an Observer made of some fluents. Their values are read
// from the steps, since a rule's assignments can set a fluent too. After the last visible step no action holds.
func WordOf(run *evidence.Run, fluents []*model.Fluent) omega.Word {
	holding := HoldingAfter(fluents, nil)
	letters := func(steps []evidence.Step) (all []omega.Letter) {
		for _, step := range steps {
			if step.Hidden {
				continue
			}
			if len(fluents) > 0 {
				holding = step.Fluents
			}
			all = append(all, omega.Letter{Action: step.Action, Holding: holding})
		}
		return all
	}
	word := omega.Word{Prefix: letters(run.Prefix), Cycle: letters(run.Cycle)}
	if len(word.Cycle) == 0 {
		word.Cycle = []omega.Letter{{Holding: holding}}
	}
	return word
}
