// Package exchange moves built models in and out of other tools' formats: .aut,
// .dmts, DOT and JSON. It imports the model type, the budget and lang.
package exchange

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// pollEvery is how many states or lines pass between looks at the budget.
const pollEvery = 1 << 12

func note(severity source.Severity, format string, args ...any) source.Diagnostics {
	return source.Diagnostics{{Severity: severity, Message: fmt.Sprintf(format, args...)}}
}

// writeStates writes head, then each state by row, then tail.
func writeStates(ctx context.Context, w io.Writer, m *mts.System, head, tail string, row func(*bufio.Writer, mts.State)) error {
	meter, out := budget.From(ctx), bufio.NewWriter(w)
	out.WriteString(head)
	for s := range mts.State(m.NumStates()) {
		if s%pollEvery == 0 {
			if err := meter.Report(budget.Progress{Stage: "writing", States: int64(s)}); err != nil {
				return err
			}
		}
		row(out, s)
	}
	out.WriteString(tail)
	return out.Flush()
}

// moveName gives a move's action, ending in ? if it is maybe.
func moveName(m *mts.System, move mts.Move) string {
	if move.IsRequired() {
		return m.LabelName(move.Label())
	}
	return m.LabelName(move.Label()) + "?"
}

// looseMoves gives the moves of s that are not merely options of its choices.
func looseMoves(m *mts.System, s mts.State) []mts.Move {
	if len(m.Choices(s)) == 0 {
		return m.Moves(s)
	}
	options := map[mts.Move]bool{}
	for _, choice := range m.Choices(s) {
		for _, option := range choice {
			options[option] = true
		}
	}
	var moves []mts.Move
	for _, move := range m.Moves(s) {
		if !options[move] {
			moves = append(moves, move)
		}
	}
	return moves
}
