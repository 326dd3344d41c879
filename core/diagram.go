package core

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"mayhap/core/engine/symbolic"
	"mayhap/core/front/dot"
	"mayhap/core/front/mc2"
	"mayhap/core/logic/mu"
	"mayhap/internal/words"
)

// maxDiagramNodes is the most nodes of a DecisionDiagram, which is there to be looked at.
const maxDiagramNodes = 200

// DecisionDiagram is a reduced ordered binary decision diagram. Its root is node 0.
type DecisionDiagram struct {
	Nodes []DecisionNode `json:"nodes"`
}

// DecisionNode tests a boolean variable, or one bit of a larger part, as in n:0 for the lowest. A prime
// means its value after a move. A leaf is labelled true or false, and has no branches.
type DecisionNode struct {
	Label string `json:"label"`
	// Branches has the next node where the variable is false, and where it is true.
	Branches []int `json:"branches"`
}

// DecisionDiagram gives the diagram of the reachable states in which the formula of a MuCheck
// is true. With no check it gives that of the model's moves. One that is too large to read is bad input.
func (m *Model) DecisionDiagram(ctx context.Context, check *Check) (*DecisionDiagram, error) {
	m, err := m.listed(ctx)
	if err != nil {
		return nil, err
	}
	var diagram *symbolic.Diagram
	work := func(e *symbolic.Engine) { diagram = e.Transitions() }
	if check != nil {
		f, err := m.muFormula(ctx, *check)
		if err != nil {
			return nil, err
		}
		m = f.model
		work = func(e *symbolic.Engine) { diagram = mu.DiagramOf(e, f.Meaning) }
	}
	if err := m.onDiagrams(ctx, nil, work); err != nil {
		return nil, err
	}
	if len(diagram.Nodes) > maxDiagramNodes {
		return nil, badInput(m.fileName(), "the decision diagram has %s, and at most %d are shown",
			words.Counted(len(diagram.Nodes), "node"), maxDiagramNodes)
	}
	if diagram.Root <= 1 {
		return &DecisionDiagram{[]DecisionNode{{strconv.FormatBool(diagram.Root == 1), []int{}}}}, nil
	}
	// The engine lists each node after its branches, so the root comes last.
	listed := &DecisionDiagram{make([]DecisionNode, len(diagram.Nodes))}
	for i, node := range diagram.Nodes {
		shown := DecisionNode{strconv.FormatBool(i == 1), []int{}}
		if i > 1 {
			shown = DecisionNode{m.bitName(node.Bit), []int{diagram.Root - node.Low, diagram.Root - node.High}}
		}
		listed.Nodes[diagram.Root-i] = shown
	}
	return listed, nil
}

func (m *Model) bitName(bit symbolic.Bit) (name string) {
	isBoolean := false
	if m.rules != nil {
		variable := m.rules.Variables[bit.Part]
		name, isBoolean = mc2.Indexed(variable.Name), variable.IsBoolean
	} else {
		name = m.network.Components[bit.Part].Name
	}
	if bit.Next {
		name += "'"
	}
	if !isBoolean {
		name += ":" + strconv.Itoa(bit.Place)
	}
	return name
}

// DOT writes the diagram for Graphviz. The branches for false are dashed.
func (d *DecisionDiagram) DOT() string {
	var text strings.Builder
	text.WriteString("digraph diagram {\n")
	for i, node := range d.Nodes {
		if len(node.Branches) == 0 {
			fmt.Fprintf(&text, "  %d [label=\"%s\", shape=box];\n", i, node.Label)
			continue
		}
		fmt.Fprintf(&text, "  %d [label=\"%s\"];\n", i, dot.Escape(node.Label))
		fmt.Fprintf(&text, "  %d -> %d [style=dashed];\n  %[1]d -> %[3]d;\n", i, node.Branches[0], node.Branches[1])
	}
	return text.String() + "}\n"
}
