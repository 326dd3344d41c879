package picker

import (
	"context"
	"errors"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
)

// viaDesktop opens the dialog with a desktop that gives a name in the folder, or an error. The function ends its wait.
func viaDesktop(t *testing.T, suggestion, name string, err error) (*user, *System, func()) {
	queue, answered := make(chan func()), make(chan struct{})
	system := &System{Dispatch: func(f func()) { queue <- f }}
	system.Ask = func(_ context.Context, _ uintptr, request Request) (string, error) {
		if <-answered; name == "" {
			return "", err
		}
		return filepath.Join(request.Folder, name), nil
	}
	return openWith(t, suggestion, system.Show), system, func() {
		close(answered)
		(<-queue)()
	}
}

func TestANameFromTheDesktopGetsItsExtension(t *testing.T) {
	u, _, answer := viaDesktop(t, "x.lts", "new", nil)
	u.isTold("Choose the file in the desktop's dialog")
	answer()
	u.hasPicked("new.lts")

	// The desktop has not asked about this one.
	u, _, answer = viaDesktop(t, "x.lts", "a", nil)
	answer()
	u.isTold("a.lts already exists")
	u.hasPicked()
	u.press("Replace")
	u.hasPicked("a.lts")
}

func TestOurDialogStandsInForTheDesktops(t *testing.T) {
	u, system, answer := viaDesktop(t, "", "", errors.New("there is none"))
	answer()
	u.enter("a")
	u.hasPicked("a.lts")
	if system.Ask != nil {
		t.Error("the desktop would be tried again")
	}
}

func TestNothingIsPickedAfterCancel(t *testing.T) {
	for _, name := range []string{"", "a.lts"} {
		u, _, answer := viaDesktop(t, "", name, nil)
		if name != "" {
			u.key(fyne.KeyEscape)
		}
		if answer(); u.picked != nil || u.canvas.Overlays().Top() != nil {
			t.Errorf("%q is picked, or a dialog stays", u.picked)
		}
	}
}
