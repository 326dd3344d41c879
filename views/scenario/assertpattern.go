package scenario

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/define"
	"mayhap/views/host"
)

// takesAssertions reports whether a file is a model that an FSP file can import with all that a property may name.
func takesAssertions(f host.File) bool { return isModel(f) && f.Language() != core.MC2 }

// buttons are those of the dialog. With a model in front the first choice is an assertion in its file.
func (p *picker) buttons(cancel func()) []fyne.CanvasObject {
	p.add = &widget.Button{Text: "Add the rule", Importance: widget.HighImportance, OnTapped: p.accept}
	p.asRule = widget.NewButton("Open as a rule", p.addRule)
	current := p.host.Current()
	if !takesAssertions(current) {
		return []fyne.CanvasObject{widget.NewButton("Cancel", cancel), p.add}
	}
	p.add.Text = define.Label(p.host, current.Source())
	return []fyne.CanvasObject{widget.NewButton("Cancel", cancel), p.asRule, p.add}
}

func (p *picker) accept() {
	model := p.host.Current()
	if p.add.Disabled() || !takesAssertions(model) {
		p.addRule()
		return
	}
	d := define.Definition{Title: "Add " + p.pattern().Title, Sources: []*host.Source{model.Source()}}
	d.Name = p.instance.Rules[0].Name.Text
	if p.instance.Formula == "" { // so the rules get a tab, and the file imports them
		p.addRule()
		d.Check, d.Rules = core.Check{Kind: core.RulesCheck}, p.host.Current().Source()
	} else {
		p.dialog.Hide()
		d.Check = core.Check{Kind: core.LTLCheck, Text: p.instance.Formula}
	}
	define.Add(p.host, d)
}
