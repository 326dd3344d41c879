// Package signals says which signals end a command or the window in good order. It imports nothing from the project.
package signals

import (
	"os"
	"os/signal"
	"syscall"
)

// Ending includes a hang-up, unless nohup has said to ignore that.
func Ending() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}
