package results

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// detail shows one result. Its widgets are kept and refilled, because Fyne holds on to discarded ones for a while.
type detail struct {
	icon             *widget.Icon
	heading, summary *widget.Label
	notes            *widget.TextSegment
	trace            *Trace
	buttons          *parts.Buttons
	questions        *questions
	makeTrue         func()
	content          *container.Scroll
}

func newDetail(questions *questions, makeTrue func()) *detail {
	d := &detail{
		icon: widget.NewIcon(nil), heading: parts.Paragraph(""), summary: parts.Paragraph(""),
		notes: &widget.TextSegment{}, trace: NewTrace(), buttons: parts.NewButtons(),
		questions: questions, makeTrue: makeTrue,
	}
	d.heading.TextStyle.Bold, d.heading.SizeName = true, theme.SizeNameSubHeadingText
	d.notes.Style.ColorName = theme.ColorNamePlaceHolder
	notes := widget.NewRichText(d.notes)
	notes.Wrapping = fyne.TextWrapWord
	d.buttons.Row, d.buttons.Style = parts.Flow(), styleButton
	pad := theme.Padding()
	buttons := container.New(layout.NewCustomPaddedLayout(pad, 0, theme.InnerPadding(), 2*pad), d.buttons.Row)
	head := container.New(iconFirst{}, d.icon, parts.Spill(d.heading, buttons))
	d.content = container.NewVScroll(parts.Column(head, d.summary, d.trace, questions.content, notes))
	return d
}

// show fills the pane. With decide nil the questions have no buttons.
func (d *detail) show(r core.Result, icon fyne.Resource, stale bool, actions []host.Action, decide decider) {
	d.heading.Text, d.heading.Importance = Headline(r), widget.MediumImportance
	if stale {
		icon, d.heading.Importance = theme.NewDisabledResource(icon), widget.LowImportance
	}
	// The summary of a missing action has its likely spelling, which must be read before the trace.
	slip := r.Caveat == core.MissingAction
	d.summary.Importance, d.summary.TextStyle.Bold = d.heading.Importance, slip
	if slip && !stale {
		d.summary.Importance = widget.WarningImportance
	}
	d.icon.SetResource(icon)
	d.summary.Text, d.summary.Hidden = r.Summary, r.Summary == ""
	d.notes.Text = strings.Join(notes(r), "\n")
	d.trace.run, d.trace.Hidden = r.Run, r.Run == nil
	if more := len(r.Deciding) - maxQuestions; more > 0 {
		d.notes.Text = fmt.Sprintf("%d more maybe transitions bear on the verdict.\n%s", more, d.notes.Text)
	}
	if r.Verdict == core.Maybe && r.Check != DecideCheck && !stale && decide != nil {
		actions = slices.Insert(actions, 0, host.Action{Label: makeTrueLabel, Run: d.makeTrue})
	}
	d.buttons.Set(actions...)
	d.questions.show(r.Deciding, decide, stale)
	d.content.Offset = fyne.Position{}
	d.refresh()
}

func (d *detail) refresh() {
	// Wrapped text knows its height only once it has its width.
	d.content.Content.Refresh()
	d.content.Refresh()
}

// fit gives the result the height that it needs at the width that it has.
func (d *detail) fit() {
	size := d.content.Size()
	d.content.Content.Resize(size.Max(fyne.NewSize(0, d.heightFor(size.Width))))
}

// heightFor is the height at which all of the result is in view.
func (d *detail) heightFor(width float32) float32 { return parts.HeightAt(d.content.Content, width) }

// iconFirst puts an icon before the first line of a heading.
type iconFirst struct{}

func (iconFirst) indent() float32 { return theme.InnerPadding() + theme.IconInlineSize() }

func (l iconFirst) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	line := fyne.MeasureText("M", theme.TextSubHeadingSize(), fyne.TextStyle{Bold: true}).Height
	side := theme.IconInlineSize()
	parts.Put(objects[0], theme.InnerPadding(), theme.InnerPadding()+(line-side)/2, side, side)
	parts.Put(objects[1], l.indent(), 0, size.Width-l.indent(), size.Height)
}

func (l iconFirst) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(l.indent(), objects[1].MinSize().Height)
}

func styleButton(b *widget.Button) {
	b.Icon, b.Importance = nil, widget.MediumImportance
	switch b.Text {
	case replayLabel:
		b.Icon, b.Importance = theme.MediaPlayIcon(), widget.HighImportance
	case makeTrueLabel:
		b.Icon = theme.SearchIcon()
	}
}
