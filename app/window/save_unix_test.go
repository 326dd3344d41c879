//go:build unix

package window

import (
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"mayhap/core"
)

// slowDisk gives a path to which a write waits until drain is called, as one to a server that has stalled does.
func (d *desk) slowDisk() (path string, drain func() string) {
	path = filepath.Join(d.t.TempDir(), "slow.lts")
	d.must(syscall.Mkfifo(path, 0o600))
	return path, func() string {
		data, err := os.ReadFile(path)
		d.must(err)
		d.must(os.Remove(path))
		d.must(os.WriteFile(path, data, 0o600))
		return string(data)
	}
}

func TestTheWindowWorksOnDuringASlowSave(t *testing.T) {
	d := newDesk(t)
	d.openFile("a.lts", stuckModel)
	path, drain := d.slowDisk()
	d.front.write(path, core.Form{}, nil)
	d.win.Canvas().Focused().TypedRune(' ')
	d.jobs.Stop()
	d.upkeep()
	d.see("Saving " + path)
	if written := drain(); written != stuckModel {
		t.Errorf("the file got %q", written)
	}
	d.tick()
	d.see("slow.lts •")
	d.front.Undo()
	if d.settle(); d.front.dirty() {
		t.Error("the text that was saved counts as changed")
	}
}

func TestSavingAgainAndClosingWaitForASlowSave(t *testing.T) {
	d := newDesk(t)
	d.openFile("a.lts", stuckModel)
	path, drain := d.slowDisk()
	saved := d.front
	saved.write(path, core.Form{}, nil)
	d.win.Canvas().Focused().TypedRune(' ')
	saved.save(nil)
	if d.closeTab(saved); !slices.Contains(d.tabs, saved) {
		t.Error("the tab closed before its text was safe")
	}
	drain()
	d.settle()
	if d.expectFile(path, " "+stuckModel); len(d.tabs) > 0 {
		t.Error("the tab is still open")
	}
}
