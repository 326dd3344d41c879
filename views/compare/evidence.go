package compare

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// evidence is the right half of the outcome: tabs, each a prompt over a list to click in.
type evidence struct {
	content *fyne.Container
	tabs    *parts.Tabs
	prompt  *widget.Label
	filter  *parts.Field
	// tools holds the filter, or the buttons of the game.
	tools *fyne.Container
	list  *parts.List
	// items is the list before it is filtered.
	items []parts.Item
}

func newEvidence(chosen func(tab int)) *evidence {
	e := &evidence{tabs: parts.NewTabs(chosen), prompt: parts.Paragraph(""), list: parts.NewList()}
	e.filter = parts.NewField("Filter", func() {}, func() { e.filter.SetText("") })
	e.filter.OnChanged = func(string) { e.setItems(e.items) }
	e.tools = container.NewHBox()
	e.content = parts.Down(parts.Column(parts.Across(nil, e.tabs, e.tools), e.prompt), e.list, nil)
	return e
}

// setTools takes the place of the filter, unless there are none.
func (e *evidence) setTools(tools ...fyne.CanvasObject) {
	e.tools.Objects = tools
	if tools == nil {
		e.tools.Objects = []fyne.CanvasObject{container.NewPadded(parts.AtLeast(12, e.filter))}
	} else {
		e.filter.SetText("")
	}
	e.content.Refresh()
}

func (e *evidence) say(prompt string) {
	e.prompt.SetText(prompt)
	e.content.Refresh()
}

func (e *evidence) setItems(items []parts.Item) {
	e.items = items
	e.list.SetItems(slices.DeleteFunc(slices.Clone(items), func(item parts.Item) bool {
		return !matches(item.Text+" "+item.Detail, e.filter.Text)
	}))
}

// selectItems marks the items that pass a test, by their places before filtering.
func (e *evidence) selectItems(selected func(index int) bool) {
	for i := range e.items {
		e.items[i].Selected = selected(i)
	}
	e.setItems(e.items)
}
