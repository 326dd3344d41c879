package exchange

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/lang/aut"
	"mayhap/lang/source"
)

// AUTTau is CADP's name for the hidden action in an Aldebaran file. mCRL2 calls it tau.
const AUTTau = "i"

// ReadAUT reads an Aldebaran file. Faults in it are a source.Diagnostics.
func ReadAUT(ctx context.Context, file *source.File) (*mts.System, error) {
	meter, r, b := budget.From(ctx), aut.NewReader(file), mts.NewBuilder()
	number := func(s int) mts.State { return mts.State(s) }
	// A header can promise far more states than the text mentions, and is never trusted with memory.
	if r.Header.States > len(file.Text) {
		numbers := map[int]mts.State{}
		number = func(s int) mts.State {
			if _, ok := numbers[s]; !ok {
				numbers[s] = b.AddState()
			}
			return numbers[s]
		}
	}
	for n := 0; ; n++ {
		t, ok := r.Next()
		if !ok {
			break
		}
		if n%pollEvery == 0 {
			if err := meter.Report(budget.Progress{Stage: "reading", Transitions: int64(n)}); err != nil {
				return nil, err
			}
		}
		if t.Label == AUTTau {
			t.Label = mts.TauName
		}
		b.Add(number(t.From), mts.Required(b.Label(t.Label), number(t.To)))
	}
	if err := r.Diagnostics.Err(); err != nil {
		return nil, err
	}
	return b.Build(number(r.Header.Initial)), nil
}

// WriteAUT writes an LTS in the Aldebaran format, and warns of what that has no notation for.
func WriteAUT(ctx context.Context, w io.Writer, m *mts.System) (source.Diagnostics, error) {
	if !m.IsLTS() {
		return nil, note(source.Error, "the .aut format cannot hold maybe or disjunctive transitions; export as dmts, or export the optimistic or pessimistic version")
	}
	if slices.Contains(m.Alphabet(), AUTTau) {
		return nil, note(source.Error, "the .aut format reads the action i as hidden; relabel it, or export in another format")
	}
	if slices.ContainsFunc(m.Alphabet(), func(name string) bool { return strings.ContainsAny(name, "\r\n") }) {
		return nil, note(source.Error, "the .aut format cannot hold an action with a line end in its name")
	}
	var warnings source.Diagnostics
	states := m.NumStates()
	if m.HasError() {
		warnings = append(warnings, note(source.Warning, "the .aut format has no ERROR: it is written as state %d, which will read as a deadlock", states)...)
		states++
	}
	if m.HasEnd() {
		warnings = append(warnings, note(source.Warning, "the .aut format has no END: it will read as a deadlock")...)
	}
	if unused := m.Unused(); len(unused) > 0 {
		warnings = append(warnings, note(source.Warning, "the .aut format has no alphabet, so actions that never occur are left out (%d, such as %s)", len(unused), unused[0])...)
	}
	number := func(s mts.State) int {
		if s == mts.Error {
			return m.NumStates()
		}
		return int(s)
	}
	head := fmt.Sprintf("des (%d, %d, %d)\n", number(m.Initial()), m.NumTransitions(), states)
	return warnings, writeStates(ctx, w, m, head, "", func(out *bufio.Writer, s mts.State) {
		for _, move := range m.Moves(s) {
			fmt.Fprintf(out, "(%d, \"%s\", %d)\n", s, m.LabelName(move.Label()), number(move.To))
		}
	})
}
