package window

import (
	"path/filepath"
	"slices"

	"mayhap/app/store"
	"mayhap/core"
)

// draftKeeper stores unsaved text off the UI thread, one write at a time so that they keep their order.
type draftKeeper struct {
	recovery *store.Recovery
	kept     []store.Draft
	writing  bool
}

func (w *window) unsaved() []store.Draft {
	var drafts []store.Draft
	for _, t := range w.tabs {
		if t.dirty() {
			drafts = append(drafts, store.Draft{
				Name: t.name, Path: t.path, Base: t.disk.stamp.digest, Form: t.disk.form, Target: t.chosen, Text: t.text().Text,
			})
		}
	}
	return drafts
}

func (w *window) keepDrafts() {
	k, drafts := &w.drafts, w.unsaved()
	if k.writing || slices.Equal(drafts, k.kept) {
		return
	}
	k.writing = true
	w.writeOffThread(func() error { return k.recovery.Keep(drafts) }, func(err error) {
		k.writing = false
		if err != nil {
			w.SetStatus("Unsaved text would not survive a crash: " + err.Error())
			return
		}
		k.kept = drafts
	})
}

func (w *window) recoverDrafts() {
	w.drafts.kept = w.drafts.recovery.Adopt()
	for _, draft := range w.drafts.kept {
		var t *tab
		// Two copies may each have left a draft of one file. The second loses its path, not its text.
		if draft.Path == "" || w.tabAt(draft.Path) != nil {
			t = w.untitled(draft.Name, draft.Text)
		} else {
			t = w.newTab(filepath.Base(draft.Path), draft.Path, core.NewFile(draft.Path, draft.Text))
		}
		t.chosen = draft.Target
		t.disk = diskState{form: draft.Form, stamp: diskStamp{digest: draft.Base}, detached: true}
		t.notice = &notice{text: "Recovered: this text was not saved when Mayhap last ended."}
		w.add(t)
	}
}
