package refine

import (
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// walker searches breadth first for a path that takes one action among hidden
// steps. It stops at the first that will do, so no model is ever saturated.
// It runs for each challenge, so unlike graph.Search it allocates nothing: see BenchmarkWeak.
type walker struct {
	m     *mts.System
	label mts.Label
	along subsets.Along

	queue []visit
	at    int32    // the visit that is being judged, or that ended the search
	seen  []uint32 // for each state and phase, the last search that came to it
	epoch uint32
}

type visit struct {
	state  mts.State
	parent int32
	move   int32 // an index in the moves of the parent's state, or stayed
	done   bool  // the action has been taken
}

// stayed is the move of a visit that answers a hidden step by doing nothing.
const stayed = -1

func (w *walker) begin(m *mts.System, from mts.State, label mts.Label, along subsets.Along) {
	w.m, w.label = m, label
	w.along = along
	w.queue, w.at = w.queue[:0], 0
	if need := 2 * (m.NumStates() + 1); len(w.seen) < need {
		w.seen = make([]uint32, need)
	}
	w.epoch++
	if w.epoch == 0 {
		clear(w.seen)
		w.epoch = 1
	}
	w.push(from, stayed, false)
}

func (w *walker) push(s mts.State, move int, done bool) {
	i := 2 * (int(s) + 1)
	if done {
		i++
	}
	if w.seen[i] != w.epoch {
		w.seen[i] = w.epoch
		w.queue = append(w.queue, visit{s, w.at, int32(move), done})
	}
}

// search reports whether a path ends in a visit that is accepted. A branching
// path ends with its action, and each visit on the way must be accepted too.
func (w *walker) search(branching bool, accept func(visit) bool) bool {
	if w.label == subsets.NoLabel {
		return false
	}
	for ; int(w.at) < len(w.queue); w.at++ {
		v := w.queue[w.at]
		if v.done && accept(v) {
			return true
		}
		if branching && (v.done || w.at > 0 && !accept(v)) {
			continue
		}
		w.extend(v, branching)
	}
	return false
}

func (w *walker) extend(v visit, branching bool) {
	if !v.done && w.label == mts.Tau {
		w.push(v.state, stayed, true)
		if !branching {
			return
		}
	}
	for i, move := range w.m.Moves(v.state) {
		if move.Label() > w.label || v.done && move.Label() != mts.Tau {
			break
		}
		if !w.along.Takes(move) {
			continue
		}
		if move.Label() == w.label && !v.done {
			w.push(move.To, i, true)
		}
		if move.Label() == mts.Tau {
			w.push(move.To, i, v.done)
		}
	}
}

// path gives the steps to the visit that is being judged.
func (w *walker) path() []Step {
	var steps []Step
	for i := w.at; i > 0; i = w.queue[i].parent {
		if v := w.queue[i]; v.move != stayed {
			from := w.queue[v.parent].state
			steps = append(steps, stepOf(w.m, from, w.m.Moves(from)[v.move]))
		}
	}
	slices.Reverse(steps)
	return steps
}
