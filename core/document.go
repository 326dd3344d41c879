// Package core is the facade: open a document, list its names, take a model from
// it and run an analysis. The window and the command line reach analyses only
// through it, so they cannot disagree. It imports no user-interface library.
//
// Every long operation takes a context; see WithLimits. An error is a
// Diagnostics for bad input, a *Stopped for a run that was cut short, or else a
// fault of the program or the machine. Documents and models never change, and
// are safe for concurrent use.
package core

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// MaxFileSize is the size of the largest file that is read. An .aut file of forty million transitions fits.
const MaxFileSize = 1 << 30

// Options adjusts how a document is read.
type Options struct {
	// Defines overrides constants by name.
	Defines map[string]int
}

// EntryKind says what a declared name stands for.
type EntryKind string

// The kinds of entry.
const (
	ProcessEntry    EntryKind = "process"
	CompositeEntry  EntryKind = "composite"
	PropertyEntry   EntryKind = "property"
	ConstraintEntry EntryKind = "constraint"
	ControllerEntry EntryKind = "controller"
	GoalEntry       EntryKind = "goal"
	ProgressEntry   EntryKind = "progress"
	AssertionEntry  EntryKind = "assert"
	FluentEntry     EntryKind = "fluent"
	MenuEntry       EntryKind = "menu"
	FormulaEntry    EntryKind = "formula"
	RuleEntry       EntryKind = "rule"
)

// Entry is a name that a document declares.
type Entry struct {
	Name string    `json:"name"`
	Kind EntryKind `json:"kind"`
	// IsModel says that Document.Model takes the name.
	IsModel bool `json:"is_model"`
	// IsDefinition marks an assert with no temporal operator that another formula, a goal or
	// an update uses. It is checked only when asked for by name.
	IsDefinition bool `json:"is_definition,omitempty"`
	// Span is the place of the name in its declaration.
	Span Span `json:"-"`
}

// frontEnd is what each language gives a Document.
type frontEnd interface {
	// diagnostics gives all that is wrong in the file and can be found without composing.
	diagnostics(ctx context.Context) (Diagnostics, error)
	entries() []Entry
	// defaultTarget is "" when the document has no model.
	defaultTarget() string
	// model fails only for faults that concern this target. It need not set the model's document.
	model(ctx context.Context, name string) (*Model, error)
	// declaredChecks lists the checks that apply when none is named.
	declaredChecks() []Check
	// vocabulary gives what properties may speak of, besides a model's actions.
	vocabulary() vocabulary
}

// Document is a text in one of the languages, read and ready to give models.
type Document struct {
	file     *File
	language Language
	front    frontEnd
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

// badInput is an error in what the user asked for that has no place in a text.
func badInput(file, format string, args ...any) error {
	return Diagnostics{{File: file, Severity: source.Error, Message: fmt.Sprintf(format, args...)}}
}

// Open reads the document in a file.
func Open(ctx context.Context, path string, options Options) (*Document, error) {
	file, err := ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return Parse(ctx, file, options)
}

// Parse reads a document from text. Faults in the text do not make it fail: they
// come from Diagnostics, and from Model for the targets that they spoil.
func Parse(ctx context.Context, file *File, options Options) (*Document, error) {
	d := &Document{file: file, language: LanguageOf(file)}
	var err error
	switch d.language {
	case FSP:
		d.front, err = readFSP(ctx, file, options)
	case DMTS:
		d.front, err = readDMTS(ctx, file)
	case AUT:
		d.front, err = readAUT(ctx, file)
	case MC2:
		d.front, err = readMC2(ctx, file, options)
	case FVS:
		d.front, err = readFVS(ctx, file)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

// File is the document's text.
func (d *Document) File() *File { return d.file }

// Language is the language in which the document was read.
func (d *Document) Language() Language { return d.language }

// Diagnostics gives, in order, every error and warning that can be found without composing.
func (d *Document) Diagnostics(ctx context.Context) (Diagnostics, error) {
	found, err := d.front.diagnostics(ctx)
	return found.Sorted(), err
}

// Entries lists the declared names in the order of the text.
func (d *Document) Entries() []Entry { return d.front.entries() }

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
func (d *Document) DefaultTarget() string { return d.front.defaultTarget() }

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
	m, err := d.front.model(ctx, name)
	if err != nil {
		return nil, err
	}
	m.doc = d
	return m, nil
}

// unknownTarget is the error for a name that is no model of the file.
func unknownTarget(file *File, name string, entries []Entry) error {
	var names []string
	for _, entry := range entries {
		if entry.IsModel {
			names = append(names, entry.Name)
		}
	}
	return badInput(file.Name, "there is no process named %s%s", name, source.DidYouMean(name, names))
}
