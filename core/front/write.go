package front

import (
	"bufio"
	"context"
	"io"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// WriteStates writes head, then each state by row, then tail.
func WriteStates(
	ctx context.Context, w io.Writer, m *mts.System, head, tail string, row func(*bufio.Writer, mts.State),
) error {
	meter, out := budget.From(ctx), bufio.NewWriter(w)
	poller := meter.Poller()
	out.WriteString(head)
	for s := range mts.State(m.NumStates()) {
		if poller.Due() {
			if err := meter.Report(budget.Progress{Stage: "writing", States: int64(s)}); err != nil {
				return err
			}
		}
		row(out, s)
	}
	out.WriteString(tail)
	return out.Flush()
}

// LooseMoves gives the moves of s that are not merely options of its choices.
func LooseMoves(m *mts.System, s mts.State) []mts.Move {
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
