package results

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// header names what the results are about and what has become of that, and leads to earlier results.
type header struct {
	subject, note  *widget.Label
	earlier, close *widget.Button
	history        History
	shown          *Sheet
	content        *fyne.Container
}

func newHeader(handlers Handlers) *header {
	h := &header{subject: parts.Paragraph(""), note: parts.Paragraph("")}
	h.subject.Importance = widget.LowImportance
	h.earlier = parts.Quiet("", theme.HistoryIcon(), func() { parts.DropMenu(h.earlier, h.items(handlers.Recall)...) })
	h.earlier.Hide()
	h.close = parts.Quiet("", theme.CancelIcon(), handlers.Close)
	buttons := container.NewHBox(h.earlier, h.close)
	h.content = parts.Across(nil, parts.Spill(h.subject, h.note), parts.Column(buttons))
	return h
}

// say sets the words, and reports whether they have changed.
func (h *header) say(subject string, bold bool, note string, importance widget.Importance) bool {
	if subject == h.subject.Text && note == h.note.Text {
		return false
	}
	h.subject.Text, h.subject.TextStyle.Bold = subject, bold
	h.note.Text, h.note.Importance, h.note.Hidden = note, importance, note == ""
	h.subject.Refresh()
	h.note.Refresh()
	h.content.Refresh()
	return true
}

// setHistory reports whether the button has changed.
func (h *header) setHistory(history History, shown *Sheet) bool {
	h.history, h.shown = history, shown
	label := ""
	if len(history) > 1 {
		label = fmt.Sprintf("%d of %d", slices.Index(history, shown)+1, len(history))
	}
	if label == h.earlier.Text {
		return false
	}
	h.earlier.Text, h.earlier.Hidden = label, label == ""
	h.earlier.Refresh()
	h.content.Refresh()
	return true
}

// items lists the history, latest first.
func (h *header) items(recall func(*Sheet)) []*fyne.MenuItem {
	const longestEms = 40
	var items []*fyne.MenuItem
	for i, s := range slices.Backward(h.history) {
		label := fmt.Sprintf("%d.  %s", i+1, s.Summary())
		items = append(items, &fyne.MenuItem{
			Label:   parts.Shorten(label, longestEms*theme.TextSize(), theme.TextSize(), fyne.TextStyle{}),
			Checked: s == h.shown, Action: func() { recall(s) },
		})
	}
	return items
}
