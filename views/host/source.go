package host

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"mayhap/core"
)

// Source is a text and a target at one moment. It never changes, so a job can
// hold it while the user types on. It keeps its document and model once they
// are made, and is safe for concurrent use.
type Source struct {
	text     *core.File
	target   string
	document *atomic.Pointer[core.Document] // shared by all targets of the text
	model    atomic.Pointer[core.Model]
	reading  *reading // shared too
}

// reading is how a text is read.
type reading struct {
	options core.Options
	// overrides is nil until the text has been read.
	overrides atomic.Pointer[[]string]
}

// NewSource makes a source. The target "" is the text's default.
func NewSource(text *core.File, target string) *Source {
	return &Source{text: text, target: target, document: new(atomic.Pointer[core.Document]), reading: &reading{}}
}

// NewSourceAmong makes a source whose imports see other texts, which must not change, before they see the disk.
func NewSourceAmong(text *core.File, unsaved func(path string) *core.File) *Source {
	return NewSourceWith(text, core.Options{Unsaved: unsaved})
}

// NewSourceWith makes a source that is read under some options, which must not change.
func NewSourceWith(text *core.File, options core.Options) *Source {
	s := NewSource(text, "")
	s.reading.options = options
	return s
}

// Overrides is Document.Overrides, and reports whether that is known yet.
func (s *Source) Overrides() (inForce []string, isKnown bool) {
	if overrides := s.reading.overrides.Load(); overrides != nil {
		return *overrides, true
	}
	return nil, len(s.reading.options.Defines) == 0
}

// ModelSource makes a source of a computed model. Its text, which may be empty, only describes the model.
func ModelSource(text *core.File, model *core.Model) *Source {
	return NewSource(text, "").WithModel(model)
}

// WithModel is ModelSource for the text of a source.
func (s *Source) WithModel(model *core.Model) *Source {
	computed := &Source{text: s.text, target: model.Name(), document: s.document, reading: s.reading}
	computed.model.Store(model)
	return computed
}

// Imports lists the files that the text rests on, once it has been read.
func (s *Source) Imports() []core.Import {
	if document := s.document.Load(); document != nil {
		return document.Imports()
	}
	return nil
}

// Text is the text, with the name that diagnostics give it.
func (s *Source) Text() *core.File { return s.text }

// Target is the target's name, or "" for the default if the text has not been read yet.
func (s *Source) Target() string { return s.target }

// String names the target and its file, and any overridden constants: "PUMP in pump.lts with N=5".
func (s *Source) String() string {
	file := filepath.Base(s.text.Name)
	if overrides, _ := s.Overrides(); len(overrides) > 0 {
		file += " with " + strings.Join(overrides, ", ")
	}
	if s.target == "" {
		return file
	}
	return s.target + " in " + file
}

// WholeText gives the same text with no target.
func (s *Source) WholeText() *Source { return s.WithTarget("") }

// WithTarget gives another target of the same text.
func (s *Source) WithTarget(target string) *Source {
	if target == s.target {
		return s
	}
	return &Source{text: s.text, target: target, document: s.document, reading: s.reading}
}

// Unloaded gives the same text and target without the document and the model, which are made again if wanted.
// It does not suit the source of a computed model, which its text only describes.
func (s *Source) Unloaded() *Source {
	return &Source{text: s.text, target: s.target, document: new(atomic.Pointer[core.Document]), reading: s.reading}
}

// Document reads the text. Call it in a job.
func (s *Source) Document(ctx context.Context) (*core.Document, error) {
	return once(s.document, func() (*core.Document, error) {
		document, err := core.Parse(ctx, s.text, s.reading.options)
		if err != nil {
			return nil, err
		}
		overrides, err := document.Overrides(ctx)
		if err == nil {
			s.reading.overrides.Store(&overrides)
		}
		return document, err
	})
}

// Model compiles the target. Call it in a job.
func (s *Source) Model(ctx context.Context) (*core.Model, error) {
	return once(&s.model, func() (*core.Model, error) {
		document, err := s.Document(ctx)
		if err != nil {
			return nil, err
		}
		model, err := document.Model(ctx, s.target)
		if err != nil && !slices.Contains(document.Targets(), s.target) {
			return nil, whyMissing(ctx, document, err)
		}
		return model, err
	})
}

// whyMissing blames the errors of a text, if it has any, for a target that it
// lacks. A target outlives a half-typed text, so its name is not what is wrong.
func whyMissing(ctx context.Context, document *core.Document, missing error) error {
	if _, refuted := core.RefutationOf(missing); refuted {
		return missing
	}
	if problems, err := document.Diagnostics(ctx); err == nil && problems.Err() != nil {
		return problems.Of(core.SeverityError)
	}
	return missing
}

// once lets two first callers both do the work, so that neither waits on a job that may be stopped.
func once[T core.Document | core.Model](kept *atomic.Pointer[T], compute func() (*T, error)) (*T, error) {
	if kept.Load() == nil {
		value, err := compute()
		if err != nil {
			return nil, err
		}
		kept.CompareAndSwap(nil, value)
	}
	return kept.Load(), nil
}
