package fsp

import (
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/model/origin"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// from gives a part that has just been made of one system, with its origin.
func (p part) from(o *origin.Origin) part {
	p.Components[0].Origin = o
	return p
}

func (c *compiler) computed(definition source.Span) *origin.Origin {
	return origin.Computed(c.file.Source, definition)
}

// defined gives a part in which each component that has no other origin is computed by a definition.
func (c *compiler) defined(p part, definition source.Span) part {
	lacks := func(component model.Component) bool { return component.Origin == nil }
	if !slices.ContainsFunc(p.Components, lacks) {
		return p
	}
	n := *p.Network
	n.Components = slices.Clone(n.Components)
	for i, component := range n.Components {
		if lacks(component) {
			n.Components[i].Origin = c.computed(definition)
		}
	}
	return part{&n, p.plain}
}

// storedOrigin is the origin of the system that store or build gives for a part. The product
// is built again when its text is wanted, so that no compiled model keeps its packed states.
func storedOrigin(p part) *origin.Origin {
	n := p.AsOperand()
	if p.plain && len(n.Components) == 1 {
		return n.Components[0].Origin
	}
	return origin.New(func(r *origin.Reader) (origin.Map, error) {
		text, err := n.Text(r)
		if err != nil {
			return origin.Map{}, err
		}
		return storedMap(r, explore.Product(n), text)
	})
}

// rulesOrigin is the origin of a rule system that has been stored.
func rulesOrigin(rules *kripke.System) *origin.Origin {
	return origin.New(func(r *origin.Reader) (origin.Map, error) { return storedMap(r, rules, rules.Text()) })
}

func storedMap(r *origin.Reader, space model.Space, text origin.Product) (origin.Map, error) {
	graph, err := explore.Build(r.Context, space)
	if err != nil {
		return origin.Map{}, err
	}
	return text.Stored(graph.System, graph.Locals), nil
}

// propertyOrigin is the origin of the property that a definition makes of a part.
func (c *compiler) propertyOrigin(p part, property *mts.System, definition source.Span) *origin.Origin {
	program, computed := c.Program, c.computed(definition)
	return origin.New(func(r *origin.Reader) (origin.Map, error) {
		system, err := program.compiler(r.Context).store(p)
		if err != nil {
			return origin.Map{}, err
		}
		return r.Map(storedOrigin(p).Determinised(system, property, computed))
	})
}

// keepsStates reports whether the prefixes of a primitive process leave it the states that are written.
func keepsStates(head *syntax.Header) bool {
	changes := func(prefix syntax.Name) bool { return prefix.Text != "property" && prefix.Text != "compose" }
	return !slices.ContainsFunc(head.Prefixes, changes)
}

// acceptance is a decision that has made some transitions required.
type acceptance struct {
	span  source.Span
	edges []mts.Edge
}

// decidedOrigin adds to each transition of a subject the text of the decisions that accept it.
func (c *compiler) decidedOrigin(o *origin.Origin, subject *mts.System, accepted []acceptance) *origin.Origin {
	type key struct {
		from mts.State
		move mts.Move
	}
	spans, file := map[key][]source.Span{}, c.file.Source
	for _, a := range accepted {
		for _, edge := range a.edges {
			k := key{edge.From, edge.Move(subject)}
			spans[k] = append(spans[k], a.span)
		}
	}
	alphabet := subject.Alphabet()
	return o.Changed(func() func(mts.State, origin.Move) []origin.Move {
		return func(from mts.State, move origin.Move) []origin.Move {
			label := mts.Tau
			if !move.Hidden {
				label = mts.Label(slices.Index(alphabet, move.Action) + 1)
			}
			for _, span := range spans[key{from, mts.Maybe(label, move.To)}] {
				move.Sites = append(move.Sites, origin.Site{Place: origin.Place{File: file, Span: span, Name: move.Action}})
			}
			return []origin.Move{move}
		}
	})
}
