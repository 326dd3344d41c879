package bench

import (
	"context"
	"strconv"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// Random asks for random models and refinements. Its fields keep their values,
// and the seed moves on by one, so that asking again gives another of the same kind.
type Random struct {
	host                               host.Host
	states, transitions, actions, seed field
	required, forks, rate              field
	deterministic                      *widget.Check
}

// NewRandom makes the dialogs' fields.
func NewRandom(h host.Host) *Random {
	return &Random{
		host: h, states: wholeField("States", 6), transitions: wholeField("Transitions", 10),
		actions: wholeField("Actions", 3), seed: wholeField("Seed", 1),
		required: decimalField("Required", 0.3, 1), forks: decimalField("Forks", 0, 1),
		rate:          decimalField("Rate", 0.3, 1),
		deterministic: widget.NewCheck("At most one transition for an action and a state", nil),
	}
}

// AskModel shows the dialog for a new model.
func (r *Random) AskModel() {
	r.ask("Random model", r.makeModel,
		r.states.item(""), r.transitions.item(""), r.actions.item(""),
		r.required.item("The share of transitions that are required; 1 gives an LTS"),
		r.forks.item("The chance of a disjunctive transition in a state"),
		widget.NewFormItem("Deterministic", r.deterministic))
}

// AskRefinement shows the dialog for a refinement of the current target.
func (r *Random) AskRefinement() {
	source := r.host.Current().Source()
	r.ask("Random refinement of "+source.Target(), func(seed uint64) error {
		if err := validate(r.rate); err != nil {
			return err
		}
		rate := r.rate.value()
		job := host.Job{Title: "Refining " + source.Target()}
		host.RunOn(r.host, job, source, func(ctx context.Context, m *core.Model) (*core.Model, error) {
			return m.RandomRefinement(ctx, rate, seed)
		}, r.host.OpenModel)
		return nil
	}, r.rate.item("The chance that a maybe transition is decided"))
}

func (r *Random) ask(title string, create func(seed uint64) error, items ...*widget.FormItem) {
	parts.Form(r.host.Window(), title, "Create", func() string {
		err := validate(r.seed)
		if err == nil {
			err = create(uint64(r.seed.whole()))
		}
		if err != nil {
			return results.Sentence(err.Error())
		}
		r.seed.SetText(strconv.Itoa(r.seed.whole() + 1))
		return ""
	}, append(items, r.seed.item("A seed always gives the same model"))...)
}

func (r *Random) makeModel(seed uint64) error {
	if err := validate(r.states, r.transitions, r.actions, r.required, r.forks); err != nil {
		return err
	}
	shape := core.RandomShape{
		States: r.states.whole(), Transitions: r.transitions.whole(), Actions: r.actions.whole(),
		Required: r.required.value(), Forks: r.forks.value(), Deterministic: r.deterministic.Checked,
	}
	if err := shape.Validate(); err != nil {
		return err
	}
	host.Run(r.host, "Making a random model", func(ctx context.Context) (*core.Model, error) {
		return core.RandomModel(ctx, shape, seed)
	}, r.host.OpenModel)
	return nil
}
