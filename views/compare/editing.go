package compare

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/editor"
	"mayhap/views/host"
	"mayhap/views/sketch"
)

// editing is the editor that stands in for one of the drawings. Each change goes straight to the model's file,
// so it is saved and undone there like any other.
type editing struct {
	// panel is nil while nothing is edited.
	panel *panel
	// text is nil for a sketch, which is edited by mouse.
	text     *editor.Editor
	sketcher *sketch.Pane
	// marked is the text whose faults are underlined.
	marked *core.File
	job    host.Latest
}

func (v *View) toggleEditing(p *panel) {
	was := v.editing.panel
	v.stopEditing()
	if was == p || p.file == nil {
		return
	}
	e := &v.editing
	e.panel = p
	v.host.Select(p.file) // so that Save means this file, and the window tells of its changes
	p.edit.SetText("Done")
	if !sketch.CanEdit(p.file) {
		v.drawings.lendSide(p, v.editText(p))
		v.host.Window().Canvas().Focus(e.text)
		e.text.Select(definitionOf(p.choice))
		e.follow(v.host)
		return
	}
	if e.sketcher == nil {
		e.sketcher = sketch.Embedded(v.host)
	}
	v.drawings.lendSide(p, e.sketcher.Content())
	e.sketcher.Edit(p.file)
}

func (v *View) editText(p *panel) fyne.CanvasObject {
	text, file := editor.New(p.file.Text(), p.file.Language().Syntax()), p.file
	text.SetWrapping(true)
	text.OnKey = v.host.Window().Canvas().OnTypedKey()
	text.OnChanged = func() {
		file.Replace(text.Text())
		v.update()
	}
	v.editing.text = text
	return text
}

// definitionOf gives the start of the model's definition.
func definitionOf(c choice) core.Span {
	if document := c.file.Document(); document != nil && document.File().Text == c.file.Text() {
		for _, entry := range document.Entries() {
			if entry.IsModel && entry.Name == c.target {
				return core.Span{Start: entry.Span.Start, End: entry.Span.Start}
			}
		}
	}
	return core.Span{}
}

func (v *View) stopEditing() {
	e := &v.editing
	if e.panel == nil {
		return
	}
	if e.sketcher != nil {
		e.sketcher.Edit(nil)
	}
	e.job.Cancel()
	e.panel.edit.SetText("Edit")
	e.panel, e.text, e.marked = nil, nil, nil
	v.host.Window().Canvas().Unfocus()
	v.drawings.lendSide(nil, nil)
}

// follow takes over a change that was made elsewhere, such as on disk, and underlines the faults of the text.
func (e *editing) follow(h host.Host) {
	if e.text == nil || e.panel.base.Text() == e.marked {
		return
	}
	text, source := e.text, e.panel.base
	e.marked = source.Text()
	text.Replace(e.marked.Text)
	e.job.Start(h, host.Job{Title: "Reading", Quiet: true, Work: func(ctx context.Context) (func(), error) {
		if err := rest(ctx, typingPause); err != nil {
			return nil, err
		}
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		faults, err := document.Diagnostics(ctx)
		return func() { text.SetDiagnostics(faults) }, err
	}})
}

// rest waits in a job, which the next keystroke cancels.
func rest(ctx context.Context, pause time.Duration) error {
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
