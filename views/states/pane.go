// Package states is the pane that counts, describes and lights the states in which a formula
// holds, and draws decision diagrams. It imports the facade, the host and the graph canvas.
package states

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
	"mayhap/views/states/diagram"
)

// PaneID is the States pane's.
const PaneID host.PaneID = "states"

// Pane follows the current target, and evaluates its formula again when either changes.
type Pane struct {
	host     host.Host
	follower *graph.Follower
	target   graph.Target
	// evaluating finds the states, and lighting their verdicts in what is drawn.
	evaluating, lighting host.Latest
	// asked says that the user has turned to the pane, which until then only MC2 files offer.
	asked bool

	formula   *widget.SelectEntry
	asDiagram *widget.Check
	view      *graph.View
	caption   *widget.Label
	// declared names the file's formulas, and found is the answer for the one that is typed, or nil.
	declared []string
	found    *core.StateSet
}

// Install adds the pane to the window, with a way to it from the Check menu and from each result of a formula.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, view: graph.NewView(s), caption: parts.Paragraph(""), formula: widget.NewSelectEntry(nil)}
	p.asDiagram = widget.NewCheck("Decision diagram", func(bool) { p.redraw() })
	parts.KeepTextForEachFile(s, &p.formula.Entry)
	p.follower = graph.Follow(s, p.loaded, p.lost)
	s.AddPane(host.Pane{ID: PaneID, Title: "States", Applies: p.applies, Build: p.build, Shown: p.follower.Shown})
	s.AddCommands(host.FormulaMenu, host.Command{
		Label: "Show the states where a formula holds", Enabled: host.HasModel, Run: func() { p.Show("") },
	})
	s.AddActions(func(report host.Report, r core.Result) []host.Action {
		if r.Check != core.MuCheck || report.Source == nil {
			return nil
		}
		return []host.Action{{Label: "Show states", Run: func() {
			p.Show(r.Name)
			p.follower.With(report.Source, nil)
		}}}
	})
	return p
}

func (p *Pane) applies(f host.File) bool {
	return graph.HasTargets(f) && (p.asked || f.Language() == core.MC2)
}

// Show brings the pane to the front with a formula or the name of one, or as it was for "".
func (p *Pane) Show(formula string) {
	p.asked = true
	p.host.ShowPane(PaneID)
	if formula != "" {
		p.formula.SetText(formula)
	}
	parts.Focus(p.view, p.formula)
}

func (p *Pane) build() fyne.CanvasObject {
	p.formula.PlaceHolder = "A μ-calculus formula, such as EF [true]false"
	p.formula.OnChanged = func(string) { p.evaluate() }
	p.view.OnDrawn = p.light
	export := graph.ExportButton(p.host, p.view.Canvas, func() string { return "states" })
	return parts.Down(parts.Across(nil, p.formula, container.NewHBox(p.asDiagram, export)), p.view, p.caption)
}

func (p *Pane) loaded(t graph.Target) {
	before := p.declared
	p.target, p.declared = t, nil
	if doc := t.Model.Document(); doc != nil {
		for _, entry := range doc.Entries() {
			if entry.Kind == core.FormulaEntry {
				p.declared = append(p.declared, entry.Name)
			}
		}
	}
	p.formula.SetOptions(p.declared)
	// A name from another file means nothing here.
	if text := p.formula.Text; !t.Revised && slices.Contains(before, text) && !slices.Contains(p.declared, text) {
		p.formula.SetText("")
	}
	if !t.Revised && p.formula.Text == "" && p.declared != nil {
		p.formula.SetText(p.declared[0])
	}
	p.redraw()
}

func (p *Pane) lost(message string, _ bool) {
	p.target = graph.Target{}
	p.forget()
	p.view.Clear(message)
	p.caption.SetText("")
}

func (p *Pane) forget() {
	p.evaluating.Cancel()
	p.lighting.Cancel()
	p.found = nil
	p.view.SetHighlight(graph.Highlight{})
}

func (p *Pane) redraw() {
	if p.target.Model == nil {
		return
	}
	switch {
	case p.asDiagram.Checked:
	case p.target.Revised && p.view.Figure() != nil:
		p.view.Revise(p.target.Atlas)
	default:
		p.view.Options = figure.OptionsOf(p.target.Model)
		p.view.Clear("")
		p.view.SetStyle(layout.Automatic)
		p.view.ShowAtlas(p.target.Atlas)
	}
	p.evaluate()
}

// check is nil while nothing is typed.
func (p *Pane) check() *core.Check {
	switch text := strings.TrimSpace(p.formula.Text); {
	case text == "":
		return nil
	case slices.Contains(p.declared, text):
		return &core.Check{Kind: core.MuCheck, Name: text}
	default:
		return &core.Check{Kind: core.MuCheck, Text: text}
	}
}

func (p *Pane) evaluate() {
	p.forget()
	model, check, engine := p.target.Model, p.check(), p.host.Options().Engine
	switch {
	case model == nil:
	case p.asDiagram.Checked:
		p.view.Clear("")
		p.start(func(ctx context.Context) (func(), error) {
			d, err := model.DecisionDiagram(ctx, check)
			return func() { p.drawDiagram(d, check == nil) }, err
		})
	case check == nil:
		p.caption.SetText("Type a formula to count, describe and light the states in which it holds.")
	default:
		p.start(func(ctx context.Context) (func(), error) {
			found, err := model.StatesWhere(ctx, *check, engine)
			return func() { p.show(found) }, err
		})
	}
}

func (p *Pane) start(work func(context.Context) (func(), error)) {
	p.caption.SetText("Evaluating…")
	p.evaluating.Start(p.host, host.Job{Title: "Evaluating the formula", Quiet: true, Work: work, Failed: func(err error) {
		message := err.Error()
		if faults, ok := errors.AsType[core.Diagnostics](err); ok {
			message = faults.Of(core.SeverityError)[0].Message
		}
		p.caption.SetText("Not shown: " + message + ".")
	}})
}

func (p *Pane) drawDiagram(d *core.DecisionDiagram, ofMoves bool) {
	subject := "The reachable states in which the formula is true"
	if ofMoves {
		subject = "The model's moves, with a prime on each value after the move"
	}
	p.view.SetStyle(layout.Hierarchical)
	p.view.ShowScene(diagram.Scene(d))
	p.caption.SetText(subject + ", in " + words.Counted(len(d.Nodes), "node") + ". " + diagram.Legend)
}

func (p *Pane) show(found *core.StateSet) {
	p.found = found
	var sentences []string
	for _, warning := range found.Warnings {
		sentences = append(sentences, results.Sentence(warning.Message))
	}
	sentences = append(append(sentences, found.Summary), found.Details...)
	p.caption.SetText(strings.Join(sentences, " "))
	p.light()
}

// light colours the drawn states: green where the formula is true, and amber where it is maybe.
func (p *Pane) light() {
	found, drawn := p.found, p.view.Figure()
	if found == nil || drawn == nil || drawn.Atlas != p.target.Atlas {
		return
	}
	tones := map[core.Verdict]scene.Tone{core.True: scene.Good, core.Maybe: scene.Warning}
	work := func(context.Context) (func(), error) {
		var h graph.Highlight
		for i, verdict := range found.VerdictsIn(drawn.Atlas, drawn.States) {
			if tone, isLit := tones[verdict]; isLit {
				h.State(drawn.States[i], tone)
			}
		}
		return func() { p.view.SetHighlight(h) }, nil
	}
	p.lighting.Start(p.host, host.Job{Title: "Lighting the states", Quiet: true, Work: work})
}
