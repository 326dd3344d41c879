//go:build !headless && !ci

package main

import (
	"fmt"
	"runtime"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/glfw/v3.3/glfw"

	"mayhap/views/keys"
)

// hookKeys puts a router between GLFW and the callbacks that Fyne has given it.
func hookKeys(window fyne.Window, router *keys.Router) {
	// Fyne does not give away its GLFW window, but makes it the current one to draw in it.
	var view *glfw.Window
	window.(interface{ RunWithContext(func()) }).RunWithContext(func() { view = glfw.GetCurrentContext() })
	if view == nil {
		return
	}
	view.SetInputMode(glfw.LockKeyMods, glfw.True)
	h := &keyHook{router: router}
	h.fyneKey = view.SetKeyCallback(h.key)
	h.fyneChar = view.SetCharCallback(h.char)
	h.fyneButton = view.SetMouseButtonCallback(h.button)
}

type keyHook struct {
	router     *keys.Router
	fyneKey    glfw.KeyCallback
	fyneChar   glfw.CharCallback
	fyneButton glfw.MouseButtonCallback
	// isMoving is whether the last key was one of the keypad that moves, and so must not type its digit too.
	isMoving bool
}

func (h *keyHook) key(view *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
	h.isMoving = false
	if key == glfw.KeyKPEnter {
		key = glfw.KeyEnter
	} else if move, ok := keypadMoves[key]; ok && mods&glfw.ModNumLock == 0 && runtime.GOOS != "darwin" {
		key, h.isMoving = move, true
	}
	deliver := func() { h.fyneKey(view, key, scancode, action, mods) }
	switch held, isHeld := heldKeys[key]; {
	case key == glfw.KeyLeftAlt || key == glfw.KeyRightAlt:
		// Fyne opens the menu when Alt rises with no key since it fell, as it does when the system has taken Alt+Tab.
		if action == glfw.Release {
			deliver()
		}
	case isHeld:
		h.router.Hold(held, action != glfw.Release, deliver)
	case action == glfw.Release || key == glfw.KeyLeftSuper || key == glfw.KeyRightSuper:
		deliver()
	default:
		h.router.Press(strokeOf(key, scancode, action, mods), deliver)
	}
}

func (h *keyHook) char(view *glfw.Window, char rune) {
	if !h.isMoving {
		h.router.Type(func() { h.fyneChar(view, char) })
	}
}

func (h *keyHook) button(view *glfw.Window, button glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
	x, y := view.GetCursorPos()
	scale := h.router.Canvas.Scale()
	at := fyne.NewPos(float32(x)/scale, float32(y)/scale)
	h.router.Click(at, action == glfw.Press, func() { h.fyneButton(view, button, action, mods) })
}

var heldKeys = map[glfw.Key]fyne.KeyName{
	glfw.KeyLeftShift: desktop.KeyShiftLeft, glfw.KeyRightShift: desktop.KeyShiftRight,
	glfw.KeyLeftControl: desktop.KeyControlLeft, glfw.KeyRightControl: desktop.KeyControlRight,
}

// keypadMoves are the keypad without Num Lock.
var keypadMoves = map[glfw.Key]glfw.Key{
	glfw.KeyKP7: glfw.KeyHome, glfw.KeyKP8: glfw.KeyUp, glfw.KeyKP9: glfw.KeyPageUp,
	glfw.KeyKP4: glfw.KeyLeft, glfw.KeyKP6: glfw.KeyRight,
	glfw.KeyKP1: glfw.KeyEnd, glfw.KeyKP2: glfw.KeyDown, glfw.KeyKP3: glfw.KeyPageDown,
	glfw.KeyKPDecimal: glfw.KeyDelete,
}

var keypadSigns = map[glfw.Key]rune{
	glfw.KeyKPAdd: '+', glfw.KeyKPSubtract: '-', glfw.KeyKPMultiply: '*', glfw.KeyKPDivide: '/',
	glfw.KeyKPDecimal: '.', glfw.KeyKPEqual: '=',
}

var namedKeys = map[glfw.Key]fyne.KeyName{
	glfw.KeyEscape: fyne.KeyEscape, glfw.KeyEnter: fyne.KeyReturn, glfw.KeyTab: fyne.KeyTab,
	glfw.KeySpace: fyne.KeySpace, glfw.KeyBackspace: fyne.KeyBackspace, glfw.KeyDelete: fyne.KeyDelete,
	glfw.KeyLeft: fyne.KeyLeft, glfw.KeyRight: fyne.KeyRight, glfw.KeyUp: fyne.KeyUp, glfw.KeyDown: fyne.KeyDown,
	glfw.KeyHome: fyne.KeyHome, glfw.KeyEnd: fyne.KeyEnd,
	glfw.KeyPageUp: fyne.KeyPageUp, glfw.KeyPageDown: fyne.KeyPageDown,
}

var modifiers = map[glfw.ModifierKey]fyne.KeyModifier{
	glfw.ModShift: fyne.KeyModifierShift, glfw.ModControl: fyne.KeyModifierControl,
	glfw.ModAlt: fyne.KeyModifierAlt, glfw.ModSuper: fyne.KeyModifierSuper,
}

func strokeOf(key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) keys.Stroke {
	s := keys.Stroke{Place: "Other", Repeats: action == glfw.Repeat}
	for bit, modifier := range modifiers {
		if mods&bit != 0 {
			s.Modifiers |= modifier
		}
	}
	switch {
	case namedKeys[key] != "":
		s.Place = namedKeys[key]
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		s.Place = fyne.KeyName(fmt.Sprint("F", int(key-glfw.KeyF1)+1))
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		s.Sign = '0' + rune(key-glfw.KeyKP0)
		s.Place = fyne.KeyName(s.Sign)
	case keypadSigns[key] != 0:
		s.Sign = keypadSigns[key]
		s.Place = fyne.KeyName(s.Sign)
	case key > glfw.KeySpace && key <= glfw.KeyWorld2:
		// GLFW numbers these keys by their characters on a US keyboard. A dead key has no name, and gets RuneError.
		s.Place = fyne.KeyName(rune(key))
		s.Sign, _ = utf8.DecodeRuneInString(glfw.GetKeyName(key, scancode))
	}
	return s
}
