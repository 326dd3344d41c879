//go:build ci && !headless

package main

import "mayhap/app/window"

// thisDesktop is empty, because Fyne's driver for tests has none.
func thisDesktop() window.Desktop { return window.Desktop{} }

// tryOpenGL has nothing to try, because Fyne's driver for tests draws in memory.
func tryOpenGL() error { return nil }
