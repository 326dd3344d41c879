package results

import (
	"fmt"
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
	makeTrue         *widget.Button
	body             *container.Scroll
	content          *fyne.Container
}

func newDetail(questions *questions, makeTrue func()) *detail {
	d := &detail{
		icon: widget.NewIcon(nil), heading: widget.NewLabel(""), summary: parts.Paragraph(""),
		notes: &widget.TextSegment{}, trace: NewTrace(), buttons: parts.NewButtons(),
		questions: questions, makeTrue: widget.NewButtonWithIcon("Make it true", theme.SearchIcon(), makeTrue),
	}
	d.heading.TextStyle.Bold, d.heading.Truncation = true, fyne.TextTruncateEllipsis
	d.heading.SizeName = theme.SizeNameSubHeadingText
	d.notes.Style.ColorName = theme.ColorNamePlaceHolder
	notes := widget.NewRichText(d.notes)
	notes.Wrapping = fyne.TextWrapWord
	offer := container.NewCenter(container.New(layout.NewCustomPaddedLayout(0, 0, 0, theme.Padding()), d.makeTrue))
	column := parts.Column(parts.Across(nil, d.summary, offer), d.trace, questions.content, notes)
	d.body = container.NewVScroll(column)
	icon := container.New(layout.NewCustomPaddedLayout(0, 0, theme.InnerPadding(), -theme.Padding()), d.icon)
	buttons := container.NewCenter(container.NewPadded(d.buttons.Row))
	d.buttons.Style = styleButton
	d.content = parts.Flush(d.body, parts.Across(icon, d.heading, buttons))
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
	d.makeTrue.Hidden = r.Verdict != core.Maybe || r.Check == DecideCheck || stale || decide == nil
	d.buttons.Set(actions...)
	d.questions.show(r.Deciding, decide, stale)
	d.body.Offset = fyne.Position{}
	d.refresh()
}

func (d *detail) refresh() {
	// Wrapped text knows its height only once it has its width.
	d.content.Refresh()
	d.body.Content.Refresh()
	d.body.Refresh()
}

func styleButton(b *widget.Button) {
	b.Icon, b.Importance = nil, widget.MediumImportance
	if b.Text == replayLabel {
		b.Icon, b.Importance = theme.MediaPlayIcon(), widget.HighImportance
	}
}
