// Package mc2 gives MC2's language its meaning: it compiles rules to a kripke.System, and binds
// the names of μ-calculus formulas on any model. It imports lang and the groups before front.
package mc2

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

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
	// maxValues bounds the values of one variable, and maxAllValues those of all. Each is a fluent.
	maxValues    = 65_536
	maxAllValues = 1_000_000
	// maxRules bounds the rules once their loops are unrolled and their cases split.
	maxRules = 500_000
)

type compiler struct {
	*scope
	// declaredValues counts the values of all the variables.
	declaredValues int
	actions        intern.Keys[model.Action, model.ActionID]
	rules          []kripke.Rule
	spans          kripke.Spans
}

// Compile unrolls a file's indices and loops. The defines override its constants.
func Compile(
	ctx context.Context, file *source.File, tree *syntax.File, defines map[string]int,
) (*kripke.System, source.Diagnostics, error) {
	c := compiler{scope: newScope(ctx, file, nil), spans: kripke.Spans{File: file}}
	c.define(tree.Constants, defines)
	for _, declaration := range tree.Variables {
		c.declareAll(declaration)
	}
	c.refuseClashingFluents(tree.Variables)
	for i, rule := range tree.Rules {
		c.unroll(rule.Loops, func() { c.addRule(i+1, rule) })
	}
	system := kripke.New(c.variables, c.actions.All(), c.rules, c.start(tree.Init))
	system.Constants, system.Spans = c.values, c.spans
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

// typeOf gives a variable with no name.
func (c *compiler) typeOf(d *syntax.Declaration) kripke.Variable {
	var v kripke.Variable
	switch {
	case d.Members != nil:
		seen := map[string]bool{}
		for _, member := range d.Members {
			if seen[member.Text] {
				c.fail(member.Span(), member.Text+" is listed twice")
			}
			seen[member.Text], v.Members = true, append(v.Members, member.Text)
		}
		v.Size = len(v.Members)
	case d.Bounds == nil:
		return kripke.Boolean("")
	case d.Bounds.To == nil:
		c.fail(d.Bounds.From.First.Span(), "expected the values of the variable, as in 0..7 or {red, green}")
	default:
		v.Least = c.eval(d.Bounds.From)
		v.Size = c.eval(d.Bounds.To) - v.Least + 1
		if v.Size < 1 || v.Size > maxValues {
			c.fail(d.Bounds.From.First.Span(), "a variable has from 1 to "+words.Number(maxValues)+" values")
		}
	}
	v.Size = min(max(v.Size, 1), maxValues)
	return v
}

func (c *compiler) declareAll(d *syntax.Declaration) {
	variable, span := c.typeOf(d), d.Name.Word.Span()
	for _, name := range c.names(d.Name) {
		variable.Name = name
		switch earlier, repeated := c.numbers[name]; {
		case repeated && variable.IsBoolean && c.variables[earlier].IsBoolean:
			c.warn(span, name+" is declared twice, and is one variable")
		case repeated:
			c.fail(span, name+" is declared twice")
		case len(c.variables) == maxVariables:
			c.fail(span, "there are more variables than the limit of "+words.Number(maxVariables))
			return
		case c.declaredValues+variable.Size > maxAllValues:
			c.fail(span, "the variables have more values than the limit of "+words.Number(maxAllValues))
			return
		default:
			c.declaredValues += variable.Size
			c.declare(variable)
			c.spans.Variables = append(c.spans.Variables, span)
		}
	}
}

// refuseClashingFluents refuses the likes of a boolean n[3] beside an integer n,
// whose value 3 has that name in formulas.
func (c *compiler) refuseClashingFluents(declarations []*syntax.Declaration) {
	for _, variable := range c.variables {
		dot := strings.LastIndex(variable.Name, ".")
		if dot < 0 {
			continue
		}
		other, declared := c.numbers[variable.Name[:dot]]
		if !declared || c.variables[other].IsBoolean {
			continue
		}
		head, _, _ := strings.Cut(variable.Name, ".")
		at := slices.IndexFunc(declarations, func(d *syntax.Declaration) bool { return d.Name.Word.Text == head })
		c.fail(declarations[at].Name.Word.Span(), variable.Name+" would name both a variable and a value of another")
		return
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
