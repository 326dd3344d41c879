package fvs

import (
	"context"
	"slices"

	"mayhap/core/front"
	syntax "mayhap/lang/fvs"
	"mayhap/lang/source"
)

// MeaningOf is front.TargetNamer's.
func (d *Document) MeaningOf(target string, _ bool) front.Meaning {
	name, _ := d.SplitForm(target)
	return front.Meaning{File: d.file, Space: front.TargetSpace, Text: name}
}

// Names is front.Document's. Events and fluents are shared with the model, and ghosts are the file's own.
func (d *Document) Names(_ context.Context, names *front.Names) {
	tree, _ := syntax.Parse(d.file) // Incomplete tells of its faults
	if tree.Incomplete {
		names.UnreadFile()
	}
	if link, linked := d.workspace.Link(d.file, tree.Model.Text); linked {
		names.Reference(link, tree.Model.Span, false)
	}
	line := func(name syntax.Name) source.Span { return front.LineAround(d.file, name.Span) }
	ghosts := map[string]bool{}
	for _, ghost := range tree.Ghosts {
		ghosts[ghost.Text] = true
		o := names.Own("ghost", 0, ghost.Text, ghost.Span)
		o.Definition = line(ghost)
		names.Add(o)
	}
	for _, event := range tree.Events {
		names.SharedWords(event.Text, event.Span, "event", source.Span{})
	}
	var atoms []syntax.Name
	for _, fluent := range tree.Fluents {
		var definition source.Span
		if fluent.Definition != nil {
			definition = line(fluent.Name)
			atoms = append(append(atoms, fluent.Definition.Initiating...), fluent.Definition.Terminating...)
		}
		names.SharedWords(fluent.Name.Text, fluent.Name.Span, "fluent", definition)
	}
	for _, rule := range tree.Rules {
		o := names.Own(front.TargetSpace, 0, rule.Name.Text, rule.Name.Span)
		o.Kind, o.Definition = "rule", rule.Span
		names.Add(o)
		for _, scenario := range rule.Scenarios() {
			addPoints(names, rule.When, scenario)
		}
		atoms = append(atoms, rule.Atoms()...)
	}
	for _, atom := range atoms {
		if ghosts[atom.Text] {
			names.Add(names.Own("ghost", 0, atom.Text, atom.Span))
		} else {
			names.SharedWords(atom.Text, atom.Span, "event", source.Span{})
		}
	}
}

// addPoints adds the names of the points in a scenario, which sees those of its rule's antecedent too.
func addPoints(names *front.Names, antecedent, s syntax.Scenario) {
	point := func(name syntax.Name) front.Occurrence {
		switch {
		case slices.Contains([]string{syntax.Start, syntax.End}, name.Text):
			return names.BuiltIn(name.Text, name.Span)
		case antecedent.IndexOf(name.Text) >= 0:
			return names.Own("point", antecedent.Span.End, name.Text, name.Span)
		case s.IndexOf(name.Text) >= 0:
			return names.Own("point", s.Span.End, name.Text, name.Span)
		}
		return names.Undeclared(name.Text, name.Span)
	}
	for _, p := range s.Points {
		if names.Stopped() {
			return
		}
		o := point(p.Name)
		o.Definition = p.Span
		names.Add(o)
	}
	for _, link := range s.Links {
		if names.Stopped() {
			return
		}
		names.Add(point(link.From))
		names.Add(point(link.To))
	}
}
