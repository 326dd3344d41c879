// Package sketch is the Sketch pane, in which an MTS or a DMTS is drawn by mouse.
// The .dmts text is the only state: each gesture rewrites it, and the picture is
// made from it again. It imports the facade and other views: host, parts, graph.
package sketch

import (
	"context"
	"errors"
	"fmt"
	"math"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

const (
	// PaneID is the Sketch pane's.
	PaneID host.PaneID = "sketch"
	// MaxStates and maxBytes keep an edit, which rewrites the text and routes every edge, quicker than a frame or two.
	MaxStates = 500
	maxBytes  = 256 << 10
)

// Pane is the sketcher.
type Pane struct {
	host    host.Host
	visible bool
	// current gives the file to edit, which may be nil.
	current func() host.File
	job     host.Latest // lays out
	tracing host.Latest

	file    host.File
	text    string // what drawing was made from
	drawing drawing
	// places are where the nodes were drawn, and go back to if a move is refused.
	places map[scene.ID]scene.Point
	// fault is why the text cannot be edited as a picture just now, or nil.
	fault error
	tool  tool
	// lastBranches are those that the last edit has left without their forks.
	lastBranches []core.SketchArrow

	widgets
}

// Install adds the Sketch pane to a window.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, current: s.Current}
	s.AddPane(host.Pane{
		ID: PaneID, Title: "Sketch", Placement: host.Wide, Applies: host.Speaks(core.DMTS), Build: p.build, Shown: p.shown,
		Focus: func() fyne.Focusable { return p.canvas },
	})
	s.Listen(host.Listener{Changed: func(host.File) { p.follow() }, ShowRun: p.showRun})
	return p
}

// Embedded makes a sketcher for another pane to show.
func Embedded(h host.Host) *Pane {
	p := &Pane{host: h}
	p.content = p.buildWith(p.drawingTools)
	h.Listen(host.Listener{Changed: func(host.File) { p.follow() }})
	return p
}

// Content is that of an embedded sketcher.
func (p *Pane) Content() fyne.CanvasObject { return p.content }

// Edit gives an embedded sketcher its file, or with nil lets it rest.
func (p *Pane) Edit(file host.File) {
	p.prompt.finish()
	p.current, p.visible = func() host.File { return file }, true
	p.follow()
}

// CanEdit reports whether a file is a sketch that can be edited by mouse just now.
func CanEdit(f host.File) bool {
	if f.Language() != core.DMTS || len(f.Text()) > maxBytes {
		return false
	}
	d, err := parse(f.Name(), f.Text())
	return err == nil && len(d.states()) <= MaxStates
}

func (p *Pane) shown(visible bool) {
	p.visible = visible
	if !visible {
		p.prompt.finish()
	}
	p.follow()
}

// follow draws the current file's text, if it has changed.
func (p *Pane) follow() {
	if !p.visible {
		return
	}
	file := p.current()
	if !host.Speaks(core.DMTS)(file) {
		file = nil
	}
	if file == p.file && (file == nil || file.Text() == p.text) {
		return
	}
	p.prompt.cancel()
	p.job.Cancel()
	p.tracing.Cancel()
	p.canvas.SetMarks(nil)
	p.lastBranches = nil
	if file != p.file {
		p.file = file
		p.canvas.Select()
		p.present(drawing{Scene: &scene.Scene{}})
		p.canvas.Fit()
	}
	if file != nil {
		p.read()
	}
	p.refresh()
}

var errTooLarge = fmt.Errorf("this model is too large to sketch: the limit is %d states and %d kB. "+
	"The Drawing pane can explore it", MaxStates, maxBytes>>10)

func (p *Pane) read() {
	p.text, p.fault = p.file.Text(), errTooLarge
	if len(p.text) > maxBytes {
		p.present(drawing{Scene: &scene.Scene{}})
		return
	}
	d, err := parse(p.file.Name(), p.text)
	switch {
	case len(d.states()) > MaxStates:
		p.present(drawing{Scene: &scene.Scene{}})
	case err != nil:
		p.fault = err
	default:
		p.fault = nil
		p.show(d)
	}
}

