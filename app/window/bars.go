package window

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/internal/report"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	// quietTime is how long a job that nobody asked for runs before the status bar shows it.
	quietTime = 700 * time.Millisecond
	// maxListedTargets bounds the selector's menu, which builds a widget for each. The outline has them all.
	maxListedTargets = 300
)

type toolbar struct {
	save, stop *widget.Button
	target     *widget.Select
	commands   *fyne.Container
	content    *fyne.Container
}

func (b *toolbar) build(w *window) fyne.CanvasObject {
	b.save = parts.Quiet("Save", theme.DocumentSaveIcon(), func() { w.front.save(nil) })
	b.stop = widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), w.jobs.Stop)
	b.stop.Importance = widget.DangerImportance
	b.stop.Disable()
	b.target = widget.NewSelect(nil, func(name string) {
		w.front.SetTarget(name)
		w.focusEditor()
	})
	b.target.PlaceHolder = "none"
	b.commands = container.NewHBox()
	left := container.NewHBox(parts.Quiet("Open", theme.FolderOpenIcon(), w.pickModel), b.save, widget.NewSeparator(),
		widget.NewLabel("Target"), parts.AtLeast(16, b.target), b.commands)
	b.content = container.NewPadded(parts.Across(nil, container.NewHScroll(left), b.stop))
	return b.content
}

func (w *window) showTargets() {
	b := &w.frame.toolbar
	var names []string
	selected := ""
	if w.front != nil {
		names, selected = w.front.targets(), w.front.source.Target()
	}
	names = names[:min(len(names), maxListedTargets)]
	if !slices.Equal(names, b.target.Options) || selected != b.target.Selected {
		b.target.Options, b.target.Selected = names, selected
		b.target.Refresh()
	}
	parts.SetEnabled(b.target, len(names) > 0)
	parts.SetEnabled(b.save, w.front != nil)
	w.frame.formula.show(w)
}

type statusBar struct {
	note           string
	message, place *widget.Label
	content        *fyne.Container
}

func (b *statusBar) build() fyne.CanvasObject {
	b.message, b.place = widget.NewLabel(""), widget.NewLabel("")
	b.message.Truncation, b.place.Alignment = fyne.TextTruncateEllipsis, fyne.TextAlignTrailing
	// A fixed width spares the window a new layout each time the caret moves.
	b.content = parts.Across(nil, b.message, parts.AtLeast(24, b.place))
	return container.New(layout.NewCustomPaddedLayout(-theme.Padding(), 0, theme.Padding(), theme.Padding()),
		parts.Flush(b.content, widget.NewSeparator()))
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
	parts.SetText(w.frame.status.place, text)
}
