package core

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/front/mc2"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/mu"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// namedFormula is a μ-calculus formula bound to a model's names.
type namedFormula struct {
	*mc2.Formula
	name string
	// model is the one that the formula is about, with the hidden actions that it names in sight.
	model    *Model
	warnings Diagnostics
}

// writtenFormula gives the formula that a check spells out, or else the declared one that it names.
func (m *Model) writtenFormula(ctx context.Context, c Check) (name string, _ *File, _ *syntax.Formula, _ error) {
	if c.Text == "" && c.Name != "" {
		if declared, ok := m.doc.vocabulary().(*mc2.Document); ok {
			if file, written := declared.Formula(c.Name); written != nil {
				return c.Name, file, written, nil
			}
		}
		if file, written, err := m.doc.formulas().MuFormula(ctx, c.Name); written != nil || err != nil {
			return c.Name, file, written, err
		}
		return "", nil, nil, badInput(m.fileName(), "there is no formula named %s", c.Name)
	}
	file := source.New("formula", c.Text)
	written, faults := syntax.ParseFormula(ctx, file)
	return mc2.NameOf(c.Text), file, written, cmp.Or(budget.From(ctx).Err(), faults.Err())
}

// muFormula binds a check's formula. If it names hidden actions, it is bound again on a model that shows them.
func (m *Model) muFormula(ctx context.Context, c Check) (namedFormula, error) {
	name, file, written, err := m.writtenFormula(ctx, c)
	f := namedFormula{name: name}
	if err != nil {
		return f, err
	}
	if err := f.resolve(ctx, m, file, written); err != nil {
		return f, err
	}
	lacked := slices.Clone(f.Joined)
	for _, mention := range f.Missing {
		lacked = append(lacked, mention.Actions...)
	}
	shown, err := m.seenBy(ctx, lacked)
	if err == nil && shown != m {
		err = f.resolve(ctx, shown, file, written)
	}
	return f, err
}

func (f *namedFormula) resolve(ctx context.Context, m *Model, file *File, written *syntax.Formula) (err error) {
	f.model = m
	f.Formula, f.warnings, err = mc2.Resolve(ctx, file, written, m.muVocabulary(ctx))
	return cmp.Or(err, f.warnings.Err())
}

func (m *Model) muVocabulary(ctx context.Context) mc2.Vocabulary {
	offered := m.doc.vocabulary()
	words := mc2.Vocabulary{Space: m.space, Tau: offered.HiddenAction(), Constants: offered.Constants(ctx)}
	words.Sets = func(name string) ([]string, bool) { return offered.Set(ctx, name) }
	if rules := offered.Variables(); rules != nil {
		words.Variables = rules.Variables
	}
	if m.hasLostVariables() {
		words.Lost = m.lostVariable
	}
	if m.revealed != nil {
		words.Revealed = m.revealed.actions
	}
	return words
}

// finish names the formula's result, if it has one, and makes it one on the model that was asked about.
func (f namedFormula) finish(ctx context.Context, results []Result) error {
	if len(results) == 0 {
		return nil
	}
	r := &results[0]
	r.Name, r.Warnings = f.name, f.warnings
	for _, mention := range f.Missing {
		r.Warnings = slices.DeleteFunc(r.Warnings, func(d Diagnostic) bool { return d.Span == mention.Place.Span })
	}
	noteMissing(r, f.model.missingActions(f.Missing))
	return f.model.conceal(ctx, r)
}

func (m *Model) checkMu(ctx context.Context, c Check, _ CheckOptions) ([]Result, error) {
	f, err := m.muFormula(ctx, c)
	if err != nil {
		return nil, err
	}
	graph, err := f.model.graph(ctx)
	if err != nil {
		return nil, err
	}
	result, err := mu.CheckGraph(ctx, graph, f.Meaning)
	results := []Result{result}
	if err == nil {
		err = f.finish(ctx, results)
	}
	if err != nil {
		return nil, err
	}
	return results, nil
}
