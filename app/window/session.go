package window

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"mayhap/app/store"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/internal/words"
	"mayhap/views/host"
)

// rememberSession stores the tabs and their targets, unless they are still on their way back or have gone for good.
func (w *window) rememberSession() {
	if !w.keepsSession {
		return
	}
	session := store.Session{Front: max(slices.Index(w.tabs, w.front), 0)}
	for _, t := range w.tabs {
		kept := store.SessionTab{Path: t.path, Target: t.chosen}
		if t.path == "" {
			kept.Name = t.name
		}
		session.Tabs = append(session.Tabs, kept)
	}
	w.settings.SetSession(session)
}

// storedFile is a file of the last session as it is now. Its text is nil if it cannot be read.
type storedFile struct {
	text  *core.File
	stamp diskStamp
}

// restoreSession opens the tabs of the last session beside the recovered ones, and then goes on.
func (w *window) restoreSession(then func()) {
	session := w.settings.Session()
	done := func() {
		w.keepsSession = true
		then()
	}
	if len(session.Tabs) == 0 {
		done()
		return
	}
	job := host.Job{Title: "Opening the last session", Failed: func(error) { done() }}
	read := func(ctx context.Context) ([]storedFile, error) { return readSession(ctx, session) }
	host.RunAs(w, job, read, func(files []storedFile) {
		w.reopen(session, files)
		done()
	})
}

func readSession(ctx context.Context, session store.Session) ([]storedFile, error) {
	files := make([]storedFile, len(session.Tabs))
	for i, kept := range session.Tabs {
		if info, err := os.Stat(kept.Path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		text, stamp, err := readStamped(ctx, kept.Path)
		if _, stopped := errors.AsType[*core.Stopped](err); stopped {
			return nil, err
		}
		files[i] = storedFile{text, stamp}
	}
	return files, nil
}

// reopen puts the tabs in their old order. A recovered draft stays in front, so that its notice is seen.
func (w *window) reopen(session store.Session, files []storedFile) {
	var ordered, fresh []*tab
	var gone []string
	front := w.front
	for i, kept := range session.Tabs {
		t := w.tabOfSession(kept, files[i])
		switch {
		case t == nil && kept.Path != "":
			gone = append(gone, filepath.Base(kept.Path))
		case t == nil || slices.Contains(ordered, t):
		default:
			ordered = append(ordered, t)
			if !slices.Contains(w.tabs, t) {
				t.chosen = kept.Target
				w.tabs, fresh = append(w.tabs, t), append(fresh, t)
			}
			if w.front == nil && (front == nil || i <= session.Front) {
				front = t
			}
		}
	}
	w.tabs = slices.Concat(ordered, slices.DeleteFunc(w.tabs, func(t *tab) bool { return slices.Contains(ordered, t) }))
	for _, t := range fresh {
		t.renewSource()
		t.read()
	}
	w.tabsChanged()
	w.bringForward(front)
	w.showTabs()
	if gone != nil {
		w.SetStatus("Open last time, and no longer to be read: " + words.Some(gone, mostGoneNamed) + ".")
	}
}

// mostGoneNamed is how many missing files the status bar names.
const mostGoneNamed = 3

// tabOfSession finds or makes the tab, or gives nil if its text is gone.
func (w *window) tabOfSession(kept store.SessionTab, file storedFile) *tab {
	if kept.Path == "" {
		if i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.path == "" && t.name == kept.Name }); i >= 0 {
			return w.tabs[i]
		}
		if example, found := examples.Find(kept.Name); found && example.File == kept.Name {
			return w.untitled(example.File, example.Text)
		}
		return nil
	}
	if t := w.tabAt(kept.Path); t != nil || file.text == nil {
		return t
	}
	t := w.newTab(filepath.Base(kept.Path), kept.Path, file.text)
	t.disk.stamp = file.stamp
	return t
}
