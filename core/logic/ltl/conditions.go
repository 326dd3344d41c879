package ltl

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// NewConditionObserver observes formulas with no temporal operator, and an invariant that each action must leave true.
// Its states are as few as a game needs: they have the formulas' values, and only the fluents that can outlast a step.
func NewConditionObserver(actions []string, formulas []*Formula, invariant *Formula) *Observer {
	all := append(slices.Clip(formulas), Not(invariant))
	c := &compiler{conditions: &conditions{}, uses: map[*Formula]int{}, done: map[*Formula]predicate{}}
	for _, f := range all {
		c.countUses(f)
	}
	for _, f := range all {
		c.tests = append(c.tests, c.compile(f))
	}
	c.first = c.fluents.Len()
	o := &Observer{ab: omega.NewAlphabet(), fluents: c.fluents.All(), conditions: c.conditions}
	o.words = wordsFor(c.first + len(all))
	o.classify(eventsOf(actions))
	c.findKept(o)
	initial := o.initialValues()
	c.settle(initial)
	initial.set(c.broken(), false)
	o.number(initial, nil)
	return o
}

// Meets reports whether formula i of a condition observer holds.
func (o *Observer) Meets(at Observation, i int) bool {
	return valuation(o.states.List(at)).has(o.conditions.first + i)
}

type predicate func(valuation) bool

// conditions tests formulas in time proportional to their distinct parts.
type conditions struct {
	// tests have the bits from first on. The last says that the invariant is broken.
	tests []predicate
	first int
	// shared are the parts that are used twice or more, each after its own. They are tested once for a step.
	shared       []predicate
	sharedValues []bool
	// kept has the bits that a state remembers.
	kept valuation
}

func (c *conditions) broken() int { return c.first + len(c.tests) - 1 }

// settle records which formulas hold, and forgets what it need not remember.
func (c *conditions) settle(values valuation) {
	for i, holds := range c.shared {
		c.sharedValues[i] = holds(values)
	}
	for i, holds := range c.tests {
		values.set(c.first+i, holds(values))
	}
	for w := range values {
		values[w] &= c.kept[w]
	}
}

// compiler makes conditions. A set of actions becomes a fluent that they initiate, and that is forgotten at once.
type compiler struct {
	*conditions
	fluents    intern.Keys[*model.Fluent, int]
	actionSets []int
	uses       map[*Formula]int
	done       map[*Formula]predicate
}

func (c *compiler) findKept(o *Observer) {
	c.kept = make(valuation, o.words)
	for _, class := range o.classes {
		for w, written := range class.written {
			c.kept[w] |= ^written
		}
	}
	for i := range c.tests {
		c.kept.set(c.first+i, true)
	}
	for _, bit := range c.actionSets {
		c.kept.set(bit, false)
	}
}

func (c *compiler) countUses(f *Formula) {
	c.uses[f]++
	if c.uses[f] == 1 {
		for _, arg := range f.Args {
			c.countUses(arg)
		}
	}
}

func (c *compiler) compile(f *Formula) predicate {
	if test, ok := c.done[f]; ok {
		return test
	}
	test := c.translate(f)
	if c.uses[f] > 1 && len(f.Args) > 0 {
		i := len(c.shared)
		c.shared, c.sharedValues = append(c.shared, test), append(c.sharedValues, false)
		test = func(valuation) bool { return c.sharedValues[i] }
	}
	c.done[f] = test
	return test
}

func (c *compiler) translate(f *Formula) predicate {
	args := make([]predicate, len(f.Args))
	for i, arg := range f.Args {
		args[i] = c.compile(arg)
	}
	switch f.Op {
	case OpTrue, OpFalse:
		return func(valuation) bool { return f.Op == OpTrue }
	case OpActions:
		bit := c.fluents.Of(&model.Fluent{Initiating: f.Actions})
		c.actionSets = append(c.actionSets, bit)
		return func(v valuation) bool { return v.has(bit) }
	case OpFluent:
		bit := c.fluents.Of(f.Fluent)
		return func(v valuation) bool { return v.has(bit) }
	case OpNot:
		return func(v valuation) bool { return !args[0](v) }
	case OpImplies:
		return func(v valuation) bool { return !args[0](v) || args[1](v) }
	case OpIff:
		return func(v valuation) bool { return args[0](v) == args[1](v) }
	case OpAnd, OpOr:
		decisive := f.Op == OpOr
		return func(v valuation) bool {
			for _, arg := range args {
				if arg(v) == decisive {
					return decisive
				}
			}
			return !decisive
		}
	default:
		panic("ltl: a condition has a temporal operator")
	}
}
