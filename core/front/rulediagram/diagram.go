package rulediagram

import (
	"fmt"
	"slices"

	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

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
	isHere := func(d source.Diagnostic) bool { return span.Start <= d.Span.Start && d.Span.Start < span.End }
	if i := slices.IndexFunc(s.problems, isHere); i >= 0 {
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
			atoms := slices.Compact(slices.Sorted(slices.Values(fvs.Texts(p.Label.Atoms()))))
			ghostly := slices.ContainsFunc(atoms, func(name string) bool { return slices.Contains(ghosts, name) })
			d.Points = append(d.Points, Point{
				Element: s.element(id, part, p.Span),
				Name:    p.Name.Text, Label: p.Label.String(), Atoms: atoms, Ghostly: ghostly,
			})
			if p.At != nil {
				placed[id] = *p.At
			}
		}
		for i, l := range scene.Links {
			if len(d.Points) >= maxDrawn || len(d.Links) >= 2*maxDrawn {
				break
			}
			link := Link{Element: s.element(linkID(part, i), part, l.Span), Relation: l.Relation}
			link.From, link.To = s.endpoint(d, part, l.From), s.endpoint(d, part, l.To)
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
