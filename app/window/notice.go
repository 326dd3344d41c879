package window

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// notice is a message above a tab's text. Each action also dismisses it.
type notice struct {
	text    string
	actions []host.Action
}

type noticeBar struct {
	text    *widget.Label
	buttons *fyne.Container
	content fyne.CanvasObject
}

func (b *noticeBar) build() fyne.CanvasObject {
	b.text, b.buttons = parts.Paragraph(""), parts.Flow()
	pad := theme.Padding()
	b.content = parts.On(func(p assets.Palette) color.Color { return assets.Fade(p.Maybe, 0x30) }, 0,
		parts.Spill(b.text, container.New(layout.NewCustomPaddedLayout(pad, pad, pad, pad), b.buttons)))
	b.content.Hide()
	return b.content
}

func (b *noticeBar) show(t *tab) {
	b.buttons.Objects = nil
	parts.SetVisible(b.content, t.notice != nil)
	if t.notice == nil {
		return
	}
	b.text.SetText(t.notice.text)
	for _, action := range t.notice.actions {
		b.buttons.Add(widget.NewButton(action.Label, func() {
			t.setNotice(nil)
			action.Run()
		}))
	}
	if len(t.notice.actions) == 0 {
		b.buttons.Add(parts.Quiet("", theme.CancelIcon(), func() { t.setNotice(nil) }))
	}
}

func (t *tab) setNotice(n *notice) {
	if t.notice == n {
		return
	}
	t.notice = n
	if t == t.w.front {
		t.w.frame.notice.show(t)
		t.w.frame.textColumn.Refresh()
	}
}
