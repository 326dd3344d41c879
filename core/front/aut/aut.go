// Package aut reads and writes Aldebaran files, which mCRL2 and CADP use. It imports front, the model and lang.
package aut

import (
	"context"
	"errors"
	"io"

	"mayhap/core/front"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// target names the one model of a file.
const target = "LTS"

type document struct {
	front.ActionsOnly
	file   *source.File
	system *mts.System
	hidden Hidden
	faults source.Diagnostics
}

// Read reads a file as a document.
func Read(ctx context.Context, file *source.File, _ front.Options) (front.Document, error) {
	system, err := ReadSystem(ctx, file)
	return documentOf(ctx, file, system, err)
}

// ReadStored is Read for a file whose text is not in memory, and never will be all at once. It may give ErrUnusual.
func ReadStored(ctx context.Context, file *source.File, text io.ReaderAt, size int64) (front.Document, error) {
	system, err := readInBlocks(ctx, file.Name, text, size)
	return documentOf(ctx, file, system, err)
}

func documentOf(ctx context.Context, file *source.File, system *mts.System, err error) (front.Document, error) {
	d := &document{file: file, system: system, hidden: hiddenOf(ctx)}
	if faults, ok := errors.AsType[source.Diagnostics](err); ok {
		d.faults = faults
		return d, nil
	}
	if err != nil {
		return nil, err
	}
	if _, hasI := system.LabelOf(string(CADP)); hasI {
		d.hidden = MCRL2
	}
	if _, renamed := system.LabelOf(visibleTau); renamed && d.hidden == CADP {
		const message = "with i as the hidden label, an action tau is read as " + visibleTau
		d.faults = source.Diagnostics{{File: file.Name, Severity: source.Warning, Message: message}}
	}
	return d, nil
}

// HiddenAction is i wherever that is no ordinary action.
func (d *document) HiddenAction() string {
	if d.hidden == MCRL2 {
		return ""
	}
	return string(CADP)
}

func (d *document) Diagnostics(context.Context) (source.Diagnostics, error) { return d.faults, nil }
func (*document) DeclaredChecks() []front.Check                             { return front.BasicChecks() }
func (*document) DefaultTarget() string                                     { return target }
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
	model := front.ModelOf(name, d.system)
	model.Warnings = d.faults
	return model, nil
}
