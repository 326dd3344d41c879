package scenario

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// machine follows one match of a rule's antecedent along a trace. Its only choice
// is where the antecedent's points go. Given that, it keeps every way in which
// the consequents could be matched, so it knows whether none can. Choosing
// existentially gives the violations of the rule, and universally its models.
type machine struct {
	rule fvs.Rule
	when *shape
	then []*shape
	// classes are the sets of letters that the rule cannot tell apart.
	classes []class
	// threads[0] is the initial one, unless the rule asks for nothing.
	threads []thread
	// openEnded are the consequents with a restriction that runs to the end.
	openEnded pointSet
}

type class struct {
	guard omega.Guard
	when  view
	then  []view
	// excuses is set if the letter spoils a complete match of the antecedent.
	excuses bool
	// spoils are the consequents whose complete matches the letter spoils.
	spoils pointSet
}

// thread is a state of a machine.
type thread struct {
	// matched are the antecedent's points that have their positions.
	matched pointSet
	// cuts has the cuts of each consequent that agree with the antecedent, sorted.
	cuts [][]pointSet
	// complete are the consequents that have a cut with all of their points.
	complete pointSet
	// moves has the choices on each class.
	moves [][]move
}

// met is where a move leads once a consequent is matched beyond recall.
const met = -1

type move struct {
	// marks are the antecedent's points that take this position.
	marks pointSet
	to    int
}

// initial lists the threads that run before the first letter.
func (m *machine) initial() []int {
	if len(m.threads) == 0 {
		return nil
	}
	return []int{0}
}

func (m *machine) isTriggered(t int) bool { return m.threads[t].matched == m.when.all }

type machineBuilder struct {
	*machine
	meter budget.Meter
	// keys numbers the threads, each as its matched points and then its counted lists of cuts.
	keys intern.Lists[pointSet, int]
	key  []pointSet
}

// newMachine explores all threads. Each of the guards must settle every formula of the rule.
func newMachine(ctx context.Context, rule fvs.Rule, ab *omega.Alphabet, guards []omega.Guard) (*machine, error) {
	m := &machine{rule: rule, when: newShape(fvs.Scenario{}, rule.When)}
	first := thread{}
	for i, then := range rule.Then {
		m.then = append(m.then, consequentShape(rule.When, then))
		first.cuts = append(first.cuts, []pointSet{0})
		if m.then[i].isOpenEnded() {
			m.openEnded |= only(i)
		}
	}
	b := &machineBuilder{machine: m, meter: budget.From(ctx)}
	for _, guard := range guards {
		if err := b.meter.Err(); err != nil {
			return nil, err
		}
		m.classes = append(m.classes, m.classify(guard, ab.Sample(guard)))
	}
	b.number(first)
	for t := 0; t < len(m.threads); t++ {
		if err := m.report(b.meter, t); err != nil {
			return nil, err
		}
		moves := make([][]move, len(m.classes))
		for c := range m.classes {
			moves[c] = b.step(m.threads[t], &m.classes[c])
		}
		m.threads[t].moves = moves
	}
	return m, b.meter.Err()
}

func (m *machine) report(meter budget.Meter, states int) error {
	return meter.Report(budget.Progress{Stage: "translating " + m.rule.Name.Text, States: int64(states)})
}

func (m *machine) classify(guard omega.Guard, letter omega.Letter) class {
	c := class{guard: guard, when: m.when.view(letter)}
	c.excuses = !m.when.allows(m.when.all, 0, c.when)
	for i, s := range m.then {
		c.then = append(c.then, s.view(letter))
		if !s.allows(s.all, 0, c.then[i]) {
			c.spoils |= only(i)
		}
	}
	return c
}

// step gives nothing of use once the budget is spent.
func (b *machineBuilder) step(t thread, c *class) []move {
	var moves []move
	for marks := range b.when.candidates(t.matched, c.when).subsets {
		if b.meter.Err() != nil {
			break
		}
		if !b.when.allows(t.matched, marks, c.when) {
			continue
		}
		next := thread{matched: t.matched | marks, cuts: make([][]pointSet, len(b.then))}
		for i, s := range b.then {
			next.cuts[i] = b.advance(s, t.cuts[i], marks, c.then[i])
		}
		moves = append(moves, move{marks, b.number(next)})
	}
	return moves
}

// advance gives the cuts of a consequent after a position at which the antecedent puts the marks.
func (b *machineBuilder) advance(s *shape, cuts []pointSet, marks pointSet, v view) []pointSet {
	var next []pointSet
	for _, cut := range cuts {
		for own := range s.candidates(cut, v).subsets {
			if b.meter.Err() != nil {
				return nil
			}
			if s.allows(cut, own|marks, v) {
				next = append(next, cut|own|marks)
			}
		}
	}
	return sortedSet(next)
}

// number gives a thread's number, or met if it has a complete consequent that nothing can spoil.
func (b *machineBuilder) number(t thread) int {
	b.key = append(b.key[:0], t.matched)
	for i, cuts := range t.cuts {
		if slices.Contains(cuts, b.then[i].all) {
			t.complete |= only(i)
		}
		b.key = append(append(b.key, pointSet(len(cuts))), cuts...)
	}
	if t.complete&^b.openEnded != 0 {
		return met
	}
	i, fresh := b.keys.Number(b.key)
	if fresh {
		b.threads = append(b.threads, t)
	}
	return i
}

// classOf finds the class of a letter.
func (m *machine) classOf(ab *omega.Alphabet, letter omega.Letter) int {
	reads := ab.Reader(letter)
	return slices.IndexFunc(m.classes, func(c class) bool { return reads(c.guard) })
}

// violations accepts the traces on which some match of the antecedent extends to
// no consequent. An open-ended consequent fails if, again and again, it has no
// complete match that survives the next letter; a state waits for each in turn.
func (m *machine) violations(ctx context.Context, ab *omega.Alphabet) (*omega.Automaton, error) {
	type state struct {
		thread   int
		awaiting pointSet
	}
	return omega.Unfold(ctx, ab, state{}, func(s state, emit func(omega.Guard, state)) (bool, error) {
		if len(m.threads) == 0 {
			return false, nil
		}
		t, accepting := m.threads[s.thread], s.awaiting == 0 && m.isTriggered(s.thread)
		if s.awaiting == 0 {
			s.awaiting = m.openEnded
		}
		for c, class := range m.classes {
			for _, mv := range t.moves[c] {
				if mv.to != met {
					emit(class.guard, state{mv.to, s.awaiting & t.complete &^ class.spoils})
				}
			}
		}
		return accepting, nil
	})
}
