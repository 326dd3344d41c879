package mts

// Change gives what a move becomes in a copy, and whether it is kept at all.
type Change func(edge Edge, move Move) (_ Move, kept bool)

// Unchanged is the Change that keeps every move as it is.
func Unchanged(_ Edge, move Move) (Move, bool) { return move, true }

// Map copies m with its moves changed. Like every copy it keeps the names of states, END and
// the names of hidden steps, and a choice keeps what becomes of its options. States keep their numbers.
func Map(m *System, change Change) *System { return Edit(m, change).Build(m.initial) }

// Edit is Map for a caller that has more to add.
func Edit(m *System, change Change) *Builder {
	c := newCopier(m, NewBuilder(m.Alphabet()...), func(images []Move, edge Edge, move Move) []Move {
		if image, kept := change(edge, move); kept {
			return append(images, image)
		}
		return images
	})
	c.copyAll()
	return c.to
}

// Implementation gives the LTS with the states of m and the selected edges.
func Implementation(m *System, selected func(Edge) bool) *System {
	return Map(m, func(edge Edge, move Move) (Move, bool) { return Required(move.Label(), move.To), selected(edge) })
}

// CopyEdge adds the image of an edge of m to another system. If that is hidden, it remembers what the edge was called.
func CopyEdge(to *Builder, from State, image Move, m *System, edge Edge) {
	if image.Label() != Tau {
		to.Add(from, image)
		return
	}
	name := m.HiddenName(edge.From, int(edge.Index))
	if label := edge.Move(m).Label(); label != Tau {
		name = m.labels[label]
	}
	to.AddHidden(from, image.To, image.IsRequired(), name)
}

// copier copies the states of a system into a builder.
type copier struct {
	from *System
	to   *Builder
	// appendImages appends the moves that stand for a move in the copy.
	appendImages func(images []Move, edge Edge, move Move) []Move
	images       []Move
}

func newCopier(from *System, to *Builder, appendImages func([]Move, Edge, Move) []Move) *copier {
	// The Part of an Ending stands for the system as it was, so it is left behind.
	to.m.ending = Ending{Defined: from.ending.Defined, Free: from.ending.Free}
	return &copier{from: from, to: to, appendImages: appendImages}
}

func (c *copier) copyAll() {
	c.to.Grow(len(c.from.moves))
	for s := range State(c.from.NumStates()) {
		c.copyState(s, s)
	}
}

func (c *copier) copyState(s, as State) {
	c.to.mention(as)
	if c.from.IsEnd(s) {
		c.to.SetEnd(as)
	}
	if name := c.from.StateName(s); name != "" {
		c.to.SetName(as, name)
	}
	for i, move := range c.from.Moves(s) {
		edge := Edge{s, int32(i)}
		c.images = c.appendImages(c.images[:0], edge, move)
		for _, image := range c.images {
			CopyEdge(c.to, as, image, c.from, edge)
		}
	}
	for _, choice := range c.from.Choices(s) {
		c.images = c.images[:0]
		for _, option := range choice {
			c.images = c.appendImages(c.images, EdgeOf(c.from, s, option), option)
		}
		if len(c.images) > 0 {
			c.to.AddChoice(as, c.images...)
		}
	}
}
