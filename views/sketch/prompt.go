package sketch

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/parts"
)

// prompt is a field that floats over the picture. Return or a click elsewhere accepts its text, and Escape drops it.
type prompt struct {
	widget.Entry
	over     *graph.Canvas // what it floats over, and gives the focus back to
	answered func(text string, given bool)
}

func newPrompt(over *graph.Canvas) *prompt {
	p := &prompt{over: over}
	p.ExtendBaseWidget(p)
	p.Hide()
	return p
}

func (p *prompt) isOpen() bool { return p.answered != nil }

func (p *prompt) open(centre fyne.Position, text, hint string, answered func(text string, given bool)) {
	p.finish()
	p.answered, p.PlaceHolder = answered, hint
	p.SetText(text)
	size, room := fyne.NewSize(10*theme.TextSize(), p.MinSize().Height), p.over.Size()
	p.Resize(size)
	corner := centre.SubtractXY(size.Width/2, size.Height/2)
	p.Move(fyne.NewPos(max(min(corner.X, room.Width-size.Width), 0), max(min(corner.Y, room.Height-size.Height), 0)))
	p.Show()
	parts.Focus(p.over, p)
	p.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (p *prompt) close(given bool) {
	if answered := p.answered; answered != nil {
		p.answered = nil
		p.Hide()
		answered(p.Text, given)
	}
}

func (p *prompt) finish() { p.close(true) }
func (p *prompt) cancel() { p.close(false) }

func (p *prompt) FocusLost() {
	p.Entry.FocusLost()
	p.finish()
}

func (p *prompt) TypedKey(e *fyne.KeyEvent) {
	if e.Name != fyne.KeyEscape && e.Name != fyne.KeyReturn && e.Name != fyne.KeyEnter {
		p.Entry.TypedKey(e)
		return
	}
	p.close(e.Name != fyne.KeyEscape)
	parts.Focus(p.over, p.over)
}
