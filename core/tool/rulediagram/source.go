// Package rulediagram lays scenario rules out as diagrams, and turns changes to a diagram into
// changes to the text. The text is the only state, so the two cannot drift apart.
// It imports the rules, their syntax and diagnostics.
package rulediagram

import (
	"fmt"
	"slices"

	"mayhap/core/logic/scenario"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Source is a text of rules, read as far as it can be. It never changes: an edit gives a new text.
type Source struct {
	file     *source.File
	tree     *fvs.File
	problems source.Diagnostics
}

// Read parses a text, which may have faults.
func Read(file *source.File) *Source {
	_, tree, problems := scenario.Read(file, nil)
	return &Source{file, tree, problems}
}

// Text is the text that was read.
func (s *Source) Text() string { return s.file.Text }

// IsWellFormed reports whether the text is free of syntax errors, each of which hides a declaration.
func (s *Source) IsWellFormed() bool { return !s.tree.Incomplete }

// Problems lists the faults of the whole text.
func (s *Source) Problems() source.Diagnostics { return s.problems }

func texts(names []fvs.Name) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = name.Text
	}
	return all
}

// Events lists the declared events.
func (s *Source) Events() []string { return texts(s.tree.Events) }

// Ghosts lists the declared ghosts.
func (s *Source) Ghosts() []string { return texts(s.tree.Ghosts) }

// Fluents lists the declared fluents.
func (s *Source) Fluents() []string { return texts(s.fluentNames()) }

func (s *Source) fluentNames() []fvs.Name {
	var names []fvs.Name
	for _, f := range s.tree.Fluents {
		names = append(names, f.Name)
	}
	return names
}

// Rules names the rules that could be parsed. Elsewhere a rule is given by its index here.
func (s *Source) Rules() []string { return texts(s.RuleNames()) }

// RuleNames is Rules with the place of each name.
func (s *Source) RuleNames() []fvs.Name {
	var names []fvs.Name
	for _, r := range s.tree.Rules {
		names = append(names, r.Name)
	}
	return names
}

// RuleAt gives the rule whose text has an offset, or -1.
func (s *Source) RuleAt(offset int) int {
	return slices.IndexFunc(s.tree.Rules, func(r fvs.Rule) bool { return r.Span.Start <= offset && offset <= r.Span.End })
}

// IsSlip reports whether a name is so like a declared one that it may be a mistake for it.
func (s *Source) IsSlip(name string) bool {
	const short = 2 // any two such names are alike
	return len(name) > short && source.DidYouMean(name, slices.Concat(s.Events(), s.Ghosts(), s.Fluents())) != ""
}

// Undeclared lists the names that the rules use and the text does not declare.
func (s *Source) Undeclared() []string {
	known := map[string]bool{}
	for _, name := range slices.Concat(s.Events(), s.Ghosts(), s.Fluents()) {
		known[name] = true
	}
	var names []string
	for _, r := range s.tree.Rules {
		for _, atom := range r.Atoms() {
			if !known[atom.Text] {
				known[atom.Text], names = true, append(names, atom.Text)
			}
		}
	}
	return names
}

// ID names a point or a link of one rule. A point's stays the same while other parts come and go.
type ID string

// The two ends of the trace.
const (
	Start ID = fvs.Start
	End   ID = fvs.End
)

// PointID names a point of a part.
func PointID(part int, name string) ID { return ID(fmt.Sprintf("point %d %s", part, name)) }

func linkID(part, index int) ID { return ID(fmt.Sprintf("link %d %d", part, index)) }

// Element is what points and links have in common.
type Element struct {
	ID ID
	// Part is 0 in the antecedent, and otherwise the number of the consequent.
	Part int
	// Fault is the error at this place, or "".
	Fault string
	Span  source.Span
}

// Point is a point of a diagram.
type Point struct {
	Element
	Name, Label string
	// Atoms are the names in the label.
	Atoms []string
	At    fvs.Place
	// Ghostly is set if the label has a ghost.
	Ghostly bool
	// Missing marks a point that only a link mentions.
	Missing bool
}

// Link is an arrow or a line of a diagram.
type Link struct {
	Element
	From, To ID
	Relation fvs.Relation
	// Without is the forbidden formula, or "".
	Without string
}

// Diagram is a rule with a place for every point.
type Diagram struct {
	Name        string
	Never       bool
	Consequents int
	Points      []Point
	Links       []Link
	// StartAt and EndAt are the places of the two ends of the trace.
	StartAt, EndAt fvs.Place
	Span           source.Span
}

// Point finds a point, or gives nil.
func (d *Diagram) Point(id ID) *Point {
	if i := slices.IndexFunc(d.Points, func(p Point) bool { return p.ID == id }); i >= 0 {
		return &d.Points[i]
	}
	return nil
}

// Link finds a link, or gives nil.
func (d *Diagram) Link(id ID) *Link {
	if i := slices.IndexFunc(d.Links, func(l Link) bool { return l.ID == id }); i >= 0 {
		return &d.Links[i]
	}
	return nil
}

func (s *Source) element(id ID, part int, span source.Span) Element {
	e := Element{ID: id, Part: part, Span: span}
	if i := slices.IndexFunc(s.problems, func(d source.Diagnostic) bool { return span.Start <= d.Span.Start && d.Span.Start < span.End }); i >= 0 {
		e.Fault = s.problems[i].Message
	}
	return e
}

// maxDrawn is the most points of a rule that are drawn. A sound rule with more could not be read from a picture.
const maxDrawn = 512

// Diagram draws a rule. Points that the text gives no place get one.
func (s *Source) Diagram(rule int) *Diagram {
	r := s.tree.Rules[rule]
	d := &Diagram{Name: r.Name.Text, Never: r.Never, Consequents: len(r.Then), Span: r.Span}
	placed, ghosts := map[ID]fvs.Place{}, s.Ghosts()
	for part, scene := range r.Scenarios() {
		for _, p := range scene.Points {
			id := PointID(part, p.Name.Text)
			if len(d.Points) == maxDrawn {
				break
			}
			if d.Point(id) != nil {
				id += ID(fmt.Sprint(" ", len(d.Points)))
			}
			atoms := slices.Compact(slices.Sorted(slices.Values(texts(p.Label.Atoms()))))
			ghostly := slices.ContainsFunc(atoms, func(name string) bool { return slices.Contains(ghosts, name) })
			d.Points = append(d.Points, Point{Element: s.element(id, part, p.Span), Name: p.Name.Text, Label: p.Label.String(), Atoms: atoms, Ghostly: ghostly})
			if p.At != nil {
				placed[id] = *p.At
			}
		}
		for i, l := range scene.Links {
			if len(d.Points) >= maxDrawn || len(d.Links) >= 2*maxDrawn {
				break
			}
			link := Link{Element: s.element(linkID(part, i), part, l.Span), From: s.endpoint(d, part, l.From), To: s.endpoint(d, part, l.To), Relation: l.Relation}
			if l.Without != nil {
				link.Without = l.Without.String()
			}
			d.Links = append(d.Links, link)
		}
	}
	d.layOut(placed)
	return d
}

// endpoint finds the point that a link names, and makes a stand-in if there is none.
func (s *Source) endpoint(d *Diagram, part int, name fvs.Name) ID {
	if id := ID(name.Text); id == Start || id == End {
		return id
	}
	for _, id := range []ID{PointID(part, name.Text), PointID(0, name.Text)} {
		if d.Point(id) != nil {
			return id
		}
	}
	missing := Point{Element: s.element(PointID(part, name.Text), part, name.Span), Name: name.Text, Missing: true}
	d.Points = append(d.Points, missing)
	return missing.ID
}
