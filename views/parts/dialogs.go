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
	// Step, if set, has Up, Down and the page keys, to move by some lines in a list while the field keeps the keyboard.
	Step func(by int)
}

// NewField makes an empty field. If onEnter or onEscape is nil, that key goes to the dialog or the window.
func NewField(placeholder string, onEnter, onEscape func()) *Field {
	f := &Field{OnEscape: onEscape}
	f.ExtendBaseWidget(f)
	f.PlaceHolder, f.OnSubmitted = placeholder, func(string) {
		if onEnter != nil {
			onEnter()
		} else if modal := DialogOver(CanvasOf(f)); modal != nil {
			modal.Accept()
		}
	}
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	return f
}

var steps = map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: +1, fyne.KeyPageUp: -10, fyne.KeyPageDown: +10}

// TypedKey takes Escape and the keys of the list, and leaves the rest to the entry.
func (f *Field) TypedKey(key *fyne.KeyEvent) {
	switch {
	case f.Step != nil && steps[key.Name] != 0:
		f.Step(steps[key.Name])
	case key.Name != fyne.KeyEscape:
		f.Entry.TypedKey(key)
	case f.OnEscape != nil:
		f.OnEscape()
	case DialogOver(CanvasOf(f)) != nil:
		DialogOver(CanvasOf(f)).Cancel()
	default:
		PassOn(f, key)
	}
}

// Answer is a button of a dialog.
type Answer struct {
	Label string
	Run   func()
	// Stays leaves the dialog open, for Run to hide if it will.
	Stays bool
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

// Modal is the body of a dialog. It scrolls if the window is too small for it.
type Modal struct {
	widget.BaseWidget
	// Accept and Cancel are what Enter and Escape do.
	Accept, Cancel func()

	window fyne.Canvas
	scroll *container.Scroll
	// wanted is a size in ems that the content would like, but can do without.
	wanted sized
}

// CreateRenderer is for Fyne.
func (m *Modal) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(m.scroll) }

// MinSize is that of the content, as far as the window has room for it beside the title and the buttons.
func (m *Modal) MinSize() fyne.Size {
	em := theme.TextSize()
	room := m.window.Size().SubtractWidthHeight(4*em, 9*em).Max(m.scroll.MinSize())
	return m.scroll.Content.MinSize().Max(fyne.NewSize(m.wanted.Width*em, m.wanted.Height*em)).Min(room)
}

// DialogOver gives the dialog on top of a window, or nil if there is none or a menu covers it.
func DialogOver(window fyne.Canvas) *Modal {
	if window == nil {
		return nil
	}
	path := pathTo(window.Overlays().Top(), func(o fyne.CanvasObject) bool {
		_, ok := o.(*Modal)
		return ok
	})
	if path == nil {
		return nil
	}
	return path[0].(*Modal)
}

// Dialog is Ask with any content. The last answer has the keyboard, until the caller gives it to a field.
func Dialog(window fyne.Window, title string, content fyne.CanvasObject, answers ...Answer) dialog.Dialog {
	var d dialog.Dialog
	dismiss := Answer{Label: "Cancel"}
	if len(answers) == 0 {
		dismiss.Label = "Close"
	}
	var buttons []fyne.CanvasObject
	var last *answerButton
	for _, answer := range append([]Answer{dismiss}, answers...) {
		last = &answerButton{onEscape: func() { d.Hide() }}
		last.ExtendBaseWidget(last)
		last.Text, last.OnTapped = answer.Label, func() {
			if !answer.Stays {
				d.Hide()
			}
			if answer.Run != nil {
				answer.Run()
			}
		}
		buttons = append(buttons, last)
	}
	last.Importance = widget.HighImportance
	d = DialogWithButtons(window, title, content, buttons)
	window.Canvas().Focus(last)
	return d
}

// DialogWithButtons shows a dialog whose buttons the caller makes, to change them as it goes. Enter presses the last.
func DialogWithButtons(
	window fyne.Window, title string, content fyne.CanvasObject, buttons []fyne.CanvasObject,
) dialog.Dialog {
	body := &Modal{window: window.Canvas(), scroll: container.NewScroll(Inset(0, theme.InnerPadding(), content))}
	body.ExtendBaseWidget(body)
	if holder, ok := content.(*fyne.Container); ok {
		body.wanted, _ = holder.Layout.(sized)
	}
	em := theme.TextSize()
	title = Shorten(title, max(window.Canvas().Size().Width-6*em, 20*em), em, fyne.TextStyle{Bold: true})
	d := dialog.NewCustomWithoutButtons(title, body, window)
	body.Accept, body.Cancel = func() { buttons[len(buttons)-1].(fyne.Tappable).Tapped(nil) }, d.Hide
	d.SetButtons(buttons)
	d.Show()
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
	d = Dialog(window, title, content, Answer{Label: answer, Run: submit, Stays: true})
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