// show draws a draft. If most of its states have no place yet, they are laid out first.
func (p *Pane) show(d draft) {
	w := draw(d)
	placed := w.place(d, p.drawing)
	if states := len(d.states()); len(d.Positions) == 0 && 2*len(placed) < states && states > 1 {
		p.layOut(w, layout.Automatic, func() {})
		return
	}
	layout.Complete(w.Scene, placed)
	p.present(w)
}

func (p *Pane) present(w drawing) {
	p.drawing, p.places = w, map[scene.ID]scene.Point{}
	for _, n := range w.Nodes {
		p.places[n.ID] = n.At
	}
	p.canvas.SetScene(w.Scene)
}

var errLayingOut = errors.New("the states are being laid out")

// layOut keeps only the places of the states, as the text does. Nothing can be edited meanwhile.
func (p *Pane) layOut(w drawing, style layout.Style, done func()) {
	options := layout.Options{Style: style, Frame: p.canvas.Frame(), Straight: true}
	finish := func(note string) {
		w.Unroute()
		layout.Complete(w.Scene, allPlaced(w.Scene))
		p.fault = nil
		p.present(w)
		p.canvas.Fit()
		done()
		p.refresh()
		if note != "" {
			p.host.SetStatus(note)
		}
	}
	p.fault = errLayingOut
	laid := w.Clone()
	p.job.Start(p.host, host.Job{
		Title: "Laying out", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			note, err := layout.Apply(ctx, laid, options)
			return func() {
				w.Scene = laid
				finish(note)
			}, err
		},
		Failed: func(err error) {
			d, _ := parse(p.file.Name(), p.text) // it was read before the layout began
			layout.Complete(w.Scene, w.place(d, p.drawing))
			finish("The states were not laid out: " + err.Error())
		},
	})
}

// apply gives the text with a change made. It fails if the picture is not that of the text.
func (p *Pane) apply(change func(draft) error) (draft, error) {
	if p.file == nil || p.file.Text() != p.text {
		p.follow()
		return draft{}, errors.New("the text has just changed, so try again")
	}
	if p.fault != nil {
		return draft{}, errors.New("the picture cannot be edited just now")
	}
	d, err := parse(p.file.Name(), p.text)
	if err != nil {
		return d, err
	}
	p.drawing.record(d)
	if err = change(d); err == nil && len(d.states()) > MaxStates {
		err = fmt.Errorf("a sketch has at most %d states", MaxStates)
	}
	return d, err
}

// edited is apply, and tells the user if that fails.
func (p *Pane) edited(change func(draft) error) (draft, bool) {
	d, err := p.apply(change)
	if err != nil {
		p.host.SetStatus("Not changed: " + err.Error())
	}
	return d, err == nil
}

func unchanged(draft) error { return nil }

// edit makes one undoable change to the text, and reports whether it could.
func (p *Pane) edit(change func(draft) error) bool {
	d, ok := p.edited(change)
	if ok {
		d.dropStrayBends()
		p.canvas.Hold()
		p.rewrite(func() { p.file.Replace(d.String()) })
	}
	return ok
}

// do is edit for a change that cannot be refused.
func (p *Pane) do(change func(draft)) bool {
	return p.edit(func(d draft) error {
		change(d)
		return nil
	})
}

// rewrite changes the text. A target that was the initial state, or is gone, becomes the initial state.
func (p *Pane) rewrite(change func()) {
	target, initial := p.file.Source().Target(), p.initial()
	change()
	p.follow()
	now, gone := p.initial(), p.drawing.items[stateID(target)].kind == nothing
	if now != "" && now != target && (target == initial || gone) {
		p.file.SetTarget(now)
	}
}

func (p *Pane) initial() string {
	if len(p.drawing.Nodes) == 0 {
		return ""
	}
	return p.drawing.items[p.drawing.Nodes[0].ID].from
}

// pointOf rounds a position, to keep the text tidy.
func pointOf(at scene.Point) core.SketchPoint {
	return core.SketchPoint{X: math.Round(at.X) + 0, Y: math.Round(at.Y) + 0}
}
