package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/build/decide"
	"mayhap/core/check/basic"
	rulecheck "mayhap/core/check/rules"
	"mayhap/core/check/temporal"
	"mayhap/core/front/fsp"
	"mayhap/internal/words"
)

// decideCheck is the kind of a Plan's result.
const decideCheck CheckKind = "decide"

// Plan is what MakeTrue has found.
type Plan struct {
	// Model is nil if the target does not exist.
	Model *Model
	// Result is true if the Decisions make every check true, and false if no implementation satisfies
	// them together. A maybe has one that does as its Satisfying, if one is known.
	Result    Result
	Decisions []Resolution
	// Revision has the decisions in the model's text. It is nil unless there are some.
	Revision *Revision
	// Results are those of the checks on the revised text, or with no revision on the model.
	Results []Result

	subject   *decidable
	decisions []decide.Decision
	question  Question
}

// Resolution is a decision that has been taken: the last step of a trace is accepted or rejected.
type Resolution struct {
	Accept bool     `json:"accept"`
	Trace  []string `json:"trace"`
	// Text is the decision as FSP writes it.
	Text string `json:"text"`
}

// MakeTrue finds decisions that make the checks of a question true together, and of which none can be dropped.
// It compiles the text with them, and asks again, before it says so.
func MakeTrue(ctx context.Context, target Target, q Question) (Plan, error) {
	m, err := target.Model(ctx)
	if verdict, refuted := RefutationOf(err); refuted {
		return Plan{Result: verdict}, nil
	}
	if err != nil {
		return Plan{}, err
	}
	q.Size = false
	q.Options.Reduce, q.Options.Bitstate = false, false
	p := Plan{Model: m, Result: Result{Check: decideCheck}, question: Question{Checks: q.checksOf(m), Options: q.Options}}
	var before [][]Result
	for _, check := range p.question.Checks {
		results, err := m.Check(ctx, []Check{check}, q.Options)
		if err != nil {
			return Plan{}, err
		}
		before, p.Results = append(before, results), append(p.Results, results...)
	}
	if i := slices.IndexFunc(p.Results, func(r Result) bool { return r.Fair != nil && r.Check != ProgressCheck }); i >= 0 {
		p.Result.Fair = p.Results[i].Fair
	}
	p.Result.Verdict = Overall(p.Results)
	switch p.Result.Verdict {
	case True:
		p.Result.Summary = "No decision is needed: every check is true already."
		p.noteVacuity()
	case False:
		p.refuteAlone()
	case Maybe:
		err = p.search(ctx, before)
	}
	if err != nil {
		return Plan{}, err
	}
	return p, nil
}

// titles names the checks of some results in a sentence.
func titles(results []Result, keep func(Result) bool) []string {
	var all []string
	for _, r := range results {
		title := strings.Join(strings.Fields(r.Name), " ")
		switch {
		case !keep(r):
			continue
		case r.Check == DeadlockCheck:
			title = "freedom from deadlock"
		case r.Check == SafetyCheck || r.Check == ProgressCheck:
			title = strings.TrimSpace(string(r.Check) + " " + title)
		}
		all = append(all, title)
	}
	return all
}

const mostTitles = 6

func (p *Plan) refuteAlone() {
	isFalse := func(r Result) bool { return r.Verdict == False }
	failed, first := titles(p.Results, isFalse), p.Results[slices.IndexFunc(p.Results, isFalse)]
	p.Result.Summary = fmt.Sprintf("No decision can help: %s %s false already.",
		words.Some(failed, mostTitles), words.Agree(len(failed), "is", "are"))
	p.Result.Details = []string{first.Summary}
	p.Result.Caveat, p.Result.Run = first.Caveat, first.Run
}

// noteVacuity passes on the caveats of true results.
func (p *Plan) noteVacuity() {
	for _, r := range p.Results {
		if r.Caveat == Vacuous || r.Caveat == MissingAction {
			title := titles([]Result{r}, func(Result) bool { return true })[0]
			p.Result.Details = append(p.Result.Details, "Mind "+title+": "+r.Summary)
		}
	}
}

func (p *Plan) search(ctx context.Context, before [][]Result) error {
	problem, err := p.problem(ctx, before)
	if err != nil {
		return err
	}
	solution, err := decide.Solve(ctx, problem)
	if err != nil {
		return err
	}
	p.Result.Verdict = solution.Verdict
	switch solution.Verdict {
	case True:
		return p.confirm(ctx, solution.Decisions)
	case False:
		p.refuteTogether(solution, before)
	case Maybe:
		p.leaveOpen(solution)
	}
	return nil
}

