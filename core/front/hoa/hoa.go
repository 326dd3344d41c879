// Package hoa offers the automaton of a HOA file as a property. It has no model.
// It imports lang/hoa, front, ltl and omega.
package hoa

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/core/front"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/internal/words"
	syntax "mayhap/lang/hoa"
	"mayhap/lang/source"
)

// Name is what a document calls its one automaton.
const Name = "AUTOMATON"

// Document is a HOA text.
type Document struct {
	front.ActionsOnly
	file *source.File
	// tree is nil if there are faults.
	tree    *syntax.Automaton
	clauses []clause
	faults  source.Diagnostics
}

// Read parses a text.
func Read(_ context.Context, file *source.File, _ front.Options) (front.Document, error) {
	d := &Document{file: file}
	tree, faults := syntax.Parse(file)
	if tree == nil {
		d.faults = faults
	} else if clauses, fits := clausesOf(tree.Acceptance); fits {
		d.tree, d.clauses = tree, clauses
	} else {
		const message = "as a disjunction of conjunctions, this condition passes the limit of %s of either"
		d.faults = source.Diagnostics{file.Errorf(tree.AcceptanceSpan, message, words.Number(maxClauses))}
	}
	return d, nil
}

// Diagnostics is front.Document's.
func (d *Document) Diagnostics(context.Context) (source.Diagnostics, error) { return d.faults, nil }

// Entries is front.Document's.
func (*Document) Entries() []front.Entry {
	return []front.Entry{{Name: Name, Kind: front.AssertionEntry}}
}

// DefaultTarget is front.Document's.
func (*Document) DefaultTarget() string { return "" }

// DeclaredChecks is front.Document's.
func (*Document) DeclaredChecks() []front.Check { return nil }

// Navigator is front.Document's.
func (*Document) Navigator() front.Navigator { return nil }

// Model is front.Document's.
func (d *Document) Model(context.Context, string) (front.Model, error) {
	return front.Model{}, front.BadInput(d.file.Name, "an automaton is a property, and no model")
}

// Formula holds of the words that the automaton accepts. A proposition is the fluent of its
// name if there is one, and otherwise an action. The mentions are the places of those actions.
func (d *Document) Formula(name string, fluents []*model.Fluent) (*ltl.Formula, []front.Mention, error) {
	if d.tree == nil {
		return nil, nil, d.faults
	}
	declared := map[string]*model.Fluent{}
	for _, fluent := range fluents {
		declared[fluent.Name] = fluent
	}
	language := &ltl.Language{Name: name}
	var mentions []front.Mention
	var atoms []func(*omega.Alphabet) omega.Guard
	for _, p := range d.tree.Propositions {
		if fluent := declared[p.Name]; fluent != nil {
			language.Fluents = append(language.Fluents, fluent)
			atoms = append(atoms, func(ab *omega.Alphabet) omega.Guard { return ab.Proposition(fluent.Name) })
			continue
		}
		action := d.actionOf(p.Name)
		language.Actions = append(language.Actions, action)
		mentions = append(mentions, front.Mention{Place: d.file.Warningf(p.Span, ""), Actions: []string{action}})
		atoms = append(atoms, func(ab *omega.Alphabet) omega.Guard { return ab.Action(action) })
	}
	slices.Sort(language.Actions)
	language.Actions = slices.Compact(language.Actions)
	language.Automaton = func(ctx context.Context, ab *omega.Alphabet, negated bool) (*omega.Automaton, error) {
		guards := make([]omega.Guard, len(atoms))
		for i, atom := range atoms {
			guards[i] = atom(ab)
		}
		a, err := d.buchi(ctx, ab, guards)
		if err != nil || !negated {
			return a, err
		}
		return omega.Complement(ctx, a)
	}
	return ltl.In(language), mentions, nil
}

// actionOf undoes the prefix that tells an action from a fluent of the same name.
func (d *Document) actionOf(proposition string) string {
	action, prefixed := strings.CutPrefix(proposition, omega.ActionPrefix)
	if prefixed && slices.ContainsFunc(d.tree.Propositions, func(p syntax.Proposition) bool { return p.Name == action }) {
		return action
	}
	return proposition
}

// Alone gives the formula where there is no model. As in FSP, a name with a capital is then a fluent.
func (d *Document) Alone() (*ltl.Formula, error) {
	if d.tree == nil {
		return nil, d.faults
	}
	var fluents []*model.Fluent
	for _, p := range d.tree.Propositions {
		if first, _ := utf8.DecodeRuneInString(p.Name); unicode.IsUpper(first) {
			fluents = append(fluents, &model.Fluent{Name: p.Name})
		}
	}
	f, _, err := d.Formula(Name, fluents)
	return f, err
}
