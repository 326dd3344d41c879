package window

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/picker"
	"mayhap/views/results"
)

// maxListedTransitions is the size of the largest computed model that is written out in its tab.
const maxListedTransitions = 500_000

// maxNoticed is the most warnings that stand above a computed model.
const maxNoticed = 3

func (w *window) PickOpen(title string, extensions []string, picked func(string)) {
	w.pick(picker.Request{Title: title, Extensions: extensions, Picked: picked})
}

func (w *window) PickSave(title, suggestion string, picked func(string)) {
	request := picker.Request{Title: title, Suggestion: filepath.Base(suggestion), Picked: picked}
	if extension := filepath.Ext(suggestion); extension != "" {
		request.Extensions = []string{strings.ToLower(extension)}
	}
	w.pick(request)
}

func (w *window) pick(request picker.Request) {
	request.Folder = "."
	if _, err := os.Stat(w.Setting(folderKey)); err == nil {
		request.Folder = w.Setting(folderKey)
	}
	if w.front != nil && w.front.path != "" {
		request.Folder = filepath.Dir(w.front.path)
	}
	picked := request.Picked
	request.Picked = func(path string) {
		w.SetSetting(folderKey, filepath.Dir(path))
		picked(path)
	}
	w.picker.Show(w.win, request)
}

func (w *window) pickModel() {
	w.PickOpen("Open a model", host.Extensions(), func(path string) { w.openPaths(path) })
}

// openPaths serves the command line, dropped files and the menus alike. It opens the files one after another.
func (w *window) openPaths(paths ...string) {
	if len(paths) > 0 {
		w.open(paths[0], func(*tab) { w.openPaths(paths[1:]...) })
	}
}

func (w *window) OpenPath(path string, opened func(host.File)) {
	w.open(path, func(t *tab) {
		if t != nil {
			opened(t)
		}
	})
}

// open gives then the file's tab, or nil once the user has been told why there is none.
func (w *window) open(path string, then func(*tab)) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.Start(host.Job{
		Title: "Opening " + filepath.Base(path),
		Work: func(ctx context.Context) (func(), error) {
			text, stamp, err := readStamped(ctx, path)
			return func() { then(w.openRead(path, text, stamp)) }, err
		},
		Failed: func(err error) {
			parts.Ask(w.win, filepath.Base(path)+" was not opened", messageOf(err))
			then(nil)
		},
	})
}

func (w *window) openRead(path string, text *core.File, stamp diskStamp) *tab {
	w.settings.Opened(path)
	t := w.tabAt(path)
	if t == nil {
		t = w.newTab(filepath.Base(path), path, text)
		t.disk.stamp = stamp
		w.add(t)
	}
	w.ShowPane(host.NoPane)
	w.bringForward(t)
	return t
}

// tabAt finds the tab of a file, under any of its names.
func (w *window) tabAt(path string) *tab {
	info, _ := os.Stat(path) // a file that is missing is the same as no other
	for _, t := range w.tabs {
		other, _ := os.Stat(t.path)
		if t.path == path || os.SameFile(info, other) {
			return t
		}
	}
	return nil
}

func (w *window) OpenText(name, text string) host.File {
	t := w.untitled(name, text)
	t.disk.detached = true
	w.add(t)
	return t
}

func (w *window) OpenTemplate(name, text string) host.File {
	t := w.untitled(name, text)
	w.add(t)
	return t
}

