// Package reduce makes models smaller without changing their behaviour:
// quotients by bisimulation, determinisation, and reduction of a network part by
// part. It imports the model, explore and the shared floor.
//
// ERROR is equivalent to no other state, and END differs from STOP. On a partial
// model a maybe move only matches a maybe move and is never silent, so a quotient
// and its source refine each other.
package reduce

import (
	"context"
	"fmt"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Equivalence says which states count as the same.
type Equivalence string

// The equivalences, finest first.
const (
	// Strong bisimulation treats the hidden action like any other.
	Strong Equivalence = "strong"
	// Divergent is Branching, and also tells apart the states that can take hidden
	// steps for ever. It therefore keeps deadlocks, and makes no new ones.
	Divergent Equivalence = "divergent"
	// Branching bisimulation ignores the hidden steps that decide nothing.
	Branching Equivalence = "branching"
	// Weak bisimulation matches a move with any number of hidden steps round it.
	Weak Equivalence = "weak"
	// Trace equivalence compares the sequences of visible actions.
	Trace Equivalence = "trace"
)

// Partition groups the states of a system into classes.
type Partition struct {
	// Class gives each state's class. Classes are numbered in the order of their first states.
	Class   []mts.State
	Classes int
}

// Minimise gives the reachable model with the fewest states that is equivalent
// to m, numbered breadth first. For Trace it is the smallest deterministic one.
func Minimise(ctx context.Context, m *mts.System, e Equivalence) (*mts.System, error) {
	if e == Trace {
		deterministic, err := Determinise(ctx, m)
		if err != nil {
			return nil, err
		}
		m, e = mts.Alone(deterministic), Strong
	}
	p, err := partition(ctx, m, e)
	if err != nil {
		return nil, err
	}
	return p.quotient(budget.From(ctx), m, e)
}

// Classes partitions all the states of m, reachable or not, by a bisimulation: any equivalence but Trace.
func Classes(ctx context.Context, m *mts.System, e Equivalence) (Partition, error) {
	p, err := partition(ctx, m, e)
	return p.Partition, err
}

// classes is a partition with what a quotient needs besides.
type classes struct {
	Partition
	// representative is a state of each class that has all the moves of the class, or mts.Error if none is known.
	representative []mts.State
	// diverges has the classes that hold a cycle of hidden steps, for Divergent.
	diverges mts.StateSet
}

func partition(ctx context.Context, m *mts.System, e Equivalence) (classes, error) {
	switch e {
	case Strong, Divergent, Branching, Weak:
	default:
		return classes{}, fmt.Errorf("%q is not a bisimulation", e)
	}
	meter := budget.From(ctx)
	g, err := encode(ctx, m, e)
	if err != nil {
		return classes{}, err
	}
	blocks, err := refine(meter, &g.lts, sweepShare)
	if err != nil {
		return classes{}, err
	}
	merged := false
	if e == Weak {
		if merged, err = coarsenWeakly(meter, &g.lts, blocks); err != nil {
			return classes{}, err
		}
	}
	return g.classes(blocks, !merged), nil
}
