package window

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// mostMilestones bounds the texts that a tab remembers for Undo and Redo.
const mostMilestones = 200

// deciding is what the window keeps while the user takes decisions.
type deciding struct {
	// revising writes a decision or searches for some, and hinting tries the answers of the sheet on show.
	revising, hinting host.Latest
	histories         map[*tab]*decisionHistory
	// outlined is the document whose decisions declarations has.
	outlined     *core.Document
	declarations []core.Symbol
}

// decisionHistory has the texts of a tab before and after each decision, so
// that Undo and Redo bring back the target and the verdicts with the text.
type decisionHistory struct {
	milestones []milestone
	// last is the text that was last read.
	last string
}

type milestone struct{ text, target string }

func (h *decisionHistory) find(text string) int {
	return slices.IndexFunc(h.milestones, func(m milestone) bool { return m.text == text })
}

func (h *decisionHistory) add(m milestone) {
	if i := h.find(m.text); i >= 0 {
		h.milestones = slices.Delete(h.milestones, i, i+1)
	}
	h.milestones = append(h.milestones[max(len(h.milestones)-mostMilestones, 0):], m)
	h.last = m.text
}

var _ host.Decider = (*window)(nil)

func (w *window) addDecisionCommands() {
	w.deciding.histories = map[*tab]*decisionHistory{}
	w.Listen(host.Listener{Changed: w.followUndo, Closed: func(f host.File) { delete(w.deciding.histories, f.(*tab)) }})
	w.AddCommands(host.CheckMenu, host.Command{
		Label: "Make it true…", Enabled: host.HasModel, Run: func() { w.front.whenRead(w.front.makeTrue) },
	})
}

// Decide is host.Decider's.
func (w *window) Decide(source *host.Source, question core.Decision, accept bool) {
	w.revise(source, "Deciding "+question.Step.Action, func(ctx context.Context, t revisable) (func(), error) {
		model, err := t.written.Model(ctx)
		var revision core.Revision
		if err == nil {
			revision, err = model.Revise(ctx, t.inText(question), accept)
		}
		if _, refused := errors.AsType[core.Diagnostics](err); refused && t.isComputed {
			return w.decideInCopy(ctx, t.tab, source, question, accept)
		}
		return func() { t.take(source, revision) }, err
	})
}

// revisable is a tab, with the source whose model is compiled from its text. A computed model's is not the tab's own.
type revisable struct {
	*tab
	written    *host.Source
	isComputed bool
}

// inText makes a question go by its trace, if its states are those of a computed model.
func (t revisable) inText(question core.Decision) core.Decision {
	if t.isComputed {
		question.From, question.To = core.ErrorState, core.ErrorState
	}
	return question
}

// revise starts a job that will change the text of a source. A refusal is told in a dialog, which leaves the results.
func (w *window) revise(source *host.Source, title string, work func(context.Context, revisable) (func(), error)) {
	t := w.ownerOf(source)
	if t == nil {
		w.SetStatus("Open the file of " + source.String() + " to take a decision in it.")
		return
	}
	if !t.holds(source.Text()) {
		w.SetStatus("The text has changed since this was found. Check it again first.")
		return
	}
	r := revisable{t, source, source == t.computed}
	if r.isComputed {
		r.written = source.WholeText()
	}
	job := host.Job{Title: title, Owner: t, Work: func(ctx context.Context) (func(), error) { return work(ctx, r) }}
	job.Failed = func(err error) {
		if faults, ok := errors.AsType[core.Diagnostics](err); ok && faults[0].Line == 0 {
			parts.Ask(w.win, title, results.Sentence(faults[0].Message))
		} else {
			w.ShowError(title, err)
		}
	}
	w.deciding.revising.Start(w, job)
}

