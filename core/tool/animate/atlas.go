// Package animate walks a model one state at a time, for drawing and animation.
// Nothing is composed beforehand, so it works on models of any size. It imports
// engine/explore and what lies below that.
package animate

import (
	"context"
	"encoding/binary"
	"slices"
	"sync"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Transition is a move between two states of an Atlas.
type Transition struct {
	From, To mts.State
	// Action is the dotted name. A hidden move has its name before hiding, or "tau".
	Action        string
	Hidden, Maybe bool

	id model.ActionID
	// target is the packed state, which for a move to ERROR shows which part failed.
	// It is a string so that transitions can be compared, and mean the same in any atlas of the model.
	target string
}

// String gives the action, ending in ? for a maybe transition.
func (t Transition) String() string { return evidence.Step{Action: t.Action, Maybe: t.Maybe}.String() }

// Atlas numbers the states of a model as they are met, and remembers their
// moves. It is safe for concurrent use. Callers must not change the slices that it returns.
type Atlas struct {
	space   model.Space
	network *model.Network // nil for a rule system
	initial mts.State
	own     bool // states keep the numbers that they have in the only component
	// numberings has an entry for each component.
	numberings []numbering

	mu      sync.Mutex
	numbers map[string]mts.State
	records map[mts.State]*record
	// order is breadth-first. The first surveyed of its states have had their successors added.
	order                 []mts.State
	surveyed, transitions int
}

type record struct {
	packed   string
	expanded bool
	moves    []Transition
	choices  [][]int
	ordered  bool
	via      Transition // the last step of a shortest path, once ordered
}

// NewAtlas starts on a space, which is the product of the network if that is not nil. The states
// that Survey meets before any other call are numbered as explore.Build numbers them.
func NewAtlas(space model.Space, network *model.Network) *Atlas {
	return (&Atlas{space: space, network: network}).start()
}

// AtlasOf starts on a built system, and keeps its numbering.
func AtlasOf(name string, system *mts.System) *Atlas {
	network := model.Single(name, system)
	return (&Atlas{space: explore.Product(network), network: network, own: true}).start()
}

func (a *Atlas) start() *Atlas {
	a.numbers, a.records = map[string]mts.State{}, map[mts.State]*record{}
	if a.network != nil {
		a.numberings = make([]numbering, len(a.network.Components))
	}
	a.initial = mts.Error
	if initial := a.space.Initial(); initial != nil {
		a.initial = a.number(pack(initial))
		a.records[a.initial].ordered, a.order = true, []mts.State{a.initial}
	}
	return a
}

func pack(words []uint64) string {
	key := make([]byte, 0, 8*len(words))
	for _, word := range words {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

func unpack(packed string) []uint64 {
	words := make([]uint64, len(packed)/8)
	for i := range words {
		words[i] = binary.LittleEndian.Uint64([]byte(packed[8*i : 8*i+8]))
	}
	return words
}

// number needs the lock.
func (a *Atlas) number(packed string) mts.State {
	s, ok := a.numbers[packed]
	if !ok {
		s = mts.State(len(a.numbers))
		if a.own {
			s = a.space.Locals(unpack(packed))[0]
		}
		a.numbers[packed], a.records[s] = s, &record{packed: packed}
	}
	return s
}

// Initial is the starting state, which may be ERROR.
func (a *Atlas) Initial() mts.State { return a.initial }

// Knows reports whether s is a state that has been met. ERROR always is.
func (a *Atlas) Knows(s mts.State) bool { return s == mts.Error || a.packed(s) != nil }

// packed is nil for a state that has not been met.
func (a *Atlas) packed(s mts.State) []uint64 {
	a.mu.Lock()
	defer a.mu.Unlock()
	if r := a.records[s]; r != nil {
		return unpack(r.packed)
	}
	return nil
}

// Moves gives the distinct transitions out of a state.
func (a *Atlas) Moves(s mts.State) []Transition {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.expand(s).moves
}

// Choices gives the disjunctive requirements of a state, as indices in its Moves.
func (a *Atlas) Choices(s mts.State) [][]int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.expand(s).choices
}

// expand needs the lock.
func (a *Atlas) expand(s mts.State) *record {
	r := a.records[s]
	if r == nil {
		return &record{}
	}
	if r.expanded {
		return r
	}
	type key struct {
		action string
		hidden bool
		to     mts.State
	}
	var out model.Successors
	a.space.Successors(unpack(r.packed), &out)
	var distinct intern.Keys[key, int]
	places := make([]int, len(out.Edges))
	for i, edge := range out.Edges {
		action := a.space.Actions()[edge.Action]
		t := Transition{s, mts.Error, action.Name, action.Hidden, edge.Maybe, edge.Action, pack(out.Target(i))}
		if !edge.Error {
			t.To = a.number(t.target)
		}
		place, fresh := distinct.Number(key{t.Action, t.Hidden, t.To})
		if fresh {
			r.moves = append(r.moves, t)
		}
		places[i] = place
		r.moves[place].Maybe = r.moves[place].Maybe && t.Maybe
	}
	for _, choice := range out.Choices {
		options := make([]int, len(choice))
		for k, i := range choice {
			options[k] = places[i]
		}
		slices.Sort(options)
		r.choices = append(r.choices, slices.Compact(options))
	}
	r.expanded = true
	return r
}

// IsEnd reports whether a state has finished, as opposed to being deadlocked or able to move.
func (a *Atlas) IsEnd(s mts.State) bool {
	packed := a.packed(s)
	return packed != nil && len(a.Moves(s)) == 0 && a.space.IsEnd(packed)
}

// Survey is what a breadth-first search from the initial state has found.
type Survey struct {
	// States are in breadth-first order, without ERROR, and Transitions counts their moves.
	States      []mts.State
	Transitions int
	// Complete says that there are no other states.
	Complete bool
}

// movesPerState stops a survey of a model with a huge alphabet from outgrowing one of an ordinary model.
const movesPerState = 32

// Survey carries the search on until it has been through about this many states, or all.
func (a *Atlas) Survey(ctx context.Context, states int) (Survey, error) {
	meter := budget.From(ctx)
	for {
		survey := a.surveyNext(states)
		if survey.Complete || len(survey.States) >= states || survey.Transitions >= states*movesPerState {
			return survey, nil
		}
		if err := meter.Report(budget.Progress{Stage: "exploring", States: int64(len(survey.States))}); err != nil {
			return survey, err
		}
	}
}

// surveyNext is one step of a search that can be resumed, which a graph.Search cannot.
func (a *Atlas) surveyNext(limit int) Survey {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.surveyed < min(len(a.order), limit) && a.transitions < limit*movesPerState {
		moves := a.expand(a.order[a.surveyed]).moves
		for _, t := range moves {
			if r := a.records[t.To]; r != nil && !r.ordered {
				r.ordered, r.via = true, t
				a.order = append(a.order, t.To)
			}
		}
		a.surveyed++
		a.transitions += len(moves)
	}
	return Survey{a.order[:a.surveyed:a.surveyed], a.transitions, a.surveyed == len(a.order)}
}

// Step describes a transition as evidence.
func (a *Atlas) Step(t Transition) evidence.Step {
	return evidence.Step{Action: t.Action, Hidden: t.Hidden, Maybe: t.Maybe, Locals: a.space.Locals(unpack(t.target))}
}