func (p *Plan) problem(ctx context.Context, before [][]Result) (problem decide.Problem, err error) {
	if p.subject, err = p.Model.decidable(ctx); err != nil {
		return problem, err
	}
	options := p.question.Options.forDecisions()
	if options.Fair == nil {
		// The last decision leaves an LTS, which by default would be asked an easier question.
		options.Fair = new(false)
	}
	problem = decide.Problem{Subject: p.subject.Subject, Options: options.temporal()}
	problem.Ask = func(ctx context.Context, system *System, check int) ([]Result, error) {
		return p.subject.with(system).Check(ctx, p.question.Checks[check:check+1], options)
	}
	for i, check := range p.question.Checks {
		demands, err := p.Model.demands(ctx, check)
		if err != nil {
			return problem, err
		}
		demands.Holds = Overall(before[i]) == True
		problem.Checks = append(problem.Checks, demands)
	}
	problem.Names, err = p.subject.names(ctx)
	return problem, err
}

// demands gives the properties behind a check.
func (m *Model) demands(ctx context.Context, check Check) (c decide.Check, err error) {
	check = automataAsFormulas([]Check{check})[0]
	c.Kind = check.Kind
	switch check.Kind {
	case ProgressCheck:
		c.Goals, err = m.goals(ctx, check)
	case AssertionCheck, LTLCheck:
		c.Claims, err = m.formulaClaims(ctx, check)
	case RulesCheck:
		c.Claims, err = m.ruleClaims(ctx, check)
	default:
	}
	if err != nil || !m.isTransformed(ctx) {
		return c, err
	}
	var named []string
	for _, goal := range c.Goals {
		named = slices.Concat(named, goal.Actions, goal.Condition)
	}
	for _, claim := range c.Claims {
		named = append(named, claim.Named...)
	}
	shown, err := m.revealing(ctx, named)
	if shown != m && err == nil {
		err = badInput(m.fileName(), "a property names an action that %s hides before a prefix changes its states, "+
			"so it is about other transitions than those to decide; decide the model without the prefix", m.name)
	}
	return c, err
}

func (m *Model) goals(ctx context.Context, check Check) ([]basic.Progress, error) {
	goals, err := m.progressProperties(ctx, check)
	if len(goals) > 0 || err != nil {
		return goals, err
	}
	for _, action := range m.Alphabet() {
		goals = append(goals, basic.Progress{Name: action, Actions: []string{action}})
	}
	return goals, nil
}

func (m *Model) formulaClaims(ctx context.Context, check Check) ([]decide.Claim, error) {
	property, _, err := m.property(ctx, check)
	if err != nil {
		return nil, err
	}
	if monitor := property.Monitor; monitor != nil {
		return []decide.Claim{{Property: temporal.PropertyOfProcess(monitor, nil), Named: monitor.Alphabet()}}, nil
	}
	translated, err := temporal.PropertyOf(ctx, property.Formula)
	return []decide.Claim{{Property: translated, Named: property.Formula.Alphabet()}}, err
}

func (m *Model) ruleClaims(ctx context.Context, check Check) (claims []decide.Claim, _ error) {
	rules, err := check.Rules.rules(ctx, RuleOptions{Model: m}, true)
	if err != nil {
		return nil, err
	}
	chosen, err := rules.choose(check.Name)
	if err != nil {
		return nil, err
	}
	collect := func(group []int, property temporal.Property) (Result, error) {
		claims = append(claims, decide.Claim{Property: property, Named: rules.set.Named(group)})
		return Result{Verdict: True}, nil
	}
	_, err = rulecheck.Check(ctx, rules.translator(), chosen, false, collect)
	return claims, err
}

