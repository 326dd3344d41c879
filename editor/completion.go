package editor

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
)

const (
	offerRows = 8
	// unaskedPrefix is how much of a word must be typed before completions appear unasked.
	unaskedPrefix = 2
)

// Completion is a way to finish the word at the caret.
type Completion struct {
	Text string
	// Detail says what Text is, such as "process".
	Detail string
}

// offer is the list of completions. It is painted by the editor, not as a pop-up, which would take the keyboard.
type offer struct {
	start      place
	all, shown []Completion
	chosen     int
	// engaged is whether the user asked for the list or moved in it. Until then Enter still breaks the line.
	engaged bool
}

// WantsCompletions reports whether the user is part of the way through typing a word.
func (e *Editor) WantsCompletions() bool {
	from, to := e.buffer.wordAt(e.sel.caret)
	return e.focused && e.typing && e.offer.all == nil && to == e.sel.caret && to.at-from.at >= unaskedPrefix
}

// Offer shows those completions that begin with what stands between offset start
// and the caret, whatever its case. If the user asked and there is only one, it is taken.
func (e *Editor) Offer(start int, completions []Completion, asked bool) {
	e.offer = offer{start: e.buffer.placeOf(start), all: completions, engaged: asked}
	e.narrowOffer(true)
	if asked && len(e.offer.shown) == 1 {
		e.accept(0)
	}
	e.Refresh()
}

// Offered gives the completions on show.
func (e *Editor) Offered() []Completion { return e.offer.shown }

// narrowOffer keeps the completions that suit the text after a change.
func (e *Editor) narrowOffer(typed bool) {
	o, caret := &e.offer, e.sel.caret
	if !typed || o.all == nil || caret.line != o.start.line || caret.at < o.start.at {
		*o = offer{}
		return
	}
	prefix := e.buffer.between(o.start, caret)
	lower := strings.ToLower(prefix)
	o.chosen, o.shown = 0, slices.DeleteFunc(slices.Clone(o.all), func(c Completion) bool {
		return c.Text == prefix || !strings.HasPrefix(strings.ToLower(c.Text), lower)
	})
	if len(o.shown) == 0 {
		*o = offer{}
	}
}

func (e *Editor) accept(i int) {
	from, text := e.offer.start, e.offer.shown[i].Text
	e.edit(from, e.sel.caret, text, caretAt(from.after(text)), false)
}

func (e *Editor) offerKey(key fyne.KeyName) bool {
	o := &e.offer
	if key == fyne.KeyEscape && e.pointer.tip != nil {
		e.showTip(nil)
		return true
	}
	switch n := len(o.shown); {
	case n == 0:
		return false
	case key == fyne.KeyTab, o.engaged && (key == fyne.KeyReturn || key == fyne.KeyEnter):
		e.accept(o.chosen)
	case key == fyne.KeyDown:
		o.chosen, o.engaged = (o.chosen+1)%n, true
	case key == fyne.KeyUp:
		o.chosen, o.engaged = (o.chosen+n-1)%n, true
	case key == fyne.KeyEscape:
		*o, e.typing = offer{}, false
	default:
		return false
	}
	e.Refresh()
	return true
}

// rows gives the completions that fit in the list, and the index of the first.
func (o *offer) rows() ([]Completion, int) {
	first := max(o.chosen-offerRows+1, 0)
	return o.shown[first:min(first+offerRows, len(o.shown))], first
}

func (e *Editor) offerBox() (fyne.Position, fyne.Size) {
	rows, _ := e.offer.rows()
	columns := 0
	for _, c := range rows {
		columns = max(columns, columnAfter(0, c.Text)+utf8.RuneCountInString(c.Detail)+4)
	}
	return e.box(e.offer.start, len(rows), columns)
}

// box places a panel of text under a character, or above it if there is more room there, and inside the widget.
func (e *Editor) box(p place, rows, columns int) (fyne.Position, fyne.Size) {
	cell, room := e.view.cell, e.Size()
	size := fyne.NewSize(float32(columns)*cell.Width, float32(rows)*cell.Height)
	at, _ := e.point(p)
	at = at.AddXY(-cell.Width, cell.Height)
	if at.Y+size.Height > room.Height && at.Y > room.Height/2 {
		at.Y -= size.Height + cell.Height
	}
	at.X = max(min(at.X, room.Width-size.Width-barWidth), 0)
	return at, size
}

func (e *Editor) offerClick(p fyne.Position) bool {
	if len(e.offer.shown) == 0 {
		return false
	}
	at, size := e.offerBox()
	p = p.Subtract(at)
	if p.X < 0 || p.Y < 0 || p.X >= size.Width || p.Y >= size.Height {
		return false
	}
	_, first := e.offer.rows()
	e.accept(first + int(p.Y/e.view.cell.Height))
	return true
}
