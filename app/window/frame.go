package window

import (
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
	wholePage               *fyne.Container

	lower   lowerPane
	results *results.View

	area workArea
	// textShareKey is the setting that holds the text's share, since files with a wide pane have their own.
	textShareKey string
}

func (w *window) buildFrame() {
	f := &w.frame
	f.outline = parts.NewList()
	f.wholeHolder, f.wholeTitle = container.NewStack(), parts.Bold("")
	back := parts.Quiet("Back", theme.NavigateBackIcon(), func() { w.ShowPane(host.NoPane) })
	f.wholePage = parts.Flush(f.wholeHolder, container.NewHBox(back, f.wholeTitle), widget.NewSeparator())
	f.area = workArea{
		outline: container.NewPadded(f.outline), text: w.buildTextColumn(), pane: w.buildPaneColumn(),
		cover: container.NewStack(f.wholePage, f.welcome.build(w)), lower: w.buildLower(),
		lowerHeight: w.lowerHeight, hasOutline: w.hasOutline,
	}
	f.area.build()
	w.restoreLayout()
	body := parts.Flush(w.lesson.beside(f.area.content), f.toolbar.build(w), widget.NewSeparator())
	f.content = parts.Down(nil, body, f.status.build(f.lower.tabs))
}

func (w *window) buildTextColumn() fyne.CanvasObject {
	f := &w.frame
	f.fileTabs = parts.NewTabs(func(i int) {
		w.bringForward(w.tabs[i])
		w.focusEditor()
	})
	f.fileTabs.OnClosed = func(i int) { w.closeTab(w.tabs[i]) }
	f.find, f.editorHolder = editor.NewFindBar(), container.NewStack()
	f.textColumn = parts.Flush(f.editorHolder, f.fileTabs, f.notice.build(), w.buildOverridesBar(), f.find)
	f.find.OnToggled = f.textColumn.Refresh
	return f.textColumn
}

func (w *window) buildPaneColumn() fyne.CanvasObject {
	f := &w.frame
	f.paneTabs, f.paneHolder = parts.NewTabs(w.choosePane), container.NewStack()
	f.maximise = parts.Quiet("", theme.ViewFullScreenIcon(), w.toggleMaximised)
	bar := parts.Across(nil, f.paneTabs, f.maximise)
	return parts.Flush(parts.OnPaper(f.paneHolder), bar)
}

// hasOutline goes by the user's choice if there is one, and else by the room.
func (w *window) hasOutline(roomy bool) bool {
	switch {
	case w.lesson.isOpen():
		return false
	case w.Setting(hideOutlineKey) == "":
		return roomy
	}
	return !w.flag(hideOutlineKey)
}

// arrange shows the parts of the frame that suit the file and the pane in view.
func (w *window) arrange() {
	f, s := &w.frame, &w.panes
	working := w.front != nil && s.whole == nil
	maximised := s.maximised && s.beside != nil
	changed := slices.Contains([]bool{
		parts.SetVisible(f.area.cover, !working),
		parts.SetVisible(f.wholePage, s.whole != nil),
		parts.SetVisible(f.welcome.content, w.front == nil && s.whole == nil),
		parts.SetVisible(f.textColumn, working && !maximised),
		parts.SetVisible(f.area.pane, working && s.beside != nil),
	}, true)
	w.chooseTextShare()
	turned := w.arrangeLower()
	f.area.arrange()
	if !changed && !turned {
		return
	}
	for _, o := range []fyne.CanvasObject{f.area.cover, f.lower.content} {
		// Their parts come and go at one size, and Fyne lays out only what changes its size.
		if holder := o.(*fyne.Container); holder.Visible() {
			holder.Layout.Layout(holder.Objects, holder.Size())
		}
	}
	canvas.Refresh(f.area.content)
	if !changed {
		return
	}
	f.maximise.Icon = theme.ViewFullScreenIcon()
	if maximised {
		f.maximise.Icon = theme.ViewRestoreIcon()
	}
	f.maximise.Refresh()
	if f.welcome.content.Visible() {
		f.welcome.fill(w)
	}
	if !working || maximised {
		w.win.Canvas().Unfocus() // keys must not reach a text that cannot be seen
	}
}

// chooseTextShare goes by all the panes of the file in front, so that turning to another of them moves nothing.
func (w *window) chooseTextShare() {
	f, key := &w.frame, paneSplitKey
	f.area.wide = slices.ContainsFunc(w.panes.offered, func(p *pane) bool { return p.Placement == host.Wide })
	if f.area.wide {
		key = wideSplitKey
	}
	if key != f.textShareKey {
		w.rememberLayout()
		f.textShareKey, f.area.dragged.text = key, w.draggedShare(key)
	}
}

// undragged has the shares that release 0.1.0 stores for dividers that the user has never moved.
var undragged = map[string]string{
	outlineSplitKey: "0.14", lowerSplitKey: "0.69", paneSplitKey: "0.49", wideSplitKey: "0.28",
}

// draggedShare is where the user has put a divider, or 0.
func (w *window) draggedShare(key string) float64 {
	if w.Setting(key) == undragged[key] {
		return 0
	}
	return w.number(key, 0, 0, 1)
}

func (w *window) restoreLayout() {
	w.frame.area.dragged = shares{outline: w.draggedShare(outlineSplitKey), upper: w.draggedShare(lowerSplitKey)}
}

func (w *window) rememberLayout() {
	f := &w.frame
	if f.textShareKey == "" {
		return
	}
	remember := func(key string, value float64) {
		if value > 0 {
			w.SetSetting(key, strconv.FormatFloat(value, 'f', 4, 64))
		}
	}
	remember(outlineSplitKey, f.area.dragged.outline)
	remember(lowerSplitKey, f.area.dragged.upper)
	remember(f.textShareKey, f.area.dragged.text)
	if size := w.win.Canvas().Size(); !w.win.FullScreen() {
		w.SetSetting(widthKey, strconv.Itoa(int(size.Width)))
		w.SetSetting(heightKey, strconv.Itoa(int(size.Height)))
	}
}

func (w *window) resetLayout() {
	keys := []string{outlineSplitKey, lowerSplitKey, paneSplitKey, wideSplitKey, hideOutlineKey, hideResultsKey}
	for _, key := range keys {
		w.SetSetting(key, "")
	}
	w.restoreLayout()
	w.frame.textShareKey, w.panes.maximised = "", false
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
		f.lower.called = false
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
