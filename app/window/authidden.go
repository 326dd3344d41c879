package window

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
)

const autHiddenKey = "files.aut_hidden"

func (w *window) autHidden() core.AUTHidden {
	if label := w.Setting(autHiddenKey); label == "i" || label == "tau" {
		return core.AUTHidden(label)
	}
	return ""
}

// autHiddenItem is the setting's row. A change gives each open .aut file, and each that is imported, another meaning.
func (w *window) autHiddenItem() *widget.FormItem {
	options := []option{{"tau, and i in a file that has no tau", ""}, {"i, as in CADP", "i"}, {"tau, as in mCRL2", "tau"}}
	choice := w.optionSelect(autHiddenKey, options...).(*widget.Select)
	store := choice.OnChanged
	choice.OnChanged = func(label string) {
		before := w.autHidden()
		store(label)
		if w.autHidden() != before {
			w.rereadAUT()
		}
	}
	const hint = "As --aut-hidden: for opening, importing and exporting"
	return &widget.FormItem{Text: "Hidden in .aut", Widget: choice, HintText: hint}
}

func (w *window) rereadAUT() {
	isAUT := func(i core.Import) bool { return i.File != nil && core.LanguageOf(i.File) == core.AUT }
	for _, t := range slices.Clone(w.tabs) {
		source := t.Source()
		if source != t.computed && (t.language == core.AUT || slices.ContainsFunc(source.Imports(), isAUT)) {
			t.renewSource()
			t.hiddenLabelChanged = true
			t.read()
		}
	}
}
