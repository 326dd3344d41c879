package aut

import "context"

// Hidden is the label that stands for the hidden action in a file.
type Hidden string

// The hidden labels.
const (
	// Guess writes tau. It reads tau as hidden, and i too unless the file has both.
	Guess Hidden = ""
	// CADP is CADP's label. To CADP, tau is an ordinary action.
	CADP Hidden = "i"
	// MCRL2 is mCRL2's label. To mCRL2, i is an ordinary action.
	MCRL2 Hidden = "tau"
)

// visibleTau is what an ordinary action named tau is read as, since a model keeps that name for the hidden one.
const visibleTau = "tau_"

type hiddenKey struct{}

// WithHidden sets the hidden label for a whole run: for the files that it opens, imports and writes.
func WithHidden(ctx context.Context, hidden Hidden) context.Context {
	return context.WithValue(ctx, hiddenKey{}, hidden)
}

func hiddenOf(ctx context.Context) Hidden {
	hidden, _ := ctx.Value(hiddenKey{}).(Hidden)
	return hidden
}
