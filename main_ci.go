//go:build ci && !headless

package main

// tryOpenGL has nothing to try, because Fyne's driver for tests draws in memory.
func tryOpenGL() error { return nil }
