// Package front says what a language gives the facade, and has what the front ends share. Each package
// under it turns the texts of one language into models, or models into texts. They may import
// lang, and every group of core but tool.
package front

import (
	"context"
	"fmt"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Document is a text that has been read. Faults in the text do not fail its reading.
type Document interface {
	// Diagnostics gives all that is wrong in the text and can be found without composing.
	Diagnostics(ctx context.Context) (source.Diagnostics, error)
	// Entries lists the declared names in the order of the text.
	Entries() []Entry
	// DefaultTarget is "" when the document has no model.
	DefaultTarget() string
	// Model fails only for faults that concern this target.
	Model(ctx context.Context, name string) (Model, error)
	// DeclaredChecks lists the checks that apply when none is named.
	DeclaredChecks() []Check
	Vocabulary
	// Navigator is nil for a language that is well served by its entries and the words of its text.
	Navigator() Navigator
	// Names adds each place at which the text has a name, with what it means there. It works on a text with errors.
	Names(ctx context.Context, names *Names)
}

// Vocabulary is what a language gives properties to speak of, besides a model's actions.
type Vocabulary interface {
	// Fluents gives the declared fluents. With an error come those that have none.
	Fluents(ctx context.Context) ([]*model.Fluent, error)
	Constants(ctx context.Context) map[string]int
	// Set gives the members of a named set of actions.
	Set(ctx context.Context, name string) (members []string, declared bool)
	// Variables gives the rule system whose variables are fluents too, or nil. Its initial state is position 0 of a run.
	Variables() *kripke.System
	// HiddenAction is the language's own name for tau, or "".
	HiddenAction() string
}

// ActionsOnly is the Vocabulary of a language that declares nothing.
type ActionsOnly struct{}

// Fluents is Vocabulary's.
func (ActionsOnly) Fluents(context.Context) ([]*model.Fluent, error) { return nil, nil }

// Constants is Vocabulary's.
func (ActionsOnly) Constants(context.Context) map[string]int { return nil }

// Set is Vocabulary's.
func (ActionsOnly) Set(context.Context, string) ([]string, bool) { return nil, false }

// Variables is Vocabulary's.
func (ActionsOnly) Variables() *kripke.System { return nil }

// HiddenAction is Vocabulary's.
func (ActionsOnly) HiddenAction() string { return "" }

// Options adjusts how a text is read.
type Options struct {
	// Defines overrides constants by name.
	Defines map[string]int
	// Workspace has the files that the text refers to. If it is nil, imports fail.
	Workspace *Workspace
	// Operations are those that the text may call.
	Operations []Operation
}

// Model is a compiled target: a network, or else a rule system.
type Model struct {
	// Name is the name that it was asked for by, unless this is set.
	Name     string
	Network  *model.Network
	Rules    *kripke.System
	Warnings source.Diagnostics
}

// ModelOf is the Model of a system that is stored already.
func ModelOf(name string, system *mts.System) Model {
	return Model{Network: model.Single(name, system)}
}

// Check is a check that a text asks for. Name picks one of its properties.
type Check struct {
	Kind evidence.Kind
	Name string
}

// Mention is a place, in a formula or in one of its fluents, that stands for some actions.
type Mention struct {
	// Place is a warning with no message.
	Place   source.Diagnostic
	Actions []string
}

// BasicChecks are those that apply to any model.
func BasicChecks() []Check { return []Check{{Kind: evidence.Safety}, {Kind: evidence.Deadlock}} }

// BadInput is an error in what the user asked for that has no place in a text.
func BadInput(file, format string, args ...any) error {
	return source.Diagnostics{{File: file, Severity: source.Error, Message: fmt.Sprintf(format, args...)}}
}

// UnknownTarget is the error for a name that is no model of a file.
func UnknownTarget(file *source.File, name string, entries []Entry) error {
	var names []string
	for _, entry := range entries {
		if entry.IsModel {
			names = append(names, entry.Name)
		}
	}
	return BadInput(file.Name, "there is no process named %s%s", name, source.DidYouMean(name, names))
}
