package fsp

import (
	"slices"

	"mayhap/core/engine/reduce"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// The prefixes apply in a fixed order, however they are written.
var (
	primitivePrefixes = []string{
		"property", "optimistic", "pessimistic", "minimal", "deterministic", "closure", "abstract", "starenv",
	}
	prefixesBeforeSynthesis = []string{"deterministic", "minimal", "optimistic", "pessimistic", "closure", "abstract"}
	prefixesFromSynthesis   = append(syntax.SynthesisPrefixes(), "starenv", "plant", "controlled_det", "property")
)

// isControlPrefix reports whether a prefix needs a goal, ~{G}.
func isControlPrefix(word string) bool {
	return word != "starenv" && word != "property" && slices.Contains(prefixesFromSynthesis, word)
}

func (c *compiler) applyPrimitivePrefixes(head *syntax.Header, system *mts.System) (*mts.System, error) {
	for _, prefix := range head.Prefixes {
		if isControlPrefix(prefix.Text) {
			return nil, c.errorf(prefix.Span, "%s stands before a composite, as in %[1]s ||C = (P)~{Goal}.", prefix.Text)
		}
	}
	for _, word := range primitivePrefixes {
		prefix, ok := head.Prefix(word)
		var err error
		switch {
		case !ok:
		case word == "property":
			system, err = c.primitiveProperty(head.Name, system)
		case !c.dryRun:
			system, err = c.transform(prefix, head.Name.Text, system)
		}
		if err != nil {
			return nil, err
		}
	}
	return system, nil
}

func (c *compiler) applyCompositePrefixes(d *syntax.Composite, name string, p part, order []string) (part, error) {
	for _, word := range order {
		prefix, ok := d.Prefix(word)
		if !ok {
			continue
		}
		system, err := c.applyCompositePrefix(d, prefix, p)
		if err != nil {
			return part{}, err
		}
		result := asDeclared(&d.Header, single(name, system))
		if word == "property" {
			result = result.from(c.propertyOrigin(p, system, d.Name.Span))
		}
		p = result
	}
	return p, nil
}

func (c *compiler) applyCompositePrefix(d *syntax.Composite, prefix syntax.Name, p part) (*mts.System, error) {
	switch control := isControlPrefix(prefix.Text); {
	case control && d.Goal == nil:
		return nil, c.errorf(prefix.Span, "%s needs a goal after the body, as in %[1]s ||C = (P)~{Goal}.", prefix.Text)
	case c.dryRun:
		c.frame().alphabetUnknown = c.frame().alphabetUnknown || control || prefix.Text == "starenv"
		return c.build(p)
	case control:
		system, err := c.control(d, prefix, p.Network)
		if err != nil {
			return nil, err
		}
		return mts.WithEnding(system, p.Ending()), nil
	}
	store := c.store
	if prefix.Text == "minimal" {
		store = func(p part) (*mts.System, error) { return c.storeToMinimise(p, reduce.Weak) }
	}
	system, err := store(p)
	if err != nil {
		return nil, err
	}
	if prefix.Text != "property" {
		result, err := c.transform(prefix, d.Name.Text, system)
		return c.monitors.note(result, c.monitors.formulaOf(system)), err
	}
	if !system.IsLTS() {
		return nil, c.errorf(prefix.Span, "a property cannot have maybe transitions")
	}
	if system, err = reduce.Determinise(c.ctx, system); err != nil {
		return nil, err
	}
	return c.complete(d.Name, system)
}

func (c *compiler) primitiveProperty(name syntax.Name, system *mts.System) (*mts.System, error) {
	for s := range mts.State(system.NumStates()) {
		moves := system.Moves(s)
		for i, move := range moves {
			switch {
			case move.Label() == mts.Tau:
				return nil, c.errorf(name.Span, "a property must be deterministic, and %s has a hidden action", name.Text)
			case i > 0 && move.Label() == moves[i-1].Label():
				return nil, c.errorf(name.Span,
					"a property must be deterministic, and %s can take %s in two ways from one state",
					name.Text, system.LabelName(move.Label()))
			}
		}
	}
	return c.complete(name, system)
}

// complete sends each action that a state of a deterministic system lacks to ERROR. So no state is END.
func (c *compiler) complete(name syntax.Name, system *mts.System) (*mts.System, error) {
	size := system.NumStates() * len(system.Alphabet())
	if err := c.roomFor(0, size, name.Span); err != nil {
		return nil, err
	}
	b := mts.NewBuilder(system.Alphabet()...)
	b.Grow(size)
	for s := range mts.State(system.NumStates()) {
		b.SetName(s, system.StateName(s))
		moves := system.Moves(s)
		for l := mts.Label(1); int(l) < system.NumLabels(); l++ {
			move := mts.Required(l, mts.Error)
			if len(moves) > 0 && moves[0].Label() == l {
				move, moves = moves[0], moves[1:]
			}
			b.Add(s, move)
		}
	}
	return b.Build(system.Initial()), nil
}
