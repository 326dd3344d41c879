package window

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"mayhap/core"
	"mayhap/editor"
	"mayhap/views/parts"
)

// saving is a write of a tab's text that is under way. The user may type meanwhile.
type saving struct {
	path string
	form core.Form
	// text goes to the disk. It is the editor's at revision, but for the paths of its imports if isRedirected.
	text         string
	revision     editor.Revision
	isRedirected bool
	// then may be nil.
	then func()
	// waiting is what has been asked for since, and runs when the write has ended in any way.
	waiting []func()
}

var errChangedOnDisk = errors.New("the file has changed on disk")

// save calls then, which may be nil, only once the text is on the disk.
func (t *tab) save(then func()) {
	switch {
	case t.saving != nil:
		t.afterSaving(func() { t.save(then) })
	case t.path == "":
		t.saveAs(then)
	default:
		t.writeOver(t.disk.stamp.digest, t.path, t.disk.form, then)
	}
}

func (t *tab) afterSaving(f func()) { t.saving.waiting = append(t.saving.waiting, f) }

func (t *tab) saveAs(then func()) {
	t.w.PickSave("Save as", t.name, func(path string) {
		if other := t.w.tabAt(path); other != nil && other != t {
			parts.Ask(t.w.win, t.name+" was not saved",
				other.name+" is open in another tab. Close that first, or choose another name.")
			return
		}
		write := func() { t.write(path, t.disk.form, then) }
		if t.language == core.FSP || t.language == core.FVS {
			t.whenRead(write) // which tells what it refers to
		} else {
			write()
		}
	})
}

// write replaces whatever is at the path.
func (t *tab) write(path string, form core.Form, then func()) {
	if t.saving != nil {
		t.afterSaving(func() { t.write(path, form, then) })
		return
	}
	t.writeOver(anyText, path, form, then)
}

// anyText stands for the digest of a file that is to be replaced whatever it holds.
const anyText = "any"

// writeOver asks before it replaces a text that does not have the known digest.
func (t *tab) writeOver(known, path string, form core.Form, then func()) {
	s := &saving{path: path, form: form, text: t.textToSaveAt(path), revision: t.editor.Checkpoint(), then: then}
	s.isRedirected = s.text != t.Text()
	// A look at the disk could take our own write for another program's.
	t.disk.looking.Cancel()
	t.saving, t.disk.seen = s, diskStamp{}
	t.w.SetStatus("Saving " + path + "…")
	var stamp diskStamp
	t.w.writeOffThread(func() (err error) {
		stamp, err = s.store(known)
		return err
	}, func(err error) {
		t.saving = nil
		if err != nil {
			t.notSaved(s, err)
		} else {
			t.saved(s, stamp)
		}
		for _, f := range s.waiting {
			f()
		}
	})
}

// store runs off the UI thread.
func (s *saving) store(known string) (diskStamp, error) {
	if known != anyText {
		if _, now, err := readStamped(context.Background(), s.path); err == nil && now.digest != known {
			return diskStamp{}, errChangedOnDisk
		}
	}
	data, err := s.form.Encode(s.text)
	if err == nil {
		err = core.SaveFile(s.path, data)
	}
	if err != nil {
		return diskStamp{}, err
	}
	info, _ := os.Stat(s.path) // without it the next look compares the text
	return stampOf(info, s.text), nil
}

func (t *tab) notSaved(s *saving, err error) {
	t.w.SetStatus("")
	saveAs := parts.Answer{Label: "Save as…", Run: func() { t.saveAs(s.then) }}
	unfit, isUnfit := errors.AsType[*core.UnencodableError](err)
	switch {
	case errors.Is(err, errChangedOnDisk):
		parts.Ask(t.w.win, t.name+" has changed on disk",
			"Another program has changed the file since it was opened here. Saving over it loses those changes.",
			parts.Answer{Label: "Overwrite", Run: func() { t.write(s.path, s.form, s.then) }}, saveAs)
	case isUnfit:
		t.editor.GoTo(unfit.At.Line, unfit.At.Column)
		utf8 := core.Form{LineEnd: s.form.LineEnd}
		parts.Ask(t.w.win, "Save as UTF-8?", fmt.Sprintf(
			"The file is stored as %s, which cannot hold the %q in line %d. UTF-8 holds every character.",
			unfit.Encoding, unfit.Rune, unfit.At.Line),
			parts.Answer{Label: "Save as UTF-8", Run: func() { t.write(s.path, utf8, s.then) }})
	default:
		parts.Ask(t.w.win, t.name+" was not saved", messageOf(err)+" Your text is still in the editor.", saveAs)
	}
}

func (t *tab) saved(s *saving, stamp diskStamp) {
	status := "Saved " + s.path
	if !slices.Contains(t.w.tabs, t) {
		t.w.SetStatus(status)
		return
	}
	if s.isRedirected && t.editor.Revision() != s.revision {
		// What was typed meanwhile needs its imports changed too.
		t.whenRead(func() { t.write(s.path, s.form, s.then) })
		return
	}
	redirect := t.redirectImporters(s.path)
	if s.isRedirected {
		t.editor.Replace(s.text)
		s.revision = t.editor.Checkpoint()
		status += ", with the paths of its imports changed to lead to the same files"
	}
	t.disk = diskState{form: s.form, stamp: stamp, saved: s.revision}
	t.w.showTabs()
	t.rename(s.path)
	redirect()
	t.setNotice(t.noticeOfUnsavedImport())
	t.w.settings.Opened(s.path)
	t.w.SetStatus(status)
	t.w.keepDrafts()
	if s.then != nil {
		s.then()
	}
}