// untitled makes a tab with a name that no other has.
func (w *window) untitled(name, text string) *tab {
	name = strings.NewReplacer("/", "_", `\`, "_").Replace(name)
	extension := filepath.Ext(name)
	stem := strings.TrimSuffix(name, extension)
	for n := 2; w.isTaken(name); n++ {
		name = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	return w.newTab(name, "", core.NewFile(name, text))
}

// isTaken reports whether a name is a tab's, or would mean a file on the disk in an import of one.
func (w *window) isTaken(name string) bool {
	_, isExample := examples.Find(name)
	return slices.ContainsFunc(w.tabs, func(t *tab) bool {
		return t.name == name || !isExample && placeOf(filepath.Join(filepath.Dir(t.path), name)).exists
	})
}

func (w *window) openExample(example examples.Example) {
	for _, t := range w.tabs {
		if t.path == "" && t.name == example.File && t.Text() == example.Text {
			w.ShowPane(host.NoPane)
			w.bringForward(t)
			return
		}
	}
	w.OpenTemplate(example.File, example.Text)
}

func (w *window) OpenModel(model *core.Model) {
	host.Run(w, "Opening "+model.Name(), func(ctx context.Context) (listing, error) { return listingOf(ctx, model) },
		func(l listing) { w.openComputed(l).setNotice(w.noticeOf(model.Warnings())) })
}

// noticeOf gives the warnings of a computed model that its sources do not list already, or nil.
func (w *window) noticeOf(warnings core.Diagnostics) *notice {
	var lines []string
	for _, d := range warnings {
		same := func(listed core.Diagnostic) bool { return listed.File == d.File && listed.Message == d.Message }
		if !slices.ContainsFunc(w.tabs, func(t *tab) bool { return slices.ContainsFunc(t.problems, same) }) {
			lines = append(lines, "Warning: "+results.Sentence(d.Message))
		}
	}
	if lines == nil {
		return nil
	}
	return &notice{text: strings.Join(lines[:min(len(lines), maxNoticed)], "\n")}
}

// listing is a computed model, with the name and the text of its tab.
type listing struct {
	model      *core.Model
	name, text string
	// isWhole is false if the text is only a note, which is not worth saving.
	isWhole bool
}

// listingOf writes a model in a language that opens again, or only a note if it is huge.
func listingOf(ctx context.Context, model *core.Model) (listing, error) {
	system, err := model.System(ctx)
	if err != nil {
		return listing{}, err
	}
	if system.NumTransitions() > maxListedTransitions {
		const note = "// %s has %s: too many to list.\n" +
			"// It can be drawn, animated and checked. File > Export model writes it out.\n"
		name := model.Name() + core.Language(core.NativeFormat(system)).Extension()
		return listing{model: model, name: name, text: fmt.Sprintf(note, model.Name(), core.SizeOf(system))}, nil
	}
	flat, err := model.FlatCopy(ctx)
	if err != nil {
		return listing{}, err
	}
	return listing{model, flat.Name, flat.Text, true}, nil
}

func (w *window) openComputed(l listing) *tab {
	t := w.untitled(l.name, l.text)
	t.computed = t.source.WithModel(l.model)
	t.source, t.origin, t.disk.detached = t.computed, l.model.Document(), l.isWhole
	w.add(t)
	return t
}

func (w *window) add(t *tab) {
	w.tabs = append(w.tabs, t)
	t.read()
	w.tabsChanged()
	w.ShowPane(host.NoPane)
	w.bringForward(t)
}

func (w *window) bringForward(t *tab) {
	if t == w.front {
		return
	}
	left := w.front
	w.front = t
	w.SetStatus("") // the note was about another file
	w.turnFormula(left, t)
	w.showEditor()
	w.announceAndFocus()
	if t != nil {
		t.watchDisk()
	}
}

func (w *window) cycleTabs(step int) {
	w.bringForward(w.tabs[(slices.Index(w.tabs, w.front)+step+len(w.tabs))%len(w.tabs)])
}

func (w *window) closeTab(t *tab) { w.settleTabs([]*tab{t}, func() { w.remove(t) }) }

// settleTabs asks about each unsaved text in turn, and goes on only if none is cancelled or fails to save.
func (w *window) settleTabs(tabs []*tab, then func()) {
	for _, t := range tabs {
		if t.saving != nil {
			t.afterSaving(func() { w.settleTabs(tabs, then) })
			return
		}
	}
	i := slices.IndexFunc(tabs, (*tab).dirty)
	if i < 0 {
		then()
		return
	}
	// Saving one text can change another that imports it, so those that were passed are looked at again.
	t, others := tabs[i], slices.Delete(slices.Clone(tabs), i, i+1)
	discarded, saved := func() { w.settleTabs(others, then) }, func() { w.settleTabs(tabs, then) }
	w.bringForward(t)
	parts.Ask(w.win, "Save "+t.name+"?", "Its changes will be lost if they are not saved.",
		parts.Answer{Label: "Discard", Run: discarded}, parts.Answer{Label: "Save", Run: func() { t.save(saved) }})
}

func (w *window) remove(t *tab) {
	i := slices.Index(w.tabs, t)
	if i < 0 {
		return
	}
	t.release()
	w.tabs = slices.Delete(w.tabs, i, i+1)
	switch {
	case len(w.tabs) == 0:
		w.bringForward(nil)
	case t == w.front:
		w.bringForward(w.tabs[max(i-1, 0)])
	default:
		w.showTabs()
	}
	w.tabsChanged()
	w.listeners.Closed(t)
	w.keepDrafts()
}
