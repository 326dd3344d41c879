package fsp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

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
	Mentions []Mention
	// Monitor is set for an ltl_property or a constraint, whose process says what it means.
	Monitor *mts.System
}

// Mention is a place, in a formula or in one of its fluents, that stands for some actions.
type Mention struct {
	// Place is a warning with no message.
	Place   source.Diagnostic
	Actions []string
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
func (p *Program) HasAssertion(name string) bool { return p.declares(syntax.KindAssert, name) }

// Assertion expands an assert, or else the formula of an ltl_property or a constraint, with the defaults of its parameters.
func (p *Program) Assertion(ctx context.Context, name string) (Property, error) {
	r := p.compiler(ctx).formulas()
	found, err := r.firstOf(name, syntax.KindAssert, syntax.KindConstraint)
	decl, ok := found.(*syntax.Assertion)
	if err != nil {
		return Property{}, err
	}
	if !ok {
		return Property{}, r.unplaced("there is no assertion named %s%s", name, source.DidYouMean(name, p.namesOf(syntax.KindAssert)))
	}
	r.inProcess = decl.Kind != syntax.KindAssert
	f, err := r.assertion(decl, nil, decl.Name)
	if err != nil {
		return Property{}, err
	}
	property := r.property(f, decl.Name.Span)
	if r.inProcess {
		property.Monitor, err = r.monitor(decl, f)
	}
	return property, err
}

func (r *formulaReader) property(f *ltl.Formula, place source.Span) Property {
	p := Property{Formula: f, Warnings: r.warnings(), Place: r.file.Source.Warningf(place, "")}
	for span, actions := range r.mentions {
		slices.Sort(actions)
		p.Mentions = append(p.Mentions, Mention{r.file.Source.Warningf(span, ""), slices.Compact(actions)})
	}
	return p
}

// Formula expands the text of a formula, which may use all that the file declares.
// An undeclared name with a capital is an action if it starts one of the model's, or if nothing is declared.
func (p *Program) Formula(ctx context.Context, text *source.File, words Vocabulary) (Property, error) {
	// The formula is read as if it followed the file, so that one span can be in either.
	offset := len(p.file.Source.Text) + 1
	padded := &source.File{Text: strings.Repeat(" ", offset-1) + "\n" + text.Text}
	joined, file := *p, *p.file
	joined.file, file.Source = &file, &source.File{Name: p.file.Source.Name, Text: p.file.Source.Text + "\n" + text.Text}
	relocate := func(d *source.Diagnostic) {
		if d.Line > 0 && d.Span.Start >= offset {
			severity := d.Severity
			*d = text.Errorf(source.Span{Start: d.Span.Start - offset, End: d.Span.End - offset}, "%s", d.Message)
			d.Severity = severity
		}
	}
	property, err := joined.trailingFormula(ctx, padded, words)
	if faults, ok := errors.AsType[source.Diagnostics](err); ok {
		faults = slices.Clone(faults)
		for i := range faults {
			relocate(&faults[i])
		}
		return Property{}, faults
	}
	for i := range property.Warnings {
		relocate(&property.Warnings[i])
	}
	for i := range property.Mentions {
		relocate(&property.Mentions[i].Place)
	}
	relocate(&property.Place)
	return property, err
}

func (p *Program) trailingFormula(ctx context.Context, padded *source.File, words Vocabulary) (Property, error) {
	r, alphabet := p.compiler(ctx).formulas(), slices.Clone(words.Actions)
	r.given = map[string]*model.Fluent{}
	for _, fluent := range words.Fluents {
		r.given[fluent.Name], alphabet = fluent, append(alphabet, fluent.Name)
	}
	r.isAction = func(name string) bool {
		starts := func(action string) bool { return action == name || strings.HasPrefix(action, name+".") }
		return slices.ContainsFunc(alphabet, starts) || len(p.file.Decls) == 0 && strings.Trim(name, "FGX") != ""
	}
	phrase, err := syntax.ParseFormula(padded, func(name string) bool {
		return p.declares(syntax.KindFluent, name) || p.declares(syntax.KindAssert, name) || p.declares(syntax.KindSet, name) || slices.Contains(alphabet, name)
	})
	if err != nil {
		return Property{}, err
	}
	var constants *env
	for _, name := range slices.Sorted(maps.Keys(words.Constants)) {
		constants = constants.with(name, value{number: int64(words.Constants[name])})
	}
	f, err := r.formula(phrase, constants)
	if err != nil {
		return Property{}, err
	}
	return r.property(f, phrase.Place()), nil
}

// checkAssertion finds the faults of any assertion that can be found without making its automaton.
func (c *compiler) checkAssertion(d *syntax.Assertion) error {
	_, err := c.formulas().assertion(d, nil, d.Name)
	return err
}

// constraint compiles a constraint, modal constraint or ltl_property, with its parameters bound in e.
func (c *compiler) constraint(d *syntax.Assertion, e *env) (*mts.System, error) {
	r := c.formulas()
	r.inProcess = true
	f, err := r.body(d, e)
	if err != nil {
		return nil, err
	}
	monitor, err := r.monitor(d, f)
	switch {
	case err != nil || d.Kind == syntax.KindLTLProperty:
		return monitor, err
	case monitor.Initial() == mts.Error:
		c.warnf(d.Name.Span, "no run satisfies %s, so it blocks all of its actions", d.Name.Text)
	}
	return ltl.Constraint(monitor, d.Kind == syntax.KindModalConstraint || c.isMergeOperand(d.Name.Text)), nil
}

// monitor gives the process of a declaration's formula, over every alphabet that the reader has met.
func (r *formulaReader) monitor(d *syntax.Assertion, f *ltl.Formula) (*mts.System, error) {
	monitor, err := ltl.Monitor(r.ctx, f, r.extension)
	if errors.Is(err, ltl.ErrNotSafety) {
		return nil, r.errorf(d.Name.Span, "%s is not a safety property, so no process can stand for it: "+
			"a run can break it without any one step being at fault. Declare it with assert, or use W in place of U", d.Name.Text)
	}
	return monitor, err
}
