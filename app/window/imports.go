package window

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

// importWatch knows what has become of the files that tabs import.
type importWatch struct {
	// epoch counts the changes to any text, to the list of tabs, and to what is known of the disk.
	epoch int
	// places spares the UI thread a look at the disk for each question. It is cleared at each upkeep.
	places map[string]place
	// onDisk has the imported files that have no tab, by their paths.
	onDisk map[string]*watchedFile
}

// place is what a path leads to.
type place struct {
	// identity is the same for all the paths of a file.
	identity string
	exists   bool
}

func placeOf(path string) place {
	absolute, _ := filepath.Abs(path) // without a working folder a text with no path matches no file
	resolved, err := filepath.EvalSymlinks(absolute)
	if err != nil {
		return place{identity: absolute}
	}
	return place{resolved, true}
}

func (w *window) placeOf(path string) place {
	if _, known := w.imports.places[path]; !known {
		w.imports.places[path] = placeOf(path)
	}
	return w.imports.places[path]
}

// tabName is how an import finds a tab. The identity is "" until the tab has been saved.
type tabName struct{ name, identity string }

func (w *window) tabNames() []tabName {
	names := make([]tabName, len(w.tabs))
	for i, t := range w.tabs {
		names[i].name = t.name
		if t.path != "" {
			names[i].identity = w.placeOf(t.path).identity
		}
	}
	return names
}

// indexOfImport gives the tab that stands for an imported path, or -1. A tab that has never been saved stands for a
// file of its name that does not exist. Such a tab has no folder either, so its own imports name any tab.
func indexOfImport(tabs []tabName, path string, at place) int {
	isBare := path == filepath.Base(path)
	for _, matches := range []func(tabName) bool{
		func(t tabName) bool { return isBare && t.name == path && t.identity == "" },
		func(t tabName) bool { return isBare && t.name == path },
		func(t tabName) bool { return t.identity == at.identity },
		func(t tabName) bool { return !at.exists && t.name == filepath.Base(path) && t.identity == "" },
	} {
		if i := slices.IndexFunc(tabs, matches); i >= 0 {
			return i
		}
	}
	return -1
}

// importedTab gives the tab that stands for an imported path, or nil.
func (w *window) importedTab(path string) *tab {
	if i := indexOfImport(w.tabNames(), path, w.placeOf(path)); i >= 0 {
		return w.tabs[i]
	}
	return nil
}

// SourceOf takes the texts of the tabs as they are now.
func (w *window) SourceOf(text *core.File) *host.Source {
	if language := core.LanguageOf(text); language != core.FSP && language != core.FVS {
		return host.NewSourceWith(text, core.Options{Defines: w.noteOverrides(text)})
	}
	return w.sourceAmongTabs(text)
}

// sourceAmongTabs is SourceOf even for a language that names no files, so that the texts which name it are seen too.
func (w *window) sourceAmongTabs(text *core.File) *host.Source {
	names, texts := w.tabNames(), make([]*core.File, len(w.tabs))
	for i, t := range w.tabs {
		texts[i] = t.text()
	}
	unsaved := func(path string) *core.File {
		if i := indexOfImport(names, path, placeOf(path)); i >= 0 {
			return texts[i]
		}
		return nil
	}
	return host.NewSourceWith(text, core.Options{Defines: w.noteOverrides(text), Unsaved: unsaved})
}

// reading is a text with the files that it imported.
type reading struct {
	text    *core.File
	imports []core.Import
	// epoch is that at which its source was made.
	epoch int
}

// mostReadings is how many earlier readings of a tab are remembered, so that Undo makes their results fresh again.
const mostReadings = 16

func (t *tab) latestReading() reading {
	return reading{t.source.Text(), t.source.Imports(), t.sourceEpoch}
}

// renewSource makes a source of the present text and the present files.
func (t *tab) renewSource() {
	if old := t.latestReading(); old.imports != nil {
		t.earlier = append(t.earlier[max(len(t.earlier)-mostReadings+1, 0):], old)
	}
	// Results know their source by this pointer, so each source has its own.
	text := core.NewFile(t.fullName(), t.text().Text)
	t.source, t.sourceEpoch = t.w.SourceOf(text).WithTarget(t.source.Target()), t.w.imports.epoch
	t.taken = t.editor.Revision()
}

// changedImport names a file that a text of this tab imported, or a setting that it was read under, which has
// changed since. It is "" if there is none.
func (t *tab) changedImport(text *core.File) string {
	if t.w.overridesHaveChanged(text) {
		return "The overriding of constants"
	}
	if text == t.source.Text() {
		return t.w.changedSince(t.latestReading(), true)
	}
	if t.hiddenLabelChanged && t.hasText(text.Text) {
		return "The hidden label"
	}
	if i := slices.IndexFunc(t.earlier, func(r reading) bool { return r.text == text }); i >= 0 {
		return t.w.changedSince(t.earlier[i], false)
	}
	if t.document != nil && t.document.Imports() != nil {
		return "An imported file"
	}
	return ""
}

// changedSince names an import that is no longer as it was read. A file that has not been looked at yet gets the
// benefit of the doubt only if the reading is the latest.
func (w *window) changedSince(r reading, isLatest bool) string {
	if r.epoch == w.imports.epoch {
		return ""
	}
	for _, imported := range r.imports {
		var same bool
		switch t, watched := w.importedTab(imported.Path), w.imports.onDisk[imported.Path]; {
		case t != nil:
			same = imported.File != nil && t.hasText(imported.File.Text)
		case watched == nil || watched.epoch == 0:
			same = isLatest
		default:
			same = watched.epoch <= r.epoch || sameText(watched.file, imported.File)
		}
		if !same {
			return filepath.Base(imported.Path)
		}
	}
	return ""
}

