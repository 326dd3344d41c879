package animator

import (
	"slices"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
)

// local is a row of the table of states: a process, a variable or a fluent.
type local struct {
	name, state, detail string
	tone                scene.Tone
	// changed says that the last step has changed it.
	changed bool
	place   core.Place
}

// localName calls a part's state what the table calls it. The text may be nil.
func localName(text *core.SourceMap, parts []core.Part, part int, s core.State) string {
	if text != nil {
		if places := text.Local(part, s); len(places) == 1 && places[0].Name != "" {
			return places[0].Name
		}
	}
	return parts[part].StateName(s)
}

// locals lists the processes or the variables, and then the fluents.
func (p *Pane) locals() []local {
	type process struct {
		part int
		name string
	}
	a, before := p.animation, map[process]core.Place{}
	if a.Position() > 0 {
		for _, place := range p.placesAt(a.Position() - 1) {
			before[process{place.Part, place.Process}] = place
		}
	}
	var all []local
	for _, place := range p.places {
		l := local{name: graph.ProcessOf(p.subject.parts, place), state: place.Name, detail: p.detailOf(place), place: place}
		l.changed = a.Position() > 0 && before[process{place.Part, place.Process}] != place
		if place.Fails {
			l.tone = scene.Bad
		}
		all = append(all, l)
	}
	return append(all, p.fluentRows()...)
}

func (p *Pane) detailOf(place core.Place) string {
	var details []string
	if place.Values != "" {
		details = append(details, place.Values)
	}
	if place.Computed {
		details = append(details, "computed")
	}
	if here := p.subject.Source.Text(); place.File != nil && place.File.Name != here.Name {
		details = append(details, location(place, here))
	}
	return strings.Join(details, ", ")
}

func (p *Pane) fluentRows() []local {
	a, earlier := p.animation, p.animation.Clone()
	earlier.GoTo(a.Position() - 1)
	var all []local
	for _, f := range p.subject.fluents {
		holds := a.Holds(f)
		l := local{name: f.Name, state: strconv.FormatBool(holds), detail: "fluent", changed: holds != earlier.Holds(f)}
		if holds {
			l.tone = scene.Good
		}
		all = append(all, l)
	}
	return all
}

// listLocals marks what the last step has changed, and keeps the first such row in view.
func (p *Pane) listLocals() {
	locals := p.locals()
	p.table.show(len(locals), func(i int) line {
		l := locals[i]
		row := line{text: l.name, value: l.state, detail: l.detail, tone: l.tone, chosen: l.changed, tapped: func() {}}
		if l.changed {
			row.bar = scene.Accent
		}
		if l.place.File != nil {
			row.tapped = func() { p.visit([]core.Place{l.place}) }
		}
		return row
	})
	if first := slices.IndexFunc(locals, func(l local) bool { return l.changed }); first >= 0 {
		p.table.list.ScrollTo(first)
	}
}

// changes says what the last step has changed.
func (p *Pane) changes() string {
	var changes []string
	for _, l := range p.locals() {
		if l.changed {
			changes = append(changes, l.name+" = "+l.state)
		}
	}
	return graph.List(changes, ",  ")
}
