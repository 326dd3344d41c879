package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"mayhap/core"
	"mayhap/internal/report"
)

// quietFor is how long a run goes before it shows progress, so that quick ones do not flicker.
const quietFor = 400 * time.Millisecond

// progressLine rewrites one line of a terminal. The zero value shows nothing.
type progressLine struct {
	mu    sync.Mutex
	w     io.Writer
	since time.Time
	began time.Time
	width int
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (p *progressLine) start(w io.Writer) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	p.w, p.began, p.since = w, now, now
}

func (p *progressLine) show(progress core.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.w == nil || time.Since(p.since) < quietFor {
		return
	}
	text := fmt.Sprintf("%.1f s  %s", time.Since(p.began).Seconds(), strings.Join(report.Progress(progress), "  "))
	p.width = max(p.width, len(text))
	fmt.Fprintf(p.w, "\r%-*s", p.width, text)
}

// clear wipes the line, and keeps it away for a moment so that other output can go there.
func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.width > 0 {
		fmt.Fprintf(p.w, "\r%*s\r", p.width, "")
	}
	p.width, p.since = 0, time.Now()
}
