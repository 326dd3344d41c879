package keys

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

const (
	shift   = fyne.KeyModifierShift
	control = fyne.KeyModifierControl
	alt     = fyne.KeyModifierAlt
	command = fyne.KeyModifierSuper
)

// Chord is a key with its modifiers, as a menu shows it.
type Chord struct {
	Key       fyne.KeyName
	Modifiers fyne.KeyModifier
}

// ChordOf gives the keys of a shortcut, if it is not nil and has some.
func ChordOf(shortcut fyne.Shortcut) (Chord, bool) {
	keyed, ok := shortcut.(fyne.KeyboardShortcut)
	if !ok {
		return Chord{}, false
	}
	return Chord{keyed.Key(), keyed.Mod()}, true
}

// Shortcut gives the chord as Fyne has it.
func (c Chord) Shortcut() fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: c.Key, Modifier: c.Modifiers}
}

var keyWords = map[fyne.KeyName]string{
	fyne.KeyReturn: "Enter", fyne.KeyPageUp: "PageUp", fyne.KeyPageDown: "PageDown", fyne.KeyBackspace: "Backspace",
}

func (c Chord) String() string {
	var words []string
	for _, modifier := range []struct {
		bit  fyne.KeyModifier
		word string
	}{{control, "Ctrl"}, {command, "Cmd"}, {alt, "Alt"}, {shift, "Shift"}} {
		if c.Modifiers&modifier.bit != 0 {
			words = append(words, modifier.word)
		}
	}
	key, ok := keyWords[c.Key]
	if !ok {
		key = string(c.Key)
	}
	return strings.Join(append(words, key), "+")
}

// onMac replaces the chords that macOS keeps for itself.
var onMac = map[Chord]Chord{
	{fyne.KeyH, command}:     {fyne.KeyF, command | alt},     // Hide
	{fyne.KeyM, command}:     {fyne.KeyB, command | alt},     // Minimize
	{fyne.KeySpace, control}: {fyne.KeyEscape, alt},          // the next input source
	{fyne.KeyF11, 0}:         {fyne.KeyF, command | control}, // Show Desktop
}

// On gives the chord that stands for this one on a system, which is named as in runtime.GOOS.
func (c Chord) On(system string) Chord {
	if other, ok := onMac[c]; ok && system == "darwin" {
		return other
	}
	return c
}

// Stroke is a press of a key.
type Stroke struct {
	// Place names the key that a US keyboard has in this place. A key of the keypad has the name of its twin.
	Place fyne.KeyName
	// Sign is what the key types with no modifier on the user's layout, or 0.
	Sign      rune
	Modifiers fyne.KeyModifier
	// Repeats is set while the key is held.
	Repeats bool
}

func (s Stroke) isOnDigitRow() bool { return len(s.Place) == 1 && unicode.IsDigit(rune(s.Place[0])) }

func (s Stroke) isFunctionKey() bool { return len(s.Place) > 1 && s.Place[0] == 'F' }

// isShortcut reports whether the stroke could be a command's.
func (s Stroke) isShortcut() bool { return s.Modifiers&^shift != 0 || s.isFunctionKey() }

// shifted gives the signs of our shortcuts that need Shift on some layout. The system tells only what
// a key types without it, so a layout is known by that sign in that place.
var shifted = map[Stroke]fyne.KeyName{
	{Place: fyne.Key7, Sign: '7'}:      fyne.KeySlash,  // German, Spanish
	{Place: fyne.Key0, Sign: '0'}:      fyne.KeyEqual,  // German, Spanish
	{Place: fyne.KeyEqual, Sign: '='}:  fyne.KeyEqual,  // + in English and French
	{Place: fyne.KeyPeriod, Sign: ':'}: fyne.KeySlash,  // French
	{Place: fyne.KeyComma, Sign: ';'}:  fyne.KeyPeriod, // French
}

// chords lists what the user may mean by a stroke, the most likely first.
func (s Stroke) chords() []Chord {
	var meant []Chord
	unshifted := s.Modifiers &^ shift
	switch {
	case s.Sign == '+':
		meant = append(meant, Chord{fyne.KeyEqual, s.Modifiers}) // the menus write it as English keyboards have it
	case s.Sign > ' ' && s.Sign < unicode.MaxASCII:
		meant = append(meant, Chord{fyne.KeyName(unicode.ToUpper(s.Sign)), s.Modifiers})
	case s.Sign == 0 || len(s.Place) == 1 && unicode.IsLetter(rune(s.Place[0])):
		meant = append(meant, Chord{s.Place, s.Modifiers}) // a key with a name, or a letter of another alphabet
	}
	if sign, ok := shifted[Stroke{Place: s.Place, Sign: s.Sign}]; ok && s.Modifiers&shift != 0 {
		meant = append(meant, Chord{sign, unshifted})
	}
	if s.isOnDigitRow() && !unicode.IsDigit(s.Sign) {
		meant = append(meant, Chord{s.Place, unshifted}) // French digits need Shift, but do without
	}
	return meant
}
