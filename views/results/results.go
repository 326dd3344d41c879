// Package results is the pane that lists verdicts and shows the evidence for
// each. It imports Fyne, assets, the facade, the host interface and parts.
package results

import (
	"cmp"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	replayLabel = "Replay"
	againLabel  = "Check again"
	// maxProblems bounds the faults quoted from one error.
	maxProblems = 10
)

// Sheet is a report, with what the pane remembers of it.
type Sheet struct {
	host.Report
	// Before has the results of the model that this one was decided from.
	Before []core.Result
	// Chosen indexes the result on show. The index past the last is the report's error.
	Chosen int
}

// NewSheet opens a report at what most needs to be seen: its error, or else its worst verdict.
func NewSheet(report host.Report) *Sheet {
	s := &Sheet{Report: report, Chosen: Worst(report.Results)}
	if report.Err != nil {
		s.Chosen = len(report.Results)
	}
	return s
}

// Run is the run of the chosen result, or nil.
func (s *Sheet) Run() *core.Run {
	if s.Chosen >= len(s.Results) {
		return nil
	}
	return s.Results[s.Chosen].Run
}

func (s *Sheet) heading() string {
	if subject := s.Subject(); s.Title == "" || subject == "" {
		return s.Title + subject
	}
	return s.Title + ": " + s.Subject()
}

// Faded is an item whose verdict is out of date, with no colour left in it.
func Faded(item parts.Item) parts.Item {
	item.Icon, item.Faded = theme.NewDisabledResource(item.Icon), true
	return item
}

// Handlers carry out what the user asks of a sheet.
type Handlers struct {
	// Chosen follows the choice of another result.
	Chosen func(*Sheet)
	Replay func(*Sheet)
	// Open opens an implementation of the sheet's model. Its role is "satisfying" or "violating".
	Open   func(sheet *Sheet, role string, implementation *core.System)
	Decide func(sheet *Sheet, decision core.Decision, accept bool)
	// Actions gives the buttons that features add to one result.
	Actions func(host.Report, core.Result) []host.Action
}

// View is the pane.
type View struct {
	widget.BaseWidget
	handlers Handlers
	sheet    *Sheet
	// stale says what has left the sheet behind, or is "".
	stale   string
	subject *parts.Row
	page    *fyne.Container
	list    *parts.List
	detail  *detail
	hint    *widget.Label
	split   *parts.Split
}

// New makes an empty pane.
func New(handlers Handlers) *View {
	v := &View{handlers: handlers, list: parts.NewList(), detail: newDetail(), hint: widget.NewLabel("")}
	v.hint.Importance = widget.LowImportance
	v.split = parts.Beside(parts.AtLeast(14, container.NewPadded(v.list)), container.NewHScroll(v.detail.content))
	v.split.Offset = 0.24
	v.subject = parts.NewRow(parts.Item{})
	subject := container.New(layout.NewCustomPaddedLayout(0, 0, theme.Padding(), 0), v.subject)
	v.page = parts.Flush(v.split, subject, widget.NewSeparator())
	v.page.Hide()
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer is for Fyne.
func (v *View) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(container.NewCenter(v.hint), v.page))
}

// SetHint sets what is shown while there is no sheet.
func (v *View) SetHint(text string) {
	if v.hint.Text != text {
		v.hint.Text = text
		v.Refresh()
	}
}

// Set shows a sheet, or none. If the text or the target has left it behind, stale says so in a sentence.
func (v *View) Set(sheet *Sheet, stale string) {
	if sheet == v.sheet && stale == v.stale {
		return
	}
	v.sheet, v.stale = sheet, stale
	v.hint.Hidden, v.page.Hidden = sheet != nil, sheet == nil
	if sheet == nil {
		v.list.SetItems(nil)
		v.detail.show(core.Result{}, nil, false, nil, nil)
	}
	v.Refresh()
	if sheet != nil {
		v.Choose(sheet.Chosen)
	}
}

