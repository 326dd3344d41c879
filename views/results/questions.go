package results

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/parts"
)

// maxQuestions bounds the deciding transitions on show. Settling some brings up the others.
const maxQuestions = 12

// decider makes a maybe transition required, or removes it.
type decider func(decision core.Decision, accept bool)

// questions lists the maybe transitions on which a verdict depends, each with its answers and what they would do.
// Every row has room for its hint from the start, so that nothing moves when the hint comes.
type questions struct {
	content, column *fyne.Container
	rows            []*questionRow
	listed          []core.Decision
	pointer         *pointerWatch
}

type questionRow struct {
	text, hint     *widget.Label
	accept, reject *widget.Button
}

// newQuestions calls left when the pointer leaves the list.
func newQuestions(left func()) *questions {
	q := &questions{column: parts.Column()}
	q.pointer = &pointerWatch{buttons: q.buttons, left: left}
	q.pointer.ExtendBaseWidget(q.pointer)
	q.content = container.NewStack(q.column, q.pointer)
	return q
}

func (q *questions) addRow() {
	row := &questionRow{
		text: parts.Paragraph(""), hint: parts.Paragraph(""),
		accept: widget.NewButtonWithIcon("Accept", theme.ConfirmIcon(), nil),
		reject: widget.NewButtonWithIcon("Reject", theme.CancelIcon(), nil),
	}
	whole := container.New(&questionLayout{}, row.text, row.hint, container.NewHBox(row.accept, row.reject))
	q.rows, q.column.Objects = append(q.rows, row), append(q.column.Objects, whole)
}

// questionLayout puts the answers before a question and its hint, or between the two where the width is small.
// It remembers the width that it was last given.
type questionLayout struct{ width float32 }

// isNarrow reports whether a hint is likely to need two lines.
func (l *questionLayout) isNarrow() bool { return l.width < 54*theme.TextSize() }

// heights gives those of the question and the hint without their margins, and that of the answers between them.
func (l *questionLayout) heights(objects []fyne.CanvasObject) (text, answers, hint float32) {
	margins := 2 * theme.InnerPadding()
	text, hint = objects[0].MinSize().Height-margins, objects[1].MinSize().Height-margins
	if l.isNarrow() {
		line := fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height
		answers, hint = objects[2].MinSize().Height+2*theme.Padding(), max(hint, 2*line)
	}
	return text, answers, hint
}

func (l *questionLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	l.width = size.Width
	pad, buttons := theme.InnerPadding(), objects[2].MinSize()
	var left float32
	if !l.isNarrow() {
		left = pad + buttons.Width
	}
	width := size.Width - left
	textHeight, hintHeight := parts.HeightAt(objects[0], width), parts.HeightAt(objects[1], width)
	text, answers, _ := l.heights(objects)
	parts.Put(objects[0], left, 0, width, textHeight)
	parts.Put(objects[1], left, text+answers, width, hintHeight)
	top := pad + theme.Padding()
	if l.isNarrow() {
		top += text
	}
	parts.Put(objects[2], pad, top, buttons.Width, buttons.Height)
}

func (l *questionLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	text, answers, hint := l.heights(objects)
	return fyne.NewSize(0, theme.InnerPadding()+text+answers+hint)
}

// show lists the first of some questions. With decide nil they have no buttons, and if stale they cannot be answered.
func (q *questions) show(decisions []core.Decision, decide decider, stale bool) {
	q.listed = decisions[:min(len(decisions), maxQuestions)]
	for len(q.rows) < len(q.listed) {
		q.addRow()
	}
	q.content.Hidden = len(q.listed) == 0
	for i, row := range q.rows {
		row.accept.OnTapped, row.reject.OnTapped = nil, nil
		parts.SetVisible(q.column.Objects[i], i < len(q.listed))
		if i >= len(q.listed) {
			continue
		}
		row.text.Text = question(decisions[i])
		row.accept.Hidden, row.reject.Hidden = decide == nil, decide == nil
		parts.SetEnabled(row.accept, !stale)
		parts.SetEnabled(row.reject, !stale)
		row.accept.OnTapped = func() { decide(decisions[i], true) }
		row.reject.OnTapped = func() { decide(decisions[i], false) }
	}
}

// showHints fills in the hints that a sheet has so far. A nil sheet has none.
func (q *questions) showHints(s *Sheet) {
	for i, decision := range q.listed {
		text, importance := "", widget.LowImportance
		switch hint, known := s.hintFor(decision); {
		case known && weightOf(hint) != (weight{}):
			text, importance = hintText(hint), widget.HighImportance
		case known:
			text = hintText(hint)
		case s != nil && !s.Hinted:
			text = "Trying each answer…"
		}
		if label := q.rows[i].hint; label.Text != text {
			label.Text, label.Importance = text, importance
			label.Refresh()
		}
	}
}

func (q *questions) buttons() (all []*widget.Button) {
	for _, row := range q.rows[:len(q.listed)] {
		all = append(all, row.accept, row.reject)
	}
	return all
}

// isInUse reports whether the pointer or the keyboard is on the list, whose rows must then stay where they are.
func (q *questions) isInUse() bool {
	if q.pointer.inside {
		return true
	}
	canvas := parts.CanvasOf(q.content)
	return canvas != nil && slices.ContainsFunc(q.buttons(), func(b *widget.Button) bool { return canvas.Focused() == b })
}

// pointerWatch lies over the list to know whether the pointer is there. Fyne tells only the topmost
// object of that, so it passes the news on to the buttons. Clicks go through it.
type pointerWatch struct {
	widget.BaseWidget
	buttons func() []*widget.Button
	left    func()
	inside  bool
	hovered *widget.Button
}

func (p *pointerWatch) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewWithoutLayout())
}

func (p *pointerWatch) MouseIn(event *desktop.MouseEvent) {
	p.inside = true
	p.MouseMoved(event)
}

func (p *pointerWatch) MouseMoved(event *desktop.MouseEvent) {
	var under *widget.Button
	for _, button := range p.buttons() {
		at := event.AbsolutePosition.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(button))
		if at.X >= 0 && at.Y >= 0 && at.X < button.Size().Width && at.Y < button.Size().Height {
			under = button
		}
	}
	p.hover(under)
}

func (p *pointerWatch) MouseOut() {
	p.inside = false
	p.hover(nil)
	p.left()
}

func (p *pointerWatch) hover(button *widget.Button) {
	if button == p.hovered {
		return
	}
	if p.hovered != nil {
		p.hovered.MouseOut()
	}
	p.hovered = button
	if button != nil {
		button.MouseIn(&desktop.MouseEvent{})
	}
}
