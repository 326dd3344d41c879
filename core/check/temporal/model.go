package temporal

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
)

// Model is a state space, with the way in which its runs are read as words.
type Model struct {
	Space model.Space
	// Network is the one whose product Space is, or nil. It allows reduction.
	Network *model.Network
	// Rules is Space again if that is a rule system, whose variables may then be a property's fluents.
	// A hidden rule that assigns one of those is a position, at which no action holds.
	Rules *kripke.System
	// FromInitialState makes the initial state position 0. No action holds there.
	FromInitialState bool
}

// Check gives the verdict of a property with its evidence. The caller fills in
// the result's kind and name, and the places of its warnings.
func (m Model) Check(ctx context.Context, property Property, options Options) (evidence.Result, error) {
	c := &checker{Property: property, whole: property.Violations, model: m, space: m.Space, options: options}
	c.result.Fair = new(options.Fair == nil || *options.Fair)
	if m.Rules != nil {
		c.space, c.variants = m.Rules.Split(property.Fluents)
	}
	if m.FromInitialState {
		c.readInitialState()
	}
	check := c.check
	if options.Reduce {
		check = c.checkReduced
	}
	if options.Symbolic != nil {
		check = c.checkSymbolically
	}
	err := check(ctx)
	if err == nil {
		err = c.present(ctx)
	}
	if err == nil {
		err = property.Violations.Alphabet.Err(ctx)
	}
	if err != nil {
		return evidence.Result{}, err
	}
	return c.result, nil
}

// readInitialState leaves what the property asks of the positions after the first.
func (c *checker) readInitialState() {
	first := ltl.InitialLetter(c.Fluents)
	c.Violations = c.Violations.After(first)
	if whole := c.Satisfactions; whole != nil {
		c.Satisfactions = func(ctx context.Context) (*omega.Automaton, error) {
			a, err := whole(ctx)
			if err != nil {
				return nil, err
			}
			return a.After(first), nil
		}
	}
	reads := c.Violations.Alphabet.Reader(first)
	c.Triggers = slices.DeleteFunc(slices.Clone(c.Triggers), func(t Trigger) bool { return reads(t.Guard) })
}

// event says what a visible action of the checker's space is to the property.
func (c *checker) event(action string) ltl.Event {
	variant, ok := c.variants[action]
	switch {
	case !ok:
		return ltl.Event{Action: action}
	case variant.Of.Hidden:
		return ltl.Event{Sets: variant.Sets}
	}
	return ltl.Event{Action: variant.Of.Name, Sets: variant.Sets}
}

// ownName gives the model's name for an action of the checker's space.
func (c *checker) ownName(action string) string {
	if variant, ok := c.variants[action]; ok {
		return variant.Of.Name
	}
	return action
}

// present explains the evidence, and puts it in the model's own actions.
func (c *checker) present(ctx context.Context) error {
	r := &c.result
	if c.variants != nil {
		for i, action := range r.Terminal {
			r.Terminal[i] = c.ownName(action)
		}
		slices.Sort(r.Terminal)
		r.Terminal = slices.Compact(r.Terminal)
		r.Satisfying, r.Violating = c.withOwnNames(r.Satisfying), c.withOwnNames(r.Violating)
	}
	if r.Run == nil {
		return nil
	}
	var hidden []*evidence.Step
	for _, steps := range [][]evidence.Step{r.Run.Prefix, r.Run.Cycle} {
		for i, step := range steps {
			if c.variants[step.Action].Of.Hidden {
				hidden = append(hidden, &steps[i])
			}
			steps[i].Action = c.ownName(step.Action)
		}
	}
	if c.Explain != nil {
		if err := c.Explain(ctx, r); err != nil {
			return err
		}
	}
	for _, step := range hidden {
		step.Hidden = true
	}
	return nil
}

func (c *checker) withOwnNames(witness *mts.System) *mts.System {
	if witness == nil {
		return nil
	}
	return witness.Rename(func(action string) []string { return []string{c.ownName(action)} })
}
