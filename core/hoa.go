package core

import (
	"context"
	"path/filepath"
	"slices"

	"mayhap/core/front/fsp"
	"mayhap/core/front/hoa"
)

// hoa gives the document's automaton, or nil if it is nil or in another language.
func (d *Document) hoa() *hoa.Document {
	if d == nil {
		return nil
	}
	automaton, _ := d.front.(*hoa.Document)
	return automaton
}

// automataAsFormulas turns each check of rules whose document is an automaton into one of a formula.
func automataAsFormulas(checks []Check) []Check {
	checks = slices.Clone(checks)
	for i, check := range checks {
		if check.Kind == RulesCheck && check.Rules.hoa() != nil {
			checks[i].Kind = LTLCheck
		}
	}
	return checks
}

// automatonProperty says that an automaton accepts every run. It is named after its file.
func (m *Model) automatonProperty(ctx context.Context, file *File, a *hoa.Document) (fsp.Property, string, error) {
	name, vocabulary := filepath.Base(file.Name), m.doc.vocabulary()
	fluents, err := vocabulary.Fluents(ctx)
	if err != nil {
		return fsp.Property{}, name, err
	}
	if rules := vocabulary.Variables(); rules != nil {
		fluents = rules.Fluents()
	}
	formula, mentions, err := a.Formula(name, fluents)
	return fsp.Property{Formula: formula, Mentions: mentions, Place: file.Warningf(Span{}, "")}, name, err
}
