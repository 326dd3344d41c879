package scenario

import (
	"context"
	"encoding/binary"
	"slices"

	"mayhap/core/internal/budget"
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

func (m *machine) isTriggered(t int) bool { return m.threads[t].matched == m.when.all }

// numbering gives consecutive numbers to keys as they are first seen.
type numbering[K comparable] struct {
	keys  []K
	index map[K]int
}

func (n *numbering[K]) number(key K) (i int, fresh bool) {
	if i, ok := n.index[key]; ok {
		return i, false
	}
	if n.index == nil {
		n.index = map[K]int{}
	}
	n.index[key], n.keys = len(n.keys), append(n.keys, key)
	return len(n.keys) - 1, true
}

type machineBuilder struct {
	*machine
	meter budget.Meter
	seen  numbering[string]
	key   []byte
}

// newMachine explores all threads. Each of the guards must settle every formula of the rule.
func newMachine(ctx context.Context, rule fvs.Rule, ab *omega.Alphabet, guards []omega.Guard) (*machine, error) {
	m := &machine{rule: rule, when: newShape(fvs.Scenario{}, rule.When)}
	first := thread{}
	for i, then := range rule.Then {
		m.then, first.cuts = append(m.then, consequentShape(rule.When, then)), append(first.cuts, []pointSet{0})
		if m.then[i].isOpenEnded() {
			m.openEnded |= only(i)
		}
	}
	b := &machineBuilder{machine: m, meter: budget.From(ctx)}
	for _, guard := range guards {
		if m.classes = append(m.classes, m.classify(guard, ab.Sample(guard))); b.meter.Err() != nil {
			return nil, b.meter.Err()
		}
	}
	b.intern(first)
	for t := 0; t < len(m.threads); t++ {
		if err := b.meter.Report(budget.Progress{Stage: "translating " + rule.Name.Text, States: int64(t)}); err != nil {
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

func (m *machine) classify(guard omega.Guard, letter omega.Letter) class {
	c := class{guard: guard, when: m.when.view(letter)}
	c.excuses = !m.when.allows(m.when.all, 0, c.when)
	for i, s := range m.then {
		if c.then = append(c.then, s.view(letter)); !s.allows(s.all, 0, c.then[i]) {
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
		moves = append(moves, move{marks, b.intern(next)})
	}
	return moves
}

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
	slices.Sort(next)
	return slices.Compact(next)
}

func (b *machineBuilder) intern(t thread) int {
	b.key = binary.AppendUvarint(b.key[:0], uint64(t.matched))
	for i, cuts := range t.cuts {
		if slices.Contains(cuts, b.then[i].all) {
			t.complete |= only(i)
		}
		b.key = binary.AppendUvarint(b.key, uint64(len(cuts)))
		for _, cut := range cuts {
			b.key = binary.AppendUvarint(b.key, uint64(cut))
		}
	}
	if t.complete&^b.openEnded != 0 {
		return met
	}
	i, fresh := b.seen.number(string(b.key))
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
