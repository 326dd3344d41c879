package core

import (
	"context"
	"slices"

	"mayhap/core/front"
	"mayhap/core/front/mc2"
	"mayhap/core/model/kripke"
	syntax "mayhap/lang/mc2"
)

// mc2Target names the one model of an MC2 file.
const mc2Target = "MODEL"

type mc2Front struct {
	front.ActionsOnly
	file   *File
	tree   *syntax.File
	system *kripke.System
	// found has the faults of syntax, rules and labels. Those of a formula spoil only its own check.
	found Diagnostics
}

func readMC2(ctx context.Context, file *File, options front.Options) (front.Document, error) {
	tree, found := syntax.Parse(ctx, file)
	system, more, err := mc2.Compile(ctx, file, tree, options.Defines)
	f := &mc2Front{file: file, tree: tree, system: system}
	f.found = slices.Concat(found, more, f.repeatedLabels())
	return f, err
}

// mc2 is nil unless d is an MC2 document.
func (d *Document) mc2() *mc2Front {
	if d == nil {
		return nil
	}
	document, _ := d.front.(*mc2Front)
	return document
}

func (f *mc2Front) DefaultTarget() string { return mc2Target }

// nameOf gives a property's label, or else its text.
func (f *mc2Front) nameOf(p *syntax.Property) (string, Span) {
	if p.Label != nil {
		return p.Label.Text, p.Label.Span()
	}
	return oneLine(f.file.Text[p.Span.Start:p.Span.End]), p.Span
}

func (f *mc2Front) formula(name string) *syntax.Formula {
	if f == nil {
		return nil
	}
	for _, p := range f.tree.Properties {
		if own, _ := f.nameOf(p); own == name {
			return p.Formula
		}
	}
	return nil
}

// repeatedLabels reports the labels that would make a name mean two formulas.
func (f *mc2Front) repeatedLabels() (found Diagnostics) {
	labelled := map[string]bool{}
	for _, p := range f.tree.Properties {
		name, span := f.nameOf(p)
		if earlier, seen := labelled[name]; seen && (earlier || p.Label != nil) {
			found = append(found, f.file.Errorf(span, "another formula is already called %s", name))
		}
		labelled[name] = p.Label != nil
	}
	return found
}

func (f *mc2Front) Diagnostics(ctx context.Context) (Diagnostics, error) {
	found := slices.Clone(f.found)
	for _, p := range f.tree.Properties {
		words := mc2.Vocabulary{Space: f.system, Constants: f.system.Constants, Variables: f.system.Variables}
		_, more, err := mc2.Resolve(ctx, f.file, p.Formula, words)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	return found, nil
}

func (f *mc2Front) Entries() []Entry {
	entries := []Entry{{Name: mc2Target, Kind: ProcessEntry, IsModel: true}}
	for _, p := range f.tree.Properties {
		name, span := f.nameOf(p)
		entries = append(entries, Entry{Name: name, Kind: FormulaEntry, Span: span})
	}
	return entries
}

func (f *mc2Front) DeclaredChecks() []front.Check {
	if len(f.tree.Properties) == 0 {
		return []front.Check{{Kind: DeadlockCheck}}
	}
	var checks []front.Check
	for _, entry := range f.Entries()[1:] {
		checks = append(checks, front.Check{Kind: MuCheck, Name: entry.Name})
	}
	return checks
}

func (f *mc2Front) Model(_ context.Context, name string) (front.Model, error) {
	if err := f.found.Err(); err != nil {
		return front.Model{}, err
	}
	if name != mc2Target {
		return front.Model{}, front.UnknownTarget(f.file, name, f.Entries())
	}
	return front.Model{Rules: f.system, Warnings: f.found}, nil
}

func (f *mc2Front) Variables() *kripke.System                { return f.system }
func (f *mc2Front) Constants(context.Context) map[string]int { return f.system.Constants }
func (*mc2Front) Navigator() front.Navigator                 { return nil }
