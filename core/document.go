// Package core is the facade: open a document, list its names, take a model from
// it and run an analysis. The window and the command line reach analyses only
// through it, and put their questions to Ask. It imports no user-interface library.
//
// Every long operation takes a context; see WithLimits. An error is a
// Diagnostics for bad input, a *Stopped for a run that was cut short, or else a
// fault of the program or the machine. Documents and models never change, and
// are safe for concurrent use.
package core

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/internal/words"
)

// MaxFileSize is the size of the largest file that is read. An .aut file of forty million transitions fits.
const MaxFileSize = 1 << 30

// Options adjusts how a document is read.
type Options struct {
	// Defines overrides constants by name.
	Defines map[string]int
	// Unsaved, if set, gives the text that stands for the file at a path, such as an
	// editor's, or nil for the file itself. It is asked about each file that is imported.
	Unsaved func(path string) *File
}

func (o Options) front(workspace *front.Workspace) front.Options {
	return front.Options{Defines: o.Defines, Workspace: workspace, Operations: spelledOperations()}
}

// What a document declares.
type (
	// Entry is a name that a document declares.
	Entry = front.Entry
	// EntryKind says what a declared name stands for.
	EntryKind = front.EntryKind
)

// The kinds of entry.
const (
	ProcessEntry    = front.ProcessEntry
	CompositeEntry  = front.CompositeEntry
	PropertyEntry   = front.PropertyEntry
	ConstraintEntry = front.ConstraintEntry
	ControllerEntry = front.ControllerEntry
	GoalEntry       = front.GoalEntry
	ProgressEntry   = front.ProgressEntry
	AssertionEntry  = front.AssertionEntry
	FluentEntry     = front.FluentEntry
	MenuEntry       = front.MenuEntry
	FormulaEntry    = front.FormulaEntry
	RuleEntry       = front.RuleEntry
)

// Document is a text in one of the languages, read and ready to give models.
type Document struct {
	file      *File
	language  Language
	front     front.Document
	workspace *front.Workspace
	options   *Options
}

// ReadFile loads and decodes a file. Its failure is a Diagnostics.
func ReadFile(ctx context.Context, path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close() //nolint:errcheck // only read
	if info, err := f.Stat(); err == nil && info.Size() > MaxFileSize {
		return nil, tooLong(path)
	}
	return ReadFrom(ctx, path, f)
}

// ReadFrom is ReadFile for a stream, such as standard input.
func ReadFrom(ctx context.Context, name string, r io.Reader) (*File, error) {
	meter, data := budget.From(ctx), make([]byte, 0, 32<<10)
	for {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case meter.Err() != nil:
			return nil, meter.Err()
		case len(data) > MaxFileSize:
			return nil, tooLong(name)
		case errors.Is(err, io.EOF):
			return Decode(name, data), nil
		case err != nil:
			return nil, unreadable(name, err)
		case len(data) == cap(data):
			if err := meter.Room(2 * int64(len(data))); err != nil {
				return nil, err
			}
			data = slices.Grow(data, len(data))
		}
	}
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return badInput(path, "cannot be read: %v", err)
}

func tooLong(path string) error {
	return badInput(path, "the file is larger than the limit of %s", words.Bytes(MaxFileSize))
}

func badInput(file, format string, args ...any) error { return front.BadInput(file, format, args...) }

// Open reads the document in a file.
func Open(ctx context.Context, path string, options Options) (*Document, error) {
	if doc, err := openLargeAUT(ctx, path); doc != nil || err != nil {
		return doc, err
	}
	file, err := ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return Parse(ctx, file, options)
}

// Parse reads a document from text, and the files that it imports. Faults in those do not make it fail: they
// come from Diagnostics, and from Model for the targets that they spoil.
func Parse(ctx context.Context, file *File, options Options) (*Document, error) {
	workspace := newWorkspace(options)
	read, err := workspace.Open(ctx, file)
	if err != nil {
		return nil, err
	}
	return &Document{file, LanguageOf(file), read, workspace, &options}, nil
}

// File is the document's text.
func (d *Document) File() *File {
	if stored, ok := d.front.(textOnDisk); ok {
		return stored.load()
	}
	return d.file
}

// Language is the language in which the document was read.
func (d *Document) Language() Language { return d.language }

// Diagnostics gives, in order, every error and warning that can be found without composing.
func (d *Document) Diagnostics(ctx context.Context) (Diagnostics, error) {
	found, err := d.front.Diagnostics(ctx)
	return slices.Concat(found, d.idleOverrides()).Sorted(), err
}

// Entries lists the declared names in the order of the text.
func (d *Document) Entries() []Entry { return d.front.Entries() }

// Targets lists the names that Model takes, the default among them.
func (d *Document) Targets() []string {
	var names []string
	seen := map[string]bool{"": true}
	for _, entry := range append(slices.Clip(d.Entries()), Entry{Name: d.DefaultTarget(), IsModel: true}) {
		if entry.IsModel && !seen[entry.Name] {
			names, seen[entry.Name] = append(names, entry.Name), true
		}
	}
	return names
}

// DefaultTarget names the model that the file stands for, or is "" if it has none.
func (d *Document) DefaultTarget() string { return d.front.DefaultTarget() }

// Model compiles a target, or the default one for "". It does not compose it.
func (d *Document) Model(ctx context.Context, name string) (*Model, error) {
	if name == "" {
		name = d.DefaultTarget()
	}
	if name == "" {
		found, err := d.Diagnostics(ctx)
		if err == nil {
			err = found.Err()
		}
		if err == nil {
			err = badInput(d.file.Name, "the file defines no process")
		}
		return nil, err
	}
	if m, err := d.unlistedTarget(ctx, name); m != nil || err != nil {
		return m, err
	}
	compiled, err := d.front.Model(ctx, name)
	if err != nil {
		return nil, err
	}
	name = cmp.Or(compiled.Name, name)
	m := &Model{name: name, rules: compiled.Rules, space: compiled.Rules}
	if compiled.Rules == nil {
		m = networkModel(name, compiled.Network)
	}
	m.doc, m.warnings = d, slices.Concat(d.idleOverrides(), compiled.Warnings)
	if program := d.program(); program != nil {
		m.reveal = compiledTarget{program, name}
	}
	return m, nil
}
