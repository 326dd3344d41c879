package window

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/editor"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// frame is the window's fixed widgets.
type frame struct {
	content fyne.CanvasObject
	toolbar toolbar
	status  statusBar
	formula formulaField
	welcome welcomePage
	outline *parts.List

	fileTabs     *parts.Tabs
	notice       noticeBar
	find         *editor.FindBar
	editorHolder *fyne.Container
	textColumn   *fyne.Container

	paneTabs                *parts.Tabs
	maximise                *widget.Button
	paneHolder, wholeHolder *fyne.Container
	wholeTitle              *widget.Label
	wholePage, centre       *fyne.Container

	lowerTabs  *parts.Tabs
	lowerShown lowerTab
	// lowerCalled is whether a report has come since the work area was covered.
	lowerCalled bool
	// lowerIdle is whether the results are folded away for want of any, unless the user has dragged them out.
	lowerIdle bool
	results   *results.View
	problems  *parts.List
	lowerBody *fyne.Container

	outlineSplit, lowerSplit, paneSplit *parts.Split
	// paneSplitKey is the setting that paneSplit's position belongs to, since a wide pane has its own.
	paneSplitKey string
}

type lowerTab int

const (
	resultsTab lowerTab = iota
	problemsTab
)

func (w *window) buildFrame() {
	f := &w.frame
	f.outline = parts.NewList()
	f.paneSplit = parts.Beside(w.buildTextColumn(), w.buildPaneColumn())
	f.wholeHolder, f.wholeTitle = container.NewStack(), parts.Bold("")
	back := parts.Quiet("Back", theme.NavigateBackIcon(), func() { w.ShowPane(host.NoPane) })
	f.wholePage = parts.Flush(f.wholeHolder, container.NewHBox(back, f.wholeTitle), widget.NewSeparator())
	f.centre = container.NewStack(f.paneSplit, f.wholePage, f.welcome.build(w))
	f.lowerSplit = parts.Above(f.centre, w.buildLower())
	f.outlineSplit = parts.Beside(parts.AtLeast(12, container.NewPadded(f.outline)), f.lowerSplit)
	w.restoreLayout()
	body := parts.Flush(w.lesson.beside(f.outlineSplit), f.toolbar.build(w), widget.NewSeparator())
	f.content = parts.Down(nil, body, f.status.build())
}

func (w *window) buildTextColumn() fyne.CanvasObject {
	f := &w.frame
	f.fileTabs = parts.NewTabs(func(i int) {
		w.bringForward(w.tabs[i])
		w.focusEditor()
	})
	f.fileTabs.OnClosed = func(i int) { w.closeTab(w.tabs[i]) }
	f.find, f.editorHolder = editor.NewFindBar(), container.NewStack()
	f.textColumn = parts.Flush(f.editorHolder, f.fileTabs, f.notice.build(), f.find)
	f.find.OnToggled = f.textColumn.Refresh
	return f.textColumn
}

func (w *window) buildPaneColumn() fyne.CanvasObject {
	f := &w.frame
	f.paneTabs, f.paneHolder = parts.NewTabs(w.choosePane), container.NewStack()
	f.maximise = parts.Quiet("", theme.ViewFullScreenIcon(), w.toggleMaximised)
	bar := parts.Across(nil, f.paneTabs, f.maximise)
	return parts.AtLeast(20, parts.Flush(parts.OnPaper(f.paneHolder), bar))
}

func (w *window) buildLower() fyne.CanvasObject {
	f := &w.frame
	f.results, f.problems = results.New(w.resultHandlers()), parts.NewList()
	f.lowerTabs = parts.NewTabs(func(i int) { w.showLower(lowerTab(i)) })
	f.lowerBody = container.NewStack(f.results, f.problems)
	bar := parts.Across(parts.AtLeast(20, f.lowerTabs), f.formula.build(w), nil)
	lower := parts.Flush(parts.OnPaper(f.lowerBody), bar, f.formula.buildFault())
	f.formula.resized = lower.Refresh
	return lower
}

