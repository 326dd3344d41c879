package window

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"mayhap/core"
	"mayhap/editor"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// diskState ties a tab to its file.
type diskState struct {
	form core.Form
	// stamp is the file as this tab last read or wrote it, and seen is the last change that the user was told of.
	stamp, seen diskStamp
	saved       editor.Revision
	// detached is set when no revision of the text is on the disk.
	detached bool
	looking  host.Latest
}

// diskStamp tells versions of a file apart: quickly by time and size, and surely by the digest of its text.
type diskStamp struct {
	modified time.Time
	size     int64
	digest   string
}

func (s diskStamp) fits(info fs.FileInfo) bool {
	return s.size == info.Size() && s.modified.Equal(info.ModTime())
}

func stampOf(info fs.FileInfo, text string) diskStamp {
	sum := sha256.Sum256([]byte(text))
	stamp := diskStamp{digest: hex.EncodeToString(sum[:])}
	if info != nil {
		stamp.modified, stamp.size = info.ModTime(), info.Size()
	}
	return stamp
}

// readStamped looks at the file before it reads, so that a write in between is noticed later.
func readStamped(ctx context.Context, path string) (*core.File, diskStamp, error) {
	info, _ := os.Stat(path) // reading reports the same fault in better words
	text, err := core.ReadFile(ctx, path)
	if err != nil {
		return nil, diskStamp{}, err
	}
	return text, stampOf(info, text.Text), nil
}

func (t *tab) dirty() bool { return t.disk.detached || t.editor.Revision() != t.disk.saved }

// matchDisk records that the editor and the file now agree.
func (t *tab) matchDisk(form core.Form, stamp diskStamp) {
	t.disk.looking.Cancel()
	t.disk = diskState{form: form, stamp: stamp, saved: t.editor.Checkpoint()}
	t.setNotice(nil)
	t.w.showTabs()
}

func (t *tab) rename(path string) {
	if path == t.path {
		return
	}
	// The text is now read under its new name, which may mean another language.
	t.name, t.path, t.computed = filepath.Base(path), path, nil
	clear(t.w.imports.places)
	t.renewSource()
	t.w.showTabs()
	t.read()
	t.w.tabsChanged()
}

// watchDisk notices a file that another program has changed or removed.
func (t *tab) watchDisk() {
	path, known, seen := t.path, t.disk.stamp, t.disk.seen
	if path == "" || t.saving != nil {
		return
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) && !t.disk.detached {
		t.disk.detached = true
		t.setNotice(&notice{text: "The file is no longer on the disk. Save to put it back."})
		t.w.showTabs()
	}
	if err != nil || known.fits(info) || seen.fits(info) {
		return
	}
	t.disk.seen = diskStamp{modified: info.ModTime(), size: info.Size()}
	t.disk.looking.Start(t.w, t.quietJob(func(ctx context.Context) (func(), error) {
		text, stamp, err := readStamped(ctx, path)
		return func() { t.changedOnDisk(text, stamp) }, err
	}))
}

func (t *tab) changedOnDisk(text *core.File, stamp diskStamp) {
	reload := func() {
		t.Replace(text.Text)
		t.matchDisk(text.Form, stamp)
		t.w.SetStatus(t.name + " changed on disk and was read again. Undo brings back the earlier text.")
	}
	switch {
	case text.Text == t.Text():
		t.matchDisk(text.Form, stamp)
	case stamp.digest == t.disk.stamp.digest:
		t.disk.stamp = stamp
	case !t.dirty():
		reload()
	default:
		t.disk.detached = true
		t.setNotice(&notice{text: "The file has changed on disk, and you have unsaved changes.", actions: []host.Action{
			{Label: "Reload", Run: reload},
			{Label: "Keep mine", Run: func() { t.disk.stamp = stamp }},
		}})
	}
}

// exportModel writes the current target in a format.
func (w *window) exportModel(format core.Format, extension string) {
	source := w.front.Source()
	w.PickSave("Export "+source.Target(), source.Target()+extension, func(path string) {
		job := host.Job{Title: "Exporting " + source.Target()}
		host.RunOn(w, job, source, func(ctx context.Context, model *core.Model) (warnings core.Diagnostics, err error) {
			err = core.WriteFile(path, func(out io.Writer) (err error) {
				warnings, err = model.Export(ctx, out, format)
				return err
			})
			return warnings, err
		}, func(warnings core.Diagnostics) {
			w.SetStatus("Exported " + path)
			if len(warnings) > 0 {
				parts.Ask(w.win, "Exported, with a loss", messageOf(warnings))
			}
		})
	})
}
