// Package keystest presses keys under Fyne's test driver as the real window would get them: through a router,
// then as a key, and then as a character for whichever widget has the keyboard by then.
package keystest

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/views/keys"
)

// Keyboard is an English one.
type Keyboard struct{ Router *keys.Router }

// Over makes a keyboard for a window that has no commands and is all one region.
func Over(window fyne.Window) Keyboard {
	return Keyboard{keys.Simple(window.Canvas())}
}

var (
	modifiers = map[string]fyne.KeyModifier{
		"Ctrl": fyne.KeyModifierShortcutDefault, "Shift": fyne.KeyModifierShift, "Alt": fyne.KeyModifierAlt,
	}
	names = map[string]fyne.KeyName{
		"Enter": fyne.KeyReturn, "PageUp": fyne.KeyPageUp, "PageDown": fyne.KeyPageDown, "Backspace": fyne.KeyBackspace,
	}
)

// Press presses chords that are written as the menus write them, such as "Ctrl+Shift+K" or "Enter".
func (k Keyboard) Press(chords ...string) {
	for _, chord := range chords {
		words := strings.Split(chord, "+")
		last := words[len(words)-1]
		s := keys.Stroke{Place: fyne.KeyName(last)}
		if name, ok := names[last]; ok {
			s.Place = name
		} else if len(last) == 1 {
			s.Sign = unicode.ToLower(rune(last[0]))
		}
		for _, word := range words[:len(words)-1] {
			s.Modifiers |= modifiers[word]
		}
		k.Strike(s)
		if chord == "Space" {
			k.character(' ')
		}
	}
}

// Type types a text. A line feed is Enter.
func (k Keyboard) Type(text string) {
	for _, r := range text {
		switch r {
		case '\n':
			k.Press("Enter")
		case ' ':
			k.Press("Space")
		default:
			k.Strike(keys.Stroke{Place: fyne.KeyName(unicode.ToUpper(r)), Sign: unicode.ToLower(r)})
			k.character(r)
		}
	}
}

// Strike presses one key, and types no character.
func (k Keyboard) Strike(s keys.Stroke) {
	window := k.Router.Canvas
	k.Router.Press(s, func() {
		focused := window.Focused()
		switch taker, takesShortcuts := focused.(fyne.Shortcutable); {
		case s.Modifiers&^fyne.KeyModifierShift != 0:
			if takesShortcuts {
				taker.TypedShortcut(&desktop.CustomShortcut{KeyName: s.Place, Modifier: s.Modifiers})
			}
		case focused != nil:
			focused.TypedKey(&fyne.KeyEvent{Name: s.Place})
		case window.OnTypedKey() != nil:
			window.OnTypedKey()(&fyne.KeyEvent{Name: s.Place})
		}
	})
}

func (k Keyboard) character(r rune) {
	k.Router.Type(func() {
		if focused := k.Router.Canvas.Focused(); focused != nil {
			focused.TypedRune(r)
		}
	})
}
