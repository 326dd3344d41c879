//go:build !windows

package display

import (
	"context"
	"os"
	"os/exec"
	"time"

	"golang.org/x/term"
)

// Alert shows a message as a notification if standard error is no terminal, as when a desktop's menu starts us.
func Alert(message string) {
	if term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("XDG_CURRENT_DESKTOP") == "" {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	// Standard error has the message too, so it does not matter if there is no such program.
	_ = exec.CommandContext(ctx, "notify-send", "--icon=mayhap", "--urgency=critical", title, message).Run()
}
