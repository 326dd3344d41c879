package sketch

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynelayout "fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// widgets is the pane's content, which exists once it has been shown.
type widgets struct {
	canvas  *graph.Canvas
	prompt  *prompt
	caption *graph.Caption
	tools   []*widget.Button
	content fyne.CanvasObject // of an embedded sketcher
}

// tool is what a drag from a state does.
type tool struct {
	label        string
	drag         graph.Tool
	maybe, forks bool
}

func tools() []tool {
	return []tool{
		{label: "Select", drag: graph.Edit},
		{label: "Draw required", drag: graph.Connect},
		{label: "Draw maybe", drag: graph.Connect, maybe: true},
		{label: "Draw fork", drag: graph.Connect, forks: true},
	}
}

func (p *Pane) build() fyne.CanvasObject {
	return p.buildWith(func() []fyne.CanvasObject {
		return append(p.drawingTools(), fynelayout.NewSpacer(),
			graph.DropDown("Lay out", p.layoutItems), graph.ExportButton(p.host, p.canvas, p.name))
	})
}

func (p *Pane) buildWith(toolbar func() []fyne.CanvasObject) fyne.CanvasObject {
	c := graph.NewCanvas()
	c.FitLimit, p.canvas = 1.25, c
	p.prompt, p.caption = newPrompt(c), graph.NewCaption(2)
	c.OnDoubleTap, c.OnMoved, c.OnConnect, c.OnDelete, c.OnSelect = p.doubleTapped, p.moved, p.connect, p.remove, p.refresh
	c.OnSecondaryTap, c.OnKey, c.OnRune, c.OnHistory = p.showMenu, p.typedKey, p.typedRune, p.undoOrRedo
	c.OnBent, c.OnRedirect, c.OnClipboard = p.bent, p.redirect, p.useClipboard
	bar := parts.Flow(toolbar()...)
	p.drawing = drawing{Scene: c.Scene()}
	p.tools[0].OnTapped()
	picture := container.NewStack(graph.WithZoomButtons(c), container.NewWithoutLayout(p.prompt))
	return parts.Flush(parts.Down(nil, picture, p.caption), bar, widget.NewSeparator())
}

func (p *Pane) drawingTools() []fyne.CanvasObject {
	bar := []fyne.CanvasObject{parts.Quiet("State", theme.ContentAddIcon(), p.addState), widget.NewSeparator()}
	for i, t := range tools() {
		p.tools = append(p.tools, parts.Quiet(t.label, nil, func() { p.use(i, t) }))
		bar = append(bar, p.tools[i])
	}
	return append(bar, widget.NewSeparator(),
		parts.Quiet("Undo", theme.ContentUndoIcon(), func() { p.undoOrRedo(host.File.Undo) }),
		parts.Quiet("Redo", theme.ContentRedoIcon(), func() { p.undoOrRedo(host.File.Redo) }))
}

func (p *Pane) use(chosen int, t tool) {
	p.canvas.Tool, p.tool = t.drag, t
	if t.forks {
		p.canvas.Select() // or the first drag would make a branch of what happens to be selected
	}
	parts.Focus(p.canvas, p.canvas)
	for i, button := range p.tools {
		button.Importance = widget.LowImportance
		if i == chosen {
			button.Importance = widget.HighImportance
		}
		button.Refresh()
	}
	p.refresh()
}

func (p *Pane) name() string {
	if p.file == nil {
		return "sketch"
	}
	return strings.TrimSuffix(p.file.Name(), filepath.Ext(p.file.Name()))
}

func (p *Pane) layoutItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, style := range []layout.Style{layout.Automatic, layout.Hierarchical, layout.Force, layout.Circular} {
		items = append(items, fyne.NewMenuItem(style.Title(), func() { p.tidy(style) }))
	}
	return items
}

func (p *Pane) undoOrRedo(step func(host.File)) {
	p.prompt.cancel()
	if p.file != nil {
		p.rewrite(func() { step(p.file) })
	}
}

func (p *Pane) typedKey(e *fyne.KeyEvent) {
	if ids := p.canvas.Selection(); len(ids) == 1 && (e.Name == fyne.KeyF2 || e.Name == fyne.KeyReturn) {
		p.rename(ids[0])
	}
}

func (p *Pane) typedRune(r rune) {
	if r == '?' {
		p.toggle()
	}
}

func (p *Pane) showMenu(hit scene.Hit, at fyne.Position) {
	var items []*fyne.MenuItem
	if hit.ID() == "" {
		items = append(items, fyne.NewMenuItem("Add a state here", func() { p.addStateAt(hit.At) }),
			fyne.NewMenuItem("Paste here", func() { p.paste(&hit.At) }), fyne.NewMenuItem("Select all", p.canvas.SelectAll))
	}
	for _, action := range p.actions() {
		if action.Label != "Copy" { // which the menu has for any selection
			items = append(items, fyne.NewMenuItem(action.Label, action.Run))
		}
	}
	if len(p.canvas.Selection()) > 0 {
		items = append(items, fyne.NewMenuItemSeparator(),
			fyne.NewMenuItem("Cut", p.cut), fyne.NewMenuItem("Copy", func() { p.copy() }))
	}
	graph.PopUpMenu(p.canvas, at, items...)
}

