// Package diagram turns a binary decision diagram into a scene. It
// needs no display, and imports the facade and the scene.
package diagram

import (
	"strconv"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

// Legend says how to read the scene.
const Legend = "A dashed edge is taken where its variable is false, and a solid one where it is true."

// Scene draws the leaves with a double outline, and the branches for false dashed.
func Scene(d *core.DecisionDiagram) *scene.Scene {
	s := &scene.Scene{}
	id := func(node int) scene.ID { return scene.ID(strconv.Itoa(node)) }
	for i, node := range d.Nodes {
		drawn := scene.Node{ID: id(i), Label: node.Label, Initial: i == 0}
		if len(node.Branches) == 0 {
			drawn.Shape = scene.Final
		}
		s.Nodes = append(s.Nodes, drawn)
		for value, to := range node.Branches {
			edge := scene.Edge{ID: id(i) + "-" + id(to), From: id(i), To: id(to)}
			edge.Dashed = value == 0
			s.Edges = append(s.Edges, edge)
		}
	}
	return s
}