// Choose shows one result of the sheet.
func (v *View) Choose(index int) {
	s := v.sheet
	s.Chosen = index
	v.subject.Item = parts.Item{Text: s.heading(), Heading: true, Detail: v.stale, Tint: theme.ColorNameWarning}
	v.subject.Refresh()
	var items []parts.Item
	for _, r := range s.Results {
		items = append(items, v.item(r))
	}
	if s.Err != nil {
		failure, icon := explain(s.Err)
		items = append(items, parts.Item{Text: failure.Name, Icon: icon})
	}
	for i := range items {
		items[i].Selected = i == index
		items[i].Tapped = func() {
			v.Choose(i)
			v.handlers.Chosen(s)
		}
		if v.stale != "" {
			items[i] = Faded(items[i])
		}
	}
	for _, check := range s.NotRun {
		title := Title(check.Kind, cmp.Or(check.Name, check.Text))
		items = append(items, parts.Item{Text: title, Icon: assets.UnknownIcon(), Detail: "not run", Faded: true})
	}
	v.list.SetItems(items)
	v.list.Reveal(index)
	v.showChosen()
}

func (v *View) item(r core.Result) parts.Item {
	item := Mark(r)
	for _, before := range v.sheet.Before {
		if before.Check == r.Check && before.Name == r.Name && before.Verdict != r.Verdict {
			item.Detail += ", was " + Word(before)
		}
	}
	return item
}

func (v *View) showChosen() {
	s := v.sheet
	r, icon := core.Result{Name: s.Title}, theme.InfoIcon()
	if s.Chosen < len(s.Results) {
		r = s.Results[s.Chosen]
		icon, _ = standingOf(r).look()
	} else if s.Err != nil {
		r, icon = explain(s.Err)
	}
	var decide decider
	if s.Source != nil && s.Question != nil {
		decide = func(d core.Decision, accept bool) { v.handlers.Decide(s, d, accept) }
	}
	v.detail.show(r, icon, v.stale != "", v.actions(r), decide)
}

func (v *View) actions(r core.Result) []host.Action {
	s := v.sheet
	var actions []host.Action
	if v.stale != "" && s.Again != nil {
		actions = append(actions, host.Action{Label: againLabel, Run: s.Again})
	}
	if r.Run != nil && s.Source != nil {
		actions = append(actions, host.Action{Label: replayLabel, Run: func() { v.handlers.Replay(s) }})
	}
	witness := func(role string, system *core.System) {
		if system != nil {
			actions = append(actions, host.Action{Label: "Open " + role, Run: func() { v.handlers.Open(s, role, system) }})
		}
	}
	witness("satisfying", r.Satisfying)
	witness("violating", r.Violating)
	if s.Chosen < len(s.Results) {
		actions = append(actions, v.handlers.Actions(s.Report, r)...)
	} else {
		actions = append(actions, s.Remedies...)
	}
	toClipboard := func() { parts.Copy(plainText(s.Subject(), r)) }
	return append(append(actions, s.Actions...), host.Action{Label: "Copy", Run: toClipboard})
}

// explain words an error as a result with no verdict.
func explain(err error) (core.Result, fyne.Resource) {
	r := core.Result{Name: "Failed", Summary: Sentence(err.Error())}
	if stopped, ok := errors.AsType[*core.Stopped](err); ok {
		r.Name = "Stopped without a verdict"
		if stopped.Reason == core.OutOfTime || stopped.Reason == core.OutOfMemory {
			r.Details = []string{"The limits, and ways of searching that need less, are under File › Settings."}
		}
		return r, theme.MediaStopIcon()
	}
	if crash, ok := errors.AsType[*panics.Error](err); ok {
		r.Details = []string{
			"This is a fault in Mayhap, not in your model, and your text is safe. Copy gives the details for a report.",
			crash.Stack,
		}
	}
	if problems, ok := errors.AsType[core.Diagnostics](err); ok && len(problems) > 0 {
		var lines []string
		for _, d := range problems {
			lines = append(lines, d.Error())
		}
		r.Summary = strings.Join(lines[:min(len(lines), maxProblems)], "\n")
		if len(problems) == 1 && problems[0].File == "" {
			r.Summary = Sentence(problems[0].Message)
		}
	}
	return r, theme.NewErrorThemedResource(theme.WarningIcon())
}
