package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/lang/fvs"
)

// Reading says which traces there are, where no model says so. In the zero
// value a position has one event, which may be one that the rules do not declare.
type Reading struct {
	// Closed allows only the declared events.
	Closed bool
	// Simultaneous allows several events at one position, as the FVS thesis does.
	Simultaneous bool
	// FromInitialState starts each trace with a position that has no event: a model's initial state, which is step 0.
	FromInitialState bool
}

// Translator makes the automata of a set's rules, and keeps them for further
// analyses. It is not safe for concurrent use. Rules are given by their indices.
type Translator struct {
	*Set
	reading  Reading
	ab       *omega.Alphabet
	machines map[int]*machine
	automata map[translation]*omega.Automaton
}

// translation names an automaton of one rule. Ghosts and fluents are free propositions in it.
type translation struct {
	rule      int
	violating bool
}

// NewTranslator starts the analysis of a set.
func NewTranslator(set *Set, reading Reading) *Translator {
	t := &Translator{
		Set: set, reading: reading, ab: omega.NewAlphabet(),
		machines: map[int]*machine{}, automata: map[translation]*omega.Automaton{},
	}
	for _, event := range set.Events {
		t.atom(event)
	}
	return t
}

func (t *Translator) atom(name string) omega.Guard {
	if t.reading.Simultaneous || !t.isEvent(name) {
		return t.ab.Proposition(name)
	}
	return t.ab.Action(name)
}

func (t *Translator) anyOf(names []string) omega.Guard {
	g := omega.False
	for _, name := range names {
		g = t.ab.Or(g, t.atom(name))
	}
	return g
}

// Guard gives the letters on which a label holds.
func (t *Translator) Guard(f *fvs.Formula) omega.Guard { return GuardOf(t.ab, f, t.atom) }

// GuardOf gives the letters on which f holds, given those of each name. A nil formula holds on none.
func GuardOf(ab *omega.Alphabet, f *fvs.Formula, atom func(string) omega.Guard) omega.Guard {
	switch {
	case f == nil:
		return omega.False
	case f.Op == fvs.Atom:
		return atom(f.Name)
	case f.Op == fvs.True:
		return omega.True
	}
	// The rest are disjunctions, with some operands and perhaps the whole negated.
	g := omega.False
	for i, operand := range f.Operands {
		h := GuardOf(ab, operand, atom)
		if f.Op == fvs.Not || f.Op == fvs.And || f.Op == fvs.Implies && i < len(f.Operands)-1 {
			h = ab.Not(h)
		}
		g = ab.Or(g, h)
	}
	if f.Op == fvs.And {
		return ab.Not(g)
	}
	return g
}

// machineFor builds the machine of any rule over the set's names.
func (t *Translator) machineFor(ctx context.Context, rule fvs.Rule) (*machine, error) {
	formulas := newShape(fvs.Scenario{}, rule.When).formulas()
	for _, then := range rule.Then {
		formulas = append(formulas, consequentShape(rule.When, then).formulas()...)
	}
	guards := make([]omega.Guard, len(formulas))
	for i, f := range formulas {
		guards[i] = t.Guard(f)
	}
	slices.Sort(guards)
	classes, err := t.ab.Partition(ctx, slices.Compact(guards))
	if err != nil {
		return nil, err
	}
	return newMachine(ctx, rule, t.ab, classes)
}

func (t *Translator) machine(ctx context.Context, rule int) (*machine, error) {
	if m, ok := t.machines[rule]; ok {
		return m, nil
	}
	m, err := t.machineFor(ctx, t.Rules[rule])
	if err == nil {
		t.machines[rule] = m
	}
	return m, err
}

func (t *Translator) translate(ctx context.Context, what translation) (*omega.Automaton, error) {
	if a, ok := t.automata[what]; ok {
		return a, nil
	}
	m, err := t.machine(ctx, what.rule)
	if err != nil {
		return nil, err
	}
	build := m.satisfactions
	if what.violating {
		build = m.violations
	}
	a, err := build(ctx, t.ab)
	if err == nil {
		a, err = omega.Simplify(ctx, a)
	}
	if err == nil {
		t.automata[what] = a
	}
	return a, err
}

// triggered accepts the traces on which a rule's antecedent has a match.
func (t *Translator) triggered(ctx context.Context, rule int) (*omega.Automaton, error) {
	m, err := t.machineFor(ctx, fvs.Rule{Name: t.Rules[rule].Name, When: t.Rules[rule].When})
	if err != nil {
		return nil, err
	}
	return m.violations(ctx, t.ab)
}

