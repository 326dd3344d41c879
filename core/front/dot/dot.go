// Package dot writes models for Graphviz. It imports only front and mts.
package dot

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"mayhap/core/front"
	"mayhap/core/mts"
)

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\r", `\n`, "\x00", "")

// Escape keeps a text as it is inside a quoted label, where Graphviz reads backslash sequences and character entities.
func Escape(text string) string { return escaper.Replace(text) }

// Write writes a model for Graphviz. Maybe transitions are dashed, and a choice forks at a dot.
func Write(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	head := fmt.Sprintf("digraph \"%s\" {\n  rankdir=LR;\n  node [shape=circle];\n", Escape(name)) +
		fmt.Sprintf("  start [shape=point, style=invis];\n  start -> %d;\n", m.Initial())
	if m.HasError() {
		head += fmt.Sprintf("  %d [label=\"ERROR\", shape=box, color=red];\n", mts.Error)
	}
	return front.WriteStates(ctx, w, m, head, "}\n", func(out *bufio.Writer, s mts.State) {
		if m.IsEnd(s) {
			fmt.Fprintf(out, "  %d [label=\"END\", shape=doublecircle];\n", s)
		}
		for _, move := range front.LooseMoves(m, s) {
			label, style := m.LabelName(move.Label()), ""
			if !move.IsRequired() {
				label, style = label+"?", ", style=dashed"
			}
			fmt.Fprintf(out, "  %d -> %d [label=\"%s\"%s];\n", s, move.To, Escape(label), style)
		}
		for i, choice := range m.Choices(s) {
			fork := fmt.Sprintf("fork_%d_%d", s, i)
			fmt.Fprintf(out, "  %s [shape=point];\n  %d -> %s [arrowhead=none];\n", fork, s, fork)
			for _, option := range choice {
				fmt.Fprintf(out, "  %s -> %d [label=\"%s\"];\n", fork, option.To, Escape(m.LabelName(option.Label())))
			}
		}
	})
}
