// Package compare shows two models side by side, checks refinement between them,
// and lets the user explore the relation or play the game. It also builds models
// from others, for the Model menu. It imports the facade, the host and the graph view.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// Install adds the Compare pane, and the operations of the Model menu.
func Install(s host.Shell) {
	const id host.PaneID = "compare"
	var view *View
	s.AddPane(host.Pane{
		ID: id, Title: "Compare", Placement: host.Whole,
		Build: func() fyne.CanvasObject {
			view = New(s)
			return view.Content
		},
		Shown: func(visible bool) { view.Shown(visible) },
	})
	show := func() { s.ShowPane(id) }
	s.AddCommands(host.ModelMenu, host.Command{Label: "Compare…", Shortcut: host.Key(fyne.KeyK), Run: show})
	addOperations(s)
}

// View is the Compare pane. It checks again whenever a model or a setting changes.
type View struct {
	Content fyne.CanvasObject

	host               host.Host
	abstract, concrete *panel
	semantics          *widget.Select
	both, hide, naive  *widget.Check
	question           *widget.Label
	outcome            *outcome
	job                host.Latest
	visible            bool
	// front and frontTarget are the window's file and target, as last seen.
	front       host.File
	frontTarget string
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
	v.abstract = newPanel(h, "Abstract", "the specification", v.update)
	v.concrete = newPanel(h, "Concrete", "the one that should refine it", v.update)
	v.outcome = newOutcome(h, v.abstract, v.concrete, v.checkAgain)
	models := container.NewGridWithColumns(2, v.abstract.content, v.concrete.content)
	split := parts.Above(models, v.outcome.content)
	split.Offset = 0.63
	v.Content = parts.Down(container.NewVBox(v.controls(), graph.Band(v.question)), split, nil)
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
	return container.NewHBox(
		widget.NewLabel("Semantics"), parts.AtLeast(16, v.semantics), v.both, v.hide, v.naive, layout.NewSpacer(),
		parts.Quiet("Swap", theme.ViewRefreshIcon(), v.swap),
		graph.MenuButton("Combine", theme.MenuDropDownIcon(), v.combineItems))
}

// Shown is the pane's callback.
// A file or a target that the user has turned to since the last visit becomes the concrete model.
func (v *View) Shown(visible bool) {
	v.visible = visible
	if !visible {
		v.job.Cancel()
		if v.outcome.pending {
			v.asked = question{}
		}
		return
	}
	v.follow()
}

// follow keeps the choices in step with the open files.
func (v *View) follow() {
	if !v.visible {
		return
	}
	if current := v.host.Current(); host.HasModel(current) {
		target := current.Source().Target()
		isNew := v.abstract.origin.file != current && v.concrete.origin.file != current
		if isNew || current == v.front && target != v.frontTarget {
			v.concrete.choose(origin{file: current}, target)
		}
		if isNew {
			v.suggestAbstract(current)
		}
		v.front, v.frontTarget = current, target
	}
	v.update()
}

// suggestAbstract prefers another model of the same FSP file, then the last choice, then another file.
func (v *View) suggestAbstract(current host.File) {
	own := origin{file: current}
	peer, hasPeer := own.peerOf(v.concrete.target)
	files := slices.DeleteFunc(origins(v.host), func(o origin) bool { return o == own })
	switch {
	case hasPeer && (current.Language() == core.FSP || len(files) == 0):
		v.abstract.choose(own, peer)
	case v.abstract.origin != origin{}:
	case len(files) > 0:
		last := files[len(files)-1]
		v.abstract.choose(last, last.source().Target())
	default:
		v.abstract.choose(own, v.concrete.target)
	}
}

func (v *View) closed(f host.File) {
	if v.front == f {
		v.front = nil
	}
	for _, p := range []*panel{v.abstract, v.concrete} {
		if p.origin.file == f {
			p.choose(origin{}, "")
			v.asked = question{}
			v.outcome.inform("")
		}
	}
	v.update()
}

func (v *View) swap() {
	abstract, target := v.abstract.origin, v.abstract.target
	v.abstract.choose(v.concrete.origin, v.concrete.target)
	v.concrete.choose(abstract, target)
	v.update()
}

func (v *View) options() core.RefineOptions {
	semantics := core.RefinementSemanticsList()[v.semantics.SelectedIndex()]
	hasBaseline := semantics != core.ThoroughRefinement && semantics != core.TraceInclusion
	parts.SetEnabled(v.naive, hasBaseline)
	naive := v.naive.Checked && hasBaseline
	return core.RefineOptions{Semantics: semantics, Both: v.both.Checked, Hide: v.hide.Checked, Naive: naive}
}

// update draws the chosen models and checks them, unless that is what is on show.
func (v *View) update() {
	if !v.visible {
		return
	}
	v.abstract.refresh()
	v.concrete.refresh()
	q := question{v.abstract.source, v.concrete.source, v.options()}
	if q.abstract == nil || q.concrete == nil {
		v.job.Cancel()
		v.asked = q
		v.question.SetText("Choose two models to compare.")
		v.outcome.inform("Open a file, or pick one from the list above either drawing.")
	} else if q != v.asked {
		v.asked = q
		v.question.SetText(wordingOf(q.options.Semantics).ask(v.abstract.target, v.concrete.target, q.options.Both))
		v.checkAgain()
	}
}

func (v *View) checkAgain() {
	q := v.asked
	v.abstract.retry()
	v.concrete.retry()
	v.outcome.wait("Comparing…")
	v.job.Start(v.host, host.Job{
		Title: fmt.Sprintf("Comparing %s with %s", v.concrete.target, v.abstract.target), Failed: v.outcome.fail,
		Work: func(ctx context.Context) (func(), error) {
			models, err := modelsOf(ctx, []*host.Source{q.abstract, q.concrete})
			if err != nil {
				return nil, err
			}
			c, err := core.Refine(ctx, models[0], models[1], q.options)
			return func() { v.outcome.show(c) }, err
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
