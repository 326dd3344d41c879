package fsp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// MaxFormulaSize bounds the operators and propositions of one formula, after its quantifiers are expanded.
const MaxFormulaSize = 1_000_000

// formulaReader turns FLTL into formulas. It expands each fluent and each use of an assertion once.
type formulaReader struct {
	*compiler
	fluents map[*syntax.Fluent]*fluentFamily
	// assertions holds nil for one that is being read.
	assertions map[instanceKey]*ltl.Formula
	// mentions are the actions that stand at each place.
	mentions map[source.Span][]string
	// isAction says whether an undeclared name with a capital is an action, as it can be outside FSP.
	isAction func(name string) bool
	// given are fluents that no text declares. They outrank actions of the same names.
	given map[string]*model.Fluent
	// inProcess is set while the formula of an ltl_property or a constraint is read.
	inProcess bool
	// extension then gathers the sets after + of it and of all that it names.
	extension []string
	size      int
	// foreign has the assertions of other files, and adopted the fluents that imports must agree on.
	foreign map[instanceKey]foreignFormula
	adopted map[string]*model.Fluent
}

func (c *compiler) formulas() *formulaReader {
	return &formulaReader{
		compiler: c, fluents: map[*syntax.Fluent]*fluentFamily{}, assertions: map[instanceKey]*ltl.Formula{},
		mentions: map[source.Span][]string{}, isAction: func(string) bool { return false },
		foreign: map[instanceKey]foreignFormula{}, adopted: map[string]*model.Fluent{},
	}
}

func (r *formulaReader) mention(place source.Span, actions []string) {
	r.mentions[place] = append(r.mentions[place], actions...)
}

// mentioned lists the actions at all places, in no order.
func (r *formulaReader) mentioned() []string {
	return slices.Concat(slices.Collect(maps.Values(r.mentions))...)
}

// formula expands a phrase in a scope.
func (r *formulaReader) formula(phrase syntax.Formula, e *env) (*ltl.Formula, error) {
	r.size++
	if r.size > MaxFormulaSize {
		return nil, r.pastLimit(phrase.Place(), "this formula", MaxFormulaSize, "parts")
	}
	if err := r.descend(phrase.Place()); err != nil {
		return nil, err
	}
	defer r.ascend()
	switch f := phrase.(type) {
	case *syntax.Named:
		return r.named(f, e)
	case *syntax.Actions:
		return r.label(f.Label, e)
	case *syntax.Rigid:
		holds, err := r.truth(f.Value, e)
		return ltl.Constant(holds), err
	case *syntax.Quantified:
		return r.quantified(f, e)
	case *syntax.Prefixed:
		x, err := r.formula(f.X, e)
		if err != nil {
			return nil, err
		}
		return prefixOperators[f.Op](x), r.refuseNestedRule(f, f.Op, x)
	case *syntax.Infix:
		return r.infix(f, e)
	}
	panic(fmt.Sprintf("fsp: a formula of type %T", phrase))
}

var prefixOperators = map[syntax.Operator]func(*ltl.Formula) *ltl.Formula{
	syntax.Not: ltl.Not, syntax.Next: ltl.Next, syntax.Always: ltl.Always, syntax.Eventually: ltl.Eventually,
}

func (r *formulaReader) infix(f *syntax.Infix, e *env) (*ltl.Formula, error) {
	x, err := r.formula(f.X, e)
	if err != nil {
		return nil, err
	}
	y, err := r.formula(f.Y, e)
	if err != nil {
		return nil, err
	}
	if err := r.refuseNestedRule(f, f.Op, x, y); err != nil {
		return nil, err
	}
	r.warnOfGrouping(f)
	switch f.Op {
	case syntax.And:
		return ltl.And(x, y), nil
	case syntax.Or:
		return ltl.Or(x, y), nil
	case syntax.Implies:
		return ltl.Implies(x, y), nil
	case syntax.Iff:
		return ltl.Iff(x, y), nil
	case syntax.Until:
		return ltl.Until(x, y), nil
	case syntax.WeakUntil:
		return ltl.WeakUntil(x, y), nil
	default:
		return ltl.Release(x, y), nil
	}
}

