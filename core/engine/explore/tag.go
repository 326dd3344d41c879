package explore

import (
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// Tag gives space with a field of up to 64 more bits, which starts at 0 and
// which moves copy unchanged. An observer keeps its state there, and updates the
// targets in place after calling Successors. In a network's product the field
// takes spare bits where there are some, and costs nothing.
func Tag(space model.Space, bits int) (model.Space, Field) {
	if p, ok := space.(*product); ok {
		wider := *p
		wider.layout = slices.Clone(p.layout)
		field := wider.layout.add(bits)
		return &wider, field
	}
	words := space.Words()
	return tagged{space, words}, Field{mask: 1<<bits - 1, word: int32(words)}
}

// tagged adds a word to a space whose layout is unknown.
type tagged struct {
	model.Space
	inner int
}

func (t tagged) Words() int                        { return t.inner + 1 }
func (t tagged) IsEnd(state []uint64) bool         { return t.Space.IsEnd(state[:t.inner]) }
func (t tagged) Locals(state []uint64) []mts.State { return t.Space.Locals(state[:t.inner]) }

func (t tagged) Initial() []uint64 {
	state := t.Space.Initial()
	if state == nil {
		return nil
	}
	return append(slices.Clip(state), 0)
}

func (t tagged) Successors(state []uint64, out *model.Successors) {
	t.Space.Successors(state[:t.inner], out)
	n, words := len(out.Edges), t.inner+1
	out.Targets = slices.Grow(out.Targets, n)[:n*words]
	for i := n - 1; i >= 0; i-- {
		copy(out.Targets[i*words:], out.Targets[i*t.inner:(i+1)*t.inner])
		out.Targets[i*words+t.inner] = state[t.inner]
	}
}