// confirm writes the decisions, and believes only what the checks say of that text.
func (p *Plan) confirm(ctx context.Context, decisions []decide.Decision) error {
	revision, err := p.subject.write(ctx, decisions)
	if err != nil {
		return err
	}
	results, err := revision.model.Check(ctx, p.question.Checks, p.question.Options)
	if err != nil {
		return err
	}
	if Overall(results) != True {
		p.Result.Verdict = Maybe
		p.Result.Summary = "Decisions were found for the model, but the text that takes them does not pass every check."
		return nil
	}
	p.decisions, p.Revision, p.Results = decisions, &revision, results
	for _, d := range decisions {
		p.Decisions = append(p.Decisions, Resolution{d.Accept, d.Trace, fsp.SpellDecision(d.Accept, d.Trace)})
	}
	p.Result.Summary = "This decision makes every check true."
	if len(decisions) > 1 {
		const summary = "These %d decisions make every check true, and none of them can be dropped."
		p.Result.Summary = fmt.Sprintf(summary, len(decisions))
	}
	p.noteVacuity()
	return nil
}

func (p *Plan) refuteTogether(solution decide.Solution, before [][]Result) {
	var conflict []string
	for _, check := range solution.Conflict {
		conflict = append(conflict, titles(before[check], func(r Result) bool { return r.Verdict != True })...)
	}
	implementation := "implementation"
	if solution.Live && !slices.Contains(conflict, "freedom from deadlock") {
		implementation = "deadlock-free implementation"
	}
	together := words.Agree(len(conflict), "", " together")
	p.Result.Summary = fmt.Sprintf("No %s satisfies %s%s.", implementation, words.Some(conflict, mostTitles), together)
}

func (p *Plan) leaveOpen(solution decide.Solution) {
	r := &p.Result
	if solution.Witness != nil {
		r.Satisfying = solution.Witness.Hide(func(action string) bool { return p.subject.Hidden[action] })
	}
	switch {
	case r.Satisfying == nil && solution.Exhausted:
		r.Summary = "No set of decisions makes every check true."
	case r.Satisfying == nil:
		r.Summary = "The search gave up without finding decisions that make every check true."
	case !solution.Exhausted:
		r.Summary = "An implementation satisfies every check, but the search gave up without finding decisions that do."
	case solution.Exact:
		r.Summary = "An implementation satisfies every check, but it needs memory of the past: " +
			"it must answer differently on different visits to one state, and no decision can."
	default:
		r.Summary = "An implementation satisfies every check, but no set of decisions does: it needs memory of the past, " +
			"or different answers for transitions that the same traces lead to."
	}
	if r.Satisfying == nil {
		r.Details = append(r.Details, "It is not known whether an implementation with memory of the past satisfies them.")
	}
}

// Text gives the file to write at a path for a plan that is true: the model's own, with a new decide declaration as its
// default target. A sketch is edited instead if the path is one of a sketch, and any other file is imported.
func (p Plan) Text(ctx context.Context, path string) (string, error) {
	if p.Result.Verdict != True {
		return "", badInput("", "there are no decisions to write")
	}
	revision, err := p.revisionAt(ctx, path)
	if err != nil {
		return "", err
	}
	results, err := revision.model.Check(ctx, p.question.Checks, p.question.Options)
	if err == nil && Overall(results) != True {
		err = badInput(path, "the text with the decisions does not pass every check")
	}
	return revision.Text, err
}

func (p Plan) revisionAt(ctx context.Context, path string) (_ Revision, err error) {
	m, subject := p.Model, p.subject
	language := LanguageOf(NewFile(path, ""))
	switch {
	case m.doc == nil || m.derived:
		return Revision{}, badInput("", "%s was computed, and has no text in which to take a decision", m.name)
	case language != FSP && (language != DMTS || !m.isSketch()):
		return Revision{}, badInput(path, "a decide declaration needs an FSP file; name one that ends in .lts")
	case m.doc.program() != nil:
		text := m.doc.Redirected(path, func(imported Import) string { return imported.Path })
		moved, err := Parse(ctx, NewFile(path, text), *m.doc.options)
		if err != nil {
			return Revision{}, err
		}
		return moved.declare(ctx, m.name, p.decisions)
	case subject == nil:
		if subject, err = m.decidable(ctx); err != nil {
			return Revision{}, err
		}
	}
	if language == DMTS {
		return subject.editSketch(ctx, path, p.decisions)
	}
	revision, err := subject.declareInImporter(ctx, path, p.decisions)
	same := false
	if err == nil {
		same, err = subject.isModelOf(ctx, revision.model, subject.Apply(p.decisions...))
	}
	if !same && m.isSketch() && ignoreFault(err) == nil {
		err = badInput(path, "no trace tells the decided transitions from others; write a %s file", DMTS.Extension())
	}
	return revision, err
}
