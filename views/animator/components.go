package animator

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

const (
	// A component with more states than maxDrawnStates, or one after the first
	// maxDrawnParts, is a single node that names its state.
	maxDrawnStates, maxDrawnParts = 16, 24
	// maxShownParts is the most that are shown at all.
	maxShownParts = 400
)

// componentsView draws the components side by side, each with its current state lit.
type componentsView struct {
	pane   *Pane
	canvas *graph.Canvas
	job    host.Latest
	wanted *core.Atlas
	// figures has an entry for each part once they are drawn, which is nil for a single node.
	figures []*figure.Figure
	scenes  []*scene.Scene
	blamed  []int
}

func newComponentsView(p *Pane) *componentsView {
	v := &componentsView{pane: p, canvas: graph.NewCanvas()}
	v.canvas.OnTap, v.canvas.OnRefit = v.tapped, v.pack
	v.canvas.OnSecondaryTap = v.offerText
	v.canvas.OnMoved = func([]scene.ID) { v.scenes = nil } // packing again would undo the move
	return v
}

func prefixOf(part int) scene.ID { return scene.ID(fmt.Sprintf("%d/", part)) }

const (
	headingID scene.ID = "heading"
	valueID   scene.ID = "value"
)

func (v *componentsView) clear(message string) {
	v.job.Cancel()
	v.wanted, v.figures, v.scenes, v.canvas.Placeholder = nil, nil, nil, message
	v.canvas.SetScene(&scene.Scene{})
}

func (v *componentsView) load(s subject) {
	v.clear("Drawing…")
	v.wanted = s.Atlas
	frame := v.canvas.Frame()
	v.job.Start(v.pane.host, host.Job{
		Title: "Drawing", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			scenes, figures, err := drawParts(ctx, s, frame)
			return func() {
				v.scenes, v.figures, v.canvas.Placeholder = scenes, figures, "This model has no components."
				v.pack()
				v.canvas.Fit()
			}, err
		},
		Failed: func(err error) { v.clear("The components were not drawn: " + err.Error()) },
	})
}

// pack puts the parts in as many rows as suit the canvas.
func (v *componentsView) pack() {
	if v.scenes != nil {
		v.canvas.SetScene(layout.Pack(v.scenes, prefixOf, v.canvas.Frame()))
		v.light()
	}
}

func drawParts(ctx context.Context, of subject, frame scene.Point) ([]*scene.Scene, []*figure.Figure, error) {
	parts, controllable := of.parts[:min(len(of.parts), maxShownParts)], figure.OptionsOf(of.Model).Controllable
	figures, scenes := make([]*figure.Figure, len(parts)), make([]*scene.Scene, len(parts))
	for i, part := range parts {
		if part.System == nil || part.System.NumStates() > maxDrawnStates || i >= maxDrawnParts {
			scenes[i] = &scene.Scene{Nodes: []scene.Node{{ID: valueID, Label: "          "}}}
			continue
		}
		region, err := figure.First(ctx, core.AtlasOf(part.Name, part.System), maxDrawnStates)
		if err != nil {
			return nil, nil, err
		}
		options := figure.Options{Controllable: controllable, InOrder: true}
		if label, _, labelled := strings.Cut(part.Name, ":"); labelled {
			options.Prefix = label + "."
		}
		figures[i] = figure.New(region, options)
		scenes[i] = figures[i].Scene
	}
	if err := layout.ApplyEach(ctx, scenes, layout.Options{Frame: layout.Share(frame, len(parts))}); err != nil {
		return nil, nil, err
	}
	for i, s := range scenes {
		bounds := s.Bounds()
		s.Nodes = append(s.Nodes, scene.Node{
			ID: headingID, Shape: scene.Heading, Style: scene.Style{Bold: true},
			Label: figure.Shorten(parts[i].Name, 40), At: scene.Pt(bounds.Centre().X, bounds.Min.Y-36),
		})
	}
	return scenes, figures, nil
}

// refresh follows the animation, and names some parts in red.
func (v *componentsView) refresh(blamed []int) {
	v.blamed = blamed
	if v.wanted != v.pane.animation.Atlas() {
		v.load(v.pane.subject)
	}
	v.light()
}

