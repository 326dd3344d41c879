package keys_test

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/keys"
	"mayhap/views/keys/keystest"
	"mayhap/views/parts"
)

func over(t *testing.T, content fyne.CanvasObject) (fyne.Window, keystest.Keyboard) {
	test.NewTempApp(t)
	window := test.NewTempWindow(t, content)
	window.Resize(fyne.NewSize(600, 400))
	return window, keystest.Over(window)
}

func TestShortcutsOnOtherLayouts(t *testing.T) {
	const ctrl, ctrlShift = fyne.KeyModifierControl, fyne.KeyModifierControl | fyne.KeyModifierShift
	taken := map[string]bool{}
	for _, key := range []string{"/", "=", "-", ".", ",", "0", "1", "6", "7", "A", "Z", "Shift+S"} {
		taken["Ctrl+"+key] = true
	}
	_, keyboard := over(t, widget.NewLabel(""))
	for _, c := range []struct {
		layout    string
		place     fyne.KeyName
		sign      rune
		modifiers fyne.KeyModifier
		want      string
	}{
		{"English", "=", '=', ctrlShift, "Ctrl+="},
		{"English", "S", 's', ctrlShift, "Ctrl+Shift+S"},
		{"English", "1", '1', ctrlShift, ""},
		{"keypad", "+", '+', ctrl, "Ctrl+="},
		{"German", "7", '7', ctrlShift, "Ctrl+/"},
		{"German", "0", '0', ctrlShift, "Ctrl+="},
		{"German", "]", '+', ctrl, "Ctrl+="},
		{"German", "/", '-', ctrl, "Ctrl+-"},
		{"German", "-", 'ß', ctrl, ""},
		{"German", "Y", 'z', ctrl, "Ctrl+Z"},
		{"Spanish", "=", '¡', ctrl, ""},
		{"French", "Q", 'a', ctrl, "Ctrl+A"},
		{"French", "M", ',', ctrl, "Ctrl+,"},
		{"French", "1", '&', ctrl, "Ctrl+1"},
		{"French", "0", 'à', ctrl, "Ctrl+0"},
		{"French", "6", '-', ctrl, "Ctrl+-"},
		{"French", "6", '-', ctrlShift, "Ctrl+6"},
		{"French", "7", 'è', ctrlShift, "Ctrl+7"},
		{"French", ".", ':', ctrlShift, "Ctrl+/"},
		{"French", ",", ';', ctrlShift, "Ctrl+."},
		{"Russian", "A", 'ф', ctrl, "Ctrl+A"},
	} {
		got := ""
		keyboard.Router.Run = func(chord keys.Chord) bool {
			if taken[chord.String()] {
				got = chord.String()
			}
			return got != ""
		}
		if keyboard.Strike(keys.Stroke{Place: c.place, Sign: c.sign, Modifiers: c.modifiers}); got != c.want {
			t.Errorf("%s %q with %v runs %q, want %q", c.layout, c.sign, c.modifiers, got, c.want)
		}
	}
}

func TestAKeyThatIsHeldDoesNotFollowTheKeyboard(t *testing.T) {
	text := widget.NewMultiLineEntry()
	window, keyboard := over(t, text)
	window.Canvas().Focus(text)
	for _, key := range []fyne.KeyName{fyne.KeySpace, fyne.KeyReturn} {
		parts.Ask(window, "", "")
		for _, repeats := range []bool{false, true, true} {
			keyboard.Strike(keys.Stroke{Place: key, Repeats: repeats})
			if key == fyne.KeySpace {
				keyboard.Router.Type(func() { text.TypedRune(' ') })
			}
		}
	}
	if keyboard.Type("a b"); text.Text != "a b" {
		t.Errorf("the text is %q", text.Text)
	}
}

func TestTabGoesInReadingOrderAndScrolls(t *testing.T) {
	pressed := ""
	button := func(label string) *widget.Button { return widget.NewButton(label, func() { pressed += label + " " }) }
	rows, off := container.NewVBox(), button("off")
	for i := range 30 {
		rows.Add(button(fmt.Sprint(i)))
	}
	off.Disable()
	scroll := container.NewVScroll(rows)
	_, keyboard := over(t, parts.Down(parts.Across(button("left"), off, button("right")), scroll, button("bottom")))
	keyboard.Press("Enter", "Tab", "Enter", "Down", "Enter", "Up", "Up", "Shift+Tab", "Enter", "Shift+Tab", "Enter")
	if pressed != "left right 0 bottom 29 " {
		t.Errorf("it pressed %s", pressed)
	}
	bottom := scroll.Offset.Y
	if keyboard.Press("PageUp"); bottom < rows.Size().Height-scroll.Size().Height-1 || scroll.Offset.Y >= bottom {
		t.Errorf("it scrolled to %v, and then to %v", bottom, scroll.Offset.Y)
	}
}

func TestTheKeyboardStaysInItsRegion(t *testing.T) {
	text, field := widget.NewEntry(), widget.NewEntry()
	vanishing := widget.NewButton("Once", nil)
	vanishing.OnTapped = vanishing.Hide
	pane := container.NewVBox(field, vanishing, widget.NewLabel("words"))
	window, keyboard := over(t, container.NewGridWithColumns(2, text, pane))
	router := keyboard.Router
	router.Regions = func() []keys.Region {
		return []keys.Region{{Name: "text", Content: text, IsMain: true}, {Name: "pane", Content: pane}}
	}
	router.Enter("text")
	for _, isDown := range []bool{true, false} {
		router.Click(fyne.NewPos(500, 300), isDown, window.Canvas().Unfocus) // as Fyne does for a click on nothing
	}
	keyboard.Press("Tab", "Tab", "Tab", "Space")
	keyboard.Type("pane")
	pane.Hide()
	keyboard.Type("text")
	if text.Text != "text" || field.Text != "pane" {
		t.Errorf("the text has %q, and the pane %q", text.Text, field.Text)
	}
}

func TestALongMenuScrollsWithTheArrows(t *testing.T) {
	var options []string
	for i := range 40 {
		options = append(options, fmt.Sprint(i))
	}
	choice := widget.NewSelect(options, nil)
	window, keyboard := over(t, container.NewVBox(choice))
	keyboard.Press("Enter", "Up")
	items := window.Canvas().Focused().(*widget.PopUpMenu).Items
	last := items[len(items)-1]
	if y := fyne.CurrentApp().Driver().AbsolutePositionForObject(last).Y; y+last.Size().Height > window.Canvas().Size().Height+1 {
		t.Errorf("the last item is at %v", y)
	}
	if keyboard.Press("Enter"); choice.Selected != "39" {
		t.Errorf("%q is chosen", choice.Selected)
	}
}
