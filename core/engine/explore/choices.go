package explore

import (
	"cmp"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// addChoices adds the members' disjunctive requirements. One carries over to the
// product if, whichever option an implementation has, its partners must join in.
func (p *product) addChoices(state []uint64, out *model.Successors) {
	var sorted []int // the edges, once a choice needs them
	for c := range p.members {
		m := &p.members[c]
		for _, choice := range m.Choices(m.at(state)) {
			if sorted == nil {
				sorted = p.sortEdges(out)
			}
			var options []int
			for _, option := range choice {
				joint := p.jointMoves(c, option, state, out, sorted)
				if len(joint) == 0 {
					options = nil
					break
				}
				options = append(options, joint...)
			}
			if options != nil {
				slices.Sort(options)
				out.Choices = append(out.Choices, slices.Compact(options))
			}
		}
	}
}

// indexRules lists the rules by each of their parts.
func (p *product) indexRules() {
	p.rulesWith = map[model.Part][]*rule{}
	for i := range p.rules {
		for _, part := range p.rules[i].parts {
			p.rulesWith[part] = append(p.rulesWith[part], &p.rules[i])
		}
	}
}

// compareEdge orders edge i against a move by action and then by target. The members' hidden moves count as one action.
func (p *product) compareEdge(out *model.Successors, i int, action model.ActionID, target []uint64) int {
	hidden := model.ActionID(len(p.network.Actions))
	if order := cmp.Compare(min(out.Edges[i].Action, hidden), min(action, hidden)); order != 0 {
		return order
	}
	return slices.Compare(out.Target(i), target)
}

// sortEdges gives the indices of the edges in the order of compareEdge, with the first of equals first.
func (p *product) sortEdges(out *model.Successors) []int {
	sorted := make([]int, len(out.Edges))
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortFunc(sorted, func(i, j int) int {
		return cmp.Or(p.compareEdge(out, i, out.Edges[j].Action, out.Target(j)), i-j)
	})
	return sorted
}

// jointMoves finds the edges in which member c makes a move and its partners make required ones.
func (p *product) jointMoves(c int, move mts.Move, state []uint64, out *model.Successors, sorted []int) (edges []int) {
	for _, r := range p.rulesWith[model.Part{Component: c, Label: move.Label()}] {
		target := slices.Clone(state)
		p.members[c].field.Set(target, p.members[c].code(move.To))
		if !p.joinIn(r.parts, c, target) {
			continue
		}
		at, found := slices.BinarySearchFunc(sorted, target, func(i int, target []uint64) int {
			return p.compareEdge(out, i, r.action, target)
		})
		if found {
			edges = append(edges, sorted[at])
		}
	}
	return edges
}

// joinIn makes a required move of every part but c's, if each has one.
func (p *product) joinIn(parts []model.Part, c int, state []uint64) bool {
	for _, part := range parts {
		if part.Component == c {
			continue
		}
		m := &p.members[part.Component]
		moves := m.MovesOn(m.at(state), part.Label)
		i := slices.IndexFunc(moves, mts.Move.IsRequired)
		if i < 0 {
			return false
		}
		m.field.Set(state, m.code(moves[i].To))
	}
	return true
}
