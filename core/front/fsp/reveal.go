package fsp

import (
	"context"
	"slices"

	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
)

// Revealed is a target whose own hiding has spared some actions.
type Revealed struct {
	Network *model.Network
	// Actions are those that the target hides and this network shows.
	Actions []string
	// SameStates says that the components have the target's states. A prefix such as minimal makes others.
	SameStates bool
}

// revelation is the request to spare some actions from the target's own hiding.
type revelation struct {
	wanted func(action string) bool
	spared []string
}

// Reveal compiles a target as if the \ or @ that ends its definition did not hide the wanted
// actions. What its operands hide stays hidden. It gives nil if that changes nothing.
func (p *Program) Reveal(ctx context.Context, target string, wanted func(action string) bool) (*Revealed, error) {
	c := p.compiler(ctx)
	if other, name, ok := c.plainImport(target); ok {
		return other.Reveal(ctx, name, wanted)
	}
	decl, args := c.revealable(target)
	if decl == nil {
		return nil, nil
	}
	c.revelation = &revelation{wanted: wanted}
	name := decl.Head().Name
	result, err := c.compileInstance(instanceKey{decl, instanceName(name.Text, args)}, args, name.Span)
	if err != nil || c.revelation.spared == nil {
		return nil, err
	}
	return &Revealed{result.Network, c.revelation.spared, !isTransformed(decl)}, nil
}

// IsTransformed reports whether a target hides actions and then has its states changed by a prefix such as minimal.
func (p *Program) IsTransformed(ctx context.Context, target string) bool {
	c := p.compiler(ctx)
	if other, name, ok := c.plainImport(target); ok {
		return other.IsTransformed(ctx, name)
	}
	decl, _ := c.revealable(target)
	return decl != nil && isTransformed(decl)
}

func isTransformed(decl syntax.Decl) bool {
	return slices.ContainsFunc(decl.Head().Prefixes, func(prefix syntax.Name) bool { return prefix.Text != "compose" })
}

// revealable finds a target that has a hiding of its own, or decisions, which take over their operand's. It leaves
// out one whose behaviour is made from its visible alphabet, such as a controller or a property.
func (c *compiler) revealable(target string) (syntax.Decl, []value) {
	name, args := splitArguments(target)
	decl, err := c.firstOf(name, syntax.KindComposite, syntax.KindProcess)
	if err != nil || ownHiding(decl) == nil && syntax.DecisionsOf(decl) == nil {
		return nil, nil
	}
	harmless := []string{"compose", "minimal", "deterministic", "optimistic", "pessimistic", "closure"}
	for _, prefix := range decl.Head().Prefixes {
		if !slices.Contains(harmless, prefix.Text) {
			return nil, nil
		}
	}
	return decl, args
}

func ownHiding(decl syntax.Decl) *syntax.Hiding {
	switch d := decl.(type) {
	case *syntax.Composite:
		return d.Hiding
	case *syntax.Process:
		return d.Tail.Hiding
	}
	return nil
}

// sparing takes the wanted actions out of a hiding, if it is that of the target being revealed.
func (c *compiler) sparing(hides func(string) bool, alphabet []string) func(string) bool {
	r := c.revelation
	if r == nil || !c.atTarget() {
		return hides
	}
	for _, action := range alphabet {
		if hides(action) && r.wanted(action) {
			r.spared = append(r.spared, action)
		}
	}
	return func(action string) bool { return hides(action) && !r.wanted(action) }
}
