package window

import (
	"fmt"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/internal/report"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// quietTime is how long a job that nobody asked for runs before the status bar shows it.
const quietTime = 700 * time.Millisecond

type statusBar struct {
	note           string
	message, place *widget.Label
	content        *fyne.Container
}

func (b *statusBar) build(tabs *parts.Tabs) fyne.CanvasObject {
	b.message, b.place = widget.NewLabel(""), widget.NewLabel("")
	b.message.Truncation, b.place.Alignment = fyne.TextTruncateEllipsis, fyne.TextAlignTrailing
	// A fixed width spares the window a new layout each time the caret moves.
	b.content = parts.Across(tabs, b.message, parts.AtLeast(15, b.place))
	return parts.Flush(b.content, widget.NewSeparator())
}

func (w *window) SetStatus(text string) {
	w.frame.status.note = text
	w.showActivity()
}

// showActivity shows the job that the user is most likely waiting for, or else the last note.
func (w *window) showActivity() {
	var shown *host.Activity
	for _, a := range w.jobs.Running() {
		if !a.Quiet || time.Since(a.Started) > quietTime && (shown == nil || shown.Quiet) {
			shown = a
		}
	}
	b, text := &w.frame.status, w.frame.status.note
	if shown != nil {
		text = describeActivity(shown)
	}
	parts.SetText(b.message, text)
	parts.SetEnabled(w.frame.toolbar.stop, shown != nil)
	if w.noteRunning() {
		w.arrange()
	}
}

func describeActivity(a *host.Activity) string {
	phrases := append([]string{a.Title + "…"}, report.Progress(a.Progress)...)
	if seconds := int(time.Since(a.Started).Seconds()); seconds > 0 {
		phrases = append(phrases, fmt.Sprintf("%d s", seconds))
	}
	return strings.Join(phrases, "  ·  ")
}

func (w *window) showCaret() {
	text := ""
	if t := w.front; t != nil {
		line, column := t.editor.Caret()
		language := strings.ToUpper(string(t.language))
		text = fmt.Sprintf("Ln %d, Col %d  ·  %s  ·  %s", line, column, language, t.disk.form.Encoding)
	}
	text = w.overrides.inBrief + text
	parts.SetText(w.frame.status.place, text)
}
