package scenario

import (
	"slices"

	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
)

// lasso indexes an infinite word by position, from 0.
type lasso omega.Word

func (w lasso) size() int { return len(w.Prefix) + len(w.Cycle) }

// fold gives the first position from which the word goes on as it does from i.
func (w lasso) fold(i int) int {
	if i < len(w.Prefix) {
		return i
	}
	return len(w.Prefix) + (i-len(w.Prefix))%len(w.Cycle)
}

func (w lasso) at(i int) omega.Letter {
	i = w.fold(i)
	if i < len(w.Prefix) {
		return w.Prefix[i]
	}
	return w.Cycle[i-len(w.Prefix)]
}

// shortened writes the same word with the shortest cycle and then the shortest prefix.
func shortened(w omega.Word) omega.Word {
	same := func(a, b omega.Letter) bool { return a.Action == b.Action && slices.Equal(a.Holding, b.Holding) }
	for period := 1; period < len(w.Cycle); period++ {
		if len(w.Cycle)%period == 0 && slices.EqualFunc(w.Cycle[period:], w.Cycle[:len(w.Cycle)-period], same) {
			w.Cycle = w.Cycle[:period]
		}
	}
	for last := len(w.Cycle) - 1; len(w.Prefix) > 0 && same(w.Prefix[len(w.Prefix)-1], w.Cycle[last]); {
		w = omega.Word{Prefix: w.Prefix[:len(w.Prefix)-1], Cycle: slices.Concat(w.Cycle[last:], w.Cycle[:last])}
	}
	return w
}

// trace gives a word as an answer.
func (t *Translator) trace(w omega.Word) *answer.Trace {
	moments := func(letters []omega.Letter) []answer.Moment {
		all := make([]answer.Moment, len(letters))
		for i, letter := range letters {
			m := answer.Moment{Event: letter.Action}
			for _, name := range letter.Holding {
				switch {
				case !t.isEvent(name):
					m.Holding = append(m.Holding, name)
				case m.Event == "":
					m.Event = name
				default:
					m.Event += "+" + name
				}
			}
			if m.Event == "" {
				m.Event = answer.Other
			}
			all[i] = m
		}
		return all
	}
	w = shortened(w)
	return &answer.Trace{Prefix: moments(w.Prefix), Cycle: moments(w.Cycle)}
}
