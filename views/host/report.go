package host

import (
	"context"
	"slices"
	"strings"

	"mayhap/core"
)

// Question is what Check asks of a source.
type Question struct {
	core.Question
	// Rules, if set, is the text from which the checks take their rules.
	Rules *Source
}

// Asking is the question that runs these checks.
func Asking(options core.CheckOptions, checks ...core.Check) Question {
	return Question{Question: core.Question{Checks: checks, Options: options}}
}

// Ask puts the question to the facade. Like Hints and MakeTrue, call it in a job.
func (q Question) Ask(ctx context.Context, source *Source) (core.Answer, error) {
	question, err := q.withRules(ctx)
	if err != nil {
		return core.Answer{}, err
	}
	return core.Ask(ctx, source, question)
}

// Hints tries both answers to each of some maybe transitions.
func (q Question) Hints(ctx context.Context, source *Source, open []core.Decision, each func(core.Hint)) error {
	question, err := q.withRules(ctx)
	if err != nil {
		return err
	}
	model, err := source.Model(ctx)
	if err != nil {
		return err
	}
	return model.Hints(ctx, question, open, each)
}

// MakeTrue searches for decisions that make the question's checks true.
func (q Question) MakeTrue(ctx context.Context, source *Source) (core.Plan, error) {
	question, err := q.withRules(ctx)
	if err != nil {
		return core.Plan{}, err
	}
	return core.MakeTrue(ctx, source, question)
}

func (q Question) withRules(ctx context.Context) (core.Question, error) {
	if q.Rules != nil {
		rules, err := q.Rules.Document(ctx)
		if err != nil {
			return core.Question{}, err
		}
		q.Checks = slices.Clone(q.Checks)
		for i := range q.Checks {
			q.Checks[i].Rules = rules
		}
	}
	return q.Question, nil
}

// Decider is a Host that can take decisions.
type Decider interface {
	// Decide accepts or rejects a maybe transition in the text of a source, as one
	// undoable edit. It turns to the decided model, and asks the last question again.
	Decide(source *Source, question core.Decision, accept bool)
}

// Report is what the Results pane shows.
type Report struct {
	// Title says what was done, if the results do not.
	Title string
	// Source is the model that the runs belong to. Without one they cannot be replayed.
	Source *Source
	// Basis has the other sources that the results come from. One with no target stands for its whole text.
	Basis []*Source
	// Results may have any Check, such as "refinement", or none, and no Verdict if they only inform.
	Results []core.Result
	// NotRun are the checks that were asked for and have no result.
	NotRun []core.Check
	// Actions are buttons for the report as a whole.
	Actions []Action
	// Err is why the results are incomplete, if they are. Remedies are the buttons that go with it.
	Err      error
	Remedies []Action
	// Question, if set, gave the results and can be asked of another model.
	Question *Question
	// Again, if set, does the same for the present text and target.
	Again func()
}

// Sources lists all that the report comes from. It belongs to the file of the
// first, and is out of date once the text or the target of any has changed.
func (r Report) Sources() []*Source {
	if r.Source == nil {
		return r.Basis
	}
	return append([]*Source{r.Source}, r.Basis...)
}

// Subject names the report's models and files: "PUMP in pump.lts, rules.fvs".
func (r Report) Subject() string {
	var names []string
	for _, source := range r.Sources() {
		if name := source.String(); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// ResultOf finds the result whose evidence a run is.
func (r Report) ResultOf(run *core.Run) (core.Result, bool) {
	for _, result := range r.Results {
		if run != nil && result.Run == run {
			return result, true
		}
	}
	return core.Result{}, false
}

// IsWitness reports whether a run shows why a reported property holds, and not how one fails.
func IsWitness(h Host, run *core.Run) bool {
	result, ok := h.ResultOf(run)
	return ok && result.Verdict == core.True
}

// Action is a button.
type Action struct {
	Label string
	Run   func()
}
