//go:build windows || (darwin && cgo)

package desktop

import (
	"context"
	"errors"
	"net/url"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"

	"mayhap/views/picker"
)

// Ask is a picker.Ask. Only the user can close its dialog.
func Ask(_ context.Context, _ uintptr, request picker.Request) (string, error) {
	// Windows keeps the dialog's error for the thread that showed it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	box := dialog.File().Title(request.Title).SetStartDir(request.Folder)
	if runtime.GOOS == "darwin" {
		// There the folder is read as a URL, and a filter could not be switched off.
		box.SetStartDir((&url.URL{Scheme: "file", Path: request.Folder}).String())
	} else if len(request.Extensions) > 0 {
		var bare []string
		for _, extension := range request.Extensions {
			bare = append(bare, strings.TrimPrefix(extension, "."))
		}
		box.Filter(strings.Join(request.Extensions, " "), bare...).Filter("All files")
	}
	show := box.Load
	if request.Suggestion != "" {
		show = box.SetStartFile(request.Suggestion).Save
	}
	path, err := show()
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}
