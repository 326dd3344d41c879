package window

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// lowerTab is what the lower pane shows.
type lowerTab int

const (
	noLowerTab lowerTab = iota
	resultsTab
	problemsTab
	// formulaTab is the results under the formula field.
	formulaTab
)

// lowerPane has the results and the problems. Its tabs are in the status bar, so that it takes no room while closed.
type lowerPane struct {
	tabs     *parts.Tabs
	formula  *fyne.Container
	problems *parts.List
	content  *fyne.Container
	// states has what the pane remembers of each file, and under nil what belongs to none.
	states map[*tab]*lowerState
	// called is whether the pane has been asked for since the text was last covered.
	called bool
	// running is whether a check of the file in front is on its way.
	running bool
}

type lowerState struct {
	shown   lowerTab
	history results.History
	// logic and formula are what the formula field had when the user turned to another file.
	logic, formula string
}

func (w *window) buildLower() fyne.CanvasObject {
	f, l := &w.frame, &w.frame.lower
	f.results, l.problems = results.New(w.resultHandlers()), parts.NewList()
	l.states = map[*tab]*lowerState{}
	l.tabs = parts.NewTabs(func(i int) { w.toggleLower(resultsTab + lowerTab(i)) })
	l.tabs.Rigid = true
	l.formula = parts.Column(f.formula.build(w), f.formula.buildFault())
	l.content = parts.Flush(parts.OnPaper(container.NewStack(f.results, l.problems)), l.formula)
	f.formula.resized = func() {
		l.formula.Refresh()
		l.content.Layout.Layout(l.content.Objects, l.content.Size())
		w.arrange()
	}
	w.Listen(host.Listener{Closed: func(file host.File) { delete(l.states, file.(*tab)) }})
	return l.content
}

// of gives the state of a file's tab, which may be nil.
func (l *lowerPane) of(t *tab) *lowerState {
	if l.states[t] == nil {
		l.states[t] = &lowerState{}
	}
	return l.states[t]
}

// lowerShown is the tab that the lower pane shows. A check opens it for as long as it runs.
func (w *window) lowerShown() lowerTab {
	l := &w.frame.lower
	shown := l.of(w.front).shown
	switch isCovered := w.front == nil || w.panes.whole != nil || w.panes.maximised; {
	case isCovered && !l.called:
		return noLowerTab
	case shown == formulaTab && !takesFormula(w.Current()), shown == noLowerTab && l.running:
		return resultsTab
	}
	return shown
}

// showLower opens the lower pane at a tab, or closes it. The formula field stays over new results.
func (w *window) showLower(which lowerTab) {
	l := &w.frame.lower
	if state := l.of(w.front); which != resultsTab || state.shown != formulaTab {
		state.shown = which
	}
	l.called = which != noLowerTab
	w.showResults()
}

// toggleLower turns to a tab, or closes the pane if that is on show already.
func (w *window) toggleLower(which lowerTab) {
	if which == w.lowerShown() {
		which = noLowerTab
	}
	w.frame.lower.of(w.front).shown = which
	w.showLower(which)
	if which == formulaTab {
		w.win.Canvas().Focus(w.frame.formula.text)
	}
}

// shownSheet is the sheet of the file in front, or nil.
func (w *window) shownSheet() *results.Sheet {
	if w.front == nil {
		return w.loose
	}
	return w.front.sheet
}

func (w *window) showResults() {
	f, stale := &w.frame, ""
	sheet := w.shownSheet()
	if sheet != nil {
		stale = w.staleness(sheet.Report)
	}
	f.results.Set(sheet, stale)
	f.results.SetHistory(f.lower.of(w.front).history)
	f.results.SetHint(w.checkHint())
	w.noteRunning()

	titles := []string{"Results", "Problems"}
	if stale != "" {
		titles[0] = "Results (stale)"
	}
	problems := []parts.Item{{Text: "No problems have been found in the text.", Faded: true}}
	if w.front != nil && len(w.front.problems) > 0 {
		titles[1], problems = fmt.Sprintf("Problems (%d)", len(w.front.problems)), w.front.problemItems()
	}
	if len(f.formula.logics) > 0 && takesFormula(w.Current()) {
		titles = append(titles, "Formula")
	}
	if w.front == nil && sheet == nil {
		titles = nil
	}
	f.lower.problems.SetItems(problems)
	before, chosen := f.lower.tabs.Titles()
	f.lower.tabs.Set(titles, chosen)
	if !slices.Equal(before, titles) {
		f.status.content.Refresh()
	}
	w.arrange()
}

// noteRunning tells the results of any check that is running on the file in
// front, and reports whether that opens or closes the lower pane.
func (w *window) noteRunning() bool {
	l, text := &w.frame.lower, ""
	for _, a := range w.jobs.Running() {
		if a.ID.Task != 0 && !a.Quiet && a.Owner != nil && a.Owner == w.Current() {
			text = a.Title + "…"
		}
	}
	w.frame.results.SetRunning(text)
	before := w.lowerShown()
	l.running = text != ""
	return before != w.lowerShown()
}

// arrangeLower shows the parts of the lower pane that its tab has, and reports whether any has come or gone.
func (w *window) arrangeLower() bool {
	l, shown := &w.frame.lower, w.lowerShown()
	titles, _ := l.tabs.Titles()
	l.tabs.Set(titles, int(shown-resultsTab))
	hasKeyboard := func() bool {
		focused, ok := w.win.Canvas().Focused().(parts.Control)
		return ok && slices.Contains(parts.Controls(l.content), focused)
	}
	hadKeyboard := hasKeyboard()
	changed := slices.Contains([]bool{
		parts.SetVisible(l.content, shown != noLowerTab),
		parts.SetVisible(l.problems, shown == problemsTab),
		parts.SetVisible(w.frame.results, shown != problemsTab),
		parts.SetVisible(l.formula, shown == formulaTab),
	}, true)
	if changed && hadKeyboard && !hasKeyboard() {
		w.win.Canvas().Unfocus()
		w.focusEditor()
	}
	return changed
}

// lowerHeight is what the lower pane needs at a width, and whether it has a use for more.
func (w *window) lowerHeight(width float32) (height float32, stretches bool) {
	l := &w.frame.lower
	if l.problems.Visible() {
		// With a few rows to spare, the text does not change its height as faults come and go with the typing.
		const leastRows = 3
		return parts.RowsHeight(float32(max(len(l.problems.Items()), leastRows))), true
	}
	if l.formula.Visible() {
		height = parts.HeightAt(l.formula, width)
	}
	return height + w.frame.results.HeightFor(width), w.shownSheet() != nil
}

// turnFormula keeps the formula field's content with the file that the user leaves, and takes that of the next.
func (w *window) turnFormula(from, to *tab) {
	f, l := &w.frame.formula, &w.frame.lower
	if len(f.logics) == 0 {
		return
	}
	if slices.Contains(w.tabs, from) {
		l.of(from).logic, l.of(from).formula = f.logic.Selected, f.text.Text
	}
	f.hideFault()
	f.show(w)
	f.text.SetText(l.of(to).formula)
	if logic := l.of(to).logic; logic != "" {
		f.logic.SetSelected(logic)
	}
}
