// Package kripke gives MC2's rules their meaning: a state is the values of some
// boolean variables, and a rule is a move. It imports lang, indexed, explore and ltl.
package kripke

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"sync"

	"mayhap/core/front/indexed"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/internal/words"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

const (
	// MaxVariables bounds the width of a state, and the depth of a decision diagram.
	MaxVariables = 20_000
	// MaxRules bounds the rules once their loops are unrolled.
	MaxRules = 500_000
)

// System is variables and the rules that change them. It is an explore.Space.
type System struct {
	// Variables are dotted names, in the order of their declarations.
	Variables []string
	Rules     []Rule
	// Start is the initial value of each variable.
	Start []bool
	// Constants are there for the formulas.
	Constants map[string]int

	actions []model.Action
	numbers map[string]int
	fluents func() fluentTable
}

// Literal is a variable with a value.
type Literal struct {
	Variable int
	Value    bool
}

// Rule can fire where its guard holds. A variable that its effect omits keeps its value.
type Rule struct {
	Action        model.ActionID
	Guard, Effect []Literal
}

type compiler struct {
	*System
	scope   *indexed.Scope
	actions map[string]model.ActionID
}

// Compile unrolls a file's indices and loops. The defines override its constants.
func Compile(ctx context.Context, file *source.File, tree *mc2.File, defines map[string]int) (*System, source.Diagnostics, error) {
	c := compiler{&System{numbers: map[string]int{}}, indexed.NewScope(ctx, file, nil), map[string]model.ActionID{}}
	c.define(file, tree.Constants, defines)
	for _, name := range tree.Variables {
		c.declare(name)
	}
	for i, rule := range tree.Rules {
		c.scope.Loops(rule.Loops, func() { c.addRule(i+1, rule) })
	}
	c.Start = make([]bool, len(c.Variables))
	start, clash := c.literals(tree.Init)
	if clash != nil {
		c.scope.Fail(clash.Name.Word.Span(), "init makes this variable both true and false")
	}
	for _, literal := range start {
		c.Start[literal.Variable] = literal.Value
	}
	c.Constants = c.scope.Values
	c.fluents = sync.OnceValue(c.tabulateFluents)
	return c.System, c.scope.Diagnostics, budget.From(ctx).Err()
}

func (c *compiler) define(file *source.File, constants []*mc2.Constant, defines map[string]int) {
	for _, constant := range constants {
		name := constant.Name.Text
		if _, repeated := c.scope.Values[name]; repeated {
			c.scope.Fail(constant.Name.Span(), name+" is already defined")
		}
		value, overridden := defines[name]
		if !overridden {
			value = c.scope.Eval(constant.Value)
		}
		c.scope.Values[name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(defines)) {
		if _, used := c.scope.Values[name]; !used {
			c.scope.Diagnostics = append(c.scope.Diagnostics, source.Diagnostic{File: file.Name, Severity: source.Warning, Message: "the file has no constant named " + name})
		}
	}
}

func (c *compiler) declare(name *mc2.Name) {
	for _, variable := range c.scope.Names(name) {
		if _, repeated := c.numbers[variable]; repeated {
			c.scope.Warn(name.Word.Span(), variable+" is declared twice, and is one variable")
			continue
		}
		if len(c.Variables) == MaxVariables {
			c.scope.Fail(name.Word.Span(), "there are more variables than the limit of "+words.Number(MaxVariables))
			return
		}
		c.numbers[variable], c.Variables = len(c.Variables), append(c.Variables, variable)
	}
}

// Variable finds a variable by its dotted name.
func (s *System) Variable(name string) (int, bool) {
	v, ok := s.numbers[name]
	return v, ok
}

// literals gives each variable once, and the first literal that contradicts an earlier one, if any.
func (c *compiler) literals(written []*mc2.Literal) (list []Literal, clash *mc2.Literal) {
	values := map[int]bool{}
	for _, literal := range written {
		span := literal.Name.Word.Span()
		for _, name := range c.scope.Names(literal.Name) {
			v, declared := c.numbers[name]
			switch value, repeated := values[v]; {
			case !c.scope.Spend(span):
				return nil, nil
			case !declared && !c.scope.Reported(span):
				c.scope.Fail(span, "there is no variable named "+name+source.DidYouMean(name, c.Variables))
			case !declared:
			case !repeated:
				values[v], list = !literal.Negated, append(list, Literal{v, !literal.Negated})
			case value == literal.Negated && clash == nil:
				clash = literal
			}
		}
	}
	return list, clash
}

// addRule adds one turn of a rule's loops. As in MC2, a rule that contradicts itself never fires.
func (c *compiler) addRule(number int, written *mc2.Rule) {
	if len(c.Rules) == MaxRules {
		c.scope.Fail(written.Span(), "there are more rules than the limit of "+words.Number(MaxRules))
		return
	}
	action := c.actionOf(number, written)
	guard, unmet := c.literals(written.Guard)
	effect, clash := c.literals(written.Effect)
	switch {
	case clash != nil:
		c.scope.Warn(clash.Name.Word.Span(), "the rule makes this variable both true and false, so it never fires")
	case unmet != nil:
		c.scope.Warn(unmet.Name.Word.Span(), "the rule needs this variable both true and false, so it never fires")
	default:
		c.Rules = append(c.Rules, Rule{action, guard, effect})
	}
}

// actionOf names a rule by its label, or else by its place and the values of its loops.
func (c *compiler) actionOf(number int, written *mc2.Rule) model.ActionID {
	name := "rule." + strconv.Itoa(number)
	for _, loop := range written.Loops {
		name += "." + strconv.Itoa(c.scope.Values[loop.Variable.Text])
	}
	if written.Label != nil {
		if names := c.scope.Names(written.Label); len(names) == 1 {
			name = names[0]
		} else {
			c.scope.Fail(written.Label.Word.Span(), "a rule has one name; to repeat the rule, start it with for i in 1..N:")
		}
	}
	id, known := c.actions[name]
	if !known {
		id = model.ActionID(len(c.System.actions))
		c.actions[name], c.System.actions = id, append(c.System.actions, model.Action{Name: name, Hidden: name == "tau"})
	}
	return id
}