// arrange shows the parts of the frame that suit the file and the pane in view.
func (w *window) arrange() {
	f, s := &w.frame, &w.panes
	working := w.front != nil && s.whole == nil
	maximised := s.maximised && s.beside != nil
	wide := s.beside != nil && s.beside.Placement == host.Wide
	hasOutline := working && !maximised && !wide && !w.flag(hideOutlineKey)
	changed := slices.Contains([]bool{
		parts.SetVisible(f.paneSplit, working),
		parts.SetVisible(f.wholePage, s.whole != nil),
		parts.SetVisible(f.welcome.content, w.front == nil && s.whole == nil),
		parts.SetVisible(f.textColumn, !maximised),
		parts.SetVisible(f.paneSplit.Trailing, s.beside != nil),
		parts.SetVisible(f.outlineSplit.Leading, hasOutline && !w.lesson.isOpen()),
		parts.SetVisible(f.lowerSplit.Trailing, working && !w.flag(hideResultsKey) || !working && f.lowerCalled),
	}, true)
	idle := wide && working && w.front.sheet == nil && f.lowerShown == resultsTab
	if idle != f.lowerIdle {
		f.lowerIdle, f.lowerSplit.Folded = idle, idle
		changed = true
	}
	key, usual := paneSplitKey, 0.49
	if wide {
		key, usual = wideSplitKey, 0.28
	}
	if key != f.paneSplitKey {
		w.rememberLayout()
		f.paneSplitKey, f.paneSplit.Offset = key, w.number(key, usual, 0, 1)
		changed = true
	}
	if !changed {
		return
	}
	f.maximise.Icon = theme.ViewFullScreenIcon()
	if maximised {
		f.maximise.Icon = theme.ViewRestoreIcon()
	}
	if f.welcome.content.Visible() {
		f.welcome.fill(w)
	}
	if !working || maximised {
		w.win.Canvas().Unfocus() // keys must not reach a text that cannot be seen
	}
	f.maximise.Refresh()
	f.outlineSplit.Arrange()
	f.lowerSplit.Arrange()
	f.centre.Layout.Layout(f.centre.Objects, f.centre.Size())
	f.paneSplit.Arrange()
	canvas.Refresh(f.outlineSplit)
}

func (w *window) restoreLayout() {
	w.frame.outlineSplit.Offset = w.number(outlineSplitKey, 0.14, 0, 1)
	w.frame.lowerSplit.Offset = w.number(lowerSplitKey, 0.69, 0, 1)
}

func (w *window) rememberLayout() {
	f := &w.frame
	if f.paneSplitKey == "" {
		return
	}
	remember := func(key string, value float64) { w.SetSetting(key, strconv.FormatFloat(value, 'g', 4, 64)) }
	remember(outlineSplitKey, f.outlineSplit.Offset)
	remember(lowerSplitKey, f.lowerSplit.Offset)
	remember(f.paneSplitKey, f.paneSplit.Offset)
	if size := w.win.Canvas().Size(); !w.win.FullScreen() {
		remember(widthKey, float64(size.Width))
		remember(heightKey, float64(size.Height))
	}
}

func (w *window) resetLayout() {
	keys := []string{outlineSplitKey, lowerSplitKey, paneSplitKey, wideSplitKey, hideOutlineKey, hideResultsKey}
	for _, key := range keys {
		w.SetSetting(key, "")
	}
	w.restoreLayout()
	w.frame.paneSplitKey, w.panes.maximised = "", false
	w.arrange()
}

func (w *window) showTabs() {
	titles, title := make([]string, len(w.tabs)), "Mayhap"
	for i, t := range w.tabs {
		titles[i] = t.name
		if t.dirty() {
			titles[i] += " •"
		}
		if t == w.front {
			title = titles[i] + " – Mayhap"
		}
	}
	w.frame.fileTabs.Set(titles, slices.Index(w.tabs, w.front))
	if w.win.Title() != title {
		w.win.SetTitle(title)
	}
	w.showCaret()
}

func (w *window) showEditor() {
	f := &w.frame
	f.editorHolder.Objects, w.loose = nil, nil
	if w.front == nil {
		f.lowerCalled = false
		w.win.Canvas().Unfocus()
		f.find.SetEditor(nil)
		return
	}
	f.editorHolder.Objects = []fyne.CanvasObject{w.front.editor}
	f.notice.show(w.front)
	f.find.SetEditor(w.front.editor)
}

// textIsUncovered reports whether there is a text, with no whole pane, dialog or menu over it.
func (w *window) textIsUncovered() bool {
	return w.front != nil && w.panes.whole == nil && w.win.Canvas().Overlays().Top() == nil
}

func (w *window) focusEditor() {
	if w.textIsUncovered() && w.frame.textColumn.Visible() {
		w.win.Canvas().Focus(w.front.editor)
	}
}

// showLower brings Results or Problems into view.
func (w *window) showLower(which lowerTab) {
	w.frame.lowerShown, w.frame.lowerCalled = which, true
	w.SetSetting(hideResultsKey, "")
	w.arrange()
	w.showResults()
}

func (w *window) showResults() {
	f, found := &w.frame, w.loose
	var problems []parts.Item
	if w.front != nil {
		found, problems = w.front.sheet, w.front.problemItems()
	}
	titles := []string{"Results", "Problems"}
	if len(problems) > 0 {
		titles[problemsTab] = fmt.Sprintf("Problems (%d)", len(w.front.problems))
	} else {
		problems = []parts.Item{{Text: "No problems have been found in the text.", Faded: true}}
	}
	if found == nil {
		f.results.Set(nil, "")
	} else {
		stale := w.staleness(found.Report)
		f.results.Set(found, stale)
		if stale != "" {
			titles[resultsTab] = "Results (stale)"
		}
	}
	f.results.SetHint(w.checkHint())
	f.problems.SetItems(problems)
	f.lowerTabs.Set(titles, int(f.lowerShown))
	if parts.SetVisible(f.problems, f.lowerShown == problemsTab) {
		parts.SetVisible(f.results, f.lowerShown == resultsTab)
		f.lowerBody.Refresh()
	}
}
