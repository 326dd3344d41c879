package assets

import (
	_ "embed" // for the icon

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// icon is icon.svg at 256 pixels: window managers and packages want a bitmap.
//
//go:embed icon.png
var icon []byte

// Icon is the program's icon: one required and one maybe transition.
func Icon() fyne.Resource { return fyne.NewStaticResource("mayhap.png", icon) }

// The marks are pictures, not characters, because the bundled fonts lack them.
const disc = "M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20z"

// TrueIcon is a tick.
func TrueIcon() fyne.Resource {
	return theme.NewSuccessThemedResource(mark("true", disc+"M16.6 7.6l1.6 1.6l-7.8 7.8l-4.6-4.6l1.6-1.6l3 3z"))
}

// FalseIcon is a cross.
func FalseIcon() fyne.Resource {
	return theme.NewErrorThemedResource(mark("false", disc+
		"M8.6 7l3.4 3.4l3.4-3.4l1.6 1.6l-3.4 3.4l3.4 3.4l-1.6 1.6l-3.4-3.4l-3.4 3.4l-1.6-1.6l3.4-3.4l-3.4-3.4z"))
}

// MaybeIcon is a question mark.
func MaybeIcon() fyne.Resource {
	return theme.NewWarningThemedResource(mark("maybe", disc+"M10.8 16h2.4v2.4h-2.4z"+
		"M8 9.6c0-5.3 8-5.3 8 0c0 2.7-2.9 2.7-2.9 5h-2.2c0-3.3 2.9-3.2 2.9-5c0-2.4-3.6-2.4-3.6 0z"))
}

// HollowIcon is a grey tick with no disc, for a truth that says little or nothing.
func HollowIcon() fyne.Resource {
	const tick = "M18.6 5.6l1.8 1.8l-10.9 10.9l-5.9-5.9l1.8-1.8l4.1 4.1z"
	return theme.NewColoredResource(mark("hollow", tick), theme.ColorNamePlaceHolder)
}

// WarningIcon is an amber triangle.
func WarningIcon() fyne.Resource { return theme.NewWarningThemedResource(theme.WarningIcon()) }

// UnknownIcon is an empty ring, for a question that has not been asked.
func UnknownIcon() fyne.Resource {
	const ring = "M12 5a7 7 0 1 0 0 14a7 7 0 1 0 0-14zM12 6.6a5.4 5.4 0 1 1 0 10.8a5.4 5.4 0 1 1 0-10.8z"
	return theme.NewDisabledResource(mark("unknown", ring))
}

// CompareIcon is two panels side by side.
func CompareIcon() fyne.Resource {
	const panels = "M3 4h8v16h-8zM5 6v12h4v-12zM13 4h8v16h-8z"
	return theme.NewThemedResource(mark("compare", panels))
}

func mark(name, path string) fyne.Resource {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">`
	return fyne.NewStaticResource("mayhap-"+name+".svg", []byte(svg+`<path d="`+path+`"/></svg>`))
}