// light marks each part's state, its last move and those that it could make next.
func (v *componentsView) light() {
	p, a := v.pane, v.pane.animation
	if v.figures == nil || a == nil || v.wanted != a.Atlas() {
		return
	}
	highlights := make([]graph.Highlight, len(p.subject.parts))
	light := func(t core.Transition, tone scene.Tone) {
		for _, share := range a.Atlas().Shares(t) {
			highlights[share.Part].Step(share.From, share.Action, share.To, tone)
		}
	}
	if a.Position() > 0 {
		light(a.Trace()[a.Position()-1], scene.Accent)
	}
	for _, t := range a.Enabled() {
		if p.mine(t) {
			light(t, scene.Good)
		}
	}
	marks := scene.Marks{}
	for i, s := range a.Locals() {
		if i < len(v.figures) {
			v.mark(marks, i, s, highlights[i], slices.Contains(v.blamed, i))
		}
	}
	v.canvas.SetMarks(marks)
}

func (v *componentsView) mark(marks scene.Marks, i int, s core.State, h graph.Highlight, blamed bool) {
	part, prefix, tone := v.pane.subject.parts[i], prefixOf(i), scene.Accent
	if blamed {
		tone, marks[prefix+headingID] = scene.Bad, scene.Bad
	}
	if v.figures[i] == nil {
		v.canvas.Scene().Node(prefix + valueID).Label = figure.Shorten(part.StateName(s), 12)
		if !graph.IsBoolean(part) || s != 0 {
			marks[prefix+valueID] = tone
		}
		return
	}
	heading := v.canvas.Scene().Node(prefix + headingID)
	heading.Note = figure.Shorten(localName(v.pane.subject.text, v.pane.subject.parts, i, s), 40)
	h.State(s, tone)
	for id, tone := range v.figures[i].Marks(h) {
		marks[prefix+id] = tone
	}
}

// closeIn enlarges the part that has a node, if it is too small to read.
func (v *componentsView) closeIn(node scene.ID) {
	part, _, _ := strings.Cut(string(node), "/")
	var nodes []scene.ID
	for _, n := range v.canvas.Scene().Nodes {
		if strings.HasPrefix(string(n.ID), part+"/") {
			nodes = append(nodes, n.ID)
		}
	}
	v.canvas.CloseIn(nodes)
}

// tapped takes the step in which a part makes the move that was clicked.
func (v *componentsView) tapped(hit scene.Hit) {
	if hit.Node != "" {
		v.closeIn(hit.Node)
	}
	a := v.pane.animation
	if a == nil || hit.Edge == "" || v.wanted != a.Atlas() {
		return
	}
	clicked := func(s core.Share) bool {
		edge, ok := strings.CutPrefix(string(hit.Edge), string(prefixOf(s.Part)))
		return ok && v.figures[s.Part] != nil &&
			slices.Contains(v.figures[s.Part].EdgesOf(s.From, s.Action, s.To), scene.ID(edge))
	}
	v.pane.choose(filter(a.Enabled(), func(t core.Transition) bool {
		return slices.ContainsFunc(a.Atlas().Shares(t), clicked)
	}))
}

// offerText offers to go to the text of a component's edge.
func (v *componentsView) offerText(hit scene.Hit, at fyne.Position) {
	p := v.pane
	if p.subject.text == nil || v.wanted != p.subject.Atlas {
		return
	}
	var places []core.Place
	for part, f := range v.figures {
		edge, isOwn := strings.CutPrefix(string(hit.Edge), string(prefixOf(part)))
		if !isOwn || f == nil {
			continue
		}
		for _, t := range f.Transitions(scene.ID(edge)) {
			share := core.Share{Part: part, From: t.From, To: t.To, Action: t.Action}
			if t.Hidden {
				share.Action = core.TauName
			}
			places = append(places, p.subject.text.Share(share)...)
		}
	}
	if places != nil {
		graph.PopUpMenu(v.canvas, at, fyne.NewMenuItem(goToText, func() { p.visit(distinctSpans(places)) }))
	}
}
