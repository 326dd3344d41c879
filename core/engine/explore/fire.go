package explore

import (
	"math/bits"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// maxSuccessorWords bounds the successors of one state. Nondeterministic parts
// multiply, so a few lines of text could ask for more than any memory holds.
// Past it, a product's Successors panics with a *budget.Stopped, which this package's searches return.
const maxSuccessorWords = 1 << 23

// recoverStopped, deferred, turns that panic into an error.
func recoverStopped(err *error) {
	switch failure := recover().(type) {
	case nil:
	case *budget.Stopped:
		*err = failure
	default:
		panic(failure)
	}
}

// fireEnabled adds the moves of the rules that the blocks find enabled.
func (p *product) fireEnabled(state []uint64, out *model.Successors) {
	edges, targets := out.Edges, out.Targets
	for i := range p.blocks {
		b := &p.blocks[i]
		for enabled := b.enabled(state); enabled != 0; enabled &= enabled - 1 {
			r, at := &b.rules[bits.TrailingZeros64(enabled)], len(targets)
			if len(state) == 1 {
				targets = append(targets, r.first.onto(state[0]))
			} else {
				targets = append(targets, state...)
				r.first.apply(targets[at:])
			}
			if r.plain {
				edges = append(edges, model.Edge{Action: r.action, Maybe: r.flags != 0})
			} else if flags := r.finish(targets[at:]); flags&outcomeSeveral == 0 {
				edges = append(edges, codeOf(r.action, flags).edge())
			} else {
				out.Edges, out.Targets = edges, targets[:at]
				p.fireGeneral(r, state, out)
				edges, targets = out.Edges, out.Targets
			}
		}
	}
	out.Edges, out.Targets = edges, targets
}

func (q patch) onto(word uint64) uint64 { return word&^q.clear | q.set }
func (q patch) apply(state []uint64)    { state[q.word] = q.onto(state[q.word]) }

// finish does what is left of a rule after its first patch. With outcomeSeveral, the tables do not suffice.
func (r *rule) finish(state []uint64) outcome {
	for _, q := range r.more {
		q.apply(state)
	}
	flags := r.flags
	for j := range r.lookups {
		l := &r.lookups[j]
		o := l.outcomes[l.field.Get(state)]
		state[l.field.word] ^= o.flips(l.field)
		flags |= o
	}
	return flags
}

// fireLed adds the moves of a state by trying the rules whose leaders are ready.
func (p *product) fireLed(state []uint64, out *model.Successors) {
	out.Scratch = append(out.Scratch[:0], p.unled...)
	ready := out.Scratch
	for c := range p.members {
		m := &p.members[c]
		if m.led == nil {
			continue
		}
		moves := m.Moves(m.at(state))
		for i, move := range moves {
			if i == 0 || move.Label() != moves[i-1].Label() {
				ready = append(ready, m.led[move.Label()]...)
			}
		}
	}
	slices.Sort(ready)
	for _, r := range ready {
		p.fireGeneral(&p.rules[r], state, out)
	}
	out.Scratch = ready
}

// fireAlone adds the moves of a product that has one member, straight from its row.
func (p *product) fireAlone(state []uint64, out *model.Successors) {
	m := &p.members[0]
	from := m.at(state)
	for i, move := range m.Moves(from) {
		action := p.alone[move.Label()]
		if move.Label() == mts.Tau {
			action = m.hidden[m.FirstMove(from)+i]
		}
		edge := model.Edge{Action: action, Maybe: !move.IsRequired(), Error: move.To == mts.Error}
		m.field.Set(out.Add(edge, state), m.code(move.To))
	}
}

// fireGeneral adds every combination of the parts' moves, which may be none.
func (p *product) fireGeneral(r *rule, state []uint64, out *model.Successors) {
	first, words := len(out.Edges), len(state)
	// The usual few parts fit on the stack.
	offered, total := make([][]mts.Move, 0, 8), int64(1)
	for _, part := range r.parts {
		m := &p.members[part.Component]
		moves := m.MovesOn(m.at(state), part.Label)
		if len(moves) == 0 {
			return
		}
		offered = append(offered, moves)
		total = min(total*int64(len(moves)), maxSuccessorWords+1)
	}
	if (int64(first)+total)*int64(words) > maxSuccessorWords {
		panic(&budget.Stopped{Reason: budget.TooLarge})
	}
	out.Add(model.Edge{Action: r.action}, state)
	for at, part := range r.parts {
		m, moves := &p.members[part.Component], offered[at]
		// Each combination so far becomes one for each move. Going backwards does that in place.
		combinations := len(out.Edges) - first
		for range combinations * (len(moves) - 1) {
			out.Add(model.Edge{Action: r.action}, state)
		}
		for i := combinations - 1; i >= 0; i-- {
			for j := len(moves) - 1; j >= 0; j-- {
				from, to := first+i, first+i*len(moves)+j
				edge, target := out.Edges[from], out.Targets[to*words:(to+1)*words]
				if to != from {
					copy(target, out.Targets[from*words:])
				}
				m.field.Set(target, m.code(moves[j].To))
				if part.Label == mts.Tau {
					edge.Action = m.hidden[m.FirstMove(m.at(state))+j]
				}
				edge.Maybe = edge.Maybe || !moves[j].IsRequired()
				edge.Error = edge.Error || moves[j].To == mts.Error
				out.Edges[to] = edge
			}
		}
	}
}
