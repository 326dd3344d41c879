// Package rulediagram lays scenario rules out as diagrams, and turns changes to a diagram into
// changes to the text. The text is the only state, so the two cannot drift apart.
// It imports the rules, their syntax and diagnostics.
package rulediagram

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/scenario"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Source is a text of rules, read as far as it can be. It never changes: an edit gives a new text.
type Source struct {
	file     *source.File
	tree     *fvs.File
	problems source.Diagnostics
}

// Read parses a text, which may have faults.
func Read(file *source.File) *Source {
	_, tree, problems := scenario.Read(file, nil)
	return &Source{file, tree, problems}
}

// Text is the text that was read.
func (s *Source) Text() string { return s.file.Text }

// IsWellFormed reports whether the text is free of syntax errors, each of which hides a declaration.
func (s *Source) IsWellFormed() bool { return !s.tree.Incomplete }

// Problems lists the faults of the whole text.
func (s *Source) Problems() source.Diagnostics { return s.problems }

// ModelOf is the reference to the model that some rules name. Its text is "" if there is none.
// It is no method, since those of Source are part of the facade.
func ModelOf(s *Source) fvs.Name { return s.tree.Model }

// Events lists the declared events.
func (s *Source) Events() []string { return fvs.Texts(s.tree.Events) }

// Ghosts lists the declared ghosts.
func (s *Source) Ghosts() []string { return fvs.Texts(s.tree.Ghosts) }

// Fluents lists the declared fluents.
func (s *Source) Fluents() []string {
	names := []string{}
	for _, f := range s.tree.Fluents {
		names = append(names, f.Name.Text)
	}
	return names
}

func (s *Source) declared() []string { return slices.Concat(s.Events(), s.Ghosts(), s.Fluents()) }

// Rules names the rules that could be parsed. Elsewhere a rule is given by its index here.
func (s *Source) Rules() []string { return fvs.Texts(s.RuleNames()) }

// RuleNames is Rules with the place of each name.
func (s *Source) RuleNames() []fvs.Name {
	var names []fvs.Name
	for _, r := range s.tree.Rules {
		names = append(names, r.Name)
	}
	return names
}

// RuleAt gives the rule whose text has an offset, or -1.
func (s *Source) RuleAt(offset int) int {
	return slices.IndexFunc(s.tree.Rules, func(r fvs.Rule) bool { return r.Span.Start <= offset && offset <= r.Span.End })
}

// IsSlip reports whether a name is so like a declared one that it may be a mistake for it.
func (s *Source) IsSlip(name string) bool {
	const short = 2 // any two such names are alike
	return len(name) > short && source.DidYouMean(name, s.declared()) != ""
}

// Undeclared lists the names that the rules use and the text does not declare.
func (s *Source) Undeclared() []string {
	var known intern.Keys[string, int]
	for _, name := range s.declared() {
		known.Number(name)
	}
	var names []string
	for _, r := range s.tree.Rules {
		for _, atom := range r.Atoms() {
			if _, fresh := known.Number(atom.Text); fresh {
				names = append(names, atom.Text)
			}
		}
	}
	return names
}
