package core

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/front/fsp"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/mu"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

// namedFormula is a μ-calculus formula bound to a model's names.
type namedFormula struct {
	*mu.Formula
	name string
	// model is the one that the formula is about, with the hidden actions that it names in sight.
	model    *Model
	warnings Diagnostics
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// muFormula gives the formula that a check spells out, or else the declared one that it names.
func (m *Model) muFormula(ctx context.Context, c Check) (namedFormula, error) {
	f := namedFormula{name: oneLine(c.Text)}
	var file *File
	var written *mc2.Formula
	if front := m.doc.mc2(); c.Text == "" && c.Name != "" {
		if f.name, written = c.Name, front.formula(c.Name); written == nil {
			return f, badInput(m.fileName(), "there is no formula named %s", c.Name)
		}
		file = front.file
	} else {
		var faults Diagnostics
		file = source.New("formula", c.Text)
		if written, faults = mc2.ParseFormula(ctx, file); budget.From(ctx).Err() != nil {
			return f, budget.From(ctx).Err()
		} else if faults != nil {
			return f, faults
		}
	}
	if err := f.resolve(ctx, m, file, written); err != nil {
		return f, err
	}
	var lacked []string
	for _, mention := range f.Missing {
		lacked = append(lacked, mention.Actions...)
	}
	shown, err := m.seenBy(ctx, lacked)
	if err == nil && shown != m {
		err = f.resolve(ctx, shown, file, written)
	}
	return f, err
}

func (f *namedFormula) resolve(ctx context.Context, m *Model, file *File, written *mc2.Formula) (err error) {
	f.model = m
	if f.Formula, f.warnings, err = mu.Resolve(ctx, file, written, m.muVocabulary(ctx)); err != nil {
		return err
	}
	return f.warnings.Err()
}

func (m *Model) muVocabulary(ctx context.Context) mu.Vocabulary {
	offered := m.doc.vocabulary()
	words := mu.Vocabulary{Space: m.space, Tau: offered.HiddenAction(), Constants: offered.Constants(ctx)}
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

// finish names a result of the formula, and makes it one on the model that was asked about.
func (f namedFormula) finish(ctx context.Context, r *Result) error {
	var mentions []fsp.Mention
	r.Name, r.Warnings = f.name, f.warnings
	for _, mention := range f.Missing {
		mentions = append(mentions, fsp.Mention{Place: mention.Place, Actions: mention.Actions})
		r.Warnings = slices.DeleteFunc(r.Warnings, func(d Diagnostic) bool { return d.Span == mention.Place.Span })
	}
	noteMissing(r, f.model.missingActions(mentions))
	return f.model.conceal(ctx, r)
}

func (m *Model) checkMu(ctx context.Context, c Check) ([]Result, error) {
	f, err := m.muFormula(ctx, c)
	if err != nil {
		return nil, err
	}
	graph, err := f.model.graph(ctx)
	if err != nil {
		return nil, err
	}
	result, err := mu.CheckGraph(ctx, graph, f.Formula)
	if err == nil {
		err = f.finish(ctx, &result)
	}
	if err != nil {
		return nil, err
	}
	return []Result{result}, nil
}
