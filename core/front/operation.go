package front

import (
	"context"

	"mayhap/core/engine/reduce"
	"mayhap/core/mts"
)

// Operation is a way to build a model from others, which a text may call by a word.
type Operation struct {
	Word string
	// Combines says that it takes any number of models, and not just one.
	Combines bool
	// Merges says that a constraint is modal as its operand.
	Merges bool
	// TakesParts says that its result may be composed further, so that its operands keep what the END rule reads.
	TakesParts bool
	// Minimises is the equivalence up to which it minimises, or "". Any equivalent operand then serves.
	Minimises reduce.Equivalence
	// Synchronises says that it takes actions to synchronise on. Nil then means those that all the models have.
	Synchronises bool
	// Apply gives the result, and any warning about it.
	Apply func(ctx context.Context, name string, sync []string, operands []*mts.System) (*mts.System, string, error)
}
