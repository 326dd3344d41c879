package scenario

import (
	"fmt"
	"io"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/automaton/diagram"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// picture is the pane for what an analysis draws: an automaton, or a morphism.
type picture struct {
	host    host.Host
	view    *graph.View
	caption *widget.Label
	tools   *fyne.Container
	name    string
}

func (p *picture) build() fyne.CanvasObject {
	p.view = graph.NewView(p.host)
	p.caption, p.tools = parts.OneLine(), container.NewHBox()
	export := graph.ExportButton(p.host, p.view.Canvas, func() string { return p.name })
	return parts.Flush(p.view, parts.Across(nil, p.caption, container.NewHBox(p.tools, export)))
}

func (p *picture) show(name, caption string, tools ...fyne.CanvasObject) {
	p.host.ShowPane(picturePane)
	p.name, p.tools.Objects = name, tools
	p.caption.SetText(caption)
	p.tools.Refresh()
}

func (p *picture) showAutomaton(a *core.Automaton, violations bool, again func(violations bool)) {
	flip := &widget.Check{Text: "Accept the violations", Checked: violations, OnChanged: again}
	save := parts.Quiet("Save as HOA…", theme.DocumentSaveIcon(), func() {
		graph.SaveAs(p.host, "Save the automaton", graph.FileName(a.Name)+".hoa", func(w io.Writer, _ string) error {
			_, err := io.WriteString(w, a.HOA)
			return err
		})
	})
	p.show(a.Name, fmt.Sprintf("Automaton of %s: %s. It accepts a trace that can pass double circles for ever.",
		a.Name, words.Counted(len(a.States), "state")), flip, save)
	if drawn, err := diagram.Scene(a); err != nil {
		p.view.Clear(results.Sentence(reason(err)))
	} else {
		p.view.ShowScene(drawn)
	}
}

func (p *picture) showMorphism(i *core.RuleImplication, drawn *scene.Scene) {
	name := i.Premise + " specialises " + i.Conclusion
	p.show(name, name+". A dashed arrow takes each point to one that asks at least as much.")
	p.view.Clear("")
	p.view.Canvas.SetScene(drawn)
	p.view.Canvas.Fit()
}
