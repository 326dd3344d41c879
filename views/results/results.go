// Package results is the pane that lists verdicts and shows the evidence for
// each. It imports Fyne, assets, the facade, the host interface and parts.
package results

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	replayLabel   = "Replay"
	againLabel    = "Check again"
	makeTrueLabel = "Make it true"
	// maxProblems bounds the faults quoted from one error.
	maxProblems = 10
)

// Sheet is a report, with what the pane remembers of it.
type Sheet struct {
	host.Report
	// Before is what was known of the model that this one was decided from.
	Before Earlier
	// Chosen indexes the result on show. The index past the last is the report's error.
	Chosen int
	// Hinted says that no more hints are to come.
	Hinted bool

	hints map[transition]core.Hint
}

// Earlier is what a sheet hands on to the one that follows a decision.
type Earlier struct {
	// Note says what was done in between.
	Note string
	// verdicts have no evidence, which would keep their model alive. The one at chosen was on show.
	verdicts []core.Result
	chosen   int
}

// Leading gives what the sheet hands on.
func (s *Sheet) Leading(note string) Earlier {
	e := Earlier{Note: note, chosen: s.Chosen}
	for _, r := range s.Results {
		e.verdicts = append(e.verdicts, core.Result{Check: r.Check, Name: r.Name, Verdict: r.Verdict, Caveat: r.Caveat})
	}
	return e
}

// Follow shows the sheet's verdicts beside earlier ones, and stays on the property that was being worked on.
func (s *Sheet) Follow(before Earlier) {
	s.Before = before
	if before.chosen >= len(before.verdicts) || s.Err != nil {
		return
	}
	was := before.verdicts[before.chosen]
	if i := slices.IndexFunc(s.Results, func(r core.Result) bool { return isSameCheck(r, was) }); i >= 0 {
		s.Chosen = i
	}
}

func isSameCheck(a, b core.Result) bool { return a.Check == b.Check && a.Name == b.Name }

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
	Decide func(source *host.Source, decision core.Decision, accept bool)
	// MakeTrue searches for decisions that settle the maybes of the sheet on show.
	MakeTrue func()
	// Hint is told of the sheet that wants hints whenever that changes, and of nil if none does.
	Hint func(*Sheet)
	// Recall is asked to show another sheet of the history, and Close to put the pane away.
	Recall func(*Sheet)
	Close  func()
	// Actions gives the buttons that features add to one result.
	Actions func(host.Report, core.Result) []host.Action
}

// View is the pane.
type View struct {
	widget.BaseWidget
	handlers Handlers
	sheet    *Sheet
	// stale says what has left the sheet behind, or is "".
	stale string
	// hint stands in for a sheet, and running says what check is on its way.
	hint, running string
	header        *header
	list          *parts.List
	detail        *detail
	body          *body
	content       *fyne.Container
	// measured is the height that the sheet was found to need, and at what sizes.
	measured struct{ width, em, height float32 }
}

// New makes an empty pane.
func New(handlers Handlers) *View {
	v := &View{handlers: handlers, list: parts.NewList(), header: newHeader(handlers)}
	v.detail = newDetail(newQuestions(v.showHints), handlers.MakeTrue)
	v.list.Follows = true
	v.body = newBody(v.list, v.detail)
	v.body.Hide()
	v.content = parts.Flush(v.body, v.header.content, widget.NewSeparator())
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer is for Fyne.
func (v *View) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.content) }

// HeightFor is the height that the pane needs at a width. It stays the same for as long as
// one sheet is on show, so that no row or button moves from under the pointer.
func (v *View) HeightFor(width float32) float32 {
	if v.sheet == nil {
		return parts.HeightAt(v.header.content, width)
	}
	if m := &v.measured; m.width != width || m.em != theme.TextSize() {
		m.width, m.em = width, theme.TextSize()
		m.height = parts.HeightAt(v.header.content, width) + theme.SeparatorThicknessSize() + v.body.heightFor(width)
	}
	return v.measured.height
}

// Home is the control that takes the keyboard first: the list, or else the first button of the one result.
func (v *View) Home() fyne.Focusable {
	if controls := parts.Controls(v.body); len(controls) > 0 {
		return controls[0]
	}
	return v.header.close
}

// SetHint sets what is shown while there is no sheet.
func (v *View) SetHint(text string) {
	v.hint = text
	v.showHeader()
}

// SetRunning says what check is on its way, such as "Checking PUMP…", or with "" that none is.
func (v *View) SetRunning(text string) {
	v.running = text
	v.showHeader()
}

// SetHistory gives the sheets that the user can turn to, oldest first.
func (v *View) SetHistory(history History) {
	if v.header.setHistory(history, v.sheet) {
		v.content.Layout.Layout(v.content.Objects, v.content.Size())
	}
}

func (v *View) showHeader() {
	var subject, note string
	importance := widget.LowImportance
	switch s := v.sheet; {
	case s == nil:
		subject = cmp.Or(v.running, v.hint)
	case v.running != "":
		subject, note, importance = s.heading(), v.running, widget.HighImportance
	case v.stale != "":
		subject, note, importance = s.heading(), v.stale, widget.WarningImportance
	default:
		subject, note = s.heading(), s.Before.Note
	}
	if v.header.say(subject, v.sheet != nil || v.running != "", note, importance) {
		v.content.Layout.Layout(v.content.Objects, v.content.Size())
	}
}

// Set shows a sheet, or none. If the text or the target has left it behind, stale says so in a sentence.
func (v *View) Set(sheet *Sheet, stale string) {
	if sheet == v.sheet && stale == v.stale {
		return
	}
	if sheet != v.sheet {
		v.measured.width = 0
	}
	v.sheet, v.stale = sheet, stale
	v.body.Hidden = sheet == nil
	v.showHeader()
	if stale == "" {
		v.handlers.Hint(sheet)
	} else {
		v.handlers.Hint(nil)
	}
	if sheet == nil {
		v.list.SetItems(nil)
		v.detail.show(core.Result{}, nil, false, nil, nil)
	} else {
		v.Choose(sheet.Chosen)
	}
	v.content.Layout.Layout(v.content.Objects, v.content.Size())
	v.body.arrange()
	canvas.Refresh(v)
}

// Choose shows one result of the sheet.
func (v *View) Choose(index int) {
	s := v.sheet
	s.Chosen = index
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
	v.body.hasList = len(items) > 1 || len(s.Before.verdicts) > 0
	v.list.SetItems(items)
	v.list.Reveal(index)
	v.showChosen()
}

func (v *View) item(r core.Result) parts.Item {
	item := Mark(r)
	for _, before := range v.sheet.Before.verdicts {
		if isSameCheck(before, r) && before.Verdict != r.Verdict {
			item.Detail += ", was " + Word(before)
		}
	}
	return item
}

func (v *View) showChosen() {
	s := v.sheet
	s.rank()
	r, icon := core.Result{Name: s.Title}, theme.InfoIcon()
	if s.Chosen < len(s.Results) {
		r = s.Results[s.Chosen]
		icon, _ = standingOf(r).look()
	} else if s.Err != nil {
		r, icon = explain(s.Err)
	}
	v.detail.show(r, icon, v.stale != "", v.actions(r), v.decider())
	v.showHints()
}

// decider is nil for a sheet whose question cannot be asked again.
func (v *View) decider() decider {
	s := v.sheet
	if s.Source == nil || s.Question == nil {
		return nil
	}
	return func(d core.Decision, accept bool) { v.handlers.Decide(s.Source, d, accept) }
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
