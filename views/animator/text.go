package animator

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/host"
)

// goToText labels every way from a step to its text.
const goToText = "Go to the text"

// litPlace is a place with its light, whose span is the place's.
type litPlace struct {
	place core.Place
	light host.Light
}

func lit(kind host.LightKind, places []core.Place) []litPlace {
	var all []litPlace
	for _, place := range places {
		light := host.Light{Span: place.Span, Kind: kind}
		if place.Fails {
			light.Kind = host.FaultLight
		}
		all = append(all, litPlace{place, light})
	}
	return all
}

// texts lights places in the open files, and goes to them.
type texts struct {
	host host.Host
	lit  []host.File
	// visited is the place that was last gone to, so that asking again goes on to the next.
	visited core.Place
}

// fileOf gives the tab that has the text of a place, or nil. One that has been edited since does not.
func (t *texts) fileOf(place core.Place) host.File {
	for _, file := range t.host.Files() {
		if text := file.Source().Text(); place.File != nil && text.Name == place.File.Name && text.Text == place.File.Text {
			return file
		}
	}
	return nil
}

// light replaces all the lights.
func (t *texts) light(places []litPlace) {
	files, lights := map[*core.File]host.File{}, map[host.File][]host.Light{}
	for _, p := range places {
		if _, known := files[p.place.File]; !known {
			files[p.place.File] = t.fileOf(p.place)
		}
		if file := files[p.place.File]; file != nil {
			lights[file] = append(lights[file], p.light)
		}
	}
	for _, file := range t.lit {
		if lights[file] == nil {
			file.Light(nil)
		}
	}
	t.lit = nil
	for file, own := range lights {
		file.Light(own)
		t.lit = append(t.lit, file)
	}
}

// visit selects one of some places, in its own file, and lights them all. Each call for the same places takes the next.
func (t *texts) visit(places []core.Place, then func()) {
	places = filter(places, func(p core.Place) bool { return p.File != nil })
	if len(places) == 0 {
		t.host.SetStatus("No text is known for this")
		return
	}
	index := (slices.Index(places, t.visited) + 1) % len(places)
	place := places[index]
	t.visited = place
	reveal := func(file host.File) {
		if file.Source().Text().Text != place.File.Text {
			t.host.SetStatus(file.Name() + " has changed since the model was made")
			return
		}
		file.Reveal(place.Span)
		then()
		t.host.SetStatus(describeVisit(place, index, len(places)))
	}
	switch file := t.fileOf(place); {
	case file == nil:
		t.host.OpenPath(place.File.Name, reveal)
	case file != t.host.Current():
		t.host.Select(file)
		reveal(file)
	default:
		reveal(file)
	}
}

func describeVisit(place core.Place, index, count int) string {
	text := place.Name + " is at " + location(place, nil)
	if place.Computed {
		text = "This is computed, and " + location(place, nil) + " has its definition"
	}
	if place.Values != "" {
		text += ", with " + place.Values
	}
	if count > 1 {
		text += fmt.Sprintf(". That is %d of %s: ask again for the next", index+1, words.Counted(count, "place"))
	}
	return text
}

// location gives the line of a place, and its file unless that is the one in question.
func location(place core.Place, here *core.File) string {
	line := fmt.Sprint("line ", place.File.Position(place.Span.Start).Line)
	if here != nil && here.Name == place.File.Name {
		return line
	}
	return line + " of " + filepath.Base(place.File.Name)
}

// EdgeAction goes from an edge in any drawing of a target to the text that made it.
func (p *Pane) EdgeAction(target graph.Target, transitions []core.Transition) host.Action {
	var known *core.SourceMap
	if target.Model == p.subject.Model {
		known = p.subject.text
	}
	find := func(ctx context.Context) ([]core.Place, error) {
		text := known
		if text == nil {
			var err error
			if text, err = target.Model.SourceMap(ctx); err != nil {
				return nil, err
			}
		}
		var places []core.Place
		for _, t := range transitions {
			places = append(places, text.Step(target.Atlas, t)...)
		}
		return distinctSpans(places), nil
	}
	return host.Action{Label: goToText, Run: func() { host.Run(p.host, "Finding the text", find, p.visit) }}
}

// distinctSpans lists each span once, though an indexed action is written once for many transitions.
func distinctSpans(places []core.Place) (distinct []core.Place) {
	for _, place := range places {
		if !slices.ContainsFunc(distinct, func(p core.Place) bool { return p.File == place.File && p.Span == place.Span }) {
			distinct = append(distinct, place)
		}
	}
	return distinct
}

