// Package fvs offers the safety rules of an .fvs text as processes: RULE is an LTS, RULE.mts the
// loosest MTS, and RULE.property a property. It imports the rules' meaning and their diagrams.
package fvs

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/front/rulediagram"
	"mayhap/core/logic/scenario"
	"mayhap/core/model"
	"mayhap/lang/source"
)

// AllRules is the target that stands for all the rules of a file together.
const AllRules = "ALL"

// Document is a text of rules.
type Document struct {
	front.ActionsOnly
	Sketch *rulediagram.Source
	file   *source.File
}

// Read parses a text.
func Read(_ context.Context, file *source.File, _ front.Options) (front.Document, error) {
	return &Document{Sketch: rulediagram.Read(file), file: file}, nil
}

// Diagnostics is front.Document's.
func (d *Document) Diagnostics(context.Context) (source.Diagnostics, error) {
	return d.Sketch.Problems(), nil
}

// Entries is front.Document's.
func (d *Document) Entries() []front.Entry {
	var entries []front.Entry
	for _, name := range d.Sketch.RuleNames() {
		entries = append(entries, front.Entry{Name: name.Text, Kind: front.RuleEntry, IsModel: true, Span: name.Span})
	}
	return entries
}

// DefaultTarget is front.Document's.
func (d *Document) DefaultTarget() string { return Title(d.Sketch.Rules()) }

// DeclaredChecks is front.Document's.
func (*Document) DeclaredChecks() []front.Check { return front.BasicChecks() }

// Navigator is front.Document's.
func (*Document) Navigator() front.Navigator { return nil }

// Model is front.Document's.
func (d *Document) Model(ctx context.Context, name string) (front.Model, error) {
	set, err := Rules(d.file, nil)
	if err != nil {
		return front.Model{}, err
	}
	names, form := d.Sketch.Rules(), scenario.AsLTS
	for _, f := range []scenario.Form{scenario.AsMTS, scenario.AsProperty} {
		if base, ok := strings.CutSuffix(name, "."+string(f)); ok && !slices.Contains(names, name) {
			name, form = base, f
		}
	}
	chosen := set.All()
	if name == "" || name == AllRules && !slices.Contains(names, name) {
		name = Title(names)
	} else if chosen, err = set.Select(name); err != nil {
		return front.Model{}, err
	}
	system, warnings, err := scenario.NewTranslator(set, scenario.Reading{}).Process(ctx, chosen, form, nil)
	if err != nil {
		return front.Model{}, err
	}
	return front.Model{Name: name, Network: model.Single(name, system), Warnings: warnings}, nil
}

// Rules gives the rules of a sound text that has some. They may use the fluents of a model.
func Rules(file *source.File, fluents []*model.Fluent) (*scenario.Set, error) {
	set, _, problems := scenario.Read(file, fluents)
	if set == nil {
		return nil, problems.Err()
	}
	if len(set.Rules) == 0 {
		return nil, front.BadInput(file.Name, "the file has no rule")
	}
	return set, nil
}

// Title names all the rules of a file together.
func Title(names []string) string {
	switch len(names) {
	case 0:
		return ""
	case 1:
		return names[0]
	}
	return AllRules
}
