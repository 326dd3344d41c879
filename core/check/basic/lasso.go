package basic

import (
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// pathFinder finds shortest paths in a stored graph.
type pathFinder struct {
	graph *explore.Graph
	meter budget.Meter
}

// lasso gives a shortest path to a state of a terminal set, and then a short cycle
// through one of the labels. With no labels there is no cycle.
func (p pathFinder) lasso(entry mts.State, labels []mts.Label) (*evidence.Run, error) {
	var run evidence.Run
	var err error
	if run.Prefix, err = p.between(p.graph.Initial(), entry); err != nil || len(labels) == 0 {
		return &run, err
	}
	wanted := make([]bool, p.graph.NumLabels())
	for _, label := range labels {
		wanted[label] = true
	}
	out, far, err := p.through(entry, func(move mts.Move) bool { return wanted[move.Label()] })
	if err != nil {
		return nil, err
	}
	back, err := p.between(far, entry)
	run.Cycle = slices.Concat(out, back)
	return &run, err
}

func (p pathFinder) between(from, to mts.State) ([]evidence.Step, error) {
	if from == to {
		return nil, nil
	}
	steps, _, err := p.through(from, func(move mts.Move) bool { return move.To == to })
	return steps, err
}

// through gives a shortest path that ends with a wanted move, which must be in reach, and where it ends.
func (p pathFinder) through(start mts.State, wanted func(mts.Move) bool) ([]evidence.Step, mts.State, error) {
	type visit struct {
		state        mts.State
		parent, move int32
	}
	seen, queue := mts.NewStateSet(p.graph.NumStates()), []visit{{state: start}}
	seen.Add(start)
	for head := 0; ; head++ {
		if head%pollEvery == 0 {
			if err := p.meter.Err(); err != nil {
				return nil, 0, err
			}
		}
		for i, move := range p.graph.Moves(queue[head].state) {
			switch {
			case move.To == mts.Error:
			case wanted(move):
				steps := []evidence.Step{p.graph.Step(queue[head].state, i)}
				for at := head; at > 0; at = int(queue[at].parent) {
					steps = append(steps, p.graph.Step(queue[queue[at].parent].state, int(queue[at].move)))
				}
				slices.Reverse(steps)
				return steps, move.To, nil
			case seen.Add(move.To):
				queue = append(queue, visit{move.To, int32(head), int32(i)})
			}
		}
	}
}
