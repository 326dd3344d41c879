package fsp

import (
	"context"
	"slices"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// MaxSize is the size of the largest FSP text.
const MaxSize = 128 << 20

// Document is an FSP text. Its Program gives the fluents, constants and sets.
type Document struct{ *Program }

// Read parses a text, and compiles none of it yet.
func Read(ctx context.Context, file *source.File, options front.Options) (front.Document, error) {
	if len(file.Text) > MaxSize {
		return nil, front.BadInput(file.Name, "the file is larger than the limit of %s for FSP", words.Bytes(MaxSize))
	}
	tree, err := syntax.Parse(file, budget.From(ctx).Err)
	if err != nil {
		return nil, err
	}
	return Document{New(tree, options)}, nil
}

// Diagnostics is front.Document's.
func (d Document) Diagnostics(ctx context.Context) (source.Diagnostics, error) { return d.Check(ctx) }

// Variables is front.Vocabulary's.
func (Document) Variables() *kripke.System { return nil }

// HiddenAction is front.Vocabulary's.
func (Document) HiddenAction() string { return "" }

// Entries is front.Document's.
func (d Document) Entries() []front.Entry {
	var entries []front.Entry
	for _, decl := range d.File().Decls {
		if head := decl.Head(); entryKindOf(head) != "" {
			entries = append(entries, front.Entry{
				Name: head.Name.Text, Kind: entryKindOf(head), Span: head.Name.Span,
				IsModel: IsModel(head.Kind), IsDefinition: d.IsDefinition(decl),
			})
		}
	}
	return entries
}

// entryKindOf is "" for a declaration that is no entry, such as a constant.
func entryKindOf(head *syntax.Header) front.EntryKind {
	for _, prefix := range head.Prefixes {
		switch {
		case prefix.Text == "property":
			return front.PropertyEntry
		case slices.Contains(syntax.SynthesisPrefixes(), prefix.Text):
			return front.ControllerEntry
		}
	}
	switch head.Kind {
	case syntax.KindProcess, syntax.KindImport:
		return front.ProcessEntry
	case syntax.KindComposite:
		return front.CompositeEntry
	case syntax.KindLTLProperty:
		return front.PropertyEntry
	case syntax.KindConstraint, syntax.KindModalConstraint:
		return front.ConstraintEntry
	case syntax.KindUpdate:
		return front.ControllerEntry
	case syntax.KindControllerSpec:
		return front.GoalEntry
	case syntax.KindProgress:
		return front.ProgressEntry
	case syntax.KindAssert:
		return front.AssertionEntry
	case syntax.KindMu:
		return front.FormulaEntry
	case syntax.KindFluent:
		return front.FluentEntry
	case syntax.KindMenu:
		return front.MenuEntry
	}
	return ""
}

// Model is front.Document's.
func (d Document) Model(ctx context.Context, name string) (front.Model, error) {
	target, err := d.Target(ctx, name)
	if err != nil {
		return front.Model{}, err
	}
	return front.Model{Network: target.Network, Warnings: target.Warnings}, nil
}

// DeclaredChecks adds progress if it is declared, and each assertion that is no definition.
func (d Document) DeclaredChecks() []front.Check {
	var progress, assertions []front.Check
	for _, decl := range d.File().Decls {
		switch head := decl.Head(); {
		case head.Kind == syntax.KindProgress:
			progress = []front.Check{{Kind: evidence.Progress}}
		case head.Kind == syntax.KindAssert && !d.IsDefinition(decl):
			assertions = append(assertions, front.Check{Kind: evidence.Assertion, Name: head.Name.Text})
		case head.Kind == syntax.KindMu:
			assertions = append(assertions, front.Check{Kind: evidence.Mu, Name: head.Name.Text})
		}
	}
	return append(append(front.BasicChecks(), progress...), assertions...)
}

// Navigator is front.Document's.
func (d Document) Navigator() front.Navigator { return navigator{d.File()} }

type navigator struct{ file *syntax.File }

func (n navigator) Outline() []front.Symbol {
	var symbols []front.Symbol
	for _, decl := range n.file.Decls {
		head := decl.Head()
		symbol := front.Symbol{Name: head.Name.Text, Kind: string(head.Kind), Span: head.Name.Span, Extent: head.Span}
		if kind := entryKindOf(head); kind != "" {
			symbol.Kind = string(kind)
		}
		for _, inner := range n.file.Inner(decl) {
			if inner.Kind == syntax.KindLocal {
				local := front.Symbol{Name: inner.Text, Kind: string(inner.Kind), Span: inner.Span, Extent: inner.Span}
				symbol.Children = append(symbol.Children, local)
			}
		}
		symbol.Children = append(symbol.Children, decisionSymbols(n.file, decl)...)
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (n navigator) Definition(offset int) (source.Span, bool) {
	found, ok := n.file.Definition(offset)
	return found.Span, ok
}

func (n navigator) Candidates(offset int) []front.Completion {
	var all []front.Completion
	for _, binding := range n.file.Candidates(offset) {
		all = append(all, front.Completion{Text: binding.Text, Kind: string(binding.Kind)})
	}
	return all
}
