package parts

import (
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
)

// KeepTextForEachFile stops what is typed in an entry from following the user into another file.
func KeepTextForEachFile(h host.Host, entry *widget.Entry) {
	host.KeepForEachFile(h, func() string { return entry.Text }, func(text string) {
		if text != entry.Text {
			entry.SetText(text)
		}
	})
}
