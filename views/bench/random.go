package bench

import (
	"context"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// Random asks for random models and refinements. Its fields keep their values,
// and the seed moves on by one, so that asking again gives another of the same kind.
type Random struct {
	host                           host.Host
	states, transitions, actions   field
	required, forks, loops, cycles field
	rate, split, steps             field
	spread                         *parts.Field
	seed                           seedField
	deterministic                  *widget.Check
}

// NewRandom makes the dialogs' fields.
func NewRandom(h host.Host) *Random {
	return &Random{
		host: h, states: wholeField("States", 6), transitions: wholeField("Transitions", 10),
		actions: wholeField("Actions", 3), seed: newSeedField(1),
		required: decimalField("Required", 0.3, 1), forks: decimalField("Forks", 0, 1),
		loops: wholeField("Loops", 0).orEmpty("any number"), cycles: wholeField("Cycles", 0).orEmpty("any number"),
		spread: textField("", "even"), rate: decimalField("Rate", 0.3, 1),
		split: decimalField("Split", 0, 1), steps: decimalField("Steps", 0, 1),
		deterministic: widget.NewCheck("At most one transition for an action and a state", nil),
	}
}

// AskModel shows the dialog for a new model.
func (r *Random) AskModel() {
	r.ask("Random model", r.makeModel,
		r.states.item(""), r.transitions.item(""), r.actions.item(""),
		&widget.FormItem{Text: "Spread", Widget: r.spread, HintText: "The weights of the first actions, as in 5:2"},
		r.loops.item("How many transitions lead from a state to itself"),
		r.cycles.item("How many lead back to an earlier state"),
		r.required.item("The share of transitions that are required; 1 gives an LTS"),
		r.forks.item("The chance of a disjunctive transition in a state"),
		widget.NewFormItem("Deterministic", r.deterministic))
}

// AskRefinement shows the dialog for a refinement of the current target.
func (r *Random) AskRefinement() {
	source := r.host.Current().Source()
	r.ask("Random refinement of "+source.Target(), func(seed uint64) error {
		if err := validate(r.rate, r.split, r.steps); err != nil {
			return err
		}
		shape := core.RefinementShape{Rate: r.rate.value(), Split: r.split.value(), Steps: r.steps.value()}
		job := host.Job{Title: "Refining " + source.Target()}
		host.RunOn(r.host, job, source, func(ctx context.Context, m *core.Model) (*core.Model, error) {
			return m.ShapedRefinement(ctx, shape, seed)
		}, r.host.OpenModel)
		return nil
	}, r.rate.item("The chance that a maybe transition is decided"),
		r.split.item("The chance that it becomes several, to different states"),
		r.steps.item("The chance that it becomes several required steps: a weak refinement"))
}

func (r *Random) ask(title string, create func(seed uint64) error, items ...*widget.FormItem) {
	parts.Form(r.host.Window(), title, "Create", func() string {
		seed, err := r.seed.seed()
		if err == nil {
			err = create(seed)
		}
		if err != nil {
			return results.Sentence(err.Error())
		}
		r.seed.set(seed + 1)
		return ""
	}, append(items, r.seed.item("A seed always gives the same model"))...)
}

func (r *Random) makeModel(seed uint64) error {
	if err := validate(r.states, r.transitions, r.actions, r.loops, r.cycles, r.required, r.forks); err != nil {
		return err
	}
	shape := core.RandomShape{
		States: r.states.whole(), Transitions: r.transitions.whole(), Actions: r.actions.whole(),
		Required: r.required.value(), Forks: r.forks.value(), Deterministic: r.deterministic.Checked,
		Loops: ifGiven[int](r.loops), Cycles: ifGiven[int](r.cycles), Spread: r.spread.Text,
	}
	if err := shape.Validate(); err != nil {
		return err
	}
	host.Run(r.host, "Making a random model", func(ctx context.Context) (*core.Model, error) {
		return core.RandomModel(ctx, shape, seed)
	}, r.host.OpenModel)
	return nil
}