// warnOfGrouping points out where FSP's precedences split an implication that most logics would not.
func (r *formulaReader) warnOfGrouping(f *syntax.Infix) {
	for _, operand := range []syntax.Formula{f.X, f.Y} {
		inner, ok := operand.(*syntax.Infix)
		isBareArrow := ok && !inner.Bracketed && (inner.Op == syntax.Implies || inner.Op == syntax.Iff)
		if isBareArrow && f.Op != syntax.Iff {
			r.warnf(inner.Span, "as in LTSA, this %s is read first, as an operand of the %s beside it; "+
				"add brackets to say what is meant", inner.Op, f.Op)
		}
	}
}

func (r *formulaReader) quantified(f *syntax.Quantified, e *env) (*ltl.Formula, error) {
	var cases []*ltl.Formula
	err := r.each(f.Ranges, e, func(_ action, e *env) error {
		x, err := r.formula(f.X, e)
		cases = append(cases, x)
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case f.Exists:
		return ltl.Or(cases...), nil
	}
	return ltl.And(cases...), nil
}

// label reads a set of actions, or a fluent with its indices dotted, as results show it.
func (r *formulaReader) label(label syntax.Label, e *env) (*ltl.Formula, error) {
	if first, ok := label.Parts[0].(*syntax.SetName); ok && !r.declares(first.Text, syntax.KindSet) {
		rest := syntax.Label{At: label.At, Parts: label.Parts[1:]}
		if r.declares(first.Text, syntax.KindFluent) {
			return r.fluent(syntax.Name{Text: first.Text, Span: label.Span}, rest, e)
		}
		if r.isAction(first.Text) {
			label.Parts = slices.Concat([]syntax.Part{&syntax.Literal{At: first.At, Text: first.Text}}, rest.Parts)
		}
	}
	names, err := r.names(label, e)
	var actions []string
	var cases []*ltl.Formula
	for _, name := range names {
		if fluent := r.given[name]; fluent != nil {
			cases = append(cases, ltl.Holds(fluent))
		} else {
			actions = append(actions, name)
		}
	}
	if len(actions) > 0 {
		cases = append(cases, ltl.Action(actions...))
		r.mention(label.Span, actions)
	}
	return ltl.Or(cases...), err
}

// named reads a fluent, an assertion, a set of actions or a constant, in that order.
func (r *formulaReader) named(f *syntax.Named, e *env) (*ltl.Formula, error) {
	name, bare := f.Name.Text, f.Args == nil && len(f.Indices.Parts) == 0
	v, bound := e.find(name)
	holds, isConstant := truthValue(name)
	switch {
	case f.Args == nil && r.declares(name, syntax.KindFluent):
		return r.fluent(syntax.Name{Text: name, Span: f.Span}, f.Indices, e)
	case len(f.Indices.Parts) == 0 && r.declares(name, syntax.KindAssert):
		return r.use(syntax.KindAssert, f, e)
	case f.Args == nil && (r.declares(name, syntax.KindSet) || v.label != ""):
		return r.label(asLabel(f), e)
	case len(f.Indices.Parts) == 0 && r.declares(name, syntax.KindConstraint):
		return r.useProcess(f, e)
	case bare && isConstant:
		return ltl.Constant(holds), nil
	case f.Args == nil && r.isAction(name):
		return r.label(asLabel(f), e)
	case bare && (bound || r.declares(name, syntax.KindConst)):
		return nil, r.errorf(f.Span, "%s is a number; write rigid %[1]s to use it as a formula", name)
	case r.declares(name, syntax.KindAssert):
		return nil, r.errorf(f.Span, "%s is an assertion: its arguments go in round brackets", name)
	case r.declares(name, syntax.KindFluent):
		return nil, r.errorf(f.Span, "%s is a fluent: its indices go in square brackets", name)
	case name == "G" || name == "F":
		return nil, r.errorf(f.Name.Span, "there is no fluent or assertion named %s; "+
			"always is written [] and eventually <>, each before a formula", name)
	}
	candidates := r.namesOf(syntax.KindFluent, syntax.KindAssert, syntax.KindSet)
	return nil, r.undefined(f.Name, "fluent or assertion", candidates)
}

// truthValue reads true and false, in any case.
func truthValue(name string) (holds, ok bool) {
	holds = strings.EqualFold(name, "true")
	return holds, holds || strings.EqualFold(name, "false")
}

func asLabel(f *syntax.Named) syntax.Label {
	first := &syntax.SetName{At: syntax.At{Span: f.Name.Span}, Text: f.Name.Text}
	return syntax.Label{At: f.At, Parts: slices.Concat([]syntax.Part{first}, f.Indices.Parts)}
}

// use expands a declared formula of some kind, with the arguments of its use.
func (r *formulaReader) use(kind syntax.Kind, f *syntax.Named, e *env) (*ltl.Formula, error) {
	decl, err := lookup[*syntax.Assertion](r.compiler, kind, f.Name.Text)
	if err != nil {
		return nil, err
	}
	args, err := r.values(f.Args, e)
	if err != nil {
		return nil, err
	}
	return r.assertion(decl, args, f.Name)
}

// assertion expands a declaration with arguments, or with its defaults for nil.
func (r *formulaReader) assertion(decl *syntax.Assertion, args []value, use syntax.Name) (*ltl.Formula, error) {
	key := instanceKey{decl, instanceName(use.Text, args)}
	if f, ok := r.assertions[key]; f != nil {
		return f, nil
	} else if ok {
		return nil, r.errorf(use.Span, "%s is defined in terms of itself", key.name)
	}
	e, err := r.bind(use, decl.Params, args)
	if err != nil {
		return nil, err
	}
	r.assertions[key] = nil
	f, err := r.body(decl, e)
	r.assertions[key] = f
	if err != nil {
		delete(r.assertions, key)
	}
	return f, err
}

// body expands the formula of a declaration whose parameters are bound in e.
func (r *formulaReader) body(decl *syntax.Assertion, e *env) (*ltl.Formula, error) {
	if _, imports := syntax.PathOf(decl); imports {
		return r.importedFormula(decl)
	}
	if r.inProcess && decl.Extension != nil {
		members, err := r.members(decl.Extension, e)
		if err != nil {
			return nil, err
		}
		r.extension = append(r.extension, members...)
	}
	return r.formula(decl.Formula, e)
}

// useProcess expands an ltl_property or a constraint that a formula names. Within an assert it keeps its own positions.
func (r *formulaReader) useProcess(f *syntax.Named, e *env) (*ltl.Formula, error) {
	if r.inProcess {
		return r.use(syntax.KindConstraint, f, e)
	}
	formula, alphabet, err := r.process(f, e)
	if err != nil {
		return nil, err
	}
	return r.over(f.Name, formula, alphabet)
}

// process expands the use of an ltl_property or a constraint, and gives its alphabet, sorted.
func (r *formulaReader) process(f *syntax.Named, e *env) (*ltl.Formula, []string, error) {
	// An assertion that has been expanded already would not add its alphabet again.
	inner := *r
	inner.inProcess = true
	inner.extension = nil
	inner.assertions = map[instanceKey]*ltl.Formula{}
	formula, err := inner.use(syntax.KindConstraint, f, e)
	r.size = inner.size
	if err != nil {
		return nil, nil, err
	}
	return formula, sortedSet(slices.Concat(formula.Alphabet(), inner.extension)), nil
}
