package fsp

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// body gives the operands that a body puts in parallel.
func (s structurer) body(body syntax.Body, e *env) ([]placedOperand, error) {
	if body == nil {
		return nil, nil
	}
	if err := s.descend(body.Place()); err != nil {
		return nil, err
	}
	defer s.ascend()
	switch b := body.(type) {
	case *syntax.Ref:
		return s.reference(b.Name, b.Args, e)
	case *syntax.Group:
		return s.group(b, e)
	case *syntax.Applied:
		return s.applied(b, e)
	case *syntax.Renamed:
		return s.renamed(b, e)
	case *syntax.ForAll:
		return s.gather(b.Ranges, e, func(_ action, e *env) ([]placedOperand, error) { return s.body(b.Body, e) })
	case *syntax.BodyIf:
		holds, err := s.truth(b.Cond, e)
		switch {
		case err != nil:
			return nil, err
		case holds:
			return s.body(b.Then, e)
		}
		return s.body(b.Else, e)
	}
	panic(fmt.Sprintf("fsp: a body of type %T", body))
}

func (s structurer) gather(
	label syntax.Label, e *env, operands func(action, *env) ([]placedOperand, error),
) ([]placedOperand, error) {
	var all []placedOperand
	err := s.each(label, e, func(a action, e *env) error {
		more, err := operands(a, e)
		all = append(all, more...)
		if len(all) > MaxComponents {
			return s.pastLimit(label.Span, "this composite", MaxComponents, "processes")
		}
		return err
	})
	return all, err
}

// reference gives nothing for a composite that has no process in it.
func (s structurer) reference(name syntax.Name, args []syntax.Expr, e *env) ([]placedOperand, error) {
	decl, values, err := s.application(name, args, e)
	if err != nil {
		return nil, err
	}
	used, err := s.instance(decl, values, name.Span)
	if _, isComposite := decl.(*syntax.Composite); err != nil || isComposite && len(used.Parts) == 0 {
		return nil, err
	}
	return []placedOperand{used.asOperand(name.Span)}, s.spend(1 + len(used.Actions))
}

// group folds to the left, except that a chain of one merge is a single operation.
func (s structurer) group(g *syntax.Group, e *env) ([]placedOperand, error) {
	chain := [][]placedOperand{nil}
	for i, operand := range g.Operands {
		operands, err := s.body(operand, e)
		if err != nil {
			return nil, err
		}
		if i == 0 || g.Ops[i-1].Text == "||" {
			chain[0] = append(chain[0], operands...)
			continue
		}
		chain = append(chain, operands)
		op := g.Ops[i-1]
		if i < len(g.Ops) && g.Ops[i].Text == op.Text {
			continue
		}
		merged := connect(eachAsOne(chain, op.Span), nil)
		merged.Name, merged.Notes = joinNames(merged.Parts, " "+op.Text+" "), []string{"merged by " + op.Text}
		chain = [][]placedOperand{{merged.asOperand(op.Span)}}
	}
	return chain[0], nil
}

// eachAsOne makes a composite of each operand of an operation that is several processes in parallel.
func eachAsOne(bodies [][]placedOperand, use source.Span) []placedOperand {
	var all []placedOperand
	for _, operands := range bodies {
		if len(operands) != 1 {
			whole := connect(operands, nil)
			whole.Name = "(" + joinNames(whole.Parts, " || ") + ")"
			operands = []placedOperand{whole.asOperand(use)}
		}
		all = append(all, operands...)
	}
	return all
}

func joinNames(operands []Operand, separator string) string {
	names := make([]string, len(operands))
	for i, operand := range operands {
		names[i] = operand.Name
	}
	return shortName(strings.Join(names, separator))
}

