package window

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"mayhap/views/host"
	"mayhap/views/parts"
)

// paneSet is the features' panes, of which one is in view at most.
type paneSet struct {
	all []*pane
	// offered are the tabs beside the text, and beside is the chosen one.
	offered []*pane
	beside  *pane
	// whole, if set, covers everything else.
	whole, shown *pane
	// maximised hides the text, the outline and the results.
	maximised bool
}

type pane struct {
	host.Pane
	content fyne.CanvasObject // nil until first shown
}

func (w *window) AddPane(p host.Pane) { w.panes.all = append(w.panes.all, &pane{Pane: p}) }

// paneKey holds the pane last chosen for the language of the file in front.
func (w *window) paneKey() string { return "layout.pane." + string(w.front.language) }

func (w *window) OfferPane(id host.PaneID) {
	s := &w.panes
	i := slices.IndexFunc(s.all, func(p *pane) bool { return p.ID == id })
	switch {
	case i < 0 && s.whole == nil && !s.maximised:
		return
	case i < 0:
		s.whole, s.maximised = nil, false
	case s.all[i].Placement == host.Whole:
		w.frame.lower.called = w.frame.lower.called && s.whole == s.all[i]
		s.whole = s.all[i]
	case w.front != nil:
		s.whole = nil
		w.SetSetting(w.paneKey(), string(id))
	}
	w.showPanes()
}

// offeredFor lists the panes that stand beside a file, which may be nil.
func (s *paneSet) offeredFor(f host.File) []*pane {
	return slices.DeleteFunc(slices.Clone(s.all), func(p *pane) bool {
		return f == nil || p.Placement == host.Whole || p.Applies != nil && !p.Applies(f)
	})
}

func (w *window) showPanes() {
	s := &w.panes
	s.offered, s.beside = s.offeredFor(w.Current()), nil
	var titles []string
	for _, p := range s.offered {
		titles = append(titles, p.Title)
		// Settings may hold the identifier with a capital.
		if s.beside == nil || strings.EqualFold(string(p.ID), w.Setting(w.paneKey())) {
			s.beside = p
		}
	}
	w.frame.paneTabs.Set(titles, slices.Index(s.offered, s.beside))

	previous, next := s.shown, cmp.Or(s.whole, s.beside)
	s.shown = next
	if next == previous {
		w.arrange()
		return
	}
	previous.tell(false)
	if next != nil {
		w.mount(next)
	}
	w.arrange()
	if next == s.shown { // unless building it has brought up another
		next.tell(true)
	}
}

// tell lets a pane, which may be nil, know that it comes into view or leaves.
func (p *pane) tell(visible bool) {
	if p != nil && p.Shown != nil {
		p.Shown(visible)
	}
}

func (w *window) mount(p *pane) {
	if p.content == nil {
		// In a scroll container, a pane's minimum size cannot push the window off the screen.
		p.content = container.NewScroll(p.Build())
	}
	holder := w.frame.paneHolder
	if p.Placement == host.Whole {
		holder = w.frame.wholeHolder
		parts.SetText(w.frame.wholeTitle, p.Title)
	}
	holder.Objects = []fyne.CanvasObject{p.content}
	holder.Refresh()
}

func (w *window) choosePane(index int) {
	if index < len(w.panes.offered) {
		w.ShowPane(w.panes.offered[index].ID)
	}
}

func (w *window) toggleMaximised() {
	w.panes.maximised, w.frame.lower.called = !w.panes.maximised, false
	w.arrange()
	w.showCommands()
}
