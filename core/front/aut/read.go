package aut

import (
	"context"
	"errors"
	"io"
	"strings"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
	syntax "mayhap/lang/aut"
	"mayhap/lang/source"
)

// ReadSystem gives a file's LTS. Faults in the file are a source.Diagnostics.
func ReadSystem(ctx context.Context, file *source.File) (*mts.System, error) {
	system, err := readInBlocks(ctx, file.Name, strings.NewReader(file.Text), int64(len(file.Text)))
	if errors.Is(err, ErrUnusual) {
		return readByLine(ctx, file)
	}
	return system, err
}

func readInBlocks(ctx context.Context, name string, r io.ReaderAt, size int64) (*mts.System, error) {
	return assemble(ctx, name, func(a *assembler) (*mts.System, error) {
		return a.readBlocks(budget.From(ctx), io.NewSectionReader(r, 0, size), blockBytes)
	})
}

func readByLine(ctx context.Context, file *source.File) (*mts.System, error) {
	return assemble(ctx, file.Name, func(a *assembler) (*mts.System, error) {
		return a.readLines(budget.From(ctx), file)
	})
}

// errBothHidden ends a reading that took i for hidden in a file that turns out to have tau as well.
var errBothHidden = errors.New("the file has both i and tau")

// assemble reads a file, and starts again if its guess at the hidden label was wrong.
func assemble(ctx context.Context, name string, read func(*assembler) (*mts.System, error)) (*mts.System, error) {
	system, err := read(newAssembler(name, hiddenOf(ctx)))
	if errors.Is(err, errBothHidden) {
		return read(newAssembler(name, MCRL2))
	}
	return system, err
}

// assembler builds the system of a file, and gives its labels their meaning.
type assembler struct {
	*mts.Builder
	name   string
	hidden Hidden
	// labels goes by the label as it is written.
	labels map[string]mts.Label
}

func newAssembler(name string, hidden Hidden) *assembler {
	return &assembler{Builder: mts.NewBuilder(), name: name, hidden: hidden, labels: map[string]mts.Label{}}
}

func (a *assembler) labelOf(written string) (mts.Label, error) {
	if label, known := a.labels[written]; known {
		return label, nil
	}
	action := syntax.Canonical(written)
	switch {
	case action == string(CADP) && a.hidden != MCRL2:
		action = mts.TauName
	case action == string(MCRL2) && a.hidden == CADP:
		action = visibleTau
	}
	a.labels[written] = a.Label(action)
	switch {
	case a.hidden == Guess && a.has(string(CADP)) && a.has(string(MCRL2)):
		return 0, errBothHidden
	case a.hidden == CADP && a.has(string(MCRL2)) && a.has(visibleTau):
		const refusal = "with i as the hidden label the action tau is read as %s, which the file has too; rename one"
		return 0, front.BadInput(a.name, refusal, visibleTau)
	}
	return a.labels[written], nil
}

func (a *assembler) has(written string) bool {
	_, known := a.labels[written]
	return known
}

// readLines reads any file, and finds all its faults.
func (a *assembler) readLines(meter budget.Meter, file *source.File) (*mts.System, error) {
	r := syntax.NewReader(file)
	var mentioned intern.Keys[int, mts.State]
	number := func(s int) mts.State {
		// A header can promise far more states than the text mentions, and is never trusted with memory.
		if r.Header.States > len(file.Text) && s != syntax.ErrorState {
			return mentioned.Of(s)
		}
		return mts.State(s)
	}
	poller := meter.Poller()
	for n := int64(0); ; n++ {
		t, ok := r.Next()
		if !ok {
			break
		}
		label, err := a.labelOf(t.Label)
		if err == nil && poller.Due() {
			err = meter.Report(budget.Progress{Stage: "reading", Transitions: n})
		}
		if err != nil {
			return nil, err
		}
		a.Add(number(t.From), mts.Required(label, number(t.To)))
	}
	if err := r.Diagnostics.Err(); err != nil {
		return nil, err
	}
	return a.Build(number(r.Header.Initial)), nil
}
