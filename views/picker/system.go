package picker

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"

	"mayhap/views/parts"
)

// Ask shows the desktop's own dialog over an X11 window, or over none for 0, and waits for it. It gives
// "" if the user cancels, and an error if there is no such dialog. It does not call the request's Picked.
type Ask func(ctx context.Context, parent uintptr, request Request) (path string, err error)

// quickRefusal is how long the window stands still to hear that there is no such dialog. Ours then comes
// at once, and has whatever was typed meanwhile.
const quickRefusal = 200 * time.Millisecond

// System prefers the desktop's own dialog to ours.
type System struct {
	// Ask is nil where there is none, and once it has failed.
	Ask Ask
	// Dispatch runs a function on the UI thread.
	Dispatch func(func())
}

// Show opens the desktop's dialog, or else ours.
func (s *System) Show(window fyne.Window, request Request) {
	if s.Ask == nil {
		Show(window, request)
		return
	}
	if absolute, err := filepath.Abs(request.Folder); err == nil {
		request.Folder = absolute
	}
	own := func() {
		s.Ask = nil
		Show(window, request)
	}
	ctx, cancel := context.WithCancel(context.Background())
	ask, parent := s.Ask, handleOf(window)
	done := make(chan func(), 1)
	go func() {
		path, err := ask(ctx, parent, request)
		done <- func() {
			if err != nil {
				own()
			} else if path != "" {
				complete(window, request, path)
			}
		}
	}()
	select {
	case finish := <-done:
		cancel()
		finish()
		return
	case <-time.After(quickRefusal):
	}
	// This dialog has the keys until the desktop's comes, and is a way out if it never does.
	note := parts.AtLeast(24, parts.Paragraph("Choose the file in the desktop's dialog."))
	waiting := parts.Dialog(window, request.Title, note, parts.Answer{Label: "Use Mayhap's own dialog", Run: own})
	waiting.SetOnClosed(cancel)
	go func() {
		finish := <-done
		s.Dispatch(func() {
			if ctx.Err() == nil {
				waiting.Hide()
				finish()
			}
		})
	}()
}

func handleOf(window fyne.Window) (handle uintptr) {
	if native, ok := window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			if x11, ok := context.(driver.X11WindowContext); ok {
				handle = x11.WindowHandle
			}
		})
	}
	return handle
}

// complete gives a new name with no extension that of the suggestion.
// The desktop has asked about replacing only the name that was typed.
func complete(window fyne.Window, request Request, path string) {
	if request.Suggestion == "" || filepath.Ext(path) != "" || exists(path) {
		request.Picked(path)
		return
	}
	path += filepath.Ext(request.Suggestion)
	if exists(path) {
		askToReplace(window, path, func() { request.Picked(path) })
	} else {
		request.Picked(path)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func askToReplace(window fyne.Window, path string, replace func()) {
	parts.Ask(window, "Replace the file?", filepath.Base(path)+" already exists in this folder.",
		parts.Answer{Label: "Replace", Run: replace})
}
