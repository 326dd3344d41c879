package ltl

import (
	"slices"

	"mayhap/core/logic/omega"
)

// StepTogether follows a position at which several actions occur, given by their indices in the observer's list and
// by their names. Guards must know them as propositions. An action that makes a fluent true prevails over one that
// makes it false. It gives the position too. The observer must test no conditions.
func (o *Observer) StepTogether(at Observation, actions []int, names []string) (Observation, omega.Letter) {
	values := valuation(slices.Clone(o.states.List(at)[:o.words]))
	for w := range values {
		var written, raised uint64
		for _, action := range actions {
			c := &o.classes[o.classOf[action]]
			written, raised = written|c.written[w], raised|c.values[w]
		}
		values[w] = values[w]&^written | raised
	}
	letter := omega.Letter{Holding: slices.Concat(names, o.names(values))}
	reads := o.ab.Reader(letter)
	var reached [][]int
	for i, a := range o.automata {
		reached = append(reached, a.Successors(o.reached[at][i], reads))
	}
	return o.number(values, reached), letter
}
