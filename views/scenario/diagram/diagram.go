// Package diagram makes scenes of scenario rules. It needs no display, and
// imports the facade, internal/words and views/graph/scene.
package diagram

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

func pointAt(p core.RulePlace) scene.Point { return scene.Pt(float64(p.X), float64(p.Y)) }

func style(e core.RuleElement) scene.Style {
	switch {
	case e.Fault != "":
		return scene.Style{Tone: scene.Bad}
	case e.Part > 0:
		return scene.Style{Tone: scene.Grey}
	}
	return scene.Style{}
}

// numbered adds the number of a consequent, so that grey is not the only sign of one.
func numbered(text string, part int) string {
	if part == 0 {
		return text
	}
	return strings.TrimSpace(fmt.Sprintf("%s (%d)", text, part))
}

// flagged marks a fault, which would not show by colour alone while its element is selected.
func flagged(text string, e core.RuleElement) string {
	if e.Fault == "" {
		return text
	}
	return strings.TrimSpace("⚠ " + text)
}

// Rule draws a rule in the FVS notation. With allEnds, start and end are there even if no link touches them.
func Rule(d *core.RuleDiagram, allEnds bool) *scene.Scene {
	s := &scene.Scene{}
	for _, p := range d.Points {
		n := scene.Node{
			ID: scene.ID(p.ID), Shape: scene.Dot, Style: style(p.Element),
			Caption: p.Label, Note: numbered(p.Name, p.Part), At: pointAt(p.At),
		}
		n.Dashed = p.Ghostly || p.Missing
		if p.Missing {
			n.Caption = "?"
		} else if p.Ghostly {
			n.Note += ", ghost"
		}
		n.Caption = flagged(n.Caption, p.Element)
		s.Nodes = append(s.Nodes, n)
	}
	for _, end := range []scene.Node{
		{ID: scene.ID(core.TraceStart), Shape: scene.Disc, At: pointAt(d.StartAt)},
		{ID: scene.ID(core.TraceEnd), Shape: scene.Bullseye, At: pointAt(d.EndAt)},
	} {
		touches := func(l core.RuleLink) bool { return scene.ID(l.From) == end.ID || scene.ID(l.To) == end.ID }
		first := slices.IndexFunc(d.Links, touches)
		end.Note = string(end.ID)
		if first < 0 || d.Links[first].Part > 0 {
			end.Tone = scene.Grey
		}
		if first >= 0 || allEnds || len(d.Points) == 0 {
			s.Nodes = append(s.Nodes, end)
		}
	}
	for _, l := range d.Links {
		s.Edges = append(s.Edges, edge(d, l))
	}
	s.Arrange()
	return s
}

func edge(d *core.RuleDiagram, l core.RuleLink) scene.Edge {
	e := scene.Edge{ID: scene.ID(l.ID), From: scene.ID(l.From), To: scene.ID(l.To), Style: style(l.Element)}
	if strings.Contains(l.Without, " ") || strings.HasPrefix(l.Without, "!") {
		e.Label = "not (" + l.Without + ")"
	} else if l.Without != "" {
		e.Label = "not " + l.Without
	}
	switch l.Relation {
	case core.LinkNext:
		e.Head = scene.DoubleArrow
	case core.LinkPrevious:
		e.Tail = true
	case core.LinkApart:
		e.Head, e.Dashed, e.Label = scene.NoHead, true, strings.TrimSpace("≠ "+e.Label)
	case core.LinkSame:
		// It is bowed, since its points stand one above the other with a name between them.
		e.Head, e.Label, e.Bend = scene.NoHead, "=", 34
	case core.LinkBefore:
	}
	owned := func(id core.RuleElementID) bool { return d.Point(id) != nil && d.Point(id).Part > 0 }
	if !owned(l.From) && !owned(l.To) {
		e.Label = numbered(e.Label, l.Part)
	}
	e.Label = flagged(e.Label, l.Element)
	return e
}
