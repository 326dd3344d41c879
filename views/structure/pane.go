// Package structure is the Structure pane, which shows how a composite is put together. It composes nothing.
// It imports the facade, internal/words, views/graph, views/host, views/parts and its own diagram.
package structure

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/structure/diagram"
)

// PaneID is the Structure pane's.
const PaneID host.PaneID = "structure"

// Pane shows the current target one level at a time, and follows it as the user types.
type Pane struct {
	host    host.Host
	drawing *graph.Pane
	job     host.Latest
	visible bool
	opening opening

	// wanted is what is shown or on its way, and shown is what the diagram is of.
	wanted, shown place
	// levels lead from the target to the composite in the diagram, by the names of the parts.
	levels  []string
	diagram *diagram.Diagram
	copies  diagram.Copies
	// left is the composite that the user left for the process that is the target, if any.
	left departure

	canvas  *graph.Canvas
	caption *graph.Caption
	where   *widget.Label
	back    *widget.Button
	stack   *widget.Button
	tools   *fyne.Container
}

type place struct {
	file   host.File
	source *host.Source
}

// Install adds the pane to a window. It takes over the large composites that the Drawing pane cannot draw whole.
func Install(s host.Shell, drawing *graph.Pane) *Pane {
	p := &Pane{host: s, drawing: drawing, copies: diagram.Automatic, canvas: graph.NewCanvas()}
	p.opening.declined = map[host.File][]string{}
	drawing.OnLarge = p.offer
	s.AddPane(host.Pane{
		ID: PaneID, Title: "Structure", Applies: host.Speaks(core.FSP), Build: p.build, Shown: p.setVisible,
		Focus: func() fyne.Focusable { return p.canvas },
	})
	s.Listen(host.Listener{Changed: p.changed, ShowRun: p.showRun, Closed: p.closed})
	return p
}

func (p *Pane) build() fyne.CanvasObject {
	c := p.canvas
	c.FitLimit, c.StaysLegible = 1.3, true
	c.OnTap, c.OnSelect, c.OnArrow, c.OnDelete, c.OnCopy = p.tapped, p.describe, p.moveSelection, p.goBack, p.Copy
	c.OnSecondaryTap = p.showMenu
	p.caption, p.where = graph.NewCaption(2), parts.OneLine()
	p.back = parts.Quiet("Back", theme.NavigateBackIcon(), p.goBack)
	p.stack = parts.Quiet("", nil, p.toggleCopies)
	right := container.NewHBox(p.stack, graph.ExportButton(p.host, c, p.pictureName))
	p.tools = parts.Across(p.back, p.where, right)
	p.showTools()
	return parts.Down(p.tools, graph.WithZoomButtons(c), p.caption)
}

// IsVisible reports whether the pane is in view.
func (p *Pane) IsVisible() bool { return p.visible }

// Export saves the diagram, as SVG unless the user names another format.
func (p *Pane) Export() { graph.Export(p.host, p.canvas.Picture(), p.pictureName(), picture.SVG) }

// Copy puts the diagram on the clipboard.
func (p *Pane) Copy() { graph.Copy(p.host, p.canvas.Picture()) }

func (p *Pane) pictureName() string {
	if p.diagram == nil {
		return "structure"
	}
	return p.diagram.Name + "-structure"
}

func (p *Pane) setVisible(visible bool) {
	p.visible = visible
	if visible {
		p.follow()
		return
	}
	p.job.Cancel()
	p.wanted = p.shown
	p.noteLeaving()
}

func (p *Pane) changed(current host.File) {
	p.noteTarget(current)
	if p.visible {
		p.follow()
	}
}

func (p *Pane) closed(f host.File) {
	delete(p.opening.declined, f)
	if p.left.from == f || p.left.to == f {
		p.left = departure{}
	}
	if p.shown.file == f {
		p.wanted, p.shown = place{}, place{}
	}
}

func (p *Pane) follow() {
	file := p.host.Current()
	if !host.Speaks(core.FSP)(file) || p.wanted == (place{file, file.Source()}) {
		return
	}
	p.wanted = place{file, file.Source()}
	// While a text is broken its target may have no name.
	target := file.Source().Target()
	if p.shown.file != file || target != "" && target != p.shown.source.Target() {
		p.levels, p.copies = p.left.levelsAt(file, target), diagram.Automatic
		p.clear("Reading…")
	}
	p.draw(false)
}

func (p *Pane) clear(message string) {
	p.shown, p.diagram = place{}, nil
	p.canvas.Placeholder, p.canvas.Footnote = message, ""
	p.canvas.SetScene(&scene.Scene{})
	p.canvas.Fit()
	p.caption.Set(nil)
	p.showTools()
}

// draw shows the level that is wanted. One that an edit has taken away gives way to the one above it.
func (p *Pane) draw(refit bool) {
	wanted, levels, copies := p.wanted, p.levels, p.copies
	work := func(ctx context.Context) (func(), error) {
		document, err := wanted.source.Document(ctx)
		if err != nil {
			return nil, err
		}
		s, err := document.Structure(ctx, wanted.source.Target())
		if err != nil {
			return nil, err
		}
		s, depth := descend(s, levels)
		d, err := diagram.New(ctx, s, copies)
		return func() {
			p.shown, p.levels, p.diagram = wanted, levels[:depth:depth], d
			p.canvas.Footnote = d.Legend()
			p.canvas.SetScene(d.Scene)
			if refit {
				p.canvas.Select()
				p.canvas.Fit()
			}
			p.showTools()
			p.describe()
		}, err
	}
	failed := func(err error) { p.failed(wanted.source, err) }
	p.job.Start(p.host, host.Job{Title: "Reading the structure", Quiet: true, Work: work, Failed: failed})
}

func descend(s *core.Structure, levels []string) (_ *core.Structure, depth int) {
	for depth, name := range levels {
		i := slices.IndexFunc(s.Parts, func(p core.StructurePart) bool { return p.Name == name && len(p.Parts) > 0 })
		if i < 0 {
			return s, depth
		}
		s = s.Parts[i].Structure
	}
	return s, len(levels)
}

func (p *Pane) failed(source *host.Source, err error) {
	message := graph.Explain(source, err, "The structure was not read")
	var actions []host.Action
	if _, stopped := errors.AsType[*core.Stopped](err); stopped {
		actions = append(actions, host.Action{Label: "Try again", Run: func() { p.draw(true) }})
	}
	if p.diagram == nil {
		p.clear(message)
		p.caption.Set(nil, actions...)
		return
	}
	p.caption.Say(graph.Line{Heading: "Out of date", Colour: theme.ColorNameWarning, Text: message}, actions...)
}

func (p *Pane) showTools() {
	where := ""
	if p.diagram != nil {
		where = strings.Join(append([]string{p.shown.source.String()}, p.levels...), " › ")
		label := "Stack the copies"
		if p.diagram.IsStacked {
			label = "Show each copy"
		}
		p.stack.SetText(label)
	}
	parts.SetText(p.where, where)
	parts.SetEnabled(p.back, p.diagram != nil && (len(p.levels) > 0 || p.left.ledTo(p.shown)))
	parts.SetVisible(p.stack, p.diagram != nil && p.diagram.HasCopies)
	p.tools.Refresh()
}

func (p *Pane) toggleCopies() {
	p.copies = diagram.Stacked
	if p.diagram != nil && p.diagram.IsStacked {
		p.copies = diagram.Apart
	}
	p.draw(true)
}
