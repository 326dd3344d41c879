package graph

import (
	"context"
	"errors"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

func (p *Pane) find(match int) {
	found := p.view.Search(p.search.Text)
	switch {
	case len(found) > 0:
		p.match = match % len(found)
		p.view.Canvas.Reveal(found[p.match])
		p.say([]Line{{Heading: fmt.Sprintf("Match %d of %d", p.match+1, len(found)), Text: "Enter goes to the next."}})
	case p.search.Text == "" || p.view.Figure() == nil:
		p.showLegend()
	case p.view.Figure().IsWhole():
		p.say([]Line{{Heading: "No match"}})
	case p.view.Figure().IsFiltered():
		p.say([]Line{{Heading: "No match", Text: "in what the filter leaves."}})
	default:
		further := host.Action{Label: "Look further", Run: p.findFurther}
		p.say([]Line{{Heading: "No match", Text: "in the part that is drawn."}}, further)
	}
}

// findFurther looks among the surveyed states that are not drawn, and draws the way to the nearest match.
func (p *Pane) findFurther() {
	atlas, text := p.target.Atlas, p.search.Text
	p.job.Start(p.host, host.Job{Title: "Searching", Work: func(ctx context.Context) (func(), error) {
		s, looked, err := figure.SearchBeyond(ctx, atlas, text)
		return func() {
			if s == nil {
				p.say([]Line{{Heading: "No match", Text: "in the nearest " + words.Counted(looked, "state") + "."}})
				return
			}
			p.view.ShowRegion(p.view.wanted.With(s...))
			p.inspect(s[0])
		}, err
	}})
}

// inspect shows a state's parts and a shortest path to it.
func (p *Pane) inspect(s core.State) {
	t := p.target
	p.job.Start(p.host, host.Job{Title: "Finding a path", Quiet: true, Work: func(ctx context.Context) (func(), error) {
		path, shortest, err := t.Atlas.PathTo(ctx, s)
		return func() { p.showPath(t, s, path, shortest) }, err
	}})
}

func (p *Pane) showPath(t Target, s core.State, path []core.Transition, shortest bool) {
	var h Highlight
	h.Path(path, scene.Accent)
	h.State(s, scene.Accent)
	p.view.SetHighlight(h)
	p.inspected = figure.StateLabel(t.Atlas, s)
	run, locals := &core.Run{}, t.Atlas.Locals(s)
	for _, step := range path {
		run.Prefix = append(run.Prefix, t.Atlas.Step(step))
		locals = run.Prefix[len(run.Prefix)-1].Locals
	}
	lines := []Line{{Heading: stateTitle(t.Atlas, s), Text: "Shortest path: " + describePath(path)}}
	if len(path) == 0 {
		lines[0].Text = "This is the initial state."
	} else if !shortest {
		lines[0].Text = "Shortest path found: " + describePath(path)
	}
	if f := p.view.Figure(); f != nil && len(f.Members(s)) > 1 {
		var names []string
		for _, member := range f.Members(s) {
			names = append(names, figure.StateLabel(t.Atlas, member))
		}
		lines = append(lines, Line{Text: "It stands for the states " + List(names, ", ") + "."})
	} else if parts := PartsOf(t.Atlas); len(parts) > 1 {
		lines = append(lines, Line{Text: DescribeLocals(parts, locals)})
	}
	p.say(lines, p.replayAction(t, run))
}

func (p *Pane) replayAction(t Target, run *core.Run) host.Action {
	return host.Action{Label: "Replay", Run: func() { p.host.Replay(t.Source, run) }}
}

// listTransitions spells out an edge, whose label may be abridged.
func (p *Pane) listTransitions(transitions []core.Transition) {
	p.job.Cancel()
	var h Highlight
	h.Path(transitions, scene.Accent)
	p.view.SetHighlight(h)
	atlas, t := p.target.Atlas, transitions[0]
	heading := "From " + figure.StateLabel(atlas, t.From) + " to " + figure.StateLabel(atlas, t.To)
	p.say([]Line{{Heading: heading, Text: listActions(transitions, ", ")}}, p.edgeActions(transitions)...)
}

// edgeActions has none while the drawing is that of an older text, or is minimised: its edges are not the model's.
func (p *Pane) edgeActions(transitions []core.Transition) []host.Action {
	if p.EdgeActions == nil || !p.isCurrent() || p.view.Figure().Atlas != p.target.Atlas {
		return nil
	}
	return p.EdgeActions(p.target, transitions)
}

func (p *Pane) showMenu(hit scene.Hit, at fyne.Position) {
	if !p.isCurrent() {
		return
	}
	actions := []host.Action{{Label: copyLabel, Run: p.Copy}}
	if s, isState := p.view.Figure().State(hit.Node); isState {
		actions = []host.Action{{Label: "Show only what is near", Run: func() { p.showNear(s) }}}
	}
	if transitions := p.view.Figure().Transitions(hit.Edge); transitions != nil {
		p.listTransitions(transitions)
		actions = append(p.edgeActions(transitions), p.hideAction(transitions))
	}
	var items []*fyne.MenuItem
	for _, action := range actions {
		items = append(items, fyne.NewMenuItem(action.Label, action.Run))
	}
	PopUpMenu(p.view.Canvas, at, items...)
}

func (p *Pane) showRun(source *host.Source, run *core.Run) {
	if run == nil {
		p.follower.Forget()
		p.clearTrace()
		return
	}
	p.follower.With(source, func(t Target) {
		p.job.Start(p.host, host.Job{Title: "Tracing", Quiet: true, Work: func(ctx context.Context) (func(), error) {
			opening, err := figure.First(ctx, t.Atlas, 0)
			if err != nil {
				return nil, err
			}
			animation, err := core.Replay(ctx, t.Atlas, run)
			misfit, ok := errors.AsType[*core.MisfitError](err)
			if ok {
				err = nil
			}
			return func() {
				p.relight = func() {
					p.lightTrace(opening, animation, host.IsWitness(p.host, run))
					p.describeTrace(t, run, animation, misfit)
				}
				p.relight()
			}, err
		}})
	})
}

// lightTrace draws the trace by itself if the model is too large to read, as it would be lost among other states.
func (p *Pane) lightTrace(opening figure.Region, animation *core.Animation, witness bool) {
	var h Highlight
	h.Run(animation, witness)
	p.remember()
	p.trace = h
	if p.isFiltered() {
		p.filterWithTrace()
		return
	}
	shown := p.view.wanted
	staysWhole := shown.Atlas != nil && shown.IsWhole() // as the user has asked for all of it
	if opening.IsWhole() {
		staysWhole = !opening.IsTangled() || p.isPrepared()
	}
	if !staysWhole && len(animation.Trace()) > 0 {
		p.traceOnly = true
		p.view.ShowOnly(opening.Only(h.States()...))
	}
	p.view.SetHighlight(h)
	var nodes []scene.ID
	for _, s := range h.States() {
		nodes = append(nodes, figure.NodeOf(s))
	}
	p.traced = true
	p.view.Canvas.CloseIn(nodes)
}

// dropHighlight leaves the states where they are, unless a filter has let them in for the sake of a trace.
func (p *Pane) dropHighlight() {
	if p.relight != nil && p.isFiltered() {
		p.clearTrace()
		return
	}
	p.trace, p.relight = Highlight{}, nil
	p.reset()
}

func (p *Pane) clearTrace() {
	wasFiltered := p.relight != nil && p.isFiltered()
	p.trace, p.relight = Highlight{}, nil
	p.reset()
	if (p.traceOnly || wasFiltered) && p.target.Atlas != nil {
		p.restore()
	} else if p.traced {
		p.view.Canvas.Fit()
	}
	p.traced, p.traceOnly = false, false
}

func (p *Pane) describeTrace(t Target, run *core.Run, animation *core.Animation, misfit *core.MisfitError) {
	prefix, cycle := figure.Lasso(animation)
	lines := []Line{{Heading: "Trace", Colour: theme.ColorNameWarning, Text: describePath(prefix)}}
	if host.IsWitness(p.host, run) {
		lines[0].Heading, lines[0].Colour = "Witness", theme.ColorNameSuccess
	}
	if len(prefix) == 0 {
		lines[0].Text = "starts here, in the initial state"
	}
	if len(cycle) > 0 {
		lines = append(lines, Line{Heading: "Then for ever", Text: describePath(cycle)})
	}
	if misfit != nil {
		lines = append(lines, Line{Heading: "Cut short", Colour: theme.ColorNameError, Text: misfit.Error()})
	}
	p.say(lines, p.replayAction(t, run), host.Action{Label: "Clear", Run: p.clearTrace})
}
