package parts

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// Tabs is a strip of titles. It holds no content: its owner shows what is chosen.
// The chosen tab is always in sight. While others are not, a button lists them all.
type Tabs struct {
	widget.BaseWidget
	// OnClosed, if set, gives each tab a cross.
	OnChosen, OnClosed func(index int)
	// Rigid makes the strip ask for the room of all its tabs.
	Rigid bool

	titles []string
	chosen int
	tabs   []*Tab
	// first is the leftmost tab in sight.
	first int
	more  *widget.Button
}

// NewTabs makes an empty strip.
func NewTabs(onChosen func(index int)) *Tabs {
	t := &Tabs{OnChosen: onChosen}
	t.more = Quiet("", theme.MenuDropDownIcon(), t.list)
	t.more.Hide()
	t.ExtendBaseWidget(t)
	return t
}

// Titles gives the titles, and the index of the chosen one.
func (t *Tabs) Titles() ([]string, int) { return t.titles, t.chosen }

// Set changes the titles, and brings the chosen one into view.
func (t *Tabs) Set(titles []string, chosen int) {
	if chosen == t.chosen && slices.Equal(titles, t.titles) {
		return
	}
	t.titles, t.chosen = titles, chosen
	for i := len(t.tabs); i < len(titles); i++ {
		tab := &Tab{tabs: t, index: i}
		tab.ExtendBaseWidget(tab)
		t.tabs = append(t.tabs, tab)
	}
	t.tabs = t.tabs[:len(titles)]
	t.Refresh()
}

func (t *Tabs) list() {
	var items []*fyne.MenuItem
	for i, title := range t.titles {
		items = append(items, &fyne.MenuItem{Label: title, Checked: i == t.chosen, Action: func() { t.OnChosen(i) }})
	}
	DropMenu(t.more, items...)
}

// DropMenu shows a menu under an object.
func DropMenu(under fyne.CanvasObject, items ...*fyne.MenuItem) {
	if window := CanvasOf(under); window != nil {
		at := fyne.NewPos(0, under.Size().Height)
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), window, at, under)
	}
}

// CreateRenderer is for Fyne.
func (t *Tabs) CreateRenderer() fyne.WidgetRenderer { return tabsRenderer{t} }

type tabsRenderer struct{ *Tabs }

func (r tabsRenderer) Destroy() {}

func (r tabsRenderer) Objects() []fyne.CanvasObject {
	objects := make([]fyne.CanvasObject, 0, len(r.tabs)+1)
	for _, tab := range r.tabs {
		objects = append(objects, tab)
	}
	return append(objects, r.more)
}

func (r tabsRenderer) MinSize() fyne.Size {
	height := fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height + 2*theme.InnerPadding()
	if r.Rigid {
		return fyne.NewSize(widthOf(r.tabs), height)
	}
	return fyne.NewSize(8*theme.TextSize(), height)
}

func (r tabsRenderer) Refresh() {
	r.Layout(r.Size())
	for _, tab := range r.tabs {
		tab.Refresh()
	}
	r.more.Refresh()
	canvas.Refresh(r.Tabs)
}

func widthOf(tabs []*Tab) (width float32) {
	for _, tab := range tabs {
		width += tab.MinSize().Width
	}
	return width
}

// Layout shows a run of whole tabs that has the chosen one, and moves that run as little as it can.
func (r tabsRenderer) Layout(size fyne.Size) {
	room, overflows := size.Width, !r.Rigid && len(r.tabs) > 1 && widthOf(r.tabs) > size.Width
	r.more.Hidden = !overflows
	if overflows {
		room -= r.more.MinSize().Width
		Put(r.more, room, 0, size.Width-room, size.Height)
	}
	chosen := min(max(r.chosen, 0), len(r.tabs)-1)
	r.first = max(min(r.first, chosen), 0)
	for r.first > 0 && widthOf(r.tabs[r.first-1:]) <= room {
		r.first--
	}
	for overflows && r.first < chosen && widthOf(r.tabs[r.first:chosen+1]) > room {
		r.first++
	}
	var x float32
	for i, tab := range r.tabs {
		width := tab.MinSize().Width
		if !r.Rigid {
			width = min(width, room)
		}
		tab.Hidden = i < r.first || overflows && i > chosen && x+width > room
		if i >= r.first {
			Put(tab, x, 0, width, size.Height)
			x += width
		}
	}
}

// Tab is one title of a strip.
type Tab struct {
	hoverable
	tabs  *Tabs
	index int
}

// Title is the tab's text.
func (t *Tab) Title() string {
	if t.index >= len(t.tabs.titles) {
		return ""
	}
	return t.tabs.titles[t.index]
}

func (t *Tab) crossWidth() float32 {
	if t.tabs.OnClosed == nil {
		return 0
	}
	return theme.TextSize() + theme.Padding()
}

// Tapped chooses the tab, or closes it by its cross.
func (t *Tab) Tapped(event *fyne.PointEvent) {
	if t.tabs.OnClosed != nil && event.Position.X > t.Size().Width-t.crossWidth()-theme.InnerPadding() {
		t.tabs.OnClosed(t.index)
	} else {
		t.tabs.OnChosen(t.index)
	}
}

// CreateRenderer is for Fyne.
func (t *Tab) CreateRenderer() fyne.WidgetRenderer {
	return &tabRenderer{tab: t, cross: widget.NewIcon(theme.NewDisabledResource(theme.CancelIcon()))}
}

type tabRenderer struct {
	tab        *Tab
	back, rule canvas.Rectangle
	text       canvas.Text
	cross      *widget.Icon
}

func (r *tabRenderer) Destroy()         {}
func (r *tabRenderer) Layout(fyne.Size) { r.Refresh() }

func (r *tabRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{&r.back, &r.rule, &r.text, r.cross}
}

// margins is the width that the title does not have.
func (r *tabRenderer) margins() float32 { return 3*theme.InnerPadding() + r.tab.crossWidth() }

func (r *tabRenderer) MinSize() fyne.Size {
	const longestEms = 18
	text := fyne.MeasureText(r.tab.Title(), theme.TextSize(), fyne.TextStyle{})
	text.Width = float32(int(min(text.Width, longestEms*theme.TextSize()))) + 1
	return text.AddWidthHeight(r.margins(), 2*theme.InnerPadding())
}

func (r *tabRenderer) Refresh() {
	t, size := r.tab, r.tab.Size()
	colours, pad := assets.Colours(), theme.InnerPadding()
	r.back.FillColor, r.rule.FillColor, r.text.Color = color.Transparent, color.Transparent, colours.Muted
	if t.index == t.tabs.chosen {
		r.back.FillColor, r.rule.FillColor, r.text.Color = colours.Paper, colours.Accent, colours.Ink
	} else if t.hovered {
		r.back.FillColor = assets.Fade(colours.Muted, 0x24)
	}
	r.text.TextSize = theme.TextSize()
	r.text.Text = Shorten(t.Title(), size.Width-r.margins(), r.text.TextSize, fyne.TextStyle{})
	r.back.Resize(size)
	Put(&r.rule, 0, 0, size.Width, 2)
	Put(&r.text, 1.5*pad, 0, size.Width-r.margins(), size.Height)
	side := theme.TextSize() + 1
	r.cross.Hidden = t.crossWidth() == 0
	Put(r.cross, size.Width-pad-side, (size.Height-side)/2, side, side)
	r.cross.Refresh()
	canvas.Refresh(t)
}
