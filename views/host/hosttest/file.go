package hosttest

import (
	"context"

	"mayhap/core"
	"mayhap/views/host"
)

// File is a host.File that is read again, and announced, as soon as it changes.
type File struct {
	// Revealed is the last span passed to Reveal.
	Revealed core.Span
	// Lights are those last passed to Light, unless the text has changed since.
	Lights []host.Light

	host         *Host
	source       *host.Source
	document     *core.Document
	done, undone []string
}

// Name is host.File's.
func (f *File) Name() string { return f.source.Text().Name }

// Path is "": the file is never saved.
func (f *File) Path() string { return "" }

// Language is host.File's.
func (f *File) Language() core.Language { return core.LanguageOf(f.source.Text()) }

// Text is host.File's.
func (f *File) Text() string { return f.source.Text().Text }

// Document is host.File's.
func (f *File) Document() *core.Document { return f.document }

// Source is host.File's.
func (f *File) Source() *host.Source { return f.source }

// Reveal records the span.
func (f *File) Reveal(span core.Span) { f.Revealed = span }

// Light records the lights.
func (f *File) Light(lights []host.Light) { f.Lights = lights }

// SetTarget is host.File's.
func (f *File) SetTarget(name string) { f.set(f.source.WithTarget(name)) }

// Replace is host.File's.
func (f *File) Replace(text string) {
	if text != f.Text() {
		f.done, f.undone = append(f.done, f.Text()), nil
		f.setText(text)
	}
}

// Undo is host.File's.
func (f *File) Undo() { f.travel(&f.done, &f.undone) }

// Redo is host.File's.
func (f *File) Redo() { f.travel(&f.undone, &f.done) }

func (f *File) travel(from, to *[]string) {
	if last := len(*from) - 1; last >= 0 {
		text := (*from)[last]
		*from, *to = (*from)[:last], append(*to, f.Text())
		f.setText(text)
	}
}

func (f *File) setText(text string) {
	f.Lights = nil
	f.set(f.host.SourceOf(core.NewFile(f.Name(), text)).WithTarget(f.source.Target()))
}

func (f *File) set(source *host.Source) {
	f.source = source
	f.document, _ = source.Document(context.Background())
	if source.Target() == "" && f.document != nil {
		f.source = source.WithTarget(f.document.DefaultTarget())
	}
	// As in the window, listeners hear of an edit only after the call that made it has returned.
	f.host.Dispatch(func() {
		if f.host.current == host.File(f) {
			f.host.Select(f)
		}
	})
}