// decideInCopy opens a decided copy of a computed model whose own text cannot take the decision.
func (w *window) decideInCopy(
	ctx context.Context, t *tab, source *host.Source, question core.Decision, accept bool,
) (func(), error) {
	model, err := source.Model(ctx)
	if err == nil {
		model, err = model.Decide(ctx, question, accept)
	}
	if err != nil {
		return nil, err
	}
	decided, err := listingOf(ctx, model)
	return func() { w.openComputed(decided).askAfter(t.sheet, "") }, err
}

// take puts a revision of a source into the text as one undoable edit, and asks the last question again.
func (t *tab) take(source *host.Source, revision core.Revision) {
	if !t.holds(source.Text()) {
		t.w.SetStatus("The text has changed in the meantime, so nothing was decided.")
		return
	}
	before := t.sheet
	if revision.NewFile != "" {
		const note = "%s cannot hold decisions, so this file imports its model and holds them."
		importer := t.w.OpenText(revision.NewFile, revision.Text).(*tab)
		importer.setNotice(&notice{text: fmt.Sprintf(note, t.name)})
		t = importer
	} else {
		history := t.w.deciding.histories[t]
		if history == nil {
			history = &decisionHistory{}
			t.w.deciding.histories[t] = history
		}
		history.add(milestone{source.Text().Text, source.Target()})
		history.add(milestone{revision.Text, revision.Target})
		t.Replace(revision.Text)
	}
	t.SetTarget(revision.Target)
	if revision.Span != (core.Span{}) {
		t.Reveal(revision.Span)
	}
	t.w.leaveUndoToText()
	t.w.SetStatus(revision.Summary)
	t.whenRead(func() { t.askAfter(before, revision.Summary) })
}

// leaveUndoToText takes the keyboard from a drawing or a field, which would keep Undo for itself.
func (w *window) leaveUndoToText() {
	focused := w.win.Canvas().Focused()
	if _, takesUndo := focused.(fyne.Shortcutable); takesUndo && w.front != nil && focused != w.front.editor {
		w.win.Canvas().Unfocus()
	}
}

// askAfter puts the question of an earlier sheet, if there is one, to the present text.
// The note says what has been done in between.
func (t *tab) askAfter(before *results.Sheet, note string) {
	if before == nil || before.Question == nil {
		return
	}
	question := *before.Question
	if rules := t.w.ownerOf(question.Rules); rules != nil {
		question.Rules = rules.Source()
	}
	t.w.ask(request{source: t.Source(), question: question, before: before.Leading(note)})
}

// followUndo goes back or forward to the target of a decision, and checks it again, when its text comes back.
func (w *window) followUndo(current host.File) {
	t, _ := current.(*tab)
	history := w.deciding.histories[t]
	if history == nil || t.document == nil || !t.holds(t.document.File()) || history.last == t.document.File().Text {
		return
	}
	left, reached := history.find(history.last), history.find(t.document.File().Text)
	history.last = t.document.File().Text
	// Undoing some typing leaves the target alone, unless that has gone with the text.
	if reached >= 0 && (left >= 0 || !slices.Contains(t.targets(), t.chosen)) {
		t.SetTarget(history.milestones[reached].target)
		t.askAfter(t.sheet, "")
	}
}

// hint starts to try the answers to the questions of the sheet on show, and stops for any other.
func (w *window) hint(s *results.Sheet) {
	w.deciding.hinting.Cancel()
	if s == nil || s.Hinted {
		return
	}
	view, questions := w.frame.results, s.Unhinted()
	if len(questions) == 0 || s.Source == nil || s.Question == nil {
		s.Hinted = true
		return
	}
	source, question := s.Source, *s.Question
	job := host.Job{Title: "Trying each answer", Quiet: true, Failed: func(error) { view.EndHints(s) }}
	job.Work = func(ctx context.Context) (func(), error) {
		err := question.Hints(ctx, source, questions, func(hint core.Hint) {
			host.Post(ctx, func() { view.AddHint(s, hint) })
		})
		return func() { view.EndHints(s) }, err
	}
	w.deciding.hinting.Start(w, job)
}
