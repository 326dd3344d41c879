package mc2

import (
	"slices"
	"strconv"

	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// setting is a variable and the term that a literal gives it, or needs it to have.
type setting struct {
	variable int
	value    term
	span     source.Span
}

// settings gives each variable once, and the first literal that contradicts an earlier one, if any.
func (c *compiler) settings(written []*syntax.Literal) (list []setting, clash *syntax.Literal) {
	values := map[int]term{}
	for _, literal := range written {
		span := literal.Name.Word.Span()
		for _, name := range c.names(literal.Name) {
			v, declared := c.numbers[name]
			if !c.spend(span) {
				return nil, nil
			}
			if !declared {
				if !c.reported(span) {
					c.fail(span, "there is no variable named "+name+source.DidYouMean(name, c.variableNames()))
				}
				continue
			}
			value := c.valueOf(literal, c.variables[v])
			switch earlier, repeated := values[v]; {
			case !repeated:
				values[v], list = value, append(list, setting{v, value, span})
			case earlier.equals(value):
			case literal.Value != nil || earlier.kind != numberTerm:
				c.fail(span, name+" is given two values")
			case clash == nil:
				clash = literal
			}
		}
	}
	return list, clash
}

func (c *compiler) valueOf(literal *syntax.Literal, variable kripke.Variable) term {
	switch span := literal.Name.Word.Span(); {
	case literal.Value == nil && !variable.IsBoolean:
		name, value := variable.Name, variable.Text(0)
		c.fail(span, name+" is no boolean: test it as in "+name+" == "+value+", or set it as in "+name+" := "+value)
		return number(int64(variable.Least))
	case literal.Value == nil && literal.Negated:
		return number(0)
	case literal.Value == nil:
		return number(1)
	case literal.Negated:
		c.fail(span, "an assignment has no ! before it")
	}
	value := c.onState(literal.Value)
	switch {
	case variable.Members != nil:
		return c.member(value, variable.Members)
	case variable.IsBoolean:
		return c.numeric(value).truth()
	}
	return c.numeric(value)
}

// assignment gives a variable a term that reads no variable, or says why it cannot have that value.
func (c *compiler) assignment(v int, value term) (_ kripke.Assignment, fault string) {
	variable := &c.variables[v]
	index := value.value - variable.Least
	if value.kind == undefinedTerm {
		fault = value.fault
	} else if index < 0 || index >= variable.Size {
		fault = variable.Name + " would become " + strconv.Itoa(value.value) +
			", outside " + variable.Text(0) + ".." + variable.Text(mts.State(variable.Size-1))
	}
	return kripke.Assignment{Variable: v, Value: mts.State(index)}, fault
}

func (c *compiler) start(written []*syntax.Literal) (start []kripke.Assignment) {
	settings, clash := c.settings(written)
	if clash != nil {
		c.fail(clash.Name.Word.Span(), "init makes this variable both true and false")
	}
	for _, s := range settings {
		assignment, fault := c.assignment(s.variable, s.value)
		if _, reads := s.value.firstVariable(); reads {
			fault = "a first value is a constant, and reads no variable"
		}
		if fault != "" {
			c.fail(s.span, fault)
			continue
		}
		start = append(start, assignment)
	}
	return start
}

// guardOf gives the literals of a guard, and the term of its other conditions.
func (c *compiler) guardOf(written []*syntax.Condition) (literals []*syntax.Literal, rest term) {
	var others []*syntax.Expr
	for _, condition := range written {
		switch literal := condition.Literal; {
		case literal == nil:
			others = append(others, condition.Expr)
		case literal.Value != nil:
			c.fail(literal.Name.Word.Span(), "a guard compares with ==, and assigns nothing")
		default:
			literals = append(literals, literal)
		}
	}
	return literals, c.allOf(others, len(written))
}

// addRule adds one turn of a rule's loops. As in MC2, a rule that contradicts itself never fires.
func (c *compiler) addRule(position int, written *syntax.Rule) {
	action := c.actionOf(position, written)
	literals, condition := c.guardOf(written.Guard)
	needs, unmet := c.settings(literals)
	effect, clash := c.settings(written.Effect)
	switch {
	case clash != nil:
		c.warn(clash.Name.Word.Span(), "the rule makes this variable both true and false, so it never fires")
		return
	case unmet != nil:
		c.warn(unmet.Name.Word.Span(), "the rule needs this variable both true and false, so it never fires")
		return
	}
	terms := []term{condition}
	for _, s := range effect {
		terms = append(terms, s.value)
	}
	_, readsVariables := firstVariable(terms)
	var tests []kripke.Test
	for _, need := range needs {
		index := need.value.value - c.variables[need.variable].Least
		tests = append(tests, kripke.Test{Variable: need.variable, Low: mts.State(index), High: mts.State(index)})
		if readsVariables && c.works(written.Span(), 1) {
			terms = c.given(terms, need.variable, index)
		}
	}
	c.cases(written.Span(), tests, terms, func(tests []kripke.Test, values []term) {
		assignments, fires := c.assignments(effect, values)
		switch {
		case !fires:
		case len(c.rules) == maxRules:
			c.fail(written.Span(), "there are more rules than the limit of "+words.Number(maxRules))
			c.hasTooManyCases = true
		default:
			c.rules = append(c.rules, kripke.Rule{Action: action, Guard: slices.Clone(tests), Effect: assignments})
			c.spans.Rules = append(c.spans.Rules, written.Extent)
		}
	})
}

// assignments gives the effect of one case of a rule, from the values of its guard and of each setting.
func (c *compiler) assignments(effect []setting, values []term) (list []kripke.Assignment, fires bool) {
	const consequence = " in some states, where the rule then does not fire; leave them out in its guard"
	if guard := values[0]; guard.kind == undefinedTerm {
		c.warn(guard.span, guard.fault+consequence)
		return nil, false
	}
	for i, s := range effect {
		assignment, fault := c.assignment(s.variable, values[i+1])
		if fault != "" {
			c.warn(s.span, fault+consequence)
			return nil, false
		}
		list = append(list, assignment)
	}
	return list, true
}
