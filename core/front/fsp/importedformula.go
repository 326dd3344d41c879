package fsp

import (
	"slices"

	"mayhap/core/front"
	"mayhap/core/front/fvs"
	"mayhap/core/front/hoa"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
)

// importedFormula expands an assert import: rules, an automaton, or an assertion of another FSP file.
func (r *formulaReader) importedFormula(decl *syntax.Assertion) (*ltl.Formula, error) {
	link, err := r.link(decl)
	if err != nil {
		return nil, r.atImport(decl, err)
	}
	var f *ltl.Formula
	var actions []string
	switch document := link.Document.(type) {
	case *fvs.Document:
		f, actions, err = r.ruleFormula(decl.Name.Text, link)
	case *hoa.Document:
		f, actions, err = r.automatonFormula(decl.Name.Text, link, document)
	case Document:
		f, actions, err = r.foreignAssertion(document.Program, link.Name)
	default:
		err = front.BadInput(link.File.Name, "only rules, automata and the assertions of FSP can be imported as assertions")
	}
	if err == nil {
		err = r.adoptFluents(f.Fluents())
	}
	if err != nil {
		return nil, r.atImport(decl, err)
	}
	r.mention(decl.Formula.Place(), actions)
	return f, nil
}

// ruleFormula gives rules as a formula, and the actions that they mention.
func (r *formulaReader) ruleFormula(name string, link front.Link) (*ltl.Formula, []string, error) {
	set, chosen, err := r.rules(link)
	if err != nil {
		return nil, nil, err
	}
	f, err := set.AsFormula(name, chosen)
	if err != nil {
		return nil, nil, err
	}
	return f, slices.DeleteFunc(f.Alphabet(), func(action string) bool {
		return action == neverAction && !slices.Contains(f.Actions, action)
	}), nil
}

// automatonFormula is ruleFormula for an automaton, whose propositions may be the fluents of this file.
func (r *formulaReader) automatonFormula(
	name string, link front.Link, a *hoa.Document,
) (*ltl.Formula, []string, error) {
	if link.Name != "" && link.Name != hoa.Name {
		return nil, nil, front.BadInput(link.File.Name, "the file has one automaton, which needs no name")
	}
	fluents, err := r.Fluents(r.ctx)
	if err != nil {
		return nil, nil, err
	}
	f, _, err := a.Formula(name, fluents)
	if err != nil {
		return nil, nil, err
	}
	return f, f.Actions, nil
}

// foreignAssertion expands an assert, an ltl_property or a constraint of another file, as a use of it there would.
func (r *formulaReader) foreignAssertion(p *Program, target string) (f *ltl.Formula, actions []string, err error) {
	if target == "" {
		return nil, nil, front.BadInput(p.file.Source.Name, `say which assertion to take, as in "FILE:NAME"`)
	}
	err = r.within(p, func(other *compiler) error {
		inner := other.formulas()
		name, args := splitArguments(target)
		found, err := other.firstOf(name, syntax.KindAssert, syntax.KindConstraint)
		decl, isAssertion := found.(*syntax.Assertion)
		switch {
		case err != nil:
			return err
		case !isAssertion:
			return other.noSuch("assertion", name, p.namesOf(syntax.KindAssert, syntax.KindConstraint))
		}
		inner.foreign, inner.size = r.foreign, r.size
		key := instanceKey{decl, target}
		if _, done := r.foreign[key]; !done {
			if err := inner.expandForeign(key, decl, args); err != nil {
				return err
			}
		}
		f, actions, r.size = r.foreign[key].formula, r.foreign[key].actions, inner.size
		return nil
	})
	return f, actions, err
}

// foreignFormula is an assertion of another file, which is expanded once however many imports lead to it.
type foreignFormula struct {
	formula *ltl.Formula
	actions []string
}

func (r *formulaReader) expandForeign(key instanceKey, decl *syntax.Assertion, args []value) error {
	r.inProcess = decl.Kind != syntax.KindAssert
	f, err := r.assertion(decl, args, decl.Name)
	if err == nil && r.inProcess {
		f, err = r.over(decl.Name, f, sortedSet(slices.Concat(f.Alphabet(), r.extension)))
	}
	if err == nil {
		r.foreign[key] = foreignFormula{f, sortedSet(r.mentioned())}
	}
	return err
}

// over is Formula.Over for the formula of a process, which must have no rule in it.
func (r *formulaReader) over(use syntax.Name, f *ltl.Formula, alphabet []string) (*ltl.Formula, error) {
	if f.HasLanguage() {
		return nil, r.errorf(use.Span, "%s is a process made of a rule, so an assert cannot name it; name the rule", use.Text)
	}
	return f.Over(alphabet), nil
}

// adoptFluents makes sure that a name means one fluent, in this file and in all that its formulas import.
func (r *formulaReader) adoptFluents(imported []*model.Fluent) error {
	if len(imported) == 0 {
		return nil
	}
	if len(r.adopted) == 0 {
		own, err := r.Fluents(r.ctx)
		if err != nil {
			return err
		}
		for _, fluent := range own {
			r.adopted[fluent.Name] = fluent
		}
	}
	for _, fluent := range imported {
		if earlier := r.adopted[fluent.Name]; earlier != nil && !sameFluent(earlier, fluent) {
			return front.BadInput("", "its fluent %s is defined otherwise here, or in another import; rename one of them",
				fluent.Name)
		}
		r.adopted[fluent.Name] = fluent
	}
	return nil
}

func sameFluent(a, b *model.Fluent) bool {
	same := func(x, y []string) bool { return slices.Equal(sortedSet(x), sortedSet(y)) }
	return a.Initially == b.Initially && same(a.Initiating, b.Initiating) && same(a.Terminating, b.Terminating)
}

// refuseNestedRule fails if an operator is temporal and a rule stands under it.
func (r *formulaReader) refuseNestedRule(phrase syntax.Formula, op syntax.Operator, operands ...*ltl.Formula) error {
	isBoolean := slices.Contains([]syntax.Operator{syntax.Not, syntax.And, syntax.Or, syntax.Implies, syntax.Iff}, op)
	if isBoolean || !slices.ContainsFunc(operands, (*ltl.Formula).HasLanguage) {
		return nil
	}
	return r.errorf(phrase.Place(),
		"an imported rule speaks of whole runs, so it cannot stand under %s; only !, &&, ||, -> and <-> take one", op)
}
