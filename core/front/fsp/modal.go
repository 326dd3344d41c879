package fsp

import (
	"context"
	"errors"

	"mayhap/core/build/modal"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// transforms are the prefixes that make one system of another.
var transforms = map[string]func(context.Context, *mts.System) (*mts.System, error){
	"minimal": modal.Minimal, "deterministic": modal.Deterministic, "optimistic": modal.Optimistic,
	"pessimistic": modal.Pessimistic, "closure": modal.Closure, "abstract": modal.Abstract, "starenv": modal.StarEnv,
}

// merges are the operators that apply to a whole chain of operands.
var merges = map[string]func(context.Context, ...*mts.System) (*mts.System, error){
	"++": modal.Merge, "+cr": modal.MergeCR, "+ca": modal.MergeCA,
}

func (c *compiler) transform(prefix syntax.Name, name string, system *mts.System) (*mts.System, error) {
	result, err := modal.OfPart(c.ctx, transforms[prefix.Text], system)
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

// IsConstraint reports whether a target is a constraint, which is modal as an operand of a merge.
func (p *Program) IsConstraint(ctx context.Context, target string) bool {
	c := p.compiler(ctx)
	if other, name, ok := c.plainImport(target); ok {
		return other.IsConstraint(ctx, name)
	}
	name, _ := splitArguments(target)
	decl, err := c.targetDecl(name)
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
		what := "the merge is"
		if merges[word.Text] == nil {
			what = "the operands of " + word.Text + " are"
		}
		fault := c.errorf(word.Span, "%s inconsistent: %s", what, inconsistent.Sentence(names))
		return &Inconsistent{inconsistent, names, fault}
	}
	if undefined, ok := errors.AsType[*modal.Undefined](err); ok {
		return c.errorf(word.Span, "%v", undefined)
	}
	return err
}
