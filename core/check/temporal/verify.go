// Package temporal checks a state space against a linear-time property, given as
// a formula or as an automaton of its violations. It imports the engines, ltl and
// omega, and no other check.
//
// A run's word has one position for each visible action. A run that stays hidden
// for ever goes on with positions that have its last fluent values and no action.
// A run that stops violates the property only if the automaton has reached a sink.
package temporal

import (
	"context"
	"fmt"
	"math/big"

	"mayhap/core/engine/symbolic"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/lang/source"
)

// Property is a set of words. One check at a time may use it.
type Property struct {
	// Violations accepts the words outside the property. Simplify it first: only a sink gives a finite trace.
	Violations *omega.Automaton
	// Satisfactions gives its complement, over the same alphabet. It is seldom
	// needed, and if it is nil the complement is computed.
	Satisfactions func(context.Context) (*omega.Automaton, error)
	// Fluents give the values of the propositions of their names. Any other proposition is false.
	Fluents  []*model.Fluent
	Triggers []Trigger
	// Explain, if not nil, adds to a result that has a run.
	// The steps that it sees as hidden are those that are no positions.
	Explain func(context.Context, *evidence.Result) error
}

// Trigger is a condition without which some part of a property asks nothing.
type Trigger struct {
	Guard omega.Guard
	Text  string
}

// Options adjusts a check.
type Options struct {
	// Fair assumes fair choice: that a violation matters only if it has a positive
	// probability when each choice is made at random. If nil it is on for an LTS,
	// and off for a partial model.
	Fair *bool
	// Thorough asks for the exact verdict over deadlock-free implementations, with witnesses.
	Thorough bool
	// Deadlocks makes the thorough check count the implementations that deadlock too.
	Deadlocks bool
	// Reduce allows reductions that keep the verdict, but not the count or the shortest trace.
	Reduce bool
	// OnlyReduced, with Reduce, gives portfolio.ErrDeclined in place of a check of the whole model.
	OnlyReduced bool
	// Symbolic, if set, has the symbolic engine do the check, which needs the model's Network or Rules.
	Symbolic *symbolic.Plan
}

// IsExact reports whether a partial model gets the thorough check, which fair choice needs too.
func (o Options) IsExact() bool { return o.Thorough || o.asksForFairChoice() }

func (o Options) asksForFairChoice() bool { return o.Fair != nil && *o.Fair }

// The methods that a result can name.
const (
	Inductive   = "inductive"
	Thorough    = "thorough"
	ThoroughAll = "thorough-all"
)

// checker is one check under way.
type checker struct {
	Property
	// whole is the property's own Violations, before any position is read.
	whole *omega.Automaton
	model Model
	// space is the model's, with an action for each of the variants if it is a rule system.
	space    model.Space
	variants map[string]kripke.Variant
	options  Options
	result   evidence.Result
	// isPartial says that the model has a maybe transition, even if a reduction has left space with none.
	isPartial bool
	// mayMeetIdleTrigger says that a step which a reduction leaves out might meet a trigger that seems idle.
	mayMeetIdleTrigger bool
}

// Check is Model.Check for a space whose words have only actions.
func Check(ctx context.Context, space model.Space, property Property, options Options) (evidence.Result, error) {
	return Model{Space: space}.Check(ctx, property, options)
}

func (c *checker) check(ctx context.Context) error {
	if !c.space.IsPartial() && !c.isPartial && !c.options.Thorough {
		return c.onTheFly(ctx)
	}
	if !c.options.IsExact() && c.Violations.IsTerminal() {
		if done, err := c.searchPartial(ctx, firstStates); done || err != nil {
			return err
		}
	}
	m, err := c.build(ctx, nil)
	if err != nil {
		return err
	}
	c.count(m.NumStates())
	isLTS := m.IsLTS() && !c.isPartial
	if !isLTS {
		c.result.Fair = new(c.options.asksForFairChoice())
	}
	switch {
	case c.options.Thorough:
		return c.thorough(ctx, m)
	case isLTS:
		return c.twoValued(ctx, m)
	case *c.result.Fair:
		return c.inPlaceOfInductive(ctx, m)
	}
	return c.inductive(ctx, m)
}

func (c *checker) count(states int) { c.result.States = big.NewInt(int64(states)) }

func (c *checker) conclude(verdict evidence.Verdict, summary string) {
	c.result.Verdict, c.result.Summary = verdict, summary
}

func (c *checker) remark(sentence string) { c.result.Details = append(c.result.Details, sentence) }

func (c *checker) warn(format string, args ...any) {
	warning := source.Diagnostic{Severity: source.Warning, Message: fmt.Sprintf(format, args...)}
	c.result.Warnings = append(c.result.Warnings, warning)
}

// stops are the ways in which a model's runs can end, besides END.
type stops struct{ deadlock, failure bool }

func (c *checker) remarkOn(s stops) {
	const uncounted = ", which this verdict does not count as a violation."
	if s.deadlock {
		consequence := uncounted
		if c.result.Method == Inductive || c.result.Method == Thorough {
			consequence = ". This verdict leaves out the runs that cannot avoid one."
		}
		c.remark("The model can also reach a deadlock" + consequence + " The deadlock check shows how.")
	}
	if s.failure {
		c.remark("The model can also reach ERROR" + uncounted + " The safety check shows how.")
	}
}
