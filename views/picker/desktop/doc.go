// Package desktop shows the file dialog of the desktop: through its portal on Linux and the BSDs, and that of the
// system on Windows and macOS. None of them touches the chosen file. Only main imports it, so no test of the window
// can reach the desktop that it runs on.
package desktop
