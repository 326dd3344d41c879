package model

import "slices"

// Prefers reports whether a move is preferred.
func (p *Priority) Prefers(edge Edge) bool {
	if int(edge.Action) < len(p.Preferred) {
		return p.Preferred[edge.Action]
	}
	return p.Tau
}

// Apply filters the moves of a state. The result covers what priority makes of
// each implementation: a move that is not preferred stays possible unless a
// preferred move is required, and stays required only if none is possible.
func (p *Priority) Apply(out *Successors) {
	possible, required := false, false
	for _, edge := range out.Edges {
		if p.Prefers(edge) {
			possible, required = true, required || !edge.Maybe
		}
	}
	if !possible {
		return
	}
	out.Choices = slices.DeleteFunc(out.Choices, func(options []int) bool {
		return slices.ContainsFunc(options, func(i int) bool { return !p.Prefers(out.Edges[i]) })
	})
	if !required && len(out.Choices) == 0 {
		for i, edge := range out.Edges {
			out.Edges[i].Maybe = edge.Maybe || !p.Prefers(edge)
		}
		return
	}
	out.Keep(func(i int) bool { return p.Prefers(out.Edges[i]) })
}
