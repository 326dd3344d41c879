package window

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/results"
)

// request is a question on its way to an answer.
type request struct {
	title    string
	source   *host.Source
	question host.Question
	// before is what was known of the model that the source was decided from.
	before results.Earlier
}

func (w *window) Check(source *host.Source, question host.Question) {
	w.ask(request{source: source, question: question})
}

// ask is the window's one way to a verdict or a size.
func (w *window) ask(req request) {
	task, verb := host.Checking, "Checking "
	if req.question.Size {
		task, verb = host.Compiling, "Compiling "
	}
	target := req.source.Target()
	job := host.Job{Title: strings.TrimSpace(verb + target), ID: host.JobID{Task: task, Target: target}}
	if t := w.ownerOf(req.source); t != nil {
		job.Owner = t
	}
	started := time.Now()
	var reached []core.Result // which Stop keeps
	job.Work = func(ctx context.Context) (func(), error) {
		question := req.question
		question.OnResults = func(found []core.Result) { host.Post(ctx, func() { reached = found }) }
		answer, err := question.Ask(ctx, req.source)
		return func() { w.conclude(req, answer, err, started) }, nil
	}
	job.Failed = func(err error) { w.conclude(req, core.Answer{Results: reached}, err, started) }
	w.Start(job)
}

func (w *window) conclude(req request, answer core.Answer, err error, started time.Time) {
	if answer.Model != nil {
		w.addWarnings(req.source, answer.Model.Warnings())
	}
	w.addMisspellings(req.source, answer.Results)
	problems, _ := errors.AsType[core.Diagnostics](err)
	if len(answer.Results) == 0 && (w.frame.formula.showFault(problems) || w.showProblems(problems)) {
		return
	}
	t, outcome := w.ownerOf(req.source), results.Tally(answer.Results)
	switch {
	case t == nil:
	case answer.Refuted:
		t.facts.setSize(req.source, sizeFact{refutation: &answer.Results[0]})
		outcome = results.Word(answer.Results[0])
	case answer.Size != nil:
		t.facts.setSize(req.source, sizeFact{states: answer.Size.States})
		outcome = answer.Size.String()
	}
	w.present(w.reportOf(req, answer, err), req.before)
	if err == nil && t == w.front {
		w.SetStatus(fmt.Sprintf("%s: %s, in %s", req.source.Target(), outcome, elapsed(started)))
	}
}

func elapsed(since time.Time) string {
	took := time.Since(since)
	if took >= time.Second {
		return fmt.Sprintf("%.1f s", took.Seconds())
	}
	return fmt.Sprintf("%d ms", max(took.Milliseconds(), 1))
}

func (w *window) reportOf(req request, answer core.Answer, err error) host.Report {
	question := req.question // a copy, since whatever holds req keeps its model alive
	report := host.Report{Title: req.title, Source: req.source, Results: answer.Results, Err: err, Question: &question}
	if answer.Refuted {
		// There is no model in which a run could be drawn or replayed.
		report.Source, report.Basis = nil, []*host.Source{req.source}
	}
	if req.question.Rules != nil {
		report.Basis = append(report.Basis, req.question.Rules.WholeText())
	}
	if answer.Size != nil {
		report.Results = []core.Result{describeSize(answer.Model, *answer.Size)}
	}
	if answer.TrySymbolic {
		symbolic := req
		symbolic.question.Options.Engine = core.Symbolic
		report.Remedies = []host.Action{{Label: "Try the symbolic engine", Run: func() { w.ask(symbolic) }}}
	}
	if t := w.ownerOf(req.source); t != nil {
		report.Again = func() { t.askAgain(question) }
		if err != nil || answer.Refuted {
			report.NotRun = t.unanswered(req.question, answer.Results)
		}
	}
	return report
}

func describeSize(model *core.Model, size core.Size) core.Result {
	result := core.Result{Name: model.Name(), Summary: size.String() + ".", Warnings: model.Warnings()}
	result.Details = append(result.Details, fmt.Sprintf("Actions in its alphabet: %d.", len(model.Alphabet())))
	if model.IsPartial() {
		result.Details = append(result.Details, "It is partial: an implementation may have or lack its maybe transitions.")
	}
	return result
}

// unanswered lists the checks of a question that have no result.
func (t *tab) unanswered(question host.Question, found []core.Result) []core.Check {
	checks := slices.Clone(question.Checks)
	if len(checks) == 0 && !question.Size {
		for _, listed := range t.checks() {
			checks = append(checks, listed.Check)
		}
	}
	return slices.DeleteFunc(checks, func(check core.Check) bool {
		return slices.ContainsFunc(found, func(r core.Result) bool { return answers(check, r.Check, r.Name) })
	})
}

// ask waits for the text to be read, since only that tells what its target is.
func (t *tab) ask(question host.Question) {
	t.whenRead(func() { t.w.Check(t.Source(), question) })
}

// askAgain takes the present text of the question's rules as well.
func (t *tab) askAgain(question host.Question) {
	if rules := t.w.ownerOf(question.Rules); rules != nil {
		question.Rules = rules.Source()
	}
	t.ask(question)
}

func (w *window) checkOne(check core.Check) { w.front.ask(host.Asking(w.Options(), check)) }

// compile composes the target and reports its size.
func (w *window) compile() {
	w.front.ask(host.Question{Question: core.Question{Size: true, Options: w.Options()}})
}

// checker is what Check all does for a language that has its own meaning of it.
type checker struct {
	hint string
	run  func()
}

func (w *window) ReplaceCheckAll(language core.Language, hint string, run func()) {
	w.checkers[language] = checker{hint, run}
}

func (w *window) checkAll() {
	if own, ok := w.checkers[w.front.language]; ok {
		own.run()
		return
	}
	w.front.ask(host.Question{Question: core.Question{WithProgress: true, Options: w.Options()}})
}

// checkHint stands in Results until there are some.
func (w *window) checkHint() string {
	if w.front == nil {
		return ""
	}
	if own, ok := w.checkers[w.front.language]; ok {
		return own.hint
	}
	if w.front.problems.Err() != nil {
		return "The text has errors. Problems lists them, and F8 goes to the next."
	}
	if !host.HasModel(w.front) {
		return "Results appear here."
	}
	return "Press Check all to look for deadlocks and to check every property of " + w.front.source.Target() + "."
}
