package reduce

import (
	"slices"

	"mayhap/core/mts"
)

// naive decides the bisimulations from their definitions, on the states of one system and ERROR.
type naive struct {
	m      *mts.System
	e      Equivalence
	broken map[[2]mts.State]bool
}

func naiveRelation(m *mts.System, e Equivalence) func(s, t mts.State) bool {
	n := &naive{m, e, map[[2]mts.State]bool{}}
	for changed := true; changed; {
		changed = false
		for s := range mts.State(m.NumStates()) {
			for t := range mts.State(m.NumStates()) {
				if n.related(s, t) && !n.answers(s, t) {
					n.broken[[2]mts.State{s, t}], n.broken[[2]mts.State{t, s}], changed = true, true, true
				}
			}
		}
	}
	return n.related
}

func (n *naive) related(s, t mts.State) bool {
	return (s == mts.Error) == (t == mts.Error) && !n.broken[[2]mts.State{s, t}]
}

func (n *naive) isSilent(move mts.Move) bool {
	return n.e != Strong && move.Label() == mts.Tau && move.IsRequired()
}

func (n *naive) silentlyReached(s mts.State) []mts.State {
	reached := []mts.State{s}
	for i := 0; i < len(reached); i++ {
		for _, move := range n.m.Moves(reached[i]) {
			if n.isSilent(move) && !slices.Contains(reached, move.To) {
				reached = append(reached, move.To)
			}
		}
	}
	return reached
}

func (n *naive) isOnCycle(s mts.State) bool {
	return slices.ContainsFunc(n.m.Moves(s), func(move mts.Move) bool {
		return n.isSilent(move) && slices.Contains(n.silentlyReached(move.To), s)
	})
}

// answers reports whether t can match all that s does.
func (n *naive) answers(s, t mts.State) bool {
	via := slices.DeleteFunc(n.silentlyReached(t), func(u mts.State) bool { return n.e != Weak && !n.related(s, u) })
	if n.m.IsEnd(s) && !slices.ContainsFunc(via, n.m.IsEnd) {
		return false
	}
	if n.e == Divergent && n.isOnCycle(s) && !slices.ContainsFunc(via, n.isOnCycle) {
		return false
	}
	return !slices.ContainsFunc(n.m.Moves(s), func(move mts.Move) bool {
		var ends []mts.State
		if n.isSilent(move) {
			ends = append(ends, t)
		}
		for _, u := range via {
			for _, answer := range n.m.MovesOn(u, move.Label()) {
				if answer.IsRequired() == move.IsRequired() {
					ends = append(ends, answer.To)
				}
			}
		}
		return !slices.ContainsFunc(ends, func(u mts.State) bool {
			if n.e != Weak {
				return n.related(move.To, u)
			}
			return slices.ContainsFunc(n.silentlyReached(u), func(v mts.State) bool { return n.related(move.To, v) })
		})
	})
}

// naivelyEquivalent compares two systems side by side in one.
func naivelyEquivalent(one, other *mts.System, e Equivalence) bool {
	b := mts.NewBuilder()
	add := func(m *mts.System) mts.State {
		offset := mts.State(b.NumStates())
		shift := func(s mts.State) mts.State {
			if s == mts.Error {
				return s
			}
			return s + offset
		}
		for s := range mts.State(m.NumStates()) {
			b.SetName(shift(s), "")
			if m.IsEnd(s) {
				b.SetEnd(shift(s))
			}
			for _, move := range m.Moves(s) {
				b.Add(shift(s), mts.NewMove(b.Label(m.LabelName(move.Label())), shift(move.To), move.IsRequired()))
			}
		}
		return shift(m.Initial())
	}
	s, t := add(one), add(other)
	return naiveRelation(b.Build(0), e)(s, t)
}

// traces gives each trace of up to depth actions, with a note of whether it is required and whether it can fail.
func traces(m *mts.System, depth int) map[string]bool {
	type visit struct {
		trace string
		state mts.State
		sure  bool
	}
	seen, found := map[visit]bool{}, map[string]bool{}
	for todo := []visit{{"", m.Initial(), true}}; len(todo) > 0; todo = todo[1:] {
		v := todo[0]
		if seen[v] || len(v.trace) > depth {
			continue
		}
		seen[v], found[v.trace+" possible"] = true, true
		if v.sure {
			found[v.trace+" required"] = true
		}
		if v.state == mts.Error {
			found[v.trace+" fails"] = true
		}
		for _, move := range m.Moves(v.state) {
			next := visit{v.trace, move.To, v.sure && move.IsRequired()}
			if move.Label() != mts.Tau {
				next.trace += m.LabelName(move.Label())
			}
			todo = append(todo, next)
		}
	}
	return found
}
