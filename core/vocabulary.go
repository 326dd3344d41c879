package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/front/fsp"
	"mayhap/core/front/hoa"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// vocabulary is empty for a nil document.
func (d *Document) vocabulary() front.Vocabulary {
	if d == nil {
		return front.ActionsOnly{}
	}
	return d.front
}

// formulas gives the compiler in which formulas are read: the document's, or else one that declares nothing.
func (d *Document) formulas() *fsp.Program {
	if program := d.program(); program != nil {
		return program
	}
	return fsp.Empty()
}

// formula reads the text of a linear-time formula about a model with some actions.
func (d *Document) formula(ctx context.Context, text string, actions []string) (fsp.Property, error) {
	if automaton := d.hoa(); automaton != nil && text == hoa.Name {
		formula, err := automaton.Alone()
		return fsp.Property{Formula: formula}, err
	}
	known := fsp.Vocabulary{Actions: actions}
	if rules := d.vocabulary().Variables(); rules != nil {
		known.Fluents, known.Constants = rules.Fluents(), rules.Constants
	}
	return d.formulas().Formula(ctx, NewFile(formulaFile, text), known)
}

// hasLostVariables reports whether m is derived from a rule system, and has only its actions.
func (m *Model) hasLostVariables() bool {
	return m.rules == nil && m.doc.vocabulary().Variables() != nil
}

// lostVariable says why a property of such a model cannot read a variable.
func (m *Model) lostVariable(name string) string {
	return fmt.Sprintf("%s is a variable of %s, which a model derived from it does not have; check the file's own model",
		name, m.fileName())
}

// maxMissingNamed is how many missing actions one warning lists.
const maxMissingNamed = 4

// missingActions warns of each place that names an action that the model lacks or hides.
func (m *Model) missingActions(mentions []front.Mention) Diagnostics {
	visible := setOf(m.Alphabet())
	var warnings Diagnostics
	for _, mention := range mentions {
		missing := slices.DeleteFunc(slices.Clone(mention.Actions), func(action string) bool { return visible[action] })
		if len(missing) > 0 {
			warnings = append(warnings, warningAt(mention.Place, m.lacks(missing)))
		}
	}
	return warnings.Sorted()
}

// lacks says that some actions never occur, and what may have been meant.
func (m *Model) lacks(actions []string) string {
	kind, names := "action", m.Alphabet()
	if m.rules != nil {
		kind, names = "action or variable", slices.Clone(names)
		for _, fluent := range m.rules.Fluents() {
			names = append(names, fluent.Name)
		}
	}
	if len(actions) > 1 {
		list := words.Some(actions, maxMissingNamed)
		return fmt.Sprintf("%s has none of the actions %s, so they never occur", m.name, list)
	}
	for _, action := range m.space.Actions() {
		if action.Hidden && action.Name == actions[0] {
			return fmt.Sprintf("%s hides the action %s, so it never occurs", m.name, action.Name)
		}
	}
	hint := source.DidYouMean(actions[0], names)
	return fmt.Sprintf("%s has no %s %s, so it never occurs%s", m.name, kind, actions[0], hint)
}

func warningAt(place Diagnostic, message string) Diagnostic {
	place.Message = message
	return place
}

// noteMissing gives a result the warnings of missingActions, and leads with one of them,
// since the verdict is on another property than the one that was meant.
func noteMissing(r *Result, missing Diagnostics) {
	if len(missing) == 0 {
		return
	}
	suggests := func(d Diagnostic) bool { return strings.HasSuffix(d.Message, "?") }
	lead := missing[max(slices.IndexFunc(missing, suggests), 0)]
	r.Details = slices.Concat([]string{r.Summary}, r.Details)
	r.Caveat, r.Summary = MissingAction, lead.Message
	if !suggests(lead) {
		r.Summary += "."
	}
	r.Warnings = slices.Concat(missing, r.Warnings).Sorted()
}
