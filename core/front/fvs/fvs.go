// Package fvs offers the safety rules of an .fvs text as processes: RULE is an LTS, RULE.mts the
// loosest MTS, and RULE.property a property. It imports the rules' meaning and their diagrams.
package fvs

import (
	"context"
	"errors"
	"slices"
	"strconv"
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
	Sketch    *rulediagram.Source
	file      *source.File
	workspace *front.Workspace
}

// Read parses a text.
func Read(_ context.Context, file *source.File, options front.Options) (front.Document, error) {
	return &Document{Sketch: rulediagram.Read(file), file: file, workspace: options.Workspace}, nil
}

// Diagnostics is front.Document's.
func (d *Document) Diagnostics(context.Context) (source.Diagnostics, error) {
	return slices.Concat(d.Sketch.Problems(), d.faultOfModel()), nil
}

// References is front.Referrer's.
func (d *Document) References() []front.Reference {
	if named := rulediagram.ModelOf(d.Sketch); named.Text != "" {
		return []front.Reference{{Text: named.Text, Span: named.Span, IsSubject: true}}
	}
	return nil
}

// Spell is front.Referrer's.
func (*Document) Spell(reference string) string { return strconv.Quote(reference) }

// faultOfModel reports that the model which the rules name is not there.
func (d *Document) faultOfModel() source.Diagnostics {
	named := rulediagram.ModelOf(d.Sketch)
	link, linked := d.workspace.Link(d.file, named.Text)
	if !linked {
		return nil
	}
	faults := link.Fault
	if name, _, _ := strings.Cut(link.Name, "("); faults == nil && name != "" {
		entries := link.Document.Entries()
		isNamed := func(entry front.Entry) bool { return entry.IsModel && entry.Name == name }
		if name != link.Document.DefaultTarget() && !slices.ContainsFunc(entries, isNamed) {
			faults, _ = errors.AsType[source.Diagnostics](front.UnknownTarget(link.File, name, entries))
		}
	}
	if faults == nil {
		return nil
	}
	text, _ := front.Placed(d.file, faults[0])
	return source.Diagnostics{d.file.Errorf(named.Span, "the model cannot be found: %s", text)}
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
	fluents, err := d.fluentsOfModel(ctx)
	if err != nil {
		return front.Model{}, err
	}
	set, err := Rules(d.file, fluents)
	if err != nil {
		return front.Model{}, err
	}
	name, form := d.SplitForm(name)
	chosen, err := Choose(set, name)
	if err != nil {
		return front.Model{}, err
	}
	if !slices.Contains(d.Sketch.Rules(), name) {
		name = d.DefaultTarget()
	}
	system, warnings, err := scenario.NewTranslator(set, scenario.Reading{}).Process(ctx, chosen, form, nil)
	if err != nil {
		return front.Model{}, err
	}
	return front.Model{Name: name, Network: model.Single(name, system), Warnings: warnings}, nil
}

// fluentsOfModel gives those that the file of the named model declares.
func (d *Document) fluentsOfModel(ctx context.Context) ([]*model.Fluent, error) {
	if link, linked := d.workspace.Link(d.file, rulediagram.ModelOf(d.Sketch).Text); linked && link.Document != nil {
		return link.Document.Fluents(ctx)
	}
	return nil, nil
}

// SplitForm takes .mts or .property off the name of a target.
func (d *Document) SplitForm(target string) (name string, form scenario.Form) {
	for _, form := range []scenario.Form{scenario.AsMTS, scenario.AsProperty} {
		if base, ok := strings.CutSuffix(target, "."+string(form)); ok && !slices.Contains(d.Sketch.Rules(), target) {
			return base, form
		}
	}
	return target, scenario.AsLTS
}

// Choose gives the rules that a name stands for. "" and AllRules stand for all.
func Choose(set *scenario.Set, name string) ([]int, error) {
	chosen, err := set.Select(name)
	if name == "" || name == AllRules && err != nil {
		return set.All(), nil
	}
	return chosen, err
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
