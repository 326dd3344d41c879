package compare

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// panel is one side: the choice of a model, and its drawing.
type panel struct {
	choice
	role          string
	bar           *fyne.Container
	chooser, edit *widget.Button
	view          *graph.View
	// source is the chosen model's, or nil, and base is that of its file when it was taken.
	source, base *host.Source
}

func (v *View) newPanel(role string) *panel {
	p := &panel{role: role, view: graph.NewView(v.host)}
	p.chooser = &widget.Button{
		Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, Alignment: widget.ButtonAlignLeading,
		OnTapped: func() { v.askModel(p) },
	}
	p.edit = parts.Quiet("Edit", theme.DocumentCreateIcon(), func() { v.toggleEditing(p) })
	export := graph.MenuButton("Export", theme.DownloadIcon(), func() []*fyne.MenuItem {
		return graph.ExportItems(v.host, v.drawings.canvasOf(p).Picture, func() string { return p.target })
	})
	p.bar = parts.Across(parts.Bold(role), container.NewHScroll(p.chooser), container.NewHBox(p.edit, export))
	return p
}

// refresh names the model, and takes its source again if it is another or its file has changed.
func (p *panel) refresh() {
	p.choice = p.settled()
	parts.SetEnabled(p.edit, p.file != nil)
	label := "Choose a model"
	if p.file == nil {
		p.source, p.base = nil, nil
	} else {
		const longest = 44
		label = figure.Shorten(p.String(), longest)
		if base := p.file.Source(); base != p.base || p.source.Target() != p.target {
			p.source, p.base = p.choice.source(), base
		}
	}
	if label != p.chooser.Text {
		p.chooser.SetText(label)
	}
}
