package animator

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"mayhap/views/graph"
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

	drawing    *Drawing
	components *componentsView
	chart      *chart
}

func newPictures(p *Pane) *pictures {
	s := &pictures{pane: p, drawing: newDrawing(p), components: newComponentsView(p), chart: newChart(p)}
	view := s.drawing.View
	s.drawing.OnChanged = func() {
		if p.animation != nil && !s.drawing.large {
			view.Reveal(p.animation.State())
		}
	}
	view.Canvas.OnSecondaryTap = func(hit scene.Hit, at fyne.Position) {
		if f := view.Figure(); f != nil && f.Atlas == p.subject.Atlas && f.Transitions(hit.Edge) != nil {
			visit := func() { p.visitSteps(f.Transitions(hit.Edge)...) }
			graph.PopUpMenu(view.Canvas, at, fyne.NewMenuItem(goToText, visit))
		}
	}
	s.pages = container.NewStack(view, graph.WithZoomButtons(s.components.canvas), s.chart.withButtons())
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
	s.drawing.clear(message)
	s.components.clear(message)
	s.chart.refresh()
}

// followable is the most states among which a run is easier to follow than among the components.
const followable = 40

// show turns to a new subject. Its components say more than a corner of a product that is too large to draw.
func (s *pictures) show(subject subject) {
	if !subject.Revised && s.page != chartTab {
		if (!subject.region.IsWhole() || len(subject.region.States) > followable) && len(subject.parts) > 1 {
			s.turnTo(componentsTab)
		} else {
			s.turnTo(drawingTab)
		}
	}
}

func (s *pictures) refresh() {
	if s.pane.animation == nil || !s.pane.visible {
		return
	}
	switch s.page {
	case drawingTab:
		s.drawing.draw(s.pane.animation)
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

func (s *pictures) canvas() *graph.Canvas {
	if s.page == componentsTab {
		return s.components.canvas
	}
	return s.drawing.View.Canvas
}

func (s *pictures) picture() scene.Picture {
	if s.page == chartTab {
		return s.chart.sequence()
	}
	return s.canvas().Picture()
}
