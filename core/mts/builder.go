package mts

import (
	"cmp"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
)

// Builder collects a System's parts in any order. Adding moves in the order of
// their sources is the fast path: it needs no second copy.
type Builder struct {
	m       System
	states  int
	sources []State // the source of each move, kept only once they have come out of order
	ordered bool
	// hiddenNames numbers what hidden moves were called, with "" first.
	hiddenNames intern.Keys[string, uint32]
}

// NewBuilder starts a system whose alphabet has these actions, numbered from 1 in this order.
func NewBuilder(alphabet ...string) *Builder {
	b := &Builder{ordered: true}
	b.m.labels, b.m.byName = []string{TauName}, map[string]Label{TauName: Tau}
	for _, name := range alphabet {
		b.Label(name)
	}
	return b
}

// Label finds an action, and adds it to the alphabet if it is new. TauName gives Tau.
func (b *Builder) Label(name string) Label {
	l, ok := b.m.byName[name]
	if !ok {
		l = Label(len(b.m.labels))
		b.m.labels = append(b.m.labels, name)
		b.m.byName[name] = l
	}
	return l
}

// NumStates is one more than the highest state mentioned so far.
func (b *Builder) NumStates() int { return b.states }

// AddState gives a new state. A state also comes to exist by being mentioned.
func (b *Builder) AddState() State {
	b.states++
	return State(b.states - 1)
}

// Headroom is the most bytes that the builder takes at one stroke, when it next
// grows or is built. A budget sees only gradual growth unless it is asked for this much first.
func (b *Builder) Headroom() int64 {
	const moveBytes, numberBytes = 8, 4
	bytes := int64(len(b.m.moves))*moveBytes + int64(len(b.m.origins)+len(b.sources))*numberBytes
	return bytes + bytes/4
}

// Grow makes room for this many more moves.
func (b *Builder) Grow(moves int) { b.m.moves = slices.Grow(b.m.moves, moves) }

func (b *Builder) mention(s State) { b.states = max(b.states, int(s)+1) }

// Add adds a transition. Repeats merge, and required outranks maybe.
func (b *Builder) Add(from State, move Move) {
	b.mention(max(from, move.To))
	if b.ordered && int(from) < len(b.m.first)-1 {
		b.disorder()
	}
	if b.ordered {
		for len(b.m.first) <= int(from) {
			b.m.first = append(b.m.first, uint32(len(b.m.moves)))
		}
	} else {
		b.sources = append(b.sources, from)
	}
	b.m.moves = append(b.m.moves, move)
	if b.m.origins != nil {
		b.m.origins = append(b.m.origins, 0)
	}
}

// disorder leaves the fast path, and writes down the sources of the moves so far.
func (b *Builder) disorder() {
	b.ordered = false
	b.sources = make([]State, len(b.m.moves), cap(b.m.moves))
	first := append(b.m.first, uint32(len(b.m.moves))) //nolint:gocritic // first is dropped below
	for s := range len(first) - 1 {
		for i := first[s]; i < first[s+1]; i++ {
			b.sources[i] = State(s)
		}
	}
	b.m.first = nil
}

// AddHidden adds a Tau transition and remembers what it was called, if name is not "".
func (b *Builder) AddHidden(from, to State, required bool, name string) {
	b.Add(from, NewMove(Tau, to, required))
	if name == "" {
		return
	}
	if b.m.origins == nil {
		b.m.origins = make([]uint32, len(b.m.moves), cap(b.m.moves))
		b.hiddenNames.Number("")
	}
	b.m.origins[len(b.m.origins)-1] = b.hiddenNames.Of(name)
	b.m.originNames = b.hiddenNames.All()
}

// AddChoice requires at least one of the options, and makes each of them
// possible. A single option is a required move. No implementation can meet an
// empty choice, so the caller prunes such states first.
func (b *Builder) AddChoice(from State, options ...Move) {
	if len(options) == 0 {
		panic("mts: a choice with no options")
	}
	choice := NewChoice(slices.Clone(options))
	if len(choice) == 1 {
		b.Add(from, Required(choice[0].Label(), choice[0].To))
		return
	}
	for _, option := range choice {
		b.Add(from, option)
	}
	if b.m.choices == nil {
		b.m.choices = map[State][]Choice{}
	}
	b.m.choices[from] = append(b.m.choices[from], choice)
}

// SetEnd marks s as END.
func (b *Builder) SetEnd(s State) {
	b.mention(s)
	b.m.ends.Add(s)
}

// SetName names s.
func (b *Builder) SetName(s State, name string) {
	b.mention(s)
	for len(b.m.names) <= int(s) {
		b.m.names = append(b.m.names, "")
	}
	b.m.names[s] = name
}

// Build finishes the system, keeping every state and its number. The builder is spent.
func (b *Builder) Build(initial State) *System {
	b.mention(initial)
	m := b.m
	m.initial = initial
	if b.ordered {
		for len(m.first) <= b.states {
			m.first = append(m.first, uint32(len(m.moves)))
		}
	} else {
		rows := bySource(m.moves, b.sources, b.states)
		m.first, m.moves = rows.First, rows.Items
		if m.origins != nil {
			m.origins = bySource(m.origins, b.sources, b.states).Items
		}
	}
	kept, maybes := SortRows(m.moves, m.origins, m.first[1:])
	m.moves, m.maybes = m.moves[:kept], maybes
	m.simplifyChoices()
	*b = Builder{}
	return &m
}

func compareMoves(a, b Move) int { return cmp.Compare(a.key(), b.key()) }

// bySource groups the items that go with the moves.
func bySource[T any](items []T, sources []State, states int) graph.Rows[T] {
	rows, _ := graph.Group(states, func(add func(int, T)) error {
		for i, s := range sources {
			add(int(s), items[i])
		}
		return nil
	})
	return rows
}

// simplifyChoices drops repeated choices, and those that a required move meets already.
func (m *System) simplifyChoices() {
	for s, choices := range m.choices {
		choices = slices.DeleteFunc(choices, func(choice Choice) bool {
			return slices.ContainsFunc(choice, func(option Move) bool {
				_, met := slices.BinarySearchFunc(m.Moves(s), Required(option.Label(), option.To), compareMoves)
				return met
			})
		})
		slices.SortFunc(choices, func(a, b Choice) int { return slices.CompareFunc(a, b, compareMoves) })
		m.choices[s] = slices.CompactFunc(choices, slices.Equal)
		if len(choices) == 0 {
			delete(m.choices, s)
		}
	}
}
