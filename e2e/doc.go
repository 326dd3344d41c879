// Package e2e drives the real window with xdotool, on an X server of its own, and
// asserts on the files that the window saves. Package probe tells them where a named control is.
// Its tests need the build tag e2e, and $MAYHAP naming a program built with it: make e2e sees to both.
package e2e
