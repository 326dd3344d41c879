// Package compare shows the difference between two models, checks refinement between them as either is edited,
// and lets the user explore the relation or play the game. It also builds models from others, for the Model menu.
// It imports the facade, the editor, assets, internal/words and other views.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const paneID host.PaneID = "compare"

const (
	// typingPause is how long the keys must rest before an edited model is compared again.
	typingPause = 250 * time.Millisecond
	// patience is how long the drawings wait for the verdict, which decides where their states stand.
	patience = 700 * time.Millisecond
)

// Install adds the Compare pane, and the operations of the Model menu.
func Install(s host.Shell) { install(s) }

// install gives a way to the view, which exists once the pane has been shown.
func install(s host.Shell) func() *View {
	var view *View
	s.AddPane(host.Pane{
		ID: paneID, Title: "Compare", Placement: host.Whole,
		Build: func() fyne.CanvasObject {
			view = New(s)
			return view.Content
		},
		Shown: func(visible bool) { view.Shown(visible) },
	})
	s.AddCommands(host.ModelMenu, host.Command{
		ID: host.Compare, Label: "Compare", Shortcut: host.Key(fyne.KeyK), Toolbar: assets.CompareIcon(),
		Run: func() { s.ShowPane(paneID) },
	})
	addOperations(s)
	return func() *View { return view }
}

// View is the Compare pane. It checks again whenever a model or a setting changes.
type View struct {
	Content fyne.CanvasObject

	host               host.Host
	abstract, concrete *panel
	semantics          *widget.Select
	both, hide, naive  *widget.Check
	question           *widget.Label
	drawings           *drawings
	editing            editing
	outcome            *outcome
	job                host.Latest
	visible            bool
	// front is the window's file and target, as last seen.
	front choice
	// asked is the question on show, so that a change that leaves it alone does not end a game.
	asked question
}

type question struct {
	abstract, concrete *host.Source
	options            core.RefineOptions
}

// New makes the view, with no models yet.
func New(h host.Host) *View {
	v := &View{host: h, question: parts.Paragraph("")}
	v.abstract, v.concrete = v.newPanel("Abstract"), v.newPanel("Concrete")
	v.drawings = newDrawings(h, v.abstract, v.concrete, v.stopEditing)
	v.outcome = newOutcome(h, v.drawings, v.checkAgain)
	split := parts.Above(v.drawings.content, v.outcome.content)
	split.Offset = 0.7
	v.Content = parts.Flush(split, v.controls(), graph.Band(v.question))
	h.Listen(host.Listener{Changed: func(host.File) { v.follow() }, Closed: v.closed})
	return v
}

func (v *View) controls() fyne.CanvasObject {
	var titles []string
	for _, semantics := range core.RefinementSemanticsList() {
		titles = append(titles, wordingOf(semantics).title)
	}
	v.semantics = &widget.Select{Options: titles, Selected: titles[0], OnChanged: func(string) { v.update() }}
	changed := func(bool) { v.update() }
	v.both = widget.NewCheck("Both directions (equivalence)", changed)
	v.hide = widget.NewCheck("Hide unshared actions", changed)
	v.naive = widget.NewCheck("Naive algorithm", changed)
	return parts.Flow(
		widget.NewLabel("Semantics"), parts.AtLeast(16, v.semantics), v.both, v.hide, v.naive, layout.NewSpacer(),
		parts.Quiet("Swap", theme.ViewRefreshIcon(), v.swap),
		graph.MenuButton("Combine", theme.MenuDropDownIcon(), v.combineItems))
}

// Shown is the pane's callback.
// A file or a target that the user has turned to since the last visit becomes the concrete model.
func (v *View) Shown(visible bool) {
	v.visible = visible
	if visible {
		v.follow()
		return
	}
	v.stopEditing()
	v.job.Cancel()
	if v.outcome.pending || v.drawings.pending {
		v.drawings.job.Cancel()
		v.asked = question{}
	}
}

// follow keeps the choices in step with the open files.
func (v *View) follow() {
	if !v.visible {
		return
	}
	if current := v.host.Current(); host.HasModel(current) {
		front := choice{current, current.Source().Target()}
		isNew := current != v.front.file && v.abstract.file != current && v.concrete.file != current
		isRetargeted := current == v.front.file && front != v.front && v.editing.panel == nil
		if isNew || isRetargeted {
			v.stopEditing()
			previous := v.concrete.choice
			v.concrete.choice = front
			if isNew {
				v.suggestAbstract(previous)
			}
		}
		v.front = front
	}
	v.update()
}

// suggestAbstract prefers another model of the same FSP file, then the last choice, then another file.
func (v *View) suggestAbstract(previous choice) {
	own := v.concrete.choice
	peer, hasPeer := own.peer()
	files := slices.DeleteFunc(slices.Clone(v.host.Files()), func(f host.File) bool {
		return f == own.file || !host.HasModel(f)
	})
	switch {
	case hasPeer && (own.file.Language() == core.FSP || len(files) == 0):
		v.abstract.choice = peer
	case v.abstract.file != nil:
	case previous.file != nil:
		v.abstract.choice = previous
	case len(files) > 0:
		last := files[len(files)-1]
		v.abstract.choice = choice{last, last.Source().Target()}
	}
}