// actions lists what can be done to the selection.
func (p *Pane) actions() []host.Action {
	items := p.selected()
	if len(items) == 0 || p.fault != nil {
		return nil
	}
	var actions []host.Action
	offer := func(applies bool, label string, run func()) {
		if applies {
			actions = append(actions, host.Action{Label: label, Run: run})
		}
	}
	i, id, single := items[0], p.canvas.Selection()[0], len(items) == 1
	some := func(maybe bool) bool {
		return slices.ContainsFunc(items, func(i item) bool { return i.kind == transitions && i.maybe == maybe })
	}
	offer(single && i.kind != fork, "Rename", func() { p.rename(id) })
	offer(single && i.kind == state && i.from != p.initial(), "Make initial", func() { p.setInitial(i.from) })
	offer(single && i.kind == state, "Add a loop", func() { p.link(i, scene.Hit{Node: id}) })
	offer(some(false) && !some(true), "Make maybe", p.toggle)
	offer(some(true) && !some(false), "Make required", p.toggle)
	offer(some(true) && some(false), "Swap maybe and required", p.toggle)
	offer(joinable(items), "Join in a fork", p.join)
	offer(single && len(i.terms) == 1, "Add a branch", func() { p.addBranch(i) })
	offer(single && (i.kind == fork || i.kind == branch), "Split the fork", func() { p.split(i) })
	offer(slices.ContainsFunc(items, func(i item) bool { return i.bend != 0 }), "Straighten", p.straighten)
	offer(!single, "Copy", func() { p.copy() })
	offer(true, "Delete", p.remove)
	return actions
}

// refresh says what can be done next.
func (p *Pane) refresh() {
	p.canvas.Placeholder = ""
	switch {
	case p.fault != nil:
		p.caption.Say(graph.Line{Heading: "Locked", Colour: theme.ColorNameWarning, Text: explain(p.fault)})
	case p.prompt.isOpen():
		p.caption.Say(graph.Line{Text: "Enter accepts, and Escape cancels. " +
			"Put commas between actions, and a ? after one that is maybe."})
	case len(p.lastBranches) > 0 && len(p.canvas.Selection()) == 0:
		var actions []string
		for _, a := range p.lastBranches {
			actions = append(actions, a.Action)
		}
		text := words.Some(actions, 3) + words.Agree(len(actions), " was a branch of it, and is", " were branches, and are")
		line := graph.Line{Heading: "The fork is gone", Colour: theme.ColorNameWarning, Text: text + " now maybe."}
		p.caption.Say(line, host.Action{Label: "Make required", Run: p.requireLastBranches})
	case p.tool.forks:
		p.caption.Say(p.forkHint(), p.actions()...)
	default:
		p.canvas.Placeholder = "Double-click to add a state."
		p.caption.Say(p.hint(), p.actions()...)
	}
	p.canvas.Refresh()
}

func explain(fault error) string {
	if found, ok := errors.AsType[core.Diagnostics](fault); ok {
		return fmt.Sprintf("Put the text right to go on drawing. Line %d: %s.", found[0].Line, found[0].Message)
	}
	text := fault.Error()
	return strings.ToUpper(text[:1]) + text[1:] + "."
}

func (p *Pane) forkHint() graph.Line {
	begun, ok := p.begunFork()
	switch {
	case !ok:
		return graph.Line{Text: "A fork requires at least one of its branches. Drag from a state to draw the first."}
	case begun.kind == transitions:
		return graph.Line{Heading: "One branch", Text: "Drag from " + begun.from + " again to make it a fork."}
	}
	return graph.Line{Heading: "Fork", Text: "Drag from " + begun.from + " for a further branch. Escape ends it."}
}

func (p *Pane) hint() graph.Line {
	items := p.selected()
	switch {
	case len(items) == 0 && p.canvas.Tool == graph.Connect:
		return graph.Line{Text: "Drag from a state to another, to itself for a loop, or to an empty place for a new state. " +
			"Drag from a fork's dot to add a branch."}
	case len(items) == 0:
		return graph.Line{Text: "Double-click to add a state, or to rename. Drag a state to move it, " +
			"and drag from the ring round it to draw a transition. Shift-click or sweep a box to select several."}
	case len(items) > 1:
		return graph.Line{Heading: fmt.Sprint(len(items), " selected")}
	}
	switch i := items[0]; i.kind {
	case state:
		return graph.Line{Heading: "State " + i.from, Text: "Drag from the ring round a state to draw a transition."}
	case transitions:
		const text = "Drag the line to bend it, or the head to move it."
		return graph.Line{Heading: "From " + i.from + " to " + i.to, Text: text}
	case fork, branch, nothing:
	}
	return graph.Line{Heading: "Fork", Text: "At least one branch is required. " +
		"Drag from the ring round its dot to add one."}
}
