package fsp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Property is a formula that is ready to be checked.
type Property struct {
	Formula  *ltl.Formula
	Warnings source.Diagnostics
	// Place is a warning with no message, at the assertion's name or the formula's text.
	Place    source.Diagnostic
	Mentions []front.Mention
	// Monitor is set for an ltl_property or a constraint that has a process, which says what it means.
	Monitor *mts.System
}

// Vocabulary is what a model gives a formula to speak of, besides the file's declarations.
type Vocabulary struct {
	Actions []string
	// Fluents are such as the variables of a rule system.
	Fluents   []*model.Fluent
	Constants map[string]int
}

// Empty is the program that declares nothing, for formulas about a model in another language.
func Empty() *Program { return New(&syntax.File{Source: source.New("", "")}, Options{}) }

// HasAssertion reports whether the file declares an assert of this name.
func (p *Program) HasAssertion(name string) bool { return p.declares(name, syntax.KindAssert) }

// Assertion expands an assert, or else an ltl_property or a constraint, with the defaults of its parameters.
// One that is no safety property has no process, so it is just its formula, like an assert.
func (p *Program) Assertion(ctx context.Context, name string) (Property, error) {
	r := p.compiler(ctx).formulas()
	found, err := r.firstOf(name, syntax.KindAssert, syntax.KindConstraint)
	if err != nil {
		return Property{}, err
	}
	decl, ok := found.(*syntax.Assertion)
	if !ok {
		return Property{}, r.noSuch("assertion", name, p.namesOf(syntax.KindAssert))
	}
	r.inProcess = decl.Kind != syntax.KindAssert
	f, err := r.assertion(decl, nil, decl.Name)
	if err != nil {
		return Property{}, err
	}
	property := r.property(f, decl.Name.Span)
	if r.inProcess {
		property.Monitor, err = ltl.Monitor(ctx, f, r.extension)
	}
	if errors.Is(err, ltl.ErrNotSafety) {
		return property, nil
	}
	return property, err
}

func (r *formulaReader) property(f *ltl.Formula, place source.Span) Property {
	p := Property{Formula: f, Warnings: r.warnings(), Place: r.warningf(place, "")}
	for span, actions := range r.mentions {
		p.Mentions = append(p.Mentions, front.Mention{Place: r.warningf(span, ""), Actions: sortedSet(actions)})
	}
	return p
}

// Formula expands the text of a formula, which may use all that the file declares.
// An undeclared name with a capital is an action if it starts one of the model's, or if nothing is declared.
func (p *Program) Formula(ctx context.Context, text *source.File, vocabulary Vocabulary) (Property, error) {
	r := p.compiler(ctx).formulas()
	r.typed = text
	r.given = map[string]*model.Fluent{}
	alphabet := slices.Clone(vocabulary.Actions)
	for _, fluent := range vocabulary.Fluents {
		r.given[fluent.Name] = fluent
		alphabet = append(alphabet, fluent.Name)
	}
	r.isAction = func(name string) bool {
		starts := func(action string) bool { return action == name || strings.HasPrefix(action, name+".") }
		return slices.ContainsFunc(alphabet, starts) || len(p.file.Decls) == 0 && strings.Trim(name, "FGX") != ""
	}
	phrase, err := syntax.ParseFormula(text, r.typedBase(), func(name string) bool {
		return p.declares(name, syntax.KindFluent, syntax.KindAssert, syntax.KindSet) || slices.Contains(alphabet, name)
	})
	if err != nil {
		return Property{}, err
	}
	var constants *env
	for _, name := range slices.Sorted(maps.Keys(vocabulary.Constants)) {
		constants = constants.with(name, value{number: int64(vocabulary.Constants[name])})
	}
	f, err := r.formula(phrase, constants)
	if err != nil {
		return Property{}, err
	}
	return r.property(f, phrase.Place()), nil
}

// constraint compiles a constraint, modal constraint or ltl_property, with its parameters bound in e.
func (c *compiler) constraint(d *syntax.Assertion, e *env) (*mts.System, error) {
	r := c.formulas()
	r.inProcess = true
	f, err := r.body(d, e)
	if err != nil {
		return nil, err
	}
	monitor, err := ltl.Monitor(c.ctx, f, r.extension)
	switch {
	case errors.Is(err, ltl.ErrNotSafety):
		return nil, c.errorf(d.Name.Span, "%s is not a safety property, so no process can stand for it: "+
			"a run can break it without any one step being at fault. Declare it with assert, or use W in place of U",
			d.Name.Text)
	case err != nil || d.Kind == syntax.KindLTLProperty:
		return c.monitors.note(monitor, f), err
	case monitor.Initial() == mts.Error:
		c.warnf(d.Name.Span, "no run satisfies %s, so it blocks all of its actions", d.Name.Text)
	}
	modal := d.Kind == syntax.KindModalConstraint || c.uses().merged[d.Name.Text]
	return c.monitors.note(ltl.Constraint(monitor, modal), f), nil
}