func (v *View) askModel(p *panel) {
	chosen := func(c choice) {
		v.stopEditing()
		p.choice = c
		v.update()
	}
	askModel(v.host, p.role+" model", p.choice, chosen, func() {
		v.host.PickOpen("Compare with", host.Extensions(core.HOA), func(path string) { v.open(p, path) })
	})
}

// open gives a file a tab, so that it can be edited and saved, and comes back with its model on one side.
func (v *View) open(p *panel, path string) {
	abstract, concrete := v.abstract.choice, v.concrete.choice
	v.host.OpenPath(path, func(f host.File) {
		source := f.Source()
		host.RunAs(v.host, host.Job{Title: "Reading " + f.Name(), Owner: f}, source.Document, func(d *core.Document) {
			v.stopEditing()
			v.abstract.choice, v.concrete.choice = abstract, concrete // whatever the new tab has suggested
			p.choice = choice{f, cmp.Or(source.Target(), d.DefaultTarget())}
			v.front = p.choice
			v.host.ShowPane(paneID)
			v.update()
		})
	})
}

func (v *View) closed(f host.File) {
	if v.front.file == f {
		v.front = choice{}
	}
	for _, p := range []*panel{v.abstract, v.concrete} {
		if p.file == f {
			v.stopEditing()
			p.choice, p.source, p.base = choice{}, nil, nil
			v.asked = question{}
			v.outcome.inform("")
			v.drawings.clear("")
		}
	}
	v.update()
}

func (v *View) swap() {
	v.stopEditing()
	v.abstract.choice, v.concrete.choice = v.concrete.choice, v.abstract.choice
	v.update()
}

func (v *View) options() core.RefineOptions {
	semantics := core.RefinementSemanticsList()[v.semantics.SelectedIndex()]
	hasBaseline := semantics != core.ThoroughRefinement && semantics != core.TraceInclusion
	parts.SetEnabled(v.naive, hasBaseline)
	naive := v.naive.Checked && hasBaseline
	return core.RefineOptions{
		Semantics: semantics, Both: v.both.Checked, Hide: v.hide.Checked, Naive: naive, Reduce: v.host.Options().Reduce,
	}
}

// update draws the chosen models and checks them, unless that is what is on show.
func (v *View) update() {
	if !v.visible {
		return
	}
	v.abstract.refresh()
	v.concrete.refresh()
	v.editing.follow(v.host)
	q := question{v.abstract.source, v.concrete.source, v.options()}
	if q.abstract == nil || q.concrete == nil {
		v.job.Cancel()
		v.asked = q
		v.question.SetText("Choose two models to compare.")
		v.outcome.inform("The abstract model is the specification, and the concrete model the one that should refine it.")
		v.drawings.drawApart()
		return
	}
	q.options.AbstractName = v.abstract.shortName(v.concrete.choice)
	q.options.ConcreteName = v.concrete.shortName(v.abstract.choice)
	if q != v.asked {
		v.asked = q
		v.question.SetText(wordingOf(q.options.Semantics).ask(v.abstract.String(), v.concrete.String(), q.options.Both))
		v.checkAgain()
	}
}

func (v *View) checkAgain() {
	q, pause := v.asked, time.Duration(0)
	if v.editing.text != nil {
		pause = typingPause
	}
	v.drawings.expect()
	v.outcome.wait("Comparing…")
	v.job.Start(v.host, host.Job{
		Title: fmt.Sprintf("Comparing %s with %s", v.concrete, v.abstract), Quiet: true,
		Failed: func(err error) { v.outcome.fail(q, err) },
		Work: func(ctx context.Context) (func(), error) {
			if err := rest(ctx, pause); err != nil {
				return nil, err
			}
			models, err := modelsOf(ctx, []*host.Source{q.abstract, q.concrete})
			if err != nil {
				return nil, err
			}
			drawMeanwhile := func() { v.drawings.draw(q, nil, false, nil) }
			defer time.AfterFunc(patience, func() { host.Post(ctx, drawMeanwhile) }).Stop()
			c, err := core.Refine(ctx, models[0], models[1], q.options)
			return func() { v.outcome.show(q, c) }, err
		},
	})
}

func (v *View) combineItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, info := range core.Operations() {
		if info.Combines() {
			item := fyne.NewMenuItem(info.Title, func() { v.combine(info) })
			item.Disabled = v.abstract.source == nil || v.concrete.source == nil
			if info.Operation == core.OpProduct {
				item.Label += "…"
			}
			items = append(items, item)
		}
	}
	return items
}

// combine says what stands in the way of an operation here, beside the drawings that it is about.
func (v *View) combine(info core.OperationInfo) {
	build(v.host, info, []*host.Source{v.abstract.source, v.concrete.source}, func(err error) {
		if clash, ok := errors.AsType[*core.Inconsistency](err); ok {
			v.job.Cancel()
			v.outcome.disagree(info, clash)
		} else {
			parts.Ask(v.host.Window(), info.Title, explain(err))
		}
	})
}
