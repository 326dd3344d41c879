package mc2

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// target names the one model of an MC2 file.
const target = "MODEL"

// Document is an MC2 text.
type Document struct {
	front.ActionsOnly
	file   *source.File
	tree   *syntax.File
	system *kripke.System
	// found has the faults of syntax, rules and labels. Those of a formula spoil only its own check.
	found source.Diagnostics
	// isIncomplete says that a syntax error has left some statement out of the tree.
	isIncomplete bool
	defines      map[string]int
}

// Read parses a text and compiles its rules.
func Read(ctx context.Context, file *source.File, options front.Options) (front.Document, error) {
	tree, found := syntax.Parse(ctx, file)
	system, more, err := Compile(ctx, file, tree, options.Defines)
	d := &Document{file: file, tree: tree, system: system, isIncomplete: found.Err() != nil, defines: options.Defines}
	d.found = slices.Concat(found, more, d.repeatedLabels())
	return d, err
}

// DefaultTarget is front.Document's.
func (d *Document) DefaultTarget() string { return target }

// NameOf names a formula that has no label by its text, on one line.
func NameOf(text string) string { return strings.Join(strings.Fields(text), " ") }

// nameOf gives a property's label, or else its text.
func (d *Document) nameOf(p *syntax.Property) (string, source.Span) {
	if p.Label != nil {
		return p.Label.Text, p.Label.Span()
	}
	return NameOf(d.file.Text[p.Span.Start:p.Span.End]), p.Span
}

// Formula gives the declared formula that has a name, and its file, or nil.
func (d *Document) Formula(name string) (*source.File, *syntax.Formula) {
	for _, p := range d.tree.Properties {
		if own, _ := d.nameOf(p); own == name {
			return d.file, p.Formula
		}
	}
	return nil, nil
}

// repeatedLabels reports the labels that would make a name mean two formulas.
func (d *Document) repeatedLabels() (found source.Diagnostics) {
	labelled := map[string]bool{}
	for _, p := range d.tree.Properties {
		name, span := d.nameOf(p)
		if earlier, seen := labelled[name]; seen && (earlier || p.Label != nil) {
			found = append(found, d.file.Errorf(span, "another formula is already called %s", name))
		}
		labelled[name] = p.Label != nil
	}
	return found
}

// Diagnostics is front.Document's.
func (d *Document) Diagnostics(ctx context.Context) (source.Diagnostics, error) {
	found := slices.Clone(d.found)
	for _, p := range d.tree.Properties {
		words := Vocabulary{Space: d.system, Constants: d.system.Constants, Variables: d.system.Variables}
		_, more, err := Resolve(ctx, d.file, p.Formula, words)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	return found, nil
}

// Entries is front.Document's.
func (d *Document) Entries() []front.Entry {
	entries := []front.Entry{{Name: target, Kind: front.ProcessEntry, IsModel: true}}
	for _, p := range d.tree.Properties {
		name, span := d.nameOf(p)
		entries = append(entries, front.Entry{Name: name, Kind: front.FormulaEntry, Span: span})
	}
	return entries
}

// DeclaredChecks is front.Document's.
func (d *Document) DeclaredChecks() []front.Check {
	if len(d.tree.Properties) == 0 {
		return []front.Check{{Kind: evidence.Deadlock}}
	}
	var checks []front.Check
	for _, entry := range d.Entries()[1:] {
		checks = append(checks, front.Check{Kind: evidence.Mu, Name: entry.Name})
	}
	return checks
}

// Model is front.Document's.
func (d *Document) Model(_ context.Context, name string) (front.Model, error) {
	if err := d.found.Err(); err != nil {
		return front.Model{}, err
	}
	if name != target {
		return front.Model{}, front.UnknownTarget(d.file, name, d.Entries())
	}
	return front.Model{Rules: d.system, Warnings: d.found}, nil
}

// Variables is front.Document's.
func (d *Document) Variables() *kripke.System { return d.system }

// Constants is front.Document's.
func (d *Document) Constants(context.Context) map[string]int { return d.system.Constants }

// Navigator is front.Document's.
func (*Document) Navigator() front.Navigator { return nil }
