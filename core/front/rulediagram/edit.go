package rulediagram

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Editor changes the points and links of one rule. Each method gives the whole new
// text, and an error is a source.Diagnostics that says why nothing was changed.
// A change that makes the rule faulty is made all the same, and shown as a fault.
type Editor struct {
	source  *Source
	rule    fvs.Rule
	diagram *Diagram
}

// Edit gives the editor of a rule.
func (s *Source) Edit(rule int) Editor { return Editor{s, s.tree.Rules[rule], s.Diagram(rule)} }

// Diagram is the rule as it is drawn.
func (e Editor) Diagram() *Diagram { return e.diagram }

func refuse(format string, args ...any) error {
	return source.Diagnostics{{Severity: source.Error, Message: fmt.Sprintf(format, args...)}}
}

func (e Editor) patch() *fvs.Patch { return fvs.NewPatch(e.source.Text()) }

func (e Editor) replace(span source.Span, text string) string {
	return e.source.Text()[:span.Start] + text + e.source.Text()[span.End:]
}

// eachPoint visits the drawn points that the text declares.
func (e Editor) eachPoint(yield func(*Point, fvs.Point) bool) {
	for _, s := range e.rule.Scenarios() {
		for _, p := range s.Points {
			i := slices.IndexFunc(e.diagram.Points, func(drawn Point) bool { return drawn.Span == p.Span })
			if i >= 0 && !yield(&e.diagram.Points[i], p) {
				return
			}
		}
	}
}

func (e Editor) link(id ID) (fvs.Link, bool) {
	if drawn := e.diagram.Link(id); drawn != nil {
		links := e.rule.Scenarios()[drawn.Part].Links
		return links[slices.IndexFunc(links, func(l fvs.Link) bool { return l.Span == drawn.Span })], true
	}
	return fvs.Link{}, false
}

func clamped(at fvs.Place) *fvs.Place {
	clamp := func(n int) int { return min(max(n, -fvs.MaxCoordinate), fvs.MaxCoordinate) }
	return &fvs.Place{X: clamp(at.X), Y: clamp(at.Y)}
}

// pin writes down where every point is, so that a change moves none but those in moved.
func (e Editor) pin(patch *fvs.Patch, moved map[ID]fvs.Place) {
	for drawn, p := range e.eachPoint {
		at, ok := moved[drawn.ID]
		if !ok {
			at = drawn.At
		}
		if p.At == nil || *p.At != at {
			p.At = clamped(at)
			patch.Replace(p.Span, p.String())
		}
	}
}

// Move puts some points in new places.
func (e Editor) Move(places map[ID]fvs.Place) string {
	patch := e.patch()
	e.pin(patch, places)
	return patch.Apply()
}

// Tidy forgets every place, which leaves them to the automatic layout.
func (e Editor) Tidy() string {
	patch := e.patch()
	for _, p := range e.eachPoint {
		if p.At != nil {
			p.At = nil
			patch.Replace(p.Span, p.String())
		}
	}
	return patch.Apply()
}

func (e Editor) freshName() string {
	const letters = "pqrstuvwxyz"
	for i := 0; ; i++ {
		name := letters[i%len(letters):][:1]
		if i >= len(letters) {
			name += fmt.Sprint(i / len(letters))
		}
		if !slices.ContainsFunc(e.diagram.Points, func(p Point) bool { return p.Name == name }) {
			return name
		}
	}
}

// AddPoint adds a point labelled true to a part.
func (e Editor) AddPoint(part int, at fvs.Place) (string, ID) {
	patch, name := e.patch(), e.freshName()
	e.pin(patch, nil)
	point := fvs.NewPoint(name, &fvs.Formula{Op: fvs.True})
	point.At = clamped(at)
	patch.AddStatement(e.rule.Scenarios()[part], point.String())
	return patch.Apply(), PointID(part, name)
}

// SetLabel changes a point's label, and makes a missing point real.
// For a link it changes what is forbidden, which may be nothing.
func (e Editor) SetLabel(id ID, text string) (string, error) {
	l, isLink := e.link(id)
	label, err := fvs.ParseFormula(text)
	if isLink && strings.TrimSpace(text) == "" {
		label, err = nil, nil
	}
	if err != nil {
		return "", err
	}
	patch := e.patch()
	if p := e.diagram.Point(id); p != nil && p.Missing {
		patch.AddStatement(e.rule.Scenarios()[p.Part], fvs.NewPoint(p.Name, label).String())
	} else if isLink {
		l.Without = label
		patch.Replace(l.Span, l.String())
	}
	for drawn, p := range e.eachPoint {
		if drawn.ID == id {
			p.Label = label
			patch.Replace(p.Span, p.String())
		}
	}
	return patch.Apply(), nil
}

