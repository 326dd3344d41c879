package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Field is an entry that reports Enter and Escape.
type Field struct {
	widget.Entry
	OnEscape func()
}

// NewField makes an empty field.
func NewField(placeholder string, onEnter, onEscape func()) *Field {
	f := &Field{OnEscape: onEscape}
	f.ExtendBaseWidget(f)
	f.PlaceHolder, f.OnSubmitted = placeholder, func(string) { onEnter() }
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	return f
}

// TypedKey takes Escape, and leaves the rest to the entry.
func (f *Field) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		f.OnEscape()
		return
	}
	f.Entry.TypedKey(key)
}

// Answer is a button of a dialog.
type Answer struct {
	Label string
	Run   func()
	stays bool // the dialog, which Run hides if it will
}

// answerButton takes Enter as well as Space, and Escape for its dialog.
type answerButton struct {
	widget.Button
	onEscape func()
}

func (b *answerButton) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyEscape:
		b.onEscape()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.OnTapped()
	}
}

// Ask puts a question with these answers and Cancel. Enter gives the last
// answer. With no answers it only informs.
func Ask(window fyne.Window, title, message string, answers ...Answer) {
	text := Paragraph(message)
	text.Resize(fyne.NewSize(32*theme.TextSize(), 0)) // so that its height is known
	Dialog(window, title, AtLeast(32, text), answers...)
}

// Dialog is Ask with any content.
func Dialog(window fyne.Window, title string, content fyne.CanvasObject, answers ...Answer) dialog.Dialog {
	d := dialog.NewCustomWithoutButtons(title, Inset(0, theme.InnerPadding(), content), window)
	dismiss := Answer{Label: "Cancel"}
	if len(answers) == 0 {
		dismiss.Label = "Close"
	}
	var buttons []fyne.CanvasObject
	var last *answerButton
	for _, answer := range append([]Answer{dismiss}, answers...) {
		last = &answerButton{onEscape: d.Hide}
		last.ExtendBaseWidget(last)
		last.Text, last.OnTapped = answer.Label, func() {
			if !answer.stays {
				d.Hide()
			}
			if answer.Run != nil {
				answer.Run()
			}
		}
		buttons = append(buttons, last)
	}
	last.Importance = widget.HighImportance
	d.SetButtons(buttons)
	d.Show()
	window.Canvas().Focus(last)
	return d
}

// Form asks for several values. Enter in a field gives the answer and Escape
// cancels. If accept refuses the values, the dialog stays and says why.
func Form(window fyne.Window, title, answer string, accept func() (refusal string), items ...*widget.FormItem) {
	var d dialog.Dialog
	refusal := Paragraph("")
	refusal.Importance = widget.DangerImportance
	submit := func() {
		refusal.SetText(accept())
		if refusal.Text == "" {
			d.Hide()
		}
	}
	content := AtLeast(36, container.NewVBox(widget.NewForm(items...), refusal))
	d = Dialog(window, title, content, Answer{Label: answer, Run: submit, stays: true})
	for _, item := range slices.Backward(items) {
		if field, ok := item.Widget.(*Field); ok {
			field.OnSubmitted, field.OnEscape = func(string) { submit() }, d.Hide
			window.Canvas().Focus(field)
		}
	}
}

// Prompt asks for one line of text.
func Prompt(window fyne.Window, title, placeholder string, entered func(string)) {
	var d dialog.Dialog
	var field *Field
	accept := func() {
		d.Hide()
		if field.Text != "" {
			entered(field.Text)
		}
	}
	field = NewField(placeholder, accept, func() { d.Hide() })
	d = Dialog(window, title, AtLeast(22, field), Answer{Label: "OK", Run: accept})
	window.Canvas().Focus(field)
}
