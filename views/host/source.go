package host

import (
	"context"
	"path/filepath"
	"slices"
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
	// unsaved is as in core.Options, and may be nil.
	unsaved func(path string) *core.File
}

// NewSource makes a source. The target "" is the text's default.
func NewSource(text *core.File, target string) *Source {
	return &Source{text: text, target: target, document: new(atomic.Pointer[core.Document])}
}

// NewSourceAmong makes a source whose imports see other texts, which must not change, before they see the disk.
func NewSourceAmong(text *core.File, unsaved func(path string) *core.File) *Source {
	s := NewSource(text, "")
	s.unsaved = unsaved
	return s
}

// ModelSource makes a source of a computed model. Its text, which may be empty, only describes the model.
func ModelSource(text *core.File, model *core.Model) *Source {
	return NewSource(text, "").WithModel(model)
}

// WithModel is ModelSource for the text of a source.
func (s *Source) WithModel(model *core.Model) *Source {
	computed := &Source{text: s.text, target: model.Name(), document: s.document, unsaved: s.unsaved}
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

// String names the target and its file: "PUMP in pump.lts".
func (s *Source) String() string {
	if s.target == "" {
		return filepath.Base(s.text.Name)
	}
	return s.target + " in " + filepath.Base(s.text.Name)
}

// WholeText gives the same text with no target.
func (s *Source) WholeText() *Source { return s.WithTarget("") }

// WithTarget gives another target of the same text.
func (s *Source) WithTarget(target string) *Source {
	if target == s.target {
		return s
	}
	return &Source{text: s.text, target: target, document: s.document, unsaved: s.unsaved}
}

// Unloaded gives the same text and target without the document and the model, which are made again if wanted.
// It does not suit the source of a computed model, which its text only describes.
func (s *Source) Unloaded() *Source {
	return &Source{text: s.text, target: s.target, document: new(atomic.Pointer[core.Document]), unsaved: s.unsaved}
}

// Document reads the text. Call it in a job.
func (s *Source) Document(ctx context.Context) (*core.Document, error) {
	return once(s.document, func() (*core.Document, error) {
		return core.Parse(ctx, s.text, core.Options{Unsaved: s.unsaved})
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
