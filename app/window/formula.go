package window

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// formulaField checks a formula that is typed rather than declared.
type formulaField struct {
	logics  []host.Formula
	logic   *widget.Select
	text    *parts.Field
	content *fyne.Container
	// fault stands under the field, so that a slip in typing does not replace the results.
	fault struct {
		message, excerpt *widget.Label
		content          fyne.CanvasObject
	}
	// language is that of the file that the logic was chosen for.
	language core.Language
	// resized lays out what holds the field and its fault.
	resized func()
}

func (f *formulaField) build(w *window) fyne.CanvasObject {
	check := func() {
		if text := strings.TrimSpace(f.text.Text); text == "" {
			w.SetStatus("Type a formula first, such as " + f.chosen().Example)
		} else {
			w.checkOne(core.Check{Kind: f.chosen().Kind, Text: text})
		}
	}
	f.text = parts.NewField("", check, w.focusEditor)
	f.text.TextStyle.Monospace, f.text.OnChanged = true, func(string) { f.hideFault() }
	f.logic = widget.NewSelect(nil, func(string) {
		f.hideFault()
		f.text.SetPlaceHolder(f.chosen().Example)
	})
	f.logic.PlaceHolder = "μ-calculus " // which sets the width
	f.content = parts.Across(f.logic, f.text, widget.NewButton("Check", check))
	pad := theme.Padding()
	return container.New(layout.NewCustomPaddedLayout(pad, pad, pad, pad), f.content)
}

func (f *formulaField) chosen() host.Formula { return f.logics[f.logic.SelectedIndex()] }

func (f *formulaField) buildFault() fyne.CanvasObject {
	f.fault.message, f.fault.excerpt = parts.Paragraph(""), &widget.Label{TextStyle: fyne.TextStyle{Monospace: true}}
	f.fault.content = parts.On(func(p assets.Palette) color.Color { return assets.Fade(p.False, 0x24) }, 0,
		parts.Column(f.fault.message, container.NewHScroll(f.fault.excerpt)))
	f.fault.content.Hide()
	return f.fault.content
}

// showFault reports whether the problems lie in the formula that is typed, and if so points to the first.
func (f *formulaField) showFault(problems core.Diagnostics) bool {
	text := strings.TrimSpace(f.text.Text)
	if len(problems) == 0 || text == "" || strings.TrimSpace(problems[0].SourceLine) != text {
		return false
	}
	f.fault.message.SetText(results.Sentence("The formula has an error: " + problems[0].Message))
	f.fault.excerpt.SetText(text + "\n" + strings.Repeat(" ", max(problems[0].Column-1, 0)) + "^")
	f.fault.content.Show()
	f.resized()
	return true
}

func (f *formulaField) hideFault() {
	if parts.SetVisible(f.fault.content, false) {
		f.resized()
	}
}

func takesFormula(f host.File) bool { return host.HasModel(f) && f.Language() != core.FVS }

func (f *formulaField) show(w *window) {
	if parts.SetVisible(f.content, len(f.logics) > 0 && takesFormula(w.Current())) {
		f.hideFault()
	}
	if !f.content.Visible() || w.front.language == f.language {
		return
	}
	// An MC2 model knows only the μ-calculus.
	isMC2 := w.front.language == core.MC2
	if isMC2 || f.language == core.MC2 {
		suits := func(l host.Formula) bool { return (l.Kind == core.MuCheck) == isMC2 }
		f.logic.SetSelectedIndex(max(slices.IndexFunc(f.logics, suits), 0))
	}
	f.language = w.front.language
}

func (w *window) AddFormula(formula host.Formula) {
	f := &w.frame.formula
	f.logics, f.logic.Options = append(f.logics, formula), append(f.logic.Options, formula.Name)
	f.logic.SetSelectedIndex(0)
	command := always(formula.Name+" formula…", formula.Shortcut, func() {
		w.showLower(formulaTab)
		f.logic.SetSelected(formula.Name)
		w.win.Canvas().Focus(f.text)
	})
	command.Enabled = takesFormula
	w.AddCommands(host.FormulaMenu, command)
}
