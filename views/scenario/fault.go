package scenario

import (
	"fmt"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/parts"
)

// faultBar says what is wrong with the text, and offers to declare names.
type faultBar struct {
	*sketcher
	box   fyne.CanvasObject
	fixes *fyne.Container
	text  *widget.Label
}

func newFaultBar(s *sketcher) *faultBar {
	b := &faultBar{sketcher: s, text: parts.Paragraph("")}
	b.fixes = container.NewHBox(
		widget.NewButton("Declare as event", func() { b.declare(false) }),
		widget.NewButton("As ghost", func() { b.declare(true) }))
	icon := widget.NewIcon(theme.NewErrorThemedResource(theme.ErrorIcon()))
	bar := parts.Across(icon, b.text, container.NewCenter(b.fixes))
	b.box = parts.On(func(p assets.Palette) color.Color { return p.Panel }, 0, container.NewPadded(bar))
	b.box.Hide()
	return b
}

// show prefers the fault of the selection, and then one of the rule that is drawn.
func (b *faultBar) show() {
	problems := b.sketch.Problems().Of(core.SeverityError)
	if len(problems) == 0 {
		b.say("", false)
		return
	}
	var spans []core.Span
	if e := b.inspector.element(); e != nil {
		spans = append(spans, e.Span)
	}
	if b.editor != nil {
		spans = append(spans, b.editor.Diagram().Span)
	}
	p := firstWithin(problems, spans)
	text := fmt.Sprintf("Line %d: %s", p.Line, p.Message)
	if len(problems) > 1 {
		text += " (" + words.More(len(problems)-1) + ")"
	}
	b.say(text, len(b.sketch.Undeclared()) > 0 && strings.Contains(p.Message, "not declared"))
}

func firstWithin(problems core.Diagnostics, spans []core.Span) core.Diagnostic {
	for _, span := range spans {
		for _, p := range problems {
			if span.Contains(p.Span.Start) {
				return p
			}
		}
	}
	return problems[0]
}

// refuse says why an edit was not made.
func (b *faultBar) refuse(why string) { b.say("Not changed: "+why, false) }

func (b *faultBar) say(text string, fixable bool) {
	if text == b.text.Text && fixable == b.fixes.Visible() {
		return
	}
	b.text.SetText(text)
	parts.SetVisible(b.fixes, fixable)
	parts.SetVisible(b.box, text != "")
	b.drawingArea.Refresh()
	b.drawingArea.Refresh() // wrapped text knows its height only once it has its width
}

func (b *faultBar) declare(ghosts bool) {
	b.read()
	if names := b.sketch.Undeclared(); ghosts {
		b.replace(b.sketch.Declare(nil, names, nil))
	} else {
		b.replace(b.sketch.Declare(names, nil, b.verdict.known.fluentsAmong(names)))
	}
}