// Connect orders two points. The link goes in the consequent that either belongs to, or else in the given part.
func (e Editor) Connect(part int, from, to ID) (string, ID, error) {
	if from == End || to == Start {
		from, to = to, from
	}
	if from == to {
		return "", "", refuse("a link joins two different points")
	}
	names, owner := [2]string{string(from), string(to)}, 0
	for i, id := range []ID{from, to} {
		p := e.diagram.Point(id)
		if p == nil {
			continue
		}
		names[i] = p.Name
		if p.Part > 0 && owner > 0 && p.Part != owner {
			return "", "", refuse("consequents %d and %d are alternatives, so their points cannot be linked", owner, p.Part)
		}
		owner = max(owner, p.Part)
	}
	if owner > 0 {
		part = owner
	}
	isSame := func(l Link) bool { return l.Part == part && l.From == from && l.To == to }
	if i := slices.IndexFunc(e.diagram.Links, isSame); i >= 0 {
		return e.source.Text(), e.diagram.Links[i].ID, nil
	}
	patch, s := e.patch(), e.rule.Scenarios()[part]
	patch.AddStatement(s, fvs.NewLink(names[0], fvs.Before, names[1]).String())
	return patch.Apply(), linkID(part, len(s.Links)), nil
}

func (e Editor) changeLink(id ID, change func(*fvs.Link)) string {
	l, ok := e.link(id)
	if !ok {
		return e.source.Text()
	}
	change(&l)
	return e.replace(l.Span, l.String())
}

// SetRelation changes the kind of a link.
func (e Editor) SetRelation(id ID, relation fvs.Relation) string {
	return e.changeLink(id, func(l *fvs.Link) {
		l.Relation = relation
		if relation == fvs.Same {
			l.Without = nil
		}
	})
}

// Reverse turns a link round.
func (e Editor) Reverse(id ID) string {
	return e.changeLink(id, func(l *fvs.Link) { l.From, l.To = l.To, l.From })
}

// Delete removes points, with their links, and links.
func (e Editor) Delete(ids ...ID) string {
	patch := e.patch()
	gone := func(id ID) bool { return id != Start && id != End && slices.Contains(ids, id) }
	for drawn, p := range e.eachPoint {
		if gone(drawn.ID) {
			patch.Remove(p.Span)
		}
	}
	for _, l := range e.diagram.Links {
		if gone(l.ID) || gone(l.From) || gone(l.To) {
			patch.Remove(l.Span)
		}
	}
	return patch.Apply()
}

// SetPart moves a link or a point to another part, and gives its new ID.
// A point takes along the links that must go with it.
func (e Editor) SetPart(id ID, part int) (string, ID, error) {
	if p := e.diagram.Point(id); e.diagram.Link(id) == nil && (p == nil || p.Missing) {
		return "", "", refuse("only a link, or a point with a label, can move to another part")
	}
	patch, into := e.patch(), e.rule.Scenarios()[part]
	fits := func(end ID) bool {
		p := e.diagram.Point(end)
		return p == nil || end == id || p.Part == 0 || p.Part == part
	}
	moved := linkID(part, len(into.Links))
	for drawn, p := range e.eachPoint {
		if drawn.ID != id {
			continue
		}
		clashes := func(q Point) bool { return q.ID != id && q.Name == drawn.Name && (part == 0 || q.Part == part) }
		if slices.ContainsFunc(e.diagram.Points, clashes) {
			return "", "", refuse("there is another point named %s; rename one of them in the text first", drawn.Name)
		}
		patch.Remove(p.Span)
		patch.AddStatement(into, p.String())
		moved = PointID(part, drawn.Name)
	}
	for _, drawn := range e.diagram.Links {
		attached := drawn.From == id || drawn.To == id
		possible := fits(drawn.From) && fits(drawn.To)
		switch {
		case drawn.ID != id && !attached, drawn.Part == part:
		case attached && !possible && part == 0: // it stays, since a consequent sees the antecedent's points
		case !possible, attached && drawn.Part > 0 && part > 0 && e.diagram.Point(id).Part == 0:
			return "", "", refuse("consequent %d has a link that would lose its point", drawn.Part)
		default:
			l, _ := e.link(drawn.ID)
			patch.Remove(l.Span)
			patch.AddStatement(into, l.String())
		}
	}
	return patch.Apply(), moved, nil
}
