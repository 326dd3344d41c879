package fsp

import (
	"context"

	"mayhap/core/front"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

// MuFormula gives the formula that `assert mu` declares under a name, or nil, and its file.
func (p *Program) MuFormula(ctx context.Context, name string) (*source.File, *mc2.Formula, error) {
	c := p.compiler(ctx)
	decl, err := lookup[*syntax.Mu](c, syntax.KindMu, name)
	if decl == nil {
		return nil, nil, err
	}
	formula, err := c.muFormula(decl)
	return p.file.Source, formula, err
}

func (c *compiler) muFormula(d *syntax.Mu) (*mc2.Formula, error) {
	if d.Formula.Text == "" {
		return nil, c.errorf(d.Formula.Span, `expected a formula between the quotes, such as "[coin]<tea>true"`)
	}
	formula, faults := mc2.ParseFormula(c.ctx, d.InPlace(c.file.Source))
	if err := c.meter.Err(); err != nil {
		return nil, err
	}
	if len(faults) > 0 {
		span := faults[0].Span
		span.Start = max(span.Start, d.Formula.Span.Start)
		span.End = max(span.End, span.Start)
		return nil, c.errorf(span, "%s", faults[0].Message)
	}
	if formula == nil {
		return nil, front.BadInput(c.file.Source.Name, "the formula %s cannot be read", d.Name.Text)
	}
	return formula, nil
}
