package fsp

import (
	"context"
	"errors"

	"mayhap/core/build/modal"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// transform applies minimal, deterministic, optimistic, pessimistic, closure, abstract or starenv.
func (c *compiler) transform(prefix syntax.Name, name string, system *mts.System) (*mts.System, error) {
	operation := modal.Minimal
	switch prefix.Text {
	case "deterministic":
		operation = modal.Deterministic
	case "optimistic":
		operation = modal.Optimistic
	case "pessimistic":
		operation = modal.Pessimistic
	case "closure":
		operation = modal.Closure
	case "abstract":
		operation = modal.Abstract
	case "starenv":
		operation = modal.StarEnv
	}
	result, err := modal.OfPart(c.ctx, operation, system)
	if err != nil {
		return nil, c.placed(prefix, nil, err)
	}
	if prefix.Text == "minimal" || prefix.Text == "deterministic" {
		if warning := modal.LostLoop(name, system, result); warning != "" {
			c.warnf(prefix.Span, "%s", warning)
		}
	}
	return result, nil
}

// merge applies ++, +cr or +ca to a whole chain of operands.
func (c *compiler) merge(op syntax.Name, names []string, systems []*mts.System) (*mts.System, error) {
	operation := modal.Merge
	switch op.Text {
	case "+cr":
		operation = modal.MergeCR
	case "+ca":
		operation = modal.MergeCA
	}
	result, err := operation(c.ctx, systems...)
	return result, c.placed(op, names, err)
}

// IsConstraint reports whether a target is a constraint, which is modal as an operand of a merge.
func (p *Program) IsConstraint(ctx context.Context, target string) bool {
	name, _ := splitArguments(target)
	decl, err := p.compiler(ctx).firstOf(name, syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint)
	return err == nil && decl != nil && decl.Head().Kind == syntax.KindConstraint
}

// Inconsistent is the error of a merge whose operands disagree. It wraps a fault at the operator.
type Inconsistent struct {
	Clash *modal.Inconsistent
	Names []string
	fault error
}

func (e *Inconsistent) Error() string { return e.fault.Error() }
func (e *Inconsistent) Unwrap() error { return e.fault }

// placed puts an operation's refusal at its word in the text.
func (c *compiler) placed(word syntax.Name, names []string, err error) error {
	if inconsistent, ok := errors.AsType[*modal.Inconsistent](err); ok {
		return &Inconsistent{Clash: inconsistent, Names: names, fault: c.errorf(word.Span, "the merge is inconsistent: %s", inconsistent.Sentence(names))}
	}
	if undefined, ok := errors.AsType[*modal.Undefined](err); ok {
		return c.errorf(word.Span, "%v", undefined)
	}
	return err
}
