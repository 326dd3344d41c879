package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	// maxListedTargets bounds the selector's menu, which builds a widget for each. The outline has them all.
	maxListedTargets = 300
	// The selector's width in ems.
	leastTarget, mostTarget = 9, 16
)

// toolbar keeps every button in view: where the width is short, they give up their words one after another.
type toolbar struct {
	open, save, stop *widget.Button
	caption          *widget.Label
	target           *widget.Select
	commands         []*widget.Button
	// labels has the words of each button, whether it shows them or not.
	labels  map[*widget.Button]string
	content *fyne.Container
}

func (b *toolbar) build(w *window) fyne.CanvasObject {
	b.open = parts.Quiet("Open", theme.FolderOpenIcon(), w.pickModel)
	b.save = parts.Quiet("Save", theme.DocumentSaveIcon(), func() { w.front.save(nil) })
	b.stop = widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), w.jobs.Stop)
	b.stop.Importance = widget.DangerImportance
	b.stop.Disable()
	b.caption = widget.NewLabel("Target")
	b.target = widget.NewSelect(nil, func(name string) {
		w.front.SetTarget(name)
		w.focusEditor()
	})
	b.target.PlaceHolder = "none"
	b.content = container.New(b)
	b.setCommands(nil)
	return container.NewPadded(b.content)
}

func (b *toolbar) setCommands(buttons []*widget.Button) {
	b.commands = buttons
	b.labels = map[*widget.Button]string{b.open: "Open", b.save: "Save", b.stop: "Stop"}
	b.content.Objects = []fyne.CanvasObject{b.open, b.save, b.caption, b.target}
	for _, button := range buttons {
		b.content.Objects, b.labels[button] = append(b.content.Objects, button), button.Text
	}
	b.content.Objects = append(b.content.Objects, b.stop)
	b.content.Refresh()
}

func (b *toolbar) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, max(b.stop.MinSize().Height, b.target.MinSize().Height))
}

func (b *toolbar) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := b.shorten(size.Width)
	var x float32
	for _, o := range objects {
		width := o.MinSize().Width
		switch {
		case !o.Visible():
			continue
		case o == b.target:
			width = between(ems(leastTarget), ems(leastTarget)+spare, ems(mostTarget))
		case o == b.stop:
			x = max(x, size.Width-width)
		}
		parts.Put(o, x, 0, width, size.Height)
		x += width + theme.Padding()
	}
}

// shorten takes away as few words as it must for all to fit a width, and gives the width that is left over.
func (b *toolbar) shorten(width float32) float32 {
	bare := theme.IconInlineSize() + 2*theme.InnerPadding() + theme.Padding()
	wordsOf := func(button *widget.Button) float32 {
		return fyne.MeasureText(b.labels[button], theme.TextSize(), fyne.TextStyle{Bold: true}).Width + theme.Padding()
	}
	spare := width - ems(leastTarget) - b.caption.MinSize().Width - theme.Padding()
	for button := range b.labels {
		spare -= bare + wordsOf(button)
	}
	strip := func(buttons ...*widget.Button) {
		isShort := spare < 0
		for _, button := range buttons {
			label := b.labels[button]
			if isShort {
				label, spare = "", spare+wordsOf(button)
			}
			if button.Text != label {
				button.SetText(label)
			}
		}
	}
	strip(b.open, b.save)
	b.caption.Hidden = spare < 0
	if b.caption.Hidden {
		spare += b.caption.MinSize().Width + theme.Padding()
	}
	strip(b.stop)
	for _, button := range slices.Backward(b.commands) {
		strip(button)
	}
	return spare
}

// showToolbarCommands puts Check all, Animate, Compare and Present first, whether or not they can be
// pressed, so that they always stay put. Any other command is there only while it is enabled.
func (w *window) showToolbarCommands() {
	var buttons []*widget.Button
	for _, id := range []host.CommandID{host.CheckAll, host.Animate, host.Compare, host.Present, 0} {
		for i, c := range w.commands.live {
			if c.ID != id || c.Toolbar == nil || id == 0 && !c.enabled {
				continue
			}
			button := widget.NewButtonWithIcon(c.Name(), c.Toolbar, func() { w.runCommand(w.commands.live[i]) })
			if id == host.CheckAll {
				button.Importance = widget.HighImportance
			}
			parts.SetEnabled(button, c.enabled)
			buttons = append(buttons, button)
		}
	}
	w.frame.toolbar.setCommands(buttons)
}

func (w *window) showTargets() {
	b := &w.frame.toolbar
	var names []string
	selected := ""
	if w.front != nil {
		names, selected = w.front.targets(), w.front.source.Target()
	}
	names = names[:min(len(names), maxListedTargets)]
	if !slices.Equal(names, b.target.Options) || selected != b.target.Selected {
		b.target.Options, b.target.Selected = names, selected
		b.target.Refresh()
	}
	parts.SetEnabled(b.target, len(names) > 0)
	parts.SetEnabled(b.save, w.front != nil)
	w.frame.formula.show(w)
}
