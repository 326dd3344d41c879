package editor

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/views/parts"
)

var (
	_ desktop.Mouseable      = (*Editor)(nil)
	_ desktop.Hoverable      = (*Editor)(nil)
	_ desktop.Cursorable     = (*Editor)(nil)
	_ fyne.Draggable         = (*Editor)(nil)
	_ fyne.Scrollable        = (*Editor)(nil)
	_ fyne.SecondaryTappable = (*Editor)(nil)
)

// We count clicks ourselves: Fyne has no triple click, and delays a single one while it waits for a double.
const repeatClickTime = 400 * time.Millisecond

// grip is what a drag moves.
type grip uint8

const (
	gripText grip = iota
	gripAcross
	gripDown
	gripNothing
)

type pointer struct {
	at      fyne.Position
	grip    grip
	clicks  int
	clicked time.Time
	// origin is what the press selected, which a drag extends by the same unit.
	origin selection
	// held is where in a thumb it was taken hold of.
	held fyne.Position
	tip  *tip
	// hovered is where the pointer last moved to, and word is the word there, if any.
	hovered fyne.Position
	word    selection
	overFix bool
	// overBar is whether the pointer is over a scroll bar or the line numbers.
	overBar bool
}

func (e *Editor) gripAt(p fyne.Position) grip {
	across, down := e.thumbs()
	switch size := e.Size(); {
	case down.length > 0 && p.X >= size.Width-barWidth:
		return gripDown
	case across.length > 0 && p.Y >= size.Height-barWidth:
		return gripAcross
	}
	return gripText
}

// Focus gives the editor the keyboard, if it is in a window.
func (e *Editor) Focus() { parts.Focus(e, e) }

// MouseDown places the caret, selects a word or a line, or takes hold of a scroll bar.
func (e *Editor) MouseDown(event *desktop.MouseEvent) {
	e.Focus()
	p := &e.pointer
	if event.Button == desktop.MouseButtonPrimary && e.isOnFix(event.Position) {
		p.grip, p.overFix = gripNothing, false
		e.takeFix(p.tip.mark)
		return
	}
	p.grip, p.tip = e.gripAt(event.Position), nil
	at := e.placeAt(event.Position)
	switch {
	case event.Button != desktop.MouseButtonPrimary:
		p.grip = gripNothing
		if from, to := e.sel.ends(); at.compare(from) < 0 || at.compare(to) > 0 {
			e.choose(caretAt(at))
		}
	case e.offerClick(event.Position):
		p.grip = gripNothing
	case p.grip != gripText:
		e.pressBar(event.Position)
	case event.Modifier&fyne.KeyModifierShortcutDefault != 0:
		p.grip = gripNothing
		e.choose(caretAt(at))
		call(e.OnDefinition)
	default:
		e.pressText(at, event)
	}
}

func (e *Editor) pressText(at place, event *desktop.MouseEvent) {
	p := &e.pointer
	if time.Since(p.clicked) > repeatClickTime || e.placeAt(p.at) != at {
		p.clicks = 0
	}
	p.clicks, p.clicked, p.at = p.clicks%3+1, time.Now(), event.Position
	if event.Position.X < e.gutter()-e.view.cell.Width {
		p.clicks = 3
	}
	p.origin = e.unitAt(at)
	if event.Modifier&fyne.KeyModifierShift != 0 {
		p.origin = caretAt(e.sel.anchor)
	}
	e.extendTo(at)
}

func (e *Editor) unitAt(at place) selection {
	switch e.pointer.clicks {
	case 2:
		from, to := e.buffer.wordAt(at)
		return selection{from, to}
	case 3:
		return e.wholeLine(at.line)
	}
	return caretAt(at)
}

func (e *Editor) extendTo(at place) {
	origin, unit := e.pointer.origin, e.unitAt(at)
	if unit.anchor.compare(origin.anchor) < 0 {
		e.choose(selection{origin.caret, unit.anchor})
	} else {
		e.choose(selection{origin.anchor, unit.caret})
	}
}

// pressBar takes hold of a thumb where it was pressed, or else by its middle.
func (e *Editor) pressBar(at fyne.Position) {
	across, down := e.thumbs()
	hold := func(t thumb, x float32) float32 {
		if x >= t.start && x <= t.start+t.length {
			return x - t.start
		}
		return t.length / 2
	}
	e.pointer.held = fyne.NewPos(hold(across, at.X), hold(down, at.Y))
	e.dragBar(at)
}

func (e *Editor) dragBar(to fyne.Position) {
	to = to.Subtract(e.pointer.held)
	if across, down := e.thumbs(); e.pointer.grip == gripAcross {
		e.view.scroll.X = to.X * across.gearing
	} else {
		e.scrollToDepth(to.Y * down.gearing)
	}
	e.Refresh()
}

// MouseUp does nothing.
func (e *Editor) MouseUp(*desktop.MouseEvent) {}

// Dragged extends the selection or moves a scroll bar.
func (e *Editor) Dragged(event *fyne.DragEvent) {
	switch e.pointer.grip {
	case gripText:
		e.extendTo(e.placeAt(event.Position))
	case gripAcross, gripDown:
		e.dragBar(event.Position)
	case gripNothing:
	}
}

// DragEnd does nothing.
func (e *Editor) DragEnd() {}

// TappedSecondary asks for the context menu.
func (e *Editor) TappedSecondary(event *fyne.PointEvent) {
	if e.OnMenu != nil {
		e.OnMenu(event.AbsolutePosition)
	}
}

// Scrolled scrolls, sideways with Shift, or zooms with Control.
func (e *Editor) Scrolled(event *fyne.ScrollEvent) {
	const speed = 2.5 // Fyne's notch is about one line
	dx, dy := event.Scrolled.DX, event.Scrolled.DY
	switch {
	case e.control && e.OnZoom != nil && dy != 0:
		e.OnZoom(int(dy / max(dy, -dy)))
		return
	case e.shift && dx == 0:
		dx, dy = dy, 0
	}
	e.pointer.tip, e.pointer.word, e.offer = nil, selection{}, offer{}
	e.scrollBy(-dx*speed, -dy*speed)
	e.Refresh()
}

// MouseIn is a move.
func (e *Editor) MouseIn(event *desktop.MouseEvent) { e.MouseMoved(event) }

// MouseMoved shows the message of the problem under the pointer, and tells of the word there.
func (e *Editor) MouseMoved(event *desktop.MouseEvent) {
	e.pointer.overBar = e.gripAt(event.Position) != gripText || event.Position.X < e.gutter()-e.view.cell.Width
	e.pointer.overFix = e.isOnFix(event.Position)
	e.hover(event.Position)
}

// MouseOut hides the tip.
func (e *Editor) MouseOut() {
	e.pointer.word = selection{}
	e.showTip(nil)
}

// Cursor is a beam over the text.
func (e *Editor) Cursor() desktop.Cursor {
	if e.pointer.overFix {
		return desktop.PointerCursor
	}
	if e.pointer.overBar {
		return desktop.DefaultCursor
	}
	return desktop.TextCursor
}
