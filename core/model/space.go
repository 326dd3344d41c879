// Package model says what the engines explore. A Space is an initial state and its successors, and is the
// one interface between models and checks. A Network is components and the rules by which they move together,
// with the one END rule. A Fluent follows a run. It imports mts, evidence and the shared floor.
package model

import (
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Action is an entry in a Space's table of actions. Visible ones have distinct names.
type Action struct {
	// Name is the dotted name. For a hidden action it is the name before hiding, or "tau".
	Name   string
	Hidden bool
}

// ActionID is an index in a Space's actions.
type ActionID int32

// Space is a state space given by its initial state and successors. A state is
// Words() machine words. Every method is safe for concurrent use.
type Space interface {
	Words() int
	// Actions lists the whole alphabet, used or not, and the hidden actions.
	Actions() []Action
	// Initial gives the initial state, or nil if that is ERROR.
	Initial() []uint64
	// Successors replaces the contents of out by the possible moves of state, in
	// a fixed order. One move may come more than once.
	Successors(state []uint64, out *Successors)
	// IsEnd reports whether a state with no moves has finished rather than deadlocked.
	IsEnd(state []uint64) bool
	// IsPartial reports whether some move may be a maybe move.
	IsPartial() bool
	// Locals gives the state of each part: a network's components, or a rule system's variables.
	Locals(state []uint64) []mts.State
}

// Edge is a move to a successor.
type Edge struct {
	Action ActionID
	Maybe  bool
	// Error is set for a move to ERROR. Its target only shows which part failed: never expand it.
	Error bool
}

// Successors is a reusable buffer of moves.
type Successors struct {
	Edges []Edge
	// Targets holds the target of each edge, one after another.
	Targets []uint64
	// Choices are the disjunctive requirements, as indices in Edges.
	Choices [][]int
	// Effort is where a Space adds the steps that it took beyond making the moves. Reset leaves it alone.
	Effort int

	// Scratch and Workspace are memory that a Space keeps here between calls, since each goroutine has its own buffer.
	Scratch   []int32
	Workspace Workspace
}

// Workspace is working memory that only the Space that made it understands.
type Workspace interface {
	// Owner is that Space.
	Owner() Space
}

// Reset empties the buffer and keeps its memory.
func (s *Successors) Reset() {
	s.Edges = s.Edges[:0]
	s.Targets = s.Targets[:0]
	s.Choices = s.Choices[:0]
}

// Add appends a move, and returns the buffer's copy of the target for the caller to finish.
func (s *Successors) Add(edge Edge, target []uint64) []uint64 {
	s.Edges = append(s.Edges, edge)
	s.Targets = append(s.Targets, target...)
	return s.Targets[len(s.Targets)-len(target):]
}

// Keep drops the moves that are not wanted. It asks about each in turn, by
// the index that it had. Every option of a choice must be wanted.
func (s *Successors) Keep(wanted func(i int) bool) {
	words, kept := len(s.Targets)/max(len(s.Edges), 1), 0
	var newIndex []int
	for i, edge := range s.Edges {
		if len(s.Choices) > 0 {
			newIndex = append(newIndex, kept)
		}
		if wanted(i) {
			s.Edges[kept] = edge
			copy(s.Targets[kept*words:], s.Targets[i*words:(i+1)*words])
			kept++
		}
	}
	s.Edges, s.Targets = s.Edges[:kept], s.Targets[:kept*words]
	for _, options := range s.Choices {
		for at, i := range options {
			options[at] = newIndex[i]
		}
	}
}

// Target gives the target of edge i, valid until the buffer next changes.
func (s *Successors) Target(i int) []uint64 {
	words := len(s.Targets) / len(s.Edges)
	return s.Targets[i*words : (i+1)*words]
}

// StepOf describes a move of space as evidence.
func StepOf(space Space, edge Edge, target []uint64) evidence.Step {
	action := space.Actions()[edge.Action]
	return evidence.Step{Action: action.Name, Hidden: action.Hidden, Maybe: edge.Maybe, Locals: space.Locals(target)}
}
