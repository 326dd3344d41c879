package fsp

import (
	"fmt"
	"strings"

	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

func (c *compiler) composite(d *syntax.Composite, name string, e *env) (part, error) {
	p, err := c.controlBody(d, name, e)
	if err != nil {
		return part{}, err
	}
	return c.applyCompositePrefixes(d, name, p, prefixesFromSynthesis)
}

// controlBody compiles a composite as far as the point at which a controller would be synthesised for it.
func (c *compiler) controlBody(d *syntax.Composite, name string, e *env) (part, error) {
	parts, err := c.body(d.Body, e)
	if err != nil {
		return part{}, err
	}
	if len(parts) == 0 && c.atTarget() {
		c.warnf(d.Name.Span, "%s has no process in it", name)
	}
	if err := c.warnOfUnshared(d.Name, parts); err != nil {
		return part{}, err
	}
	p, err := c.parallel(parts, d.Name.Span)
	if err != nil {
		return part{}, err
	}
	if d.Priority != nil {
		chosen, err := c.selectSet(d.Priority.Set, e, "give a priority to", p.alphabet())
		if err != nil {
			return part{}, err
		}
		p = p.prioritise(chosen.picks, d.Priority.High)
	}
	if d.Decisions != nil {
		if p, err = c.decided(d, name, p, e); err != nil {
			return part{}, err
		}
	} else if d.Hiding != nil {
		hidden, err := c.hidden(d.Hiding, e, p.alphabet())
		if err != nil {
			return part{}, err
		}
		p = p.hide(hidden)
	}
	return c.applyCompositePrefixes(d, name, p, prefixesBeforeSynthesis)
}

// body gives the operands that a body puts in parallel. They stay apart, since
// a relabelling applies to each before they synchronise.
func (c *compiler) body(body syntax.Body, e *env) ([]part, error) {
	if body == nil {
		return nil, nil
	}
	if err := c.descend(body.Place()); err != nil {
		return nil, err
	}
	defer c.ascend()
	switch b := body.(type) {
	case *syntax.Ref:
		return c.reference(b, e)
	case *syntax.Group:
		return c.group(b, e)
	case *syntax.Applied:
		return c.applied(b, e)
	case *syntax.Renamed:
		return c.renamed(b, e)
	case *syntax.ForAll:
		return c.gather(b.Ranges, e, func(_ action, e *env) ([]part, error) { return c.body(b.Body, e) })
	case *syntax.BodyIf:
		holds, err := c.truth(b.Cond, e)
		switch {
		case err != nil:
			return nil, err
		case holds:
			return c.body(b.Then, e)
		}
		return c.body(b.Else, e)
	}
	panic(fmt.Sprintf("fsp: a body of type %T", body))
}

// gather collects the operands for each value of a label.
func (c *compiler) gather(label syntax.Label, e *env, operands func(action, *env) ([]part, error)) ([]part, error) {
	var all []part
	components := 0
	err := c.each(label, e, func(a action, e *env) error {
		parts, err := operands(a, e)
		for _, p := range parts {
			components += len(p.Components)
		}
		all = append(all, parts...)
		if components > MaxComponents {
			return c.pastLimit(label.Span, "this composite", MaxComponents, "processes")
		}
		return err
	})
	return all, err
}

// reference keeps a composite as a network, unless it has a priority, which depends on its own product.
func (c *compiler) reference(ref *syntax.Ref, e *env) ([]part, error) {
	decl, args, err := c.application(ref.Name, ref.Args, e)
	if err != nil {
		return nil, err
	}
	p, err := c.instance(decl, args, ref.Name.Span)
	if err != nil || len(p.Components) == 0 {
		return nil, err
	}
	name := instanceName(ref.Name.Text, args)
	p.Network = p.AsOperand()
	if p.Priority != nil {
		system, err := c.store(p)
		if err != nil {
			return nil, err
		}
		return []part{single(name, system).from(storedOrigin(p))}, nil
	}
	if len(p.Components) > 1 || p.Components[0].Name != name {
		p = p.named(func(inner string) string { return shortName(name + "." + inner) })
	}
	return []part{p}, c.spend(len(p.Components))
}

// shortName keeps the name of a deeply nested component readable, and its cost constant.
func shortName(name string) string {
	const reach = 60
	if len(name) <= 3*reach {
		return name
	}
	return strings.ToValidUTF8(name[:reach], "") + "…" + strings.ToValidUTF8(name[len(name)-reach:], "")
}

// group folds to the left, except that a chain of one merge is a single operation.
func (c *compiler) group(g *syntax.Group, e *env) ([]part, error) {
	chain := [][]part{nil}
	for i, operand := range g.Operands {
		parts, err := c.body(operand, e)
		if err != nil {
			return nil, err
		}
		if i == 0 || g.Ops[i-1].Text == "||" {
			chain[0] = append(chain[0], parts...)
			continue
		}
		chain = append(chain, parts)
		if i < len(g.Ops) && g.Ops[i].Text == g.Ops[i-1].Text {
			continue
		}
		merged, err := c.mergeChain(g.Ops[i-1], chain)
		if err != nil {
			return nil, err
		}
		chain = [][]part{{merged}}
	}
	return chain[0], nil
}

func (c *compiler) mergeChain(op syntax.Name, chain [][]part) (part, error) {
	names, systems := make([]string, len(chain)), make([]*mts.System, len(chain))
	for i, parts := range chain {
		p, err := c.parallel(parts, op.Span)
		if err != nil {
			return part{}, err
		}
		if systems[i], err = c.build(p); err != nil {
			return part{}, err
		}
		components := make([]string, len(p.Components))
		for j, component := range p.Components {
			components[j] = component.Name
		}
		names[i] = shortName(strings.Join(components, "||"))
	}
	name := shortName("(" + strings.Join(names, " "+op.Text+" ") + ")")
	if c.dryRun {
		return c.unknown(name), nil
	}
	system, err := merges[op.Text](c.ctx, systems...)
	if err != nil {
		return part{}, c.placed(op, names, err)
	}
	return single(name, system).from(c.computed(op.Span)), nil
}

// renamed applies the label, then the sharing, then the relabelling.
func (c *compiler) renamed(r *syntax.Renamed, e *env) ([]part, error) {
	parts, err := c.labelled(r, e)
	if err == nil && r.Share != nil {
		parts, err = c.shared(parts, *r.Share, e)
	}
	if err != nil || r.Relabel.Rules == nil {
		return parts, err
	}
	var alphabet []string
	for _, p := range parts {
		alphabet = append(alphabet, p.alphabet()...)
	}
	s, err := c.selectRelabelling(r.Relabel, e, alphabet)
	for i := 0; i < len(parts) && err == nil; i++ {
		parts[i], err = c.rename(parts[i], s.relabel, r.Span)
	}
	return parts, err
}

func (c *compiler) labelled(r *syntax.Renamed, e *env) ([]part, error) {
	if r.Prefix == nil {
		return c.body(r.Body, e)
	}
	return c.gather(*r.Prefix, e, func(prefix action, e *env) ([]part, error) {
		parts, err := c.body(r.Body, e)
		if err != nil {
			return nil, err
		}
		return c.prefixed(parts, []string{prefix.name}, prefix.name+":", *r.Prefix)
	})
}

func (c *compiler) shared(parts []part, share syntax.Label, e *env) ([]part, error) {
	prefixes, err := c.names(share, e)
	if err != nil {
		return nil, err
	}
	title := strings.Join(prefixes, ",")
	if len(prefixes) != 1 {
		title = "{" + shortName(title) + "}"
	}
	return c.prefixed(parts, prefixes, title+"::", share)
}

// prefixed gives each action one copy for each prefix, and puts the title before each component's name.
func (c *compiler) prefixed(parts []part, prefixes []string, title string, written syntax.Label) ([]part, error) {
	rename := func(name string) []string {
		images := make([]string, len(prefixes))
		for i, prefix := range prefixes {
			images[i] = prefix + "." + name
		}
		return images
	}
	for i, p := range parts {
		renamed, err := c.rename(p, rename, written.Span)
		if err != nil {
			return nil, err
		}
		parts[i] = renamed.named(func(name string) string { return shortName(title + name) })
	}
	return parts, nil
}
