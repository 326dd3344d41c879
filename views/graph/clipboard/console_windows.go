package clipboard

import (
	"os/exec"
	"syscall"
)

// createNoWindow is Windows's CREATE_NO_WINDOW.
const createNoWindow = 0x08000000

// hideConsole keeps a console from flashing up over the window.
func hideConsole(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: createNoWindow}
}
