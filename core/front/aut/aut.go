// Package aut reads and writes Aldebaran files, which mCRL2 and CADP use. It imports front, the model and lang.
package aut

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
	syntax "mayhap/lang/aut"
	"mayhap/lang/source"
)

const (
	// hidden is CADP's name for the hidden action. mCRL2 calls it tau.
	hidden = "i"
	// target names the one model of a file.
	target = "LTS"
)

type document struct {
	front.ActionsOnly
	file   *source.File
	system *mts.System
	faults source.Diagnostics
}

// Read reads a file as a document.
func Read(ctx context.Context, file *source.File, _ front.Options) (front.Document, error) {
	system, err := ReadSystem(ctx, file)
	if faults, ok := errors.AsType[source.Diagnostics](err); ok {
		return &document{file: file, faults: faults}, nil
	}
	return &document{file: file, system: system}, err
}

func (d *document) Diagnostics(context.Context) (source.Diagnostics, error) { return d.faults, nil }
func (*document) DeclaredChecks() []front.Check                             { return front.BasicChecks() }
func (*document) DefaultTarget() string                                     { return target }
func (*document) HiddenAction() string                                      { return hidden }
func (*document) Navigator() front.Navigator                                { return nil }

func (*document) Entries() []front.Entry {
	return []front.Entry{{Name: target, Kind: front.ProcessEntry, IsModel: true}}
}

func (d *document) Model(_ context.Context, name string) (front.Model, error) {
	if err := d.faults.Err(); err != nil {
		return front.Model{}, err
	}
	if name != target {
		return front.Model{}, front.UnknownTarget(d.file, name, d.Entries())
	}
	return front.ModelOf(name, d.system), nil
}

// ReadSystem gives a file's LTS. Faults in the file are a source.Diagnostics.
func ReadSystem(ctx context.Context, file *source.File) (*mts.System, error) {
	r, b := syntax.NewReader(file), mts.NewBuilder()
	number := func(s int) mts.State { return mts.State(s) }
	// A header can promise far more states than the text mentions, and is never trusted with memory.
	if r.Header.States > len(file.Text) {
		number = new(intern.Keys[int, mts.State]).Of
	}
	meter := budget.From(ctx)
	poller := meter.Poller()
	for n := int64(0); ; n++ {
		t, ok := r.Next()
		if !ok {
			break
		}
		if poller.Due() {
			if err := meter.Report(budget.Progress{Stage: "reading", Transitions: n}); err != nil {
				return nil, err
			}
		}
		if t.Label == hidden {
			t.Label = mts.TauName
		}
		b.Add(number(t.From), mts.Required(b.Label(t.Label), number(t.To)))
	}
	if err := r.Diagnostics.Err(); err != nil {
		return nil, err
	}
	return b.Build(number(r.Header.Initial)), nil
}

// Write writes an LTS. It refuses a model that would read back as another, but for the Losses.
func Write(ctx context.Context, w io.Writer, _ string, m *mts.System) error {
	hasLineEnd := func(name string) bool { return strings.ContainsAny(name, "\r\n") }
	switch {
	case !m.IsLTS():
		return front.BadInput("", "the .aut format cannot hold maybe or disjunctive transitions; "+
			"export as dmts, or export the optimistic or pessimistic version")
	case slices.Contains(m.Alphabet(), hidden):
		return front.BadInput("", "the .aut format reads the action i as hidden; relabel it, or export in another format")
	case slices.ContainsFunc(m.Alphabet(), hasLineEnd):
		return front.BadInput("", "the .aut format cannot hold an action with a line end in its name")
	}
	states := m.NumStates()
	if m.HasError() {
		states++
	}
	number := func(s mts.State) int {
		if s == mts.Error {
			return m.NumStates()
		}
		return int(s)
	}
	head := fmt.Sprintf("des (%d, %d, %d)\n", number(m.Initial()), m.NumTransitions(), states)
	return front.WriteStates(ctx, w, m, head, "", func(out *bufio.Writer, s mts.State) {
		for _, move := range m.Moves(s) {
			fmt.Fprintf(out, "(%d, \"%s\", %d)\n", s, m.LabelName(move.Label()), number(move.To))
		}
	})
}

// Losses warns of what a model has and the format has no notation for.
func Losses(m *mts.System) (warnings source.Diagnostics) {
	warn := func(format string, args ...any) {
		message := "the .aut format has no " + fmt.Sprintf(format, args...)
		warnings = append(warnings, source.Diagnostic{Severity: source.Warning, Message: message})
	}
	if m.HasError() {
		warn("ERROR: it is written as state %d, which will read as a deadlock", m.NumStates())
	}
	if m.HasEnd() {
		warn("END: it will read as a deadlock")
	}
	if unused := m.Unused(); len(unused) > 0 {
		warn("alphabet, so actions that never occur are left out (%d, such as %s)", len(unused), unused[0])
	}
	return warnings
}
