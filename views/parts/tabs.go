package parts

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// Tabs is a strip of titles. It holds no content: its owner shows what is chosen.
type Tabs struct {
	widget.BaseWidget
	// OnClosed, if set, gives each tab a cross.
	OnChosen, OnClosed func(index int)

	titles []string
	chosen int
	strip  *fyne.Container
	scroll *container.Scroll
}

// NewTabs makes an empty strip.
func NewTabs(onChosen func(index int)) *Tabs {
	t := &Tabs{OnChosen: onChosen, strip: container.New(layout.NewCustomPaddedHBoxLayout(0))}
	t.scroll = container.NewHScroll(t.strip)
	t.ExtendBaseWidget(t)
	return t
}

// CreateRenderer is for Fyne.
func (t *Tabs) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.scroll) }

// Titles gives the titles, and the index of the chosen one.
func (t *Tabs) Titles() ([]string, int) { return t.titles, t.chosen }

// Set changes the titles, and brings the chosen one into view.
func (t *Tabs) Set(titles []string, chosen int) {
	if chosen == t.chosen && slices.Equal(titles, t.titles) {
		return
	}
	t.titles, t.chosen = titles, chosen
	for i := len(t.strip.Objects); i < len(titles); i++ {
		tab := &Tab{tabs: t, index: i}
		tab.ExtendBaseWidget(tab)
		t.strip.Objects = append(t.strip.Objects, tab)
	}
	t.strip.Objects = t.strip.Objects[:len(titles)]
	t.strip.Refresh()
	t.scroll.Refresh()
	if chosen >= 0 && chosen < len(titles) && t.Size().Width > 0 {
		tab := t.strip.Objects[chosen]
		left := tab.Position().X
		t.scroll.ScrollToOffset(fyne.NewPos(min(max(t.scroll.Offset.X, left+tab.Size().Width-t.Size().Width), left), 0))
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

func (r *tabRenderer) title() string {
	return Shorten(r.tab.Title(), 18*theme.TextSize(), theme.TextSize(), fyne.TextStyle{})
}

func (r *tabRenderer) MinSize() fyne.Size {
	text := fyne.MeasureText(r.title(), theme.TextSize(), fyne.TextStyle{})
	return text.AddWidthHeight(4*theme.InnerPadding()+r.tab.crossWidth(), 2*theme.InnerPadding())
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
	r.text.Text, r.text.TextSize = r.title(), theme.TextSize()
	r.back.Resize(size)
	Put(&r.rule, 0, 0, size.Width, 2)
	Put(&r.text, 2*pad, 0, size.Width-2*pad, size.Height)
	side := theme.TextSize() + 1
	r.cross.Hidden = t.crossWidth() == 0
	Put(r.cross, size.Width-pad-side, (size.Height-side)/2, side, side)
	r.cross.Refresh()
	canvas.Refresh(t)
}
