package graph

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/host"
)

// activeFilter is the target's filter, less what waits for a trace.
func (p *Pane) activeFilter() figure.Filter {
	filter := p.filter
	filter.NearTrace = filter.NearTrace && p.relight != nil
	return filter
}

func (p *Pane) isFiltered() bool { return !p.activeFilter().IsZero() }

// filtered finds what the filter leaves. It draws all of that if the user has had all of about as many states.
func (p *Pane) filtered() regionOf {
	filter, atlas, trace := p.activeFilter(), p.target.Atlas, p.trace
	states := 0
	if whole := p.arrangements[p.target.File][p.name()]; whole.hasAll {
		states = len(whole.states)
	}
	if shown := p.view.Figure(); shown != nil && shown.HasAll() {
		states = max(states, len(shown.States))
	}
	return func(ctx context.Context) (figure.Region, error) {
		region, err := filter.Apply(ctx, atlas, trace)
		if err != nil {
			return region, err
		}
		return region.Opening(states * 3 / 2), nil
	}
}

// filterWithTrace draws the filtered model again, with all that the trace needs.
func (p *Pane) filterWithTrace() {
	if shown := p.view.Figure(); shown == nil || !shown.HasAll() || p.filter.NearTrace {
		p.restore()
	} else {
		p.view.draw(incremental, p.filtered())
	}
	p.view.SetHighlight(p.trace)
}

// changeFilter changes the target's filter, and draws what that leaves.
func (p *Pane) changeFilter(change func(*figure.Filter)) {
	t := p.target
	if t.Model == nil {
		return
	}
	p.remember()
	change(&p.filter)
	if t.File == nil || slices.Contains(p.host.Files(), t.File) {
		if p.filters[t.File] == nil {
			p.filters[t.File] = map[string]figure.Filter{}
		}
		p.filters[t.File][t.Model.Name()] = p.filter
	}
	p.restore()
	p.reset()
	if p.relight != nil {
		p.relight()
	}
}

func (p *Pane) clearFilter() { p.changeFilter(func(f *figure.Filter) { *f = figure.Filter{} }) }

// filterActions are the buttons beside the words that say what is left out.
func (p *Pane) filterActions() []host.Action {
	var actions []host.Action
	if filter := p.activeFilter(); filter.Near != "" || filter.NearTrace {
		widen := func() { p.changeFilter(func(f *figure.Filter) { f.Steps++ }) }
		actions = append(actions, host.Action{Label: "Wider", Run: widen})
	}
	return append(actions, host.Action{Label: "Clear filter", Run: p.clearFilter})
}

// showNear keeps to a state by its name if no other has that, as a name outlasts more edits than a number.
func (p *Pane) showNear(s core.State) {
	near := figure.NameOf(p.surveyed(), s)
	p.changeFilter(func(f *figure.Filter) {
		if f.Near == "" && !f.NearTrace {
			f.Steps = figure.DefaultSteps
		}
		f.Near, f.NearTrace = near, false
	})
}

// surveyed gives the states that the target's atlas came with, and so takes no time.
func (p *Pane) surveyed() figure.Region {
	region, _ := figure.First(context.Background(), p.target.Atlas, figure.MaxStates) // only a budget could fail it
	return region
}

// hideAction offers to leave out the actions of an edge.
func (p *Pane) hideAction(transitions []core.Transition) host.Action {
	var actions []string
	for _, t := range transitions {
		actions = append(actions, t.Action)
	}
	patterns := figure.Merge(actions)
	return host.Action{Label: "Hide " + figure.Shorten(List(patterns, ", "), 40), Run: func() {
		p.changeFilter(func(f *figure.Filter) { f.Hide = slices.Concat(f.Hide, patterns) })
	}}
}

// FilterCommands are the items of the Filter menu for the window's own menus. They have no ticks, as the window would
// not hear of a change that is made in the pane.
func (p *Pane) FilterCommands() []host.Command {
	commands := p.filterCommands("Hide or show")
	for i := range commands {
		commands[i].Checked = nil
	}
	return commands
}

// filterCommands first bring the pane to the front. The verb starts the labels of those that turn something off and on.
func (p *Pane) filterCommands(verb string) []host.Command {
	command := func(label string, checked func() bool, run func()) host.Command {
		return host.Command{Label: label, Enabled: host.HasModel, Checked: checked, Run: func() { p.whenLoaded(run) }}
	}
	toggle := func(label string, on *bool) host.Command {
		flip := func() { p.changeFilter(func(*figure.Filter) { *on = !*on }) }
		return command(label, func() bool { return *on }, flip)
	}
	return []host.Command{
		toggle(verb+" maybe transitions", &p.filter.HideMaybe),
		toggle(verb+" ERROR", &p.filter.HideError),
		command("Hide chosen actions…", func() bool { return len(p.filter.Hide) > 0 }, p.askWhatToHide),
		command("Only what is near a state…", func() bool { return p.filter.Near != "" }, p.askForState),
		command("Only what is near the trace", func() bool { return p.filter.NearTrace }, p.toggleNearTrace),
		command("See through chosen actions, minimised…", func() bool { return len(p.filter.Through) > 0 }, p.askWhatToSee),
		command("Clear the filter", nil, p.clearFilter),
	}
}

// whenLoaded brings the pane to the front, and goes on once it has its target, which may have failed to be drawn.
func (p *Pane) whenLoaded(then func()) {
	p.host.ShowPane(PaneID)
	if p.target.Model != nil {
		then()
		return
	}
	p.follower.then = func(Target) { then() }
}

func (p *Pane) toggleNearTrace() {
	p.changeFilter(func(f *figure.Filter) { f.Near, f.NearTrace, f.Steps = "", !f.NearTrace, figure.DefaultSteps })
	if p.filter.NearTrace && p.relight == nil {
		p.say([]Line{{Heading: "No trace yet", Text: "Choose a result that has one, and the drawing will keep near to it."}})
	}
}

func (p *Pane) filterItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range p.filterCommands("Hide") {
		item := &fyne.MenuItem{Label: c.Label, Checked: c.Checked != nil && c.Checked(), Action: c.Run}
		item.Disabled = p.target.Model == nil
		items = append(items, item)
	}
	return items
}