func (s structurer) applied(a *syntax.Applied, e *env) ([]placedOperand, error) {
	op, err := s.operation(a)
	if err != nil {
		return nil, err
	}
	bodies := make([][]placedOperand, len(a.Operands))
	for i, operand := range a.Operands {
		if bodies[i], err = s.body(operand, e); err != nil {
			return nil, err
		}
	}
	operands := eachAsOne(bodies, a.Span)
	var isShared func(string) bool
	if op.Synchronises {
		if isShared, err = s.synchronised(a.Sync, e, operands); err != nil {
			return nil, err
		}
	}
	result := connect(operands, isShared)
	result.Name, result.Notes = op.Word+"("+joinNames(result.Parts, ", ")+")", []string{op.Word}
	return []placedOperand{result.asOperand(a.Word.Span)}, nil
}

// synchronised tells the actions of a product's set or, if it has none, those that all its operands have.
func (s structurer) synchronised(set syntax.Set, e *env, operands []placedOperand) (func(string) bool, error) {
	if set != nil {
		actions, err := s.members(set, e)
		return func(action string) bool { return slices.Contains(actions, action) }, err
	}
	owners := map[string]int{}
	for _, p := range operands {
		for _, action := range p.actions {
			owners[action]++
		}
	}
	return func(action string) bool { return owners[action] == len(operands) }, nil
}

// renamed applies the label, then the sharing, then the relabelling.
func (s structurer) renamed(r *syntax.Renamed, e *env) (operands []placedOperand, err error) {
	if r.Prefix == nil {
		operands, err = s.body(r.Body, e)
	} else {
		operands, err = s.gather(*r.Prefix, e, func(prefix action, e *env) ([]placedOperand, error) {
			operands, err := s.body(r.Body, e)
			if err != nil {
				return nil, err
			}
			return operands, s.prefix(operands, []string{prefix.name}, r.Prefix.Span)
		})
	}
	if err == nil && r.Share != nil {
		var prefixes []string
		if prefixes, err = s.names(*r.Share, e); err == nil {
			err = s.prefix(operands, prefixes, r.Share.Span)
		}
	}
	if err != nil || r.Relabel.Rules == nil {
		return operands, err
	}
	relabelling, err := s.selectRelabelling(r.Relabel, e, nil)
	for i := 0; i < len(operands) && err == nil; i++ {
		err = s.relabel(&operands[i], relabelling, r.Span)
	}
	return operands, err
}

// prefix gives each action of each operand one copy for each prefix.
func (s structurer) prefix(operands []placedOperand, prefixes []string, span source.Span) error {
	prefixed := func(names []string) (all []string) {
		for _, prefix := range prefixes {
			for _, name := range names {
				all = append(all, prefix+"."+name)
			}
		}
		return all
	}
	for i := range operands {
		p := &operands[i]
		size := len(prefixes) * max(len(p.actions), len(p.Prefixes))
		if size > MaxAlphabet {
			return s.pastLimit(span, "the result", MaxAlphabet, "actions")
		}
		if err := s.spend(size); err != nil {
			return err
		}
		p.actions = distinct(prefixed(p.actions))
		if p.Prefixes == nil {
			p.Prefixes = prefixes
		} else {
			p.Prefixes = prefixed(p.Prefixes)
		}
	}
	return nil
}

func (s structurer) relabel(p *placedOperand, relabelling selector, span source.Span) error {
	var actions []string
	for _, old := range p.actions {
		images := relabelling.relabel(old)
		for _, image := range images {
			if image == mts.TauName {
				p.silenced = append(p.silenced, old)
			} else {
				actions = append(actions, image)
			}
		}
		if found, rest := relabelling.longest(old); found != nil {
			for _, image := range found.images {
				p.Relabelled = append(p.Relabelled, image+"/"+strings.TrimSuffix(old, rest))
			}
		}
		if len(actions) > MaxAlphabet {
			return s.pastLimit(span, "the result", MaxAlphabet, "actions")
		}
		if err := s.spend(len(images)); err != nil {
			return err
		}
	}
	p.actions = distinct(actions)
	if p.Relabelled != nil {
		p.Relabelled = distinct(p.Relabelled)
	}
	return nil
}
