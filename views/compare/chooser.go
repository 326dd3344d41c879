package compare

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// matches reports whether a text has every word of a filter, in any case.
func matches(text, filter string) bool {
	text = strings.ToLower(text)
	lacks := func(word string) bool { return !strings.Contains(text, word) }
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(filter)), lacks)
}

// matching gives the places of the names that pass a filter.
func matching(names []string, filter string) []int {
	var places []int
	for i, name := range names {
		if matches(name, filter) {
			places = append(places, i)
		}
	}
	return places
}

func sizedForList(content fyne.CanvasObject) fyne.CanvasObject { return parts.Sized(36, 28, content) }

// askModel offers the models of every open file. Enter takes the one at the cursor, which starts at the first.
func askModel(h host.Host, title string, present choice, chosen func(choice), otherFile func()) {
	all := choices(h)
	names, list := labels(all), parts.NewList()
	var d dialog.Dialog
	filter := parts.NewField("Filter by model or file", list.Choose, nil)
	filter.Step = list.Step
	list.ShowCursor()
	filter.OnChanged = func(text string) {
		var items []parts.Item
		for _, i := range matching(names, text) {
			items = append(items, parts.Item{Text: names[i], Selected: all[i] == present, Tapped: func() {
				d.Hide()
				chosen(all[i])
			}})
		}
		if items == nil {
			items = []parts.Item{{Text: "No open file has such a model.", Faded: true}}
		}
		list.SetItems(items)
		list.SetCursor(0)
	}
	filter.OnChanged("")
	other := parts.Answer{Label: "Another file…", Run: otherFile}
	d = parts.Dialog(h.Window(), title, sizedForList(parts.Down(filter, list, nil)), other)
	h.Window().Canvas().Focus(filter)
}

// askOperands offers the models of every open file.
func askOperands(h host.Host, info core.OperationInfo) {
	all := choices(h)
	list := newChecklist(labels(all))
	var ask func(note string)
	ask = func(note string) {
		list.ask(h, info.Title, "This gives "+info.Meaning+". "+note, "Combine", func(chosen []int) {
			var operands []*host.Source
			for _, i := range chosen {
				operands = append(operands, all[i].source())
			}
			if len(operands) == 0 {
				ask("Nothing was ticked: tick at least one model.")
			} else {
				buildAndReport(h, info, operands)
			}
		})
	}
	ask("Tick the models to combine.")
}

// checklist is any number of names to tick, of which it paints only those in view.
type checklist struct {
	names  []string
	ticked []bool
}

func newChecklist(names []string) *checklist { return &checklist{names, make([]bool, len(names))} }

func (c *checklist) chosen() []int {
	var chosen []int
	for i, on := range c.ticked {
		if on {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// ask keeps the ticks of the names that the filter hides. All and None change only the others.
func (c *checklist) ask(h host.Host, title, message, verb string, done func(chosen []int)) {
	shown := matching(c.names, "")
	// A tick as wide as its row would swallow the clicks beside its label.
	newRow := func() fyne.CanvasObject { return container.NewHBox(widget.NewCheck("", nil)) }
	list := widget.NewList(func() int { return len(shown) }, newRow, func(line int, row fyne.CanvasObject) {
		i, check := shown[line], row.(*fyne.Container).Objects[0].(*widget.Check)
		check.Text, check.Checked = c.names[i], c.ticked[i]
		check.OnChanged = func(on bool) { c.ticked[i] = on }
		row.Refresh()
	})
	toggle := func(line int) {
		if line < len(shown) {
			c.ticked[shown[line]] = !c.ticked[shown[line]]
			list.UnselectAll()
			list.RefreshItem(line)
		}
	}
	list.HideSeparators, list.OnSelected = true, toggle
	tickAll := func(on bool) func() {
		return func() {
			for _, i := range shown {
				c.ticked[i] = on
			}
			list.Refresh()
		}
	}
	filter := parts.NewField("Filter", func() { toggle(0) }, nil)
	filter.OnChanged = func(text string) {
		shown = matching(c.names, text)
		list.ScrollToTop()
		list.Refresh()
	}
	every := container.NewHBox(parts.Quiet("All", nil, tickAll(true)), parts.Quiet("None", nil, tickAll(false)))
	content := parts.Down(container.NewVBox(parts.Paragraph(message), parts.Across(nil, filter, every)), list, nil)
	parts.Dialog(h.Window(), title, sizedForList(content), parts.Answer{Label: verb, Run: func() { done(c.chosen()) }})
}
