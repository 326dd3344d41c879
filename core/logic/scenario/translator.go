package scenario

import (
	"context"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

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
	classes, err := t.ab.Partition(ctx, sortedSet(guards))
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

// Satisfying accepts the traces that satisfy some rules. Fluents are free propositions
// in it. Each ghost is projected away as soon as no later rule needs it.
func (t *Translator) Satisfying(ctx context.Context, rules []int) (*omega.Automaton, error) {
	all := t.everything()
	for i, r := range rules {
		a, err := t.translate(ctx, translation{rule: r})
		if err == nil && i > 0 {
			a, err = omega.Product(ctx, all, a)
		}
		if err != nil {
			return nil, err
		}
		done := without(t.Ghosts, t.used(rules[i+1:], t.isGhost)...)
		if all, err = omega.Simplify(ctx, a.Project(done...)); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Violating is the complement of Satisfying.
func (t *Translator) Violating(ctx context.Context, rules []int) (*omega.Automaton, error) {
	var parts []*omega.Automaton
	for _, group := range t.Groups(rules) {
		a, err := t.violatingGroup(ctx, group)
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

// violatingGroup needs a complementation only where there are ghosts.
func (t *Translator) violatingGroup(ctx context.Context, group []int) (*omega.Automaton, error) {
	if !t.HasGhosts(group) {
		return t.translate(ctx, translation{rule: group[0], violating: true})
	}
	a, err := t.Satisfying(ctx, group)
	if err != nil {
		return nil, err
	}
	return omega.Complement(ctx, a)
}
