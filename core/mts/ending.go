package mts

import "slices"

// Ending is what the END rule must know of a network that is stored as one system, so that the
// system ends in a composition just where the network would. Such a system is a stored part. Its END
// states are those in which each of its processes that has an END is there, and they may have moves.
type Ending struct {
	// Defined says that the definition has an END, whether or not a run gets there.
	Defined bool
	// Free lists the actions that need no process with an END. TauName stands for a hidden one.
	Free []string
	// Part, if set, stands for the system in a composition. It tells apart states that are equivalent on their own.
	Part *System
}

// EndingOf gives what the END rule must know of m.
func EndingOf(m *System) Ending {
	ending := m.ending
	ending.Defined = ending.Defined || m.HasEnd()
	return ending
}

// WithEnding gives m with another Ending. The two share their transitions.
func WithEnding(m *System, ending Ending) *System {
	part := *m
	part.ending = ending
	return &part
}

// WithEnds gives m with other END states. The two share their transitions.
func WithEnds(m *System, ends StateSet) *System {
	marked := *m
	marked.ends = ends
	return &marked
}

// HasEnded reports whether s is an end when m runs alone.
func HasEnded(m *System, s State) bool {
	return m.IsEnd(s) && len(m.Moves(s)) == 0 && len(m.ending.Free) == 0
}

// Alone gives a stored part with only the END states at which it has ended. That is m itself if it has no others.
func Alone(m *System) *System {
	var ends StateSet
	for s := range m.ends.All() {
		if HasEnded(m, s) {
			ends.Add(s)
		}
	}
	if ends.Len() == m.ends.Len() {
		return m
	}
	return WithEnding(WithEnds(m, ends), EndingOf(m))
}

// SubsetEnds reports whether a set of states that is closed under hidden moves counts as END:
// some member is, and every other must take a hidden move. A member that could be stuck thus stays a deadlock.
func SubsetEnds(m *System, set []State) bool {
	mayStick := func(s State) bool {
		return !m.IsEnd(s) && !slices.ContainsFunc(m.MovesOn(s, Tau), Move.IsRequired)
	}
	return slices.ContainsFunc(set, m.IsEnd) && !slices.ContainsFunc(set, mayStick)
}

func (e Ending) renamed(rename func(action string) []string) Ending {
	var free []string
	for _, action := range e.Free {
		if action == TauName {
			free = append(free, action)
		} else {
			free = append(free, rename(action)...)
		}
	}
	return Ending{Defined: e.Defined, Free: free}
}
