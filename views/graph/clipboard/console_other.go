//go:build !windows

package clipboard

import "os/exec"

// hideConsole has nothing to do, as only Windows opens a console for a child.
func hideConsole(*exec.Cmd) {}
