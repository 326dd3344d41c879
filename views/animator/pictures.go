package animator

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// The tabs of the pictures.
const (
	drawingTab = iota
	componentsTab
	chartTab
)

// pictures is the three views of an animation. Only the one in front is kept up to date.
type pictures struct {
	pane  *Pane
	tabs  *parts.Tabs
	pages *fyne.Container
	page  int

	view  *graph.View
	shown *core.Atlas // the one that view was last given
	// large says that the drawing follows the current state, and centre is the state that it was drawn about.
	large  bool
	centre core.State

	components *componentsView
	chart      *chart
}

func newPictures(p *Pane) *pictures {
	s := &pictures{pane: p, view: graph.NewView(p.host), components: newComponentsView(p), chart: newChart(p)}
	s.view.OnTransitions = p.choose
	s.view.OnState = func(to core.State) {
		if p.animation != nil {
			p.choose(filter(p.animation.Enabled(), func(t core.Transition) bool { return t.To == to }))
		}
	}
	s.view.OnDrawn = func() {
		if p.animation != nil && !s.large {
			s.view.Reveal(p.animation.State())
		}
	}
	s.pages = container.NewStack(s.view, graph.WithZoomButtons(s.components.canvas), s.chart)
	s.tabs = parts.NewTabs(func(page int) {
		s.turnTo(page)
		s.refresh()
	})
	s.turnTo(drawingTab)
	return s
}

func (s *pictures) turnTo(page int) {
	s.page = page
	s.tabs.Set([]string{"Drawing", "Components", "Sequence"}, page)
	for i, object := range s.pages.Objects {
		parts.SetVisible(object, i == page)
	}
	s.pages.Refresh()
}

func (s *pictures) clear(message string) {
	s.shown = nil
	s.view.Clear(message)
	s.components.clear(message)
	s.chart.refresh()
}

// followable is the most states among which a run is easier to follow than among the components.
const followable = 40

// show turns to a new subject. Its components say more than a corner of a product that is too large to draw.
func (s *pictures) show(subject subject) {
	s.large = !subject.region.IsWhole()
	s.view.Options = figure.OptionsOf(subject.Model)
	if !subject.Revised && s.page != chartTab {
		if (s.large || len(subject.region.States) > followable) && len(subject.parts) > 1 {
			s.turnTo(componentsTab)
		} else {
			s.turnTo(drawingTab)
		}
	}
}

func (s *pictures) refresh() {
	if s.pane.animation == nil {
		return
	}
	switch s.page {
	case drawingTab:
		s.draw(s.pane.animation)
	case componentsTab:
		s.components.refresh(nil)
	default:
		s.chart.refresh()
	}
}

func (s *pictures) blame(blockers []int) {
	if len(blockers) > 0 && len(s.pane.subject.parts) > 1 {
		s.turnTo(componentsTab)
		s.components.refresh(blockers)
	}
}

// keptSteps is how many of the last steps the drawing of a large model keeps.
const keptSteps = 3

func (s *pictures) draw(a *core.Animation) {
	atlas, past := a.Atlas(), a.Trace()[:a.Position()]
	switch drawn := s.pane.ViewOf(s.pane.subject.Model); {
	case drawn != nil && !s.large:
		s.view.Mirror(drawn, atlas)
	case s.large && (s.shown != atlas || s.centre != a.State()):
		region := s.pane.subject.region.Only(a.State())
		for _, t := range past[max(len(past)-keptSteps, 0):] {
			region = region.With(t.From)
		}
		s.view.SetHighlight(graph.Highlight{})
		s.view.Canvas.Fit()
		s.view.ShowRegion(region.Expand(a.State()))
	case s.shown == atlas:
	case s.pane.subject.Revised:
		s.view.Revise(atlas)
	default:
		s.view.ShowAtlas(atlas)
	}
	s.shown, s.centre = atlas, a.State()
	var h graph.Highlight
	if start, cyclic := a.Cycle(); cyclic && !s.large {
		h.Path(a.Trace()[start:], scene.Violet)
	}
	if len(past) > 0 {
		h.Path(past[len(past)-1:], scene.Accent)
	}
	enabled := filter(a.Enabled(), s.pane.mine)
	if s.large {
		enabled = enabled[:min(len(enabled), figure.PerExpansion)]
	}
	h.Path(enabled, scene.Good)
	h.State(a.State(), scene.Accent)
	s.view.SetHighlight(h)
	if !s.large {
		s.view.Reveal(a.State())
	}
}

func (s *pictures) canvas() *graph.Canvas {
	if s.page == componentsTab {
		return s.components.canvas
	}
	return s.view.Canvas
}

func (s *pictures) picture() scene.Picture {
	if s.page == chartTab {
		return s.chart.sequence()
	}
	return s.canvas().Picture()
}
