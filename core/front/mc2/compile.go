// Package mc2 gives MC2's language its meaning: it compiles rules to a kripke.System, and binds
// the names of μ-calculus formulas on any model. It imports lang and the groups before front.
package mc2

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

const (
	// maxVariables bounds the width of a state, and the depth of a decision diagram.
	maxVariables = 20_000
	// maxRules bounds the rules once their loops are unrolled.
	maxRules = 500_000
)

type compiler struct {
	*scope
	variables intern.Keys[string, int]
	actions   intern.Keys[model.Action, model.ActionID]
	rules     []kripke.Rule
}

// Compile unrolls a file's indices and loops. The defines override its constants.
func Compile(
	ctx context.Context, file *source.File, tree *syntax.File, defines map[string]int,
) (*kripke.System, source.Diagnostics, error) {
	c := compiler{scope: newScope(ctx, file, nil)}
	c.define(tree.Constants, defines)
	for _, name := range tree.Variables {
		c.declare(name)
	}
	for i, rule := range tree.Rules {
		c.unroll(rule.Loops, func() { c.addRule(i+1, rule) })
	}
	start, clash := c.literals(tree.Init)
	if clash != nil {
		c.fail(clash.Name.Word.Span(), "init makes this variable both true and false")
	}
	system := kripke.New(c.variables.All(), c.actions.All(), c.rules, start)
	system.Constants = c.values
	return system, c.diagnostics, c.meter.Err()
}

func (c *compiler) define(constants []*syntax.Constant, defines map[string]int) {
	for _, constant := range constants {
		name := constant.Name.Text
		if _, repeated := c.values[name]; repeated {
			c.fail(constant.Name.Span(), name+" is already defined")
		}
		value, overridden := defines[name]
		if !overridden {
			value = c.eval(constant.Value)
		}
		c.values[name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(defines)) {
		if _, used := c.values[name]; !used {
			c.diagnostics = append(c.diagnostics, source.Diagnostic{
				File: c.file.Name, Severity: source.Warning, Message: "the file has no constant named " + name,
			})
		}
	}
}

func (c *compiler) declare(name *syntax.Name) {
	for _, variable := range c.names(name) {
		if _, repeated := c.variables.Find(variable); repeated {
			c.warn(name.Word.Span(), variable+" is declared twice, and is one variable")
			continue
		}
		if c.variables.Len() == maxVariables {
			c.fail(name.Word.Span(), "there are more variables than the limit of "+words.Number(maxVariables))
			return
		}
		c.variables.Of(variable)
	}
}

// literals gives each variable once, and the first literal that contradicts an earlier one, if any.
func (c *compiler) literals(written []*syntax.Literal) (list []kripke.Literal, clash *syntax.Literal) {
	values := map[int]bool{}
	for _, literal := range written {
		span := literal.Name.Word.Span()
		for _, name := range c.names(literal.Name) {
			v, declared := c.variables.Find(name)
			switch value, repeated := values[v]; {
			case !c.spend(span):
				return nil, nil
			case !declared && !c.reported(span):
				c.fail(span, "there is no variable named "+name+source.DidYouMean(name, c.variables.All()))
			case !declared:
			case !repeated:
				values[v] = !literal.Negated
				list = append(list, kripke.Literal{Variable: v, Value: values[v]})
			case value == literal.Negated && clash == nil:
				clash = literal
			}
		}
	}
	return list, clash
}

// addRule adds one turn of a rule's loops. As in MC2, a rule that contradicts itself never fires.
func (c *compiler) addRule(number int, written *syntax.Rule) {
	if len(c.rules) == maxRules {
		c.fail(written.Span(), "there are more rules than the limit of "+words.Number(maxRules))
		return
	}
	action := c.actionOf(number, written)
	guard, unmet := c.literals(written.Guard)
	effect, clash := c.literals(written.Effect)
	switch {
	case clash != nil:
		c.warn(clash.Name.Word.Span(), "the rule makes this variable both true and false, so it never fires")
	case unmet != nil:
		c.warn(unmet.Name.Word.Span(), "the rule needs this variable both true and false, so it never fires")
	default:
		c.rules = append(c.rules, kripke.Rule{Action: action, Guard: guard, Effect: effect})
	}
}

// actionOf names a rule by its label, or else by its place and the values of its loops.
func (c *compiler) actionOf(number int, written *syntax.Rule) model.ActionID {
	name := "rule." + strconv.Itoa(number)
	for _, loop := range written.Loops {
		name += "." + strconv.Itoa(c.values[loop.Variable.Text])
	}
	if written.Label != nil {
		names := c.names(written.Label)
		if len(names) == 1 {
			name = names[0]
		} else {
			c.fail(written.Label.Word.Span(), "a rule has one name; to repeat the rule, start it with for i in 1..N:")
		}
	}
	return c.actions.Of(model.Action{Name: name, Hidden: name == mts.TauName})
}
