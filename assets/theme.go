// Package assets holds the program's look: its icon, theme and colours. It
// imports only Fyne.
package assets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Mode chooses between the light and the dark theme.
type Mode string

// The modes. Any other value means Light, which suits a projector.
const (
	System Mode = "system"
	Light  Mode = "light"
	Dark   Mode = "dark"
)

// Theme is Fyne's theme with our colours, and denser, so that many panes fit a
// small screen. Scale enlarges all of it, for a projector.
func Theme(mode Mode, scale float32) fyne.Theme {
	return &look{Theme: theme.DefaultTheme(), mode: mode, scale: scale}
}

type look struct {
	fyne.Theme
	mode  Mode
	scale float32
}

func (l *look) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	p := LightPalette()
	// What floats over the window stands out by its shadow in the light theme, and by being paler in the dark one.
	floating, shadow := p.Paper, color.NRGBA{A: 0x24}
	if l.mode == Dark || l.mode == System && variant == theme.VariantDark {
		p, variant = DarkPalette(), theme.VariantDark
		floating, shadow = rgb(0x272c39), color.NRGBA{A: 0x70}
	} else {
		variant = theme.VariantLight
	}
	switch name {
	case theme.ColorNameBackground:
		return p.Panel
	case theme.ColorNameInputBackground:
		return p.Paper
	case theme.ColorNameMenuBackground, theme.ColorNameOverlayBackground:
		return floating
	case theme.ColorNameButton, theme.ColorNameHeaderBackground:
		return p.Raised
	case theme.ColorNameDisabledButton:
		return Fade(p.Raised, 0x80)
	case theme.ColorNameForeground:
		// Fyne paints the shortcuts in menus with the low byte of 0.95 times this alpha, which for 0xffff is all but clear.
		r, g, b, _ := p.Ink.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff66}
	case theme.ColorNamePlaceHolder:
		return p.Muted
	case theme.ColorNameDisabled:
		return Fade(p.Muted, 0xc8)
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return p.Accent
	case theme.ColorNameForegroundOnPrimary, theme.ColorNameForegroundOnError:
		return p.Paper
	case theme.ColorNameSelection:
		return Fade(p.Accent, 0x38)
	case theme.ColorNameFocus:
		return Fade(p.Ink, 0x40) // the accent would not show on a button of its own colour
	case theme.ColorNameSeparator:
		return p.Rule
	case theme.ColorNameInputBorder:
		return Fade(p.Muted, 0xb0)
	case theme.ColorNameScrollBar:
		return Fade(p.Muted, 0x90)
	case theme.ColorNameScrollBarBackground:
		return color.Transparent
	case theme.ColorNameShadow:
		return shadow
	case theme.ColorNameSuccess:
		return p.True
	case theme.ColorNameError:
		return p.False
	case theme.ColorNameWarning:
		return p.Maybe
	}
	return l.Theme.Color(name, variant)
}

func (l *look) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace {
		return monospace()
	}
	return l.Theme.Font(style)
}

func (l *look) Size(name fyne.ThemeSizeName) float32 {
	size := l.Theme.Size(name)
	switch name {
	case theme.SizeNameText:
		size = 13
	case theme.SizeNamePadding:
		size = 3
	case theme.SizeNameInnerPadding:
		size = 6
	case theme.SizeNameInlineIcon:
		size = 18
	case theme.SizeNameHeadingText:
		size = 22
	case theme.SizeNameSubHeadingText:
		size = 16
	}
	return size * l.scale
}
