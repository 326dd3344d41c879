package compare

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// panel is one side: the choice of a model, and its drawing.
type panel struct {
	content        fyne.CanvasObject
	host           host.Host
	files, targets *widget.Select
	view           *graph.View
	changed        func()

	origin origin
	target string
	listed []origin
	// source is what is drawn.
	source    *host.Source
	failed    bool
	highlight graph.Highlight
	job       host.Latest
}

const otherFile = "Another file…"

func newPanel(h host.Host, role, meaning string, changed func()) *panel {
	p := &panel{host: h, view: graph.NewView(h), changed: changed}
	p.files = &widget.Select{PlaceHolder: "Choose a file", OnChanged: func(string) { p.fileChosen() }}
	p.targets = &widget.Select{PlaceHolder: "Model", OnChanged: func(target string) {
		p.target = target
		changed()
	}}
	p.view.Clear("Choose " + meaning + ".")
	title := parts.Bold(role)
	export := graph.ExportButton(h, p.view.Canvas, func() string { return p.target })
	bar := parts.Across(title, container.NewGridWithColumns(2, p.files, p.targets), export)
	p.content = parts.Down(bar, p.view, nil)
	return p
}

func (p *panel) choose(o origin, target string) {
	p.origin, p.target = o, target
	if o == (origin{}) {
		p.job.Cancel()
		p.source, p.listed = nil, nil
		p.view.Clear("Choose a model.")
	}
}

func (p *panel) fileChosen() {
	adopt := func(o origin) {
		if o != p.origin {
			p.choose(o, o.source().Target())
		}
		p.changed()
	}
	if i := p.files.SelectedIndex(); i < len(p.listed) {
		adopt(p.listed[i])
		return
	}
	p.refresh() // the list shows the present file again, in case the picker is cancelled
	p.host.PickOpen("Compare with", host.Extensions(core.FVS, core.HOA), func(path string) {
		p.host.Start(host.Job{
			Title: "Reading " + path, Failed: func(err error) { parts.Ask(p.host.Window(), "Compare", explain(err)) },
			Work: func(ctx context.Context) (func(), error) {
				o, err := readOrigin(ctx, path)
				return func() { adopt(o) }, err
			},
		})
	})
}

// refresh fills the lists, and draws the model if it is another or its text has changed.
func (p *panel) refresh() {
	p.listed = origins(p.host)
	if p.origin != (origin{}) && !slices.Contains(p.listed, p.origin) {
		p.listed = append(p.listed, p.origin)
	}
	p.files.Options, p.files.Selected = append(labels(p.listed), otherFile), ""
	p.targets.Options = p.origin.targets()
	if i := slices.Index(p.listed, p.origin); i >= 0 {
		p.files.Selected = p.files.Options[i]
		if !slices.Contains(p.targets.Options, p.target) {
			p.target = p.origin.source().Target()
		}
	}
	p.targets.Selected = p.target
	parts.SetEnabled(p.targets, len(p.targets.Options) > 0)
	p.files.Refresh()
	p.targets.Refresh()
	base := p.origin.source()
	if base != nil && (p.source == nil || base.Text() != p.source.Text() || p.source.Target() != p.target) {
		p.source = base.WithTarget(p.target)
		p.draw()
	}
}

// draw builds the whole model, since the evidence refers to its states by their numbers there.
func (p *panel) draw() {
	source := p.source
	p.failed, p.highlight = false, graph.Highlight{}
	p.view.Clear("Building…")
	p.job.Start(p.host, host.Job{
		Title: "Building " + p.target, Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			model, err := source.Model(ctx)
			if err != nil {
				return nil, err
			}
			system, err := model.NamedSystem(ctx)
			options := figure.OptionsOf(model)
			return func() {
				p.view.Options = options
				p.view.ShowSystem(model.Name(), system)
				p.view.SetHighlight(p.highlight)
			}, err
		},
		Failed: func(err error) {
			p.failed = true
			if verdict, refuted := core.RefutationOf(err); refuted {
				p.view.Clear(verdict.Summary)
			} else {
				p.view.Clear("The model was not built.")
			}
		},
	})
}

func (p *panel) retry() {
	if p.failed && p.source != nil {
		p.draw()
	}
}

// mark colours the drawing, now or when it arrives.
func (p *panel) mark(highlight graph.Highlight) {
	p.highlight = highlight
	p.view.SetHighlight(highlight)
}

// listen replaces what clicks on the drawing do. Either may be nil.
func (p *panel) listen(state func(core.State), transitions func([]core.Transition)) {
	p.view.OnState, p.view.OnTransitions = state, transitions
}
