// Package automaton is the pane that draws the automaton of an assertion, a
// fluent or a typed formula. It imports the facade, the host and the graph canvas.
package automaton

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/automaton/diagram"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// PaneID is the Automaton pane's.
const PaneID host.PaneID = "automaton"

// maxOffered is the most names in the list. Any other can be typed.
const maxOffered = 100

// Pane follows the current file, and redraws its subject when the text changes.
type Pane struct {
	host    host.Host
	job     host.Latest
	visible bool

	subject *widget.SelectEntry
	negate  *widget.Check
	caption *widget.Label
	view    *graph.View
	// offered are the names in the list, and shown is the automaton drawn, or nil.
	offered []string
	shown   *core.Automaton
}

// Install adds the pane to the window.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, subject: widget.NewSelectEntry(nil)}
	host.KeepForEachFile(s, func() string { return p.subject.Text }, func(subject string) {
		p.offered = nil // so that a file with no subject yet starts on its first
		p.subject.SetText(subject)
	})
	s.AddPane(host.Pane{ID: PaneID, Title: "Automaton", Applies: Applies, Build: p.build, Shown: func(visible bool) {
		p.visible = visible
		p.redraw()
	}})
	s.Listen(host.Listener{Changed: func(host.File) { p.redraw() }})
	return p
}

// Applies reports whether the pane is offered for a file: whether that declares an assertion or a fluent.
func Applies(f host.File) bool {
	return f != nil && f.Document() != nil && slices.ContainsFunc(f.Document().Entries(), func(e core.Entry) bool {
		return e.Kind == core.AssertionEntry || e.Kind == core.FluentEntry
	})
}

// Show brings the pane to the front with a name or a formula, or as it was for "".
func (p *Pane) Show(subject string) {
	p.host.ShowPane(PaneID)
	if subject != "" {
		p.subject.SetText(subject)
	}
}

func (p *Pane) build() fyne.CanvasObject {
	p.view, p.caption = graph.NewView(p.host), parts.Paragraph("")
	p.subject.PlaceHolder = "An assertion, a fluent or a formula"
	p.subject.OnChanged = func(string) { p.redraw() }
	p.negate = widget.NewCheck("Negate", func(bool) { p.redraw() })
	export := graph.MenuButton("Export", theme.DownloadIcon(), func() []*fyne.MenuItem {
		pictures := graph.ExportItems(p.host, p.view.Canvas.Picture, p.name)
		return slices.Insert(pictures, 0, fyne.NewMenuItem("HOA…", p.ExportHOA))
	})
	bar := parts.Across(nil, p.subject, container.NewHBox(p.negate, export))
	return parts.Down(bar, p.view, p.caption)
}

func (p *Pane) name() string {
	if p.shown == nil {
		return "automaton"
	}
	return p.shown.Name
}

func (p *Pane) redraw() {
	if !p.visible || p.host.Current() == nil {
		p.job.Cancel()
		return
	}
	source := p.host.Current().Source()
	subject, negated := strings.TrimSpace(p.subject.Text), p.negate.Checked
	work := func(ctx context.Context) (func(), error) {
		doc, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		names, err := doc.Automata(ctx)
		if err != nil {
			return nil, err
		}
		a, err := doc.Automaton(ctx, subject, negated)
		return func() { p.finish(names, subject, a, err) }, nil
	}
	p.job.Start(p.host, host.Job{Title: "Building the automaton", Quiet: true, Failed: p.failed, Work: work})
}

func (p *Pane) finish(names []string, subject string, a *core.Automaton, err error) {
	stale := slices.Contains(p.offered, subject) && !slices.Contains(names, subject) || subject == "" && p.offered == nil
	p.offered = names
	p.subject.SetOptions(names[:min(len(names), maxOffered)])
	switch {
	case stale && len(names) > 0:
		p.subject.SetText(names[0])
	case subject == "":
		p.clear("Pick an assertion or a fluent, or type a formula.")
	case err != nil:
		p.failed(err)
	case p.shown == nil || p.shown.HOA != a.HOA:
		p.draw(a)
	}
}

func (p *Pane) draw(a *core.Automaton) {
	drawing, err := diagram.Scene(a)
	if err != nil {
		p.failed(err)
		p.shown = a
		return
	}
	p.shown = a
	p.view.ShowScene(drawing)
	size := words.Counted(len(a.States), "state")
	if a.States[0].Name != "" {
		p.caption.SetText("The fluent's value after each action.")
	} else {
		p.caption.SetText(size + ". A run is accepted if it can pass double circles for ever.")
	}
}

func (p *Pane) clear(message string) {
	p.shown = nil
	p.view.Clear("")
	p.caption.SetText(message)
}

func (p *Pane) failed(err error) {
	message := err.Error()
	if faults, ok := errors.AsType[core.Diagnostics](err); ok {
		message = faults[0].Message
	}
	p.clear("Not drawn: " + message + ".")
}

// ExportHOA asks for a file, and saves the automaton that is shown.
func (p *Pane) ExportHOA() {
	a := p.shown
	if a == nil {
		p.host.SetStatus("There is no automaton to export")
		return
	}
	graph.SaveAs(p.host, "Export the automaton", graph.FileName(a.Name)+".hoa", func(w io.Writer, _ string) error {
		_, err := io.WriteString(w, a.HOA)
		return err
	})
}
