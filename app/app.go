// Package app starts the desktop program: the frame of package window, filled with the rows of package features.
// Nothing under it imports Fyne's own app package, so its tests need no OpenGL.
package app

import (
	"fyne.io/fyne/v2"

	"mayhap/app/features"
	"mayhap/app/window"
)

// Run opens the window on some files, and returns when it is closed.
func Run(fyneApp fyne.App, desktop window.Desktop, files []string) {
	window.Run(fyneApp, desktop, files, features.All())
}