func sameText(a, b *core.File) bool { return a == b || a != nil && b != nil && a.Text == b.Text }

// tabsChanged follows the opening, closing or renaming of a tab.
func (w *window) tabsChanged() {
	w.imports.epoch++
	w.watchImports()
	w.rereadImporters()
}

// rereadImporters reads each tab again whose imports have changed.
func (w *window) rereadImporters() {
	for _, t := range slices.Clone(w.tabs) {
		if !t.unread && t.lastRead != nil && t.Source().Text() != t.lastRead {
			t.read()
		}
	}
}

// watchedFile is an imported file as it was last seen on the disk.
type watchedFile struct {
	// info and file are nil if there was nothing to read.
	info fs.FileInfo
	file *core.File
	// epoch is that at which file was learnt, or 0 until it is.
	epoch   int
	looking host.Latest
}

func (f *watchedFile) fits(info fs.FileInfo) bool {
	if f.info == nil || info == nil {
		return f.info == info
	}
	return f.info.Size() == info.Size() && f.info.ModTime().Equal(info.ModTime()) && f.info.Mode() == info.Mode()
}

// watchImports notices the imported files that another program has changed, made or removed.
func (w *window) watchImports() {
	clear(w.imports.places)
	wanted := map[string]bool{}
	for _, t := range w.tabs {
		if t.document == nil {
			continue
		}
		for _, imported := range t.document.Imports() {
			if other := w.importedTab(imported.Path); other != nil {
				other.watchDisk()
			} else if !wanted[imported.Path] {
				wanted[imported.Path] = true
				w.watchImport(imported)
			}
		}
	}
	maps.DeleteFunc(w.imports.onDisk, func(path string, f *watchedFile) bool {
		if !wanted[path] {
			f.looking.Cancel()
		}
		return !wanted[path]
	})
}

func (w *window) watchImport(imported core.Import) {
	info, _ := os.Stat(imported.Path) // a file that cannot be seen is as good as none
	watched := w.imports.onDisk[imported.Path]
	if watched == nil {
		watched = &watchedFile{}
		w.imports.onDisk[imported.Path] = watched
	} else if watched.fits(info) {
		return
	}
	watched.info = info
	learn := func(file *core.File) {
		if sameText(file, imported.File) {
			file = imported.File // so that the text is kept once
		}
		w.imports.epoch++
		watched.file, watched.epoch = file, w.imports.epoch
		w.rereadImporters()
	}
	watched.looking.Start(w, host.Job{
		Title: "Reading " + filepath.Base(imported.Path), Quiet: true,
		Work: func(ctx context.Context) (_ func(), err error) {
			var file *core.File
			if info != nil && info.Mode().IsRegular() { // a device or a pipe might never end
				file, err = core.ReadFile(ctx, imported.Path)
			}
			return func() { learn(file) }, err
		},
		Failed: func(error) { learn(nil) },
	})
}

// showPlace brings a file to the front, opening it if need be, and selects a span of its text.
func (w *window) showPlace(name string, span core.Span) {
	show := func(t *tab) {
		w.ShowPane(host.NoPane)
		w.bringForward(t)
		if span.End <= len(t.text().Text) {
			t.editor.Select(span)
		}
		w.focusEditor()
	}
	if t := w.importedTab(name); t != nil {
		show(t)
		return
	}
	w.OpenPath(name, func(f host.File) { show(f.(*tab)) })
}

// textToSaveAt gives the tab's text with its references leading to the same files from another path.
func (t *tab) textToSaveAt(path string) string {
	if path == t.path || t.document == nil || !t.hasText(t.document.File().Text) {
		return t.Text()
	}
	return t.document.Redirected(path, func(imported core.Import) string {
		if other := t.w.importedTab(imported.Path); other != nil {
			return other.path
		}
		if at := t.w.placeOf(imported.Path); at.exists {
			absolute, _ := filepath.Abs(imported.Path) // it was found, so there is a working folder
			return absolute
		}
		return ""
	})
}

// redirectImporters makes the tabs that import a text, which is saved for the first time, refer to its file.
func (t *tab) redirectImporters(path string) (edit func()) {
	texts := map[*tab]string{}
	for _, other := range t.w.tabs {
		if t.path != "" || other == t || other.document == nil || !other.hasText(other.document.File().Text) {
			continue
		}
		texts[other] = other.document.Redirected(other.fullName(), func(imported core.Import) string {
			if t.w.importedTab(imported.Path) == t {
				return path
			}
			return ""
		})
	}
	return func() {
		for other, text := range texts {
			other.Replace(text)
		}
	}
}

// noticeOfUnsavedImport is for a file that has been saved and imports a tab that never has. It is nil if there is none.
func (t *tab) noticeOfUnsavedImport() *notice {
	if t.document == nil {
		return nil
	}
	for _, imported := range t.document.Imports() {
		if other := t.w.importedTab(imported.Path); other != nil && other.path == "" {
			save := host.Action{Label: "Save " + other.name + "…", Run: func() { other.saveAs(nil) }}
			return &notice{text: "This file refers to " + other.name + ", which is not saved.", actions: []host.Action{save}}
		}
	}
	return nil
}
