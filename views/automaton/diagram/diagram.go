// Package diagram turns the automaton of a formula or a fluent into a scene. It
// needs no display, and imports the facade and the scene.
package diagram

import (
	"fmt"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

// MaxStates and MaxEdges bound the automata that are drawn. A larger one could not be read.
const (
	MaxStates = 200
	MaxEdges  = 1500
)

// The most characters in a line of a label, where it can be broken, and the most lines.
const (
	lineWidth = 28
	maxLines  = 6
)

// Scene draws accepting states with a double outline. It fails if the automaton is too large to draw.
func Scene(a *core.Automaton) (*scene.Scene, error) {
	if len(a.States) > MaxStates || a.NumEdges() > MaxEdges {
		return nil, core.Diagnostics{{Severity: core.SeverityError, Message: fmt.Sprintf(
			"the automaton is too large to draw, with %d states and %d edges; it can be exported as HOA",
			len(a.States), a.NumEdges())}}
	}
	s := &scene.Scene{}
	id := func(q int) scene.ID { return scene.ID(strconv.Itoa(q)) }
	for q, state := range a.States {
		node := scene.Node{ID: id(q), Label: state.Name, Initial: q == 0}
		if node.Label == "" {
			node.Label = strconv.Itoa(q)
		}
		if state.Accepting {
			node.Shape = scene.Final
		}
		s.Nodes = append(s.Nodes, node)
		for _, e := range state.Edges {
			from, to := id(q), id(e.To)
			s.Edges = append(s.Edges, scene.Edge{ID: from + "-" + to, From: from, To: to, Label: wrap(e.Guard)})
		}
	}
	return s, nil
}

// wrap breaks a long guard between its terms, and a long term after a comma or an &&.
func wrap(guard string) string {
	if len(guard) <= lineWidth {
		return guard
	}
	var lines []string
	for _, term := range strings.SplitAfter(guard, "|| ") {
		lines = append(lines, "")
		for _, factor := range strings.SplitAfter(term, "&& ") {
			for _, piece := range strings.SplitAfter(factor, ", ") {
				if last := lines[len(lines)-1]; last != "" && len(last)+len(piece) > lineWidth {
					lines = append(lines, "")
				}
				lines[len(lines)-1] += piece
			}
		}
	}
	if len(lines) > maxLines {
		lines = append(lines[:maxLines-1], "…")
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), " \n", "\n")
}
