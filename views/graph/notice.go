package graph

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
	"mayhap/views/parts"
)

// notice is a line above a drawing, with buttons, that is there only while it has something to say.
type notice struct {
	box     fyne.CanvasObject
	text    *widget.Label
	buttons *parts.Buttons
}

func newNotice() *notice {
	n := &notice{text: &widget.Label{Wrapping: fyne.TextWrapWord}, buttons: parts.NewButtons()}
	n.box = Band(parts.Across(nil, n.text, container.NewCenter(n.buttons.Row)))
	n.show("")
	return n
}

// show hides the notice if the text is empty.
func (n *notice) show(text string, actions ...host.Action) {
	n.buttons.Set(actions...)
	n.text.SetText(strings.TrimSpace(text))
	parts.SetVisible(n.box, text != "")
	n.box.Refresh()
}
