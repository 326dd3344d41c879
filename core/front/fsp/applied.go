package fsp

import (
	"cmp"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

func (p *Program) operationCalled(word string) (front.Operation, bool) {
	for _, op := range p.options.Operations {
		if op.Word == word {
			return op, true
		}
	}
	return front.Operation{}, false
}

// operation finds the operation that a phrase calls, if the phrase fits it.
func (c *compiler) operation(a *syntax.Applied) (front.Operation, error) {
	op, known := c.operationCalled(a.Word.Text)
	switch {
	case !known:
		var all []string
		for _, other := range c.options.Operations {
			all = append(all, other.Word)
		}
		advice := cmp.Or(suggest(a.Word.Text, all), "; the name of a process starts with a capital letter")
		return op, c.errorf(a.Word.Span, "there is no operation named %s%s", a.Word.Text, advice)
	case len(a.Operands) > 1 && !op.Combines:
		return op, c.errorf(a.Word.Span, "%s takes one model, not %d", op.Word, len(a.Operands))
	case a.Sync != nil && !op.Synchronises:
		return op, c.errorf(a.Sync.Place(), "only a product takes actions to synchronise on")
	}
	return op, nil
}

// applied compiles the call of an operation.
func (c *compiler) applied(a *syntax.Applied, e *env) ([]part, error) {
	op, err := c.operation(a)
	if err != nil {
		return nil, err
	}
	names, systems := make([]string, len(a.Operands)), make([]*mts.System, len(a.Operands))
	for i, operand := range a.Operands {
		if names[i], systems[i], err = c.storedOperand(op, operand, e); err != nil {
			return nil, err
		}
	}
	sync, err := c.syncActions(a.Sync, e, systems)
	if err != nil {
		return nil, err
	}
	name := shortName(op.Word + "(" + strings.Join(names, ", ") + ")")
	if c.dryRun {
		return []part{c.unknown(name)}, nil
	}
	result, warning, err := op.Apply(c.ctx, names[0], sync, systems)
	if err != nil {
		return nil, c.placed(a.Word, names, err)
	}
	if warning != "" {
		c.warnf(a.Word.Span, "%s", warning)
	}
	return []part{single(name, result).from(c.computed(a.Span))}, nil
}

func (c *compiler) storedOperand(op front.Operation, operand syntax.Body, e *env) (string, *mts.System, error) {
	parts, err := c.body(operand, e)
	if err != nil {
		return "", nil, err
	}
	p, err := c.parallel(parts, operand.Place())
	if err != nil {
		return "", nil, err
	}
	name := shortName(strings.Join(strings.Fields(c.file.Source.Text[operand.Place().Start:operand.Place().End]), " "))
	if op.Minimises != "" {
		system, err := c.storeToMinimise(p, op.Minimises)
		return name, system, err
	}
	store := c.build
	if op.TakesParts {
		store = c.store
	}
	system, err := store(p)
	return name, system, err
}

// syncActions is nil if no set is written. It refuses an action that no operand has, which can only be a slip.
func (c *compiler) syncActions(set syntax.Set, e *env, operands []*mts.System) ([]string, error) {
	if set == nil {
		return nil, nil
	}
	actions, err := c.members(set, e)
	if err != nil || c.dryRun && c.frame().alphabetUnknown {
		return nil, err
	}
	var known []string
	for _, operand := range operands {
		known = append(known, operand.Alphabet()...)
	}
	known = sortedSet(known)
	for _, action := range actions {
		if _, found := slices.BinarySearch(known, action); !found {
			return nil, c.errorf(set.Place(), "none of the models has the action %s%s", action, suggest(action, known))
		}
	}
	return append([]string{}, actions...), nil
}

func (r *resolver) applied(a *syntax.Applied, e *env) {
	_, err := r.operation(a)
	r.note(err)
	for _, operand := range a.Operands {
		r.body(operand, e)
	}
	r.set(a.Sync, e)
}

func (u *uses) applied(a *syntax.Applied) {
	op, _ := u.operationCalled(a.Word.Text)
	for _, operand := range a.Operands {
		u.body(operand, op.Merges)
	}
}