// visit goes to the text of a step, with that of each of its processes lit.
func (p *Pane) visit(places []core.Place) {
	p.uncoverText()
	p.texts.visit(places, func() { p.texts.light(append(lit(host.StepLight, places), p.stateLights()...)) })
}

// uncoverText brings the text back if the pane has been maximised over it.
func (p *Pane) uncoverText() { p.host.ShowPane(host.NoPane) }

// visitSteps goes to the text of some transitions of the subject.
func (p *Pane) visitSteps(transitions ...core.Transition) {
	p.EdgeAction(p.subject.Target, transitions).Run()
}

// findText works out the subject's places, while the animation goes on without them.
func (p *Pane) findText() {
	model := p.subject.Model
	p.placing.Start(p.host, host.Job{
		Title: "Finding the text", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			text, err := model.SourceMap(ctx)
			return func() {
				p.subject.text = text
				p.refresh()
			}, err
		},
		Failed: func(err error) {
			p.remark = "The run is not shown in the text: " + err.Error() + "."
			p.refresh()
		},
	})
}

// placesAt says where each process stands at a position. Until the text is known, it has only their states.
func (p *Pane) placesAt(position int) []core.Place {
	a := p.animation
	path := a.Trace()[:position]
	if p.subject.text != nil {
		return p.subject.text.State(a.Atlas(), path)
	}
	locals := a.Atlas().Locals(a.Atlas().Initial())
	if position > 0 {
		locals = a.Atlas().Step(path[position-1]).Locals
	}
	var places []core.Place
	for i, part := range p.subject.parts[:min(len(locals), len(p.subject.parts))] {
		places = append(places, core.Place{Part: i, Name: part.StateName(locals[i]), Fails: locals[i] == core.ErrorState})
	}
	return places
}

func (p *Pane) placesOfStep(t core.Transition) []core.Place {
	if p.subject.text == nil {
		return nil
	}
	return p.subject.text.Step(p.subject.Atlas, t)
}

// stateLights has one for each process. A variable stands nowhere.
func (p *Pane) stateLights() []litPlace {
	if !p.visible || p.animation == nil {
		return nil
	}
	standing := filter(p.places, func(place core.Place) bool { return p.subject.parts[place.Part].System != nil })
	lights := lit(host.StateLight, standing)
	for i, l := range lights {
		if len(lights) > 1 {
			lights[i].light.Label = graph.ProcessOf(p.subject.parts, l.place)
		}
	}
	return lights
}

// moment is a point of a run.
type moment struct {
	atlas    *core.Atlas
	position int
	last     core.Transition
	// offered is the action that the keys have chosen.
	offered core.Transition
}

// lightText shows the run in the text. It scrolls only after a step or a choice, and so never while the user types.
func (p *Pane) lightText() {
	if !p.visible || p.animation == nil {
		p.texts.light(nil)
		return
	}
	a, before := p.animation, p.litAt
	now := moment{atlas: a.Atlas(), position: a.Position()}
	var step, offer []litPlace
	if now.position > 0 {
		now.last = a.Trace()[now.position-1]
		step = lit(host.StepLight, p.placesOfStep(now.last))
	}
	if t, chosen := p.chosenAction(); chosen {
		now.offered, offer = t, lit(host.OfferLight, p.placesOfStep(t))
	}
	// What matters most comes first, since it is what the text scrolls to, and an editor lights only so many.
	faults := slices.Concat(p.evidenceLight(), filter(step, func(l litPlace) bool { return l.place.Fails }))
	lights := slices.Concat(faults, step, offer, p.stateLights())
	isStep := now.position != before.position || now.last != before.last
	if !isStep {
		lights = slices.Concat(offer, faults, step, p.stateLights())
	}
	if len(lights) > 0 && now.atlas == before.atlas && (isStep || now.offered != before.offered && offer != nil) {
		lights[0].light.InView = true
	}
	p.litAt = now
	p.texts.light(lights)
}

// evidenceLight is at the name of the property that a replayed run has violated, if it has.
func (p *Pane) evidenceLight() []litPlace {
	finding, document := p.evidence.finding(p.animation), p.subject.Model.Document()
	if finding.Headline == "" || p.evidence.result.Verdict == core.True || document == nil {
		return nil
	}
	for _, entry := range slices.Backward(document.Entries()) {
		if entry.Name == p.evidence.result.Name && (!entry.IsModel || entry.Kind == core.PropertyEntry) {
			return lit(host.FaultLight, []core.Place{{File: document.File(), Span: entry.Span}})
		}
	}
	return nil
}