func (t *Translator) everything() *omega.Automaton {
	a := omega.New(t.ab)
	a.AddEdge(a.AddState(true), omega.True, 0)
	return a
}

func intersect(ctx context.Context, a, b *omega.Automaton) (*omega.Automaton, error) {
	both, err := omega.Product(ctx, a, b)
	if err != nil {
		return nil, err
	}
	return omega.Simplify(ctx, both)
}

// labelled accepts the traces that satisfy some rules, with the ghosts in kept
// left in. Each other ghost is projected away as soon as no later rule needs it.
func (t *Translator) labelled(ctx context.Context, rules []int, kept []string) (*omega.Automaton, error) {
	all := t.everything()
	for i, r := range rules {
		a, err := t.translate(ctx, translation{rule: r})
		if err == nil && i > 0 {
			a, err = omega.Product(ctx, all, a)
		}
		if err != nil {
			return nil, err
		}
		needed := append(t.used(rules[i+1:], t.isGhost), kept...)
		done := slices.DeleteFunc(slices.Clone(t.Ghosts), func(g string) bool { return slices.Contains(needed, g) })
		if all, err = omega.Simplify(ctx, a.Project(done...)); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Satisfying accepts the traces that satisfy some rules. Fluents are free propositions in it.
func (t *Translator) Satisfying(ctx context.Context, rules []int) (*omega.Automaton, error) {
	return t.labelled(ctx, rules, nil)
}

// Violating is the complement of Satisfying. Only ghosts make it need a complementation.
func (t *Translator) Violating(ctx context.Context, rules []int) (*omega.Automaton, error) {
	var parts []*omega.Automaton
	for _, group := range t.Groups(rules) {
		var a *omega.Automaton
		var err error
		if !t.HasGhosts(group) {
			a, err = t.translate(ctx, translation{rule: group[0], violating: true})
		} else if a, err = t.Satisfying(ctx, group); err == nil {
			a, err = omega.Complement(ctx, a)
		}
		if err != nil {
			return nil, err
		}
		parts = append(parts, a)
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	return omega.Simplify(ctx, omega.Union(t.ab, parts...))
}

// world lists automata that together accept the traces that exist: those of the
// reading, on which the defined fluents of some rules follow their definitions.
func (t *Translator) world(rules []int) []*omega.Automaton {
	var laws []*omega.Automaton
	if t.reading.Closed || t.reading.FromInitialState {
		a := omega.New(t.ab)
		if t.reading.FromInitialState {
			a.AddEdge(a.AddState(true), t.ab.Not(t.anyOf(t.alphabet(t.All()))), 1)
		}
		steps := a.AddState(true)
		a.AddEdge(steps, t.possibleSteps(), steps)
		laws = append(laws, a)
	}
	for _, f := range t.DefinedFluents(rules) {
		laws = append(laws, t.law(f))
	}
	return laws
}

// possibleSteps gives the letters that a step of a trace can have.
func (t *Translator) possibleSteps() omega.Guard {
	if t.reading.Closed {
		return t.anyOf(t.alphabet(t.All()))
	}
	return omega.True
}

// law accepts the traces on which a fluent follows its definition. Where events
// may coincide, one that makes it true prevails.
func (t *Translator) law(f *model.Fluent) *omega.Automaton {
	ab, a := t.ab, omega.New(t.ab)
	on, off := a.AddState(true), a.AddState(true)
	if !f.Initially {
		on, off = off, on
	}
	set := t.anyOf(f.Initiating)
	for from, value := range [2]omega.Guard{set, ab.Or(set, ab.Not(t.anyOf(f.Terminating)))} {
		q := [2]int{off, on}[from]
		a.AddEdge(q, ab.And(value, t.atom(f.Name)), on)
		a.AddEdge(q, ab.Not(ab.Or(value, t.atom(f.Name))), off)
	}
	return a
}

// inWorld keeps a to the traces that exist.
func (t *Translator) inWorld(ctx context.Context, a *omega.Automaton, rules []int) (*omega.Automaton, error) {
	for _, law := range t.world(rules) {
		var err error
		if a, err = intersect(ctx, a, law); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// overEvents is inWorld with the defined fluents projected away.
func (t *Translator) overEvents(ctx context.Context, a *omega.Automaton, rules []int) (*omega.Automaton, error) {
	a, err := t.inWorld(ctx, a, rules)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, f := range t.DefinedFluents(rules) {
		names = append(names, f.Name)
	}
	return omega.Simplify(ctx, a.Project(names...))
}
