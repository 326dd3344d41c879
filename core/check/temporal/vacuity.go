package temporal

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// maxIdleTriggers is how many triggers that never occur are named one by one.
const maxIdleTriggers = 5

// holds concludes that the property is true, after a search of every state.
func (c *checker) holds(observed *ltl.Observed, summary string) {
	idle := c.idleTriggers(observed)
	c.mayMeetIdleTrigger = c.options.Reduce && c.silenceMeets(observed.Observer, idle)
	c.holdsWithout(idle, summary)
}

// holdsWithout concludes that the property is true, where some triggers never occur.
func (c *checker) holdsWithout(idle []Trigger, summary string) {
	c.conclude(evidence.True, summary)
	for _, trigger := range idle[:min(len(idle), maxIdleTriggers)] {
		c.warn("the property holds vacuously, at least in part: its trigger %s never occurs", trigger.Text)
	}
	if len(idle) > maxIdleTriggers {
		c.warn("%d more triggers never occur", len(idle)-maxIdleTriggers)
	}
	switch {
	case len(idle) == 0 || !c.needsOneOf(idle):
	case len(idle) == 1:
		c.holdsVacuously("its trigger " + idle[0].Text + " never occurs")
	default:
		c.holdsVacuously("its triggers, such as " + idle[0].Text + ", never occur")
	}
}

// idleTriggers gives the triggers that no move has met.
func (c *checker) idleTriggers(observed *ltl.Observed) []Trigger {
	idle := slices.Clone(c.Triggers)
	for at, class := range observed.Met {
		if len(idle) == 0 {
			break
		}
		reads := c.Violations.Alphabet.Reader(observed.Observer.Letter(at, class))
		idle = slices.DeleteFunc(idle, func(t Trigger) bool { return reads(t.Guard) })
	}
	return idle
}

// needsOneOf reports whether every violation meets one of some triggers.
func (c *checker) needsOneOf(triggers []Trigger) bool {
	ab := c.whole.Alphabet
	guards := make([]omega.Guard, len(triggers))
	for i, trigger := range triggers {
		guards[i] = trigger.Guard
	}
	triggered := ab.Any(guards...)
	return c.whole.MapGuards(func(g omega.Guard) omega.Guard { return ab.Minus(g, triggered) }).IsEmpty()
}

func (c *checker) holdsVacuously(reason string) {
	c.conclude(evidence.True, "The property holds vacuously: "+reason+".")
	c.result.Caveat = evidence.Vacuous
}

const noImplementation = "the model has no deadlock-free implementation"

// lacksImplementation marks any verdict on a model with no deadlock-free implementation.
func (c *checker) lacksImplementation() {
	c.warn("the verdict is vacuous: " + noImplementation)
	c.remark("The semantics " + ThoroughAll + " counts the implementations that deadlock too.")
	if c.result.Verdict == evidence.True {
		c.holdsVacuously(noImplementation)
		return
	}
	c.result.Details = append([]string{c.result.Summary}, c.result.Details...)
	c.result.Caveat, c.result.Summary = evidence.Vacuous, "The verdict is vacuous: "+noImplementation+"."
}

// holdsIn is holds for a structure, or a part of one. A property that no finite run can
// violate holds vacuously where every run stops, or under fair choice almost every run.
func (c *checker) holdsIn(ctx context.Context, m *structure, within *mts.Survivors, summary string) error {
	c.holds(m.observed, summary)
	if c.result.Caveat != "" || !c.needsInfiniteRun() || m.stops() == (stops{}) && !m.HasEnd() {
		return nil
	}
	search := &cycleSearch{product: newProduct(m, c.everything(), within), fair: *c.result.Fair}
	found, err := search.find(ctx)
	if found == nil && err == nil {
		c.holdsForWantOfRuns()
	}
	return err
}

// everything is the automaton of all words.
func (c *checker) everything() *omega.Automaton {
	a := omega.New(c.Violations.Alphabet)
	a.AddEdge(a.AddState(true), omega.True, 0)
	return a
}

func (c *checker) holdsForWantOfRuns() {
	if *c.result.Fair {
		c.holdsVacuously("only an infinite run could violate it, and every run in which choices are fair stops")
	} else {
		c.holdsVacuously("only an infinite run could violate it, and every run stops")
	}
}

func (c *checker) needsInfiniteRun() bool {
	for q := range c.Violations.States {
		if c.Violations.IsSink(q) {
			return false
		}
	}
	return !c.Violations.IsEmpty()
}

// speaksOfFirstPosition rewords the result of a formula with no temporal operator.
func (m Model) speaksOfFirstPosition(r *evidence.Result) {
	if r.Caveat != "" {
		return
	}
	outcome := map[evidence.Verdict]string{evidence.True: "holds", evidence.False: "fails", evidence.Maybe: "may fail"}
	position := "at the first step"
	if m.FromInitialState {
		position = "in the initial state"
	}
	r.Caveat = evidence.FirstStepOnly
	r.Summary = "The formula " + outcome[r.Verdict] + " " + position +
		", which is all that it speaks of, since it has no temporal operator."
	r.Details = append([]string{"To ask it of every step, write [] before it."}, r.Details...)
}
