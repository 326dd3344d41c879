package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
)

// Buttons is a row of buttons that changes often. It uses its widgets again, because
// Fyne keeps a discarded one for a minute, and with it the model that its action holds.
type Buttons struct {
	// Row is what to lay out.
	Row *fyne.Container
	// Style, if set, dresses each button that is on show.
	Style func(*widget.Button)

	all []*widget.Button
}

// NewButtons makes an empty row.
func NewButtons() *Buttons { return &Buttons{Row: container.NewHBox()} }

// Set gives the row a button for each action. What holds the row must then be laid out again.
func (b *Buttons) Set(actions ...host.Action) {
	for len(b.all) < len(actions) {
		b.all = append(b.all, widget.NewButton("", nil))
	}
	b.Row.Objects = nil
	for i, button := range b.all {
		button.OnTapped = nil
		if i >= len(actions) {
			continue
		}
		button.Text, button.OnTapped = actions[i].Label, actions[i].Run
		if b.Style != nil {
			b.Style(button)
		}
		b.Row.Objects = append(b.Row.Objects, button)
	}
	b.Row.Refresh()
}
