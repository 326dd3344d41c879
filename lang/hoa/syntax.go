// Package hoa reads the Hanoi Omega-Automata format, version 1 (Babiak and others, CAV 2015),
// with no semantics. It refuses alternating automata, and imports only lang/source.
package hoa

import "mayhap/lang/source"

// Automaton is the one automaton of a file. Its states keep their numbers, which need not be dense.
type Automaton struct {
	// Name is "" if the file gives none.
	Name         string
	Starts       []int
	Propositions []Proposition
	// Aliases each use only those before them.
	Aliases    []*Expr
	Acceptance *Expr
	// AcceptanceSpan is the place of that header.
	AcceptanceSpan source.Span
	// Edges has those of each state that has any. Each has its state's label and marks.
	Edges map[int][]Edge
}

// Proposition is an atomic proposition.
type Proposition struct {
	Name string
	Span source.Span
}

// Edge is a transition, with the acceptance sets that it belongs to.
type Edge struct {
	Label *Expr
	To    int
	Marks []int
}

// Op is the kind of an Expr.
type Op int

// The kinds of Expr. And of nothing is t, and Or of nothing is f.
const (
	And Op = iota
	Or
	Not
	// Atom and Alias are in labels, and give the number of a proposition or an alias.
	Atom
	Alias
	// Letter is an implicit label: the bits of its number say which propositions hold.
	Letter
	// Inf and Fin are in the acceptance condition, and give the number of a set.
	Inf
	Fin
)

// Expr is a label or an acceptance condition.
type Expr struct {
	Op     Op
	Args   []*Expr
	Number int
	// Outside says that Inf or Fin is about the edges that are not in the set.
	Outside bool
}
