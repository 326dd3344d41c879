package fsp

import (
	"fmt"
	"slices"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// members lists, in order and once each, the actions of a set.
func (c *compiler) members(set syntax.Set, e *env) ([]string, error) {
	actions, err := c.expand(set, e)
	names := make([]string, len(actions))
	for i, a := range actions {
		names[i] = a.name
	}
	return distinct(names), err
}

// distinct drops, in place, each name that has come before.
func distinct(names []string) []string {
	if len(names) < 2 {
		return names
	}
	seen := make(map[string]bool, len(names))
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}

// sortedSet gives a sorted copy with each name once.
func sortedSet(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

// expand is members with the maybe marks. The result may be shared.
func (c *compiler) expand(set syntax.Set, e *env) ([]action, error) {
	if err := c.descend(set.Place()); err != nil {
		return nil, err
	}
	defer c.ascend()
	switch s := set.(type) {
	case *syntax.SetName:
		return c.namedSet(s.Name(), e)
	case *syntax.SetLiteral:
		return c.union(s.Span, s.Elements, e)
	case *syntax.Difference:
		return c.difference(s, e)
	}
	panic(fmt.Sprintf("fsp: a set of type %T", set))
}

func (c *compiler) union(span source.Span, labels []syntax.Label, e *env) ([]action, error) {
	all, seen := []action{}, map[action]bool{}
	add := func(a action, _ *env) error {
		if seen[a] {
			return nil
		}
		seen[a] = true
		all = append(all, a)
		if len(all) > MaxAlphabet {
			return c.pastLimit(span, "this set", MaxAlphabet, "actions")
		}
		return nil
	}
	for _, label := range labels {
		if err := c.each(label, e, add); err != nil {
			return nil, err
		}
	}
	return all, c.spend(len(labels))
}

func (c *compiler) difference(s *syntax.Difference, e *env) ([]action, error) {
	left, err := c.expand(s.Left, e)
	if err != nil {
		return nil, err
	}
	right, err := c.expand(s.Right, e)
	if err != nil {
		return nil, err
	}
	gone, kept := make(map[string]bool, len(right)), []action{}
	for _, a := range right {
		gone[a.name] = true
	}
	for _, a := range left {
		if !gone[a.name] {
			kept = append(kept, a)
		}
	}
	return kept, c.spend(len(left) + len(right))
}

// namedSet also takes a parameter that is a label, as the set of that one label.
func (c *compiler) namedSet(s syntax.Name, e *env) ([]action, error) {
	decl, err := lookup[*syntax.SetDecl](c, syntax.KindSet, s.Text)
	switch {
	case err != nil:
		return nil, err
	case decl != nil:
		return once(c, c.sets, decl.Kind, s, func() ([]action, error) {
			return c.union(decl.Value.Span, []syntax.Label{decl.Value}, nil)
		})
	}
	if v, ok := e.find(s.Text); ok && v.label != "" {
		return []action{{name: v.label}}, nil
	}
	return nil, c.noSuchSet(s)
}

func (c *compiler) noSuchSet(s syntax.Name) error {
	if c.declares(s.Text, syntax.KindProcess) {
		return c.errorf(s.Span, "%s is a process, and only an action or a set can stand here; "+
			"a process comes last, as in (a -> b -> %[1]s)", s.Text)
	}
	sets := c.namesOf(syntax.KindSet)
	if suggest(s.Text, sets) == "" && !c.declares(s.Text, syntax.KindRange) {
		return c.errorf(s.Span, "there is no set named %s, and an action's name starts with a small letter", s.Text)
	}
	return c.undefined(s, "set", sets)
}
