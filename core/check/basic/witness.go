package basic

import (
	"fmt"
	"slices"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// selection picks transitions. One that meets every requirement is an implementation.
type selection = func(mts.Edge) bool

func everyEdge(mts.Edge) bool { return true }

// trace gives r a shortest run to a goal.
func (p *partial) trace(r *evidence.Result, search mts.Search, goal func(mts.State) bool) error {
	path, _, err := search.ToNode(p.ctx, p.Initial(), goal)
	r.Run = &evidence.Run{Prefix: p.Steps(path)}
	return err
}

// refute makes r false, with a shortest run that the requirements force outside the survivors.
func (p *partial) refute(r *evidence.Result, survivors *mts.Survivors, goal func(mts.State) bool) error {
	r.Verdict = evidence.False
	search := mts.Paths(p.System, nil)
	allEdges := search.Edges
	// A state was removed for the requirements that it cannot meet, or else because all of its moves were.
	search.Edges = func(s mts.State, visit func(mts.Edge, mts.State)) {
		isLeft := func(option mts.Move) bool { return !survivors.IsDropped(mts.EdgeOf(p.System, s, option)) }
		canBeMet := func(requirement mts.Choice) bool { return slices.ContainsFunc(requirement, isLeft) }
		unmet := slices.DeleteFunc(p.Requirements(s), canBeMet)
		for _, option := range slices.Concat(unmet...) {
			visit(mts.EdgeOf(p.System, s, option), option.To)
		}
		if len(unmet) == 0 {
			allEdges(s, visit)
		}
	}
	return p.trace(r, search, goal)
}

// leaveOpen makes r a maybe. The deciding transitions are those at which the two implementations first part.
func (p *partial) leaveOpen(r *evidence.Result, satisfying, violating selection) error {
	r.Verdict = evidence.Maybe
	r.Satisfying, _ = mts.Implementation(p.System, satisfying).Reachable()
	r.Violating, _ = mts.Implementation(p.System, violating).Reachable()
	inBoth := func(edge mts.Edge) bool { return satisfying(edge) && violating(edge) }
	shared, err := mts.Paths(p.System, inBoth).Explore(p.ctx, p.Initial())
	if err != nil {
		return err
	}
	parting := 0
	for number := range shared.Len() {
		s := shared.Node(number)
		for i, move := range p.Moves(s) {
			edge := mts.Edge{From: s, Index: int32(i)}
			if satisfying(edge) == violating(edge) {
				continue
			}
			parting++
			if parting <= evidence.MaxDeciding {
				d := evidence.Decision{Path: p.Steps(shared.PathTo(number)), Step: p.Step(s, i), From: s, To: move.To}
				r.Deciding = evidence.AppendDecision(r.Deciding, d)
			}
		}
	}
	if parting > evidence.MaxDeciding {
		const sentence = "It depends on %d maybe transitions; the %d nearest to the start are listed."
		r.Details = append(r.Details, fmt.Sprintf(sentence, parting, evidence.MaxDeciding))
	}
	return nil
}
