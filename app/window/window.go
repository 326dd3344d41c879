// Package window is the frame of the desktop program: its tabs, menus, outline, results, jobs and settings.
// Features add their panes and commands through package host. It imports the editor, the facade and the views
// that belong to the frame, and never a feature.
package window

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"mayhap/app/store"
	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/keys"
	"mayhap/views/picker"
	"mayhap/views/results"
)

const (
	// typingPause is how long the keys must rest before the text is read again.
	typingPause = 250 * time.Millisecond
	// upkeepPeriod is how often drafts and settings are stored, and the file in front is compared with the disk.
	upkeepPeriod = time.Second
)

// Desktop is what a real window has of the system, beyond what Fyne offers. Each part may be nil.
type Desktop struct {
	HookKeys keys.Hook
	PickFile picker.Ask
}

// Run opens a window with these features on some files, and returns when it is closed.
func Run(fyneApp fyne.App, desktop Desktop, files []string, features []host.Feature) {
	fyneApp.SetIcon(assets.Icon())
	loop := &gate{do: fyne.Do}
	around := surroundings{
		desktop: desktop, dispatch: loop.dispatch, folder: store.Folder(), pause: typingPause, sizingMemory: sizingMemory,
	}
	w := newWindow(fyneApp, around, features...)
	// Deferred, so that the drafts are also kept after a signal or a panic on this thread.
	defer w.shutDown()
	fyneApp.Lifecycle().SetOnStarted(func() {
		w.hookKeys(w.win, w.keys.Router)
		w.start(files)
		go loop.every(upkeepPeriod, w.upkeep)
		loop.quitOnSignal(fyneApp.Quit)
	})
	w.win.SetOnClosed(loop.close)
	w.win.SetMaster()
	w.win.ShowAndRun()
}

// surroundings is what tests replace.
type surroundings struct {
	desktop Desktop
	// dispatch runs a function on the UI thread.
	dispatch func(func())
	// folder holds the settings and drafts.
	folder string
	pause  time.Duration
	// sizingMemory is the budget for finding one size in the outline.
	sizingMemory int64
}

// window is the one window, and the host.Shell of its features. It belongs to the UI thread.
type window struct {
	surroundings
	app      fyne.App
	win      fyne.Window
	settings *store.Settings
	drafts   draftKeeper
	jobs     host.Jobs

	writes           diskWrites
	isSavingSettings bool

	tabs  []*tab
	front *tab // nil when no file is open
	// loose is the report that belongs to no file.
	loose *results.Sheet

	imports importWatch
	// keepsSession is set from when the last session is back until the user quits.
	keepsSession bool

	listeners host.Listeners
	actions   []func(host.Report, core.Result) []host.Action
	checkers  map[core.Language]checker
	commands  commandSet
	deciding  deciding
	panes     paneSet
	frame     frame
	keys      keyboard
	picker    picker.System
	help      helpWindow
	lesson    lessonColumn
	overrides overriding
	names     naming
}

var _ host.Shell = (*window)(nil)

func newWindow(fyneApp fyne.App, around surroundings, features ...host.Feature) *window {
	w := &window{
		surroundings: around, app: fyneApp, settings: store.LoadSettings(around.folder),
		checkers: map[core.Language]checker{},
		imports:  importWatch{places: map[string]place{}, onDisk: map[string]*watchedFile{}},
	}
	w.picker = picker.System{Ask: around.desktop.PickFile, Dispatch: around.dispatch}
	w.drafts.recovery = store.NewRecovery(around.folder)
	w.jobs = host.Jobs{Dispatch: around.dispatch, Limits: w.limits, Failed: w.ShowError, Changed: w.showActivity}
	w.jobs.AUTHidden = w.autHidden
	w.applyTheme()
	w.win = fyneApp.NewWindow("Mayhap")
	w.win.SetPadded(false)
	w.buildKeyboard()
	w.buildFrame()
	w.addLeadingCommands()
	for _, install := range features {
		install(w)
	}
	w.addKeyCommands()
	w.addTrailingCommands()
	w.win.SetContent(w.frame.content)
	w.win.SetCloseIntercept(w.quit)
	w.win.SetOnDropped(func(_ fyne.Position, uris []fyne.URI) { w.dropped(uris) })
	w.announce()
	width, height := w.number(widthKey, 1280, 640, 8000), w.number(heightKey, 780, 480, 8000)
	w.win.Resize(fyne.NewSize(float32(width), float32(height)))
	return w
}

func (w *window) start(files []string) {
	w.keys.Enter(welcomeRegion)
	w.recoverDrafts()
	w.restoreSession(func() { w.openPaths(files...) })
}

func (w *window) dropped(uris []fyne.URI) {
	paths := make([]string, len(uris))
	for i, uri := range uris {
		paths[i] = uri.Path()
	}
	w.openPaths(paths...)
}

func (w *window) upkeep() {
	w.keepDrafts()
	w.rememberLayout()
	w.rememberSession()
	w.saveSettings()
	if w.front != nil {
		w.front.watchDisk()
	}
	w.watchImports()
	w.keys.MendFocus()
	w.showActivity()
}

// quit closes the window once the user has said what becomes of each unsaved text.
func (w *window) quit() {
	w.settleTabs(slices.Clone(w.tabs), func() {
		w.rememberLayout()
		w.rememberSession()
		w.keepsSession = false
		w.tabs, w.front = nil, nil
		w.win.Close()
	})
}

func (w *window) shutDown() {
	w.rememberSession()
	if err := w.drafts.recovery.Close(w.unsaved()); err != nil {
		fyne.LogError("unsaved text could not be kept", err)
	}
	w.writes.running.Wait()
	if err := w.settings.Save(); err != nil {
		fyne.LogError("the settings could not be saved", err)
	}
	w.jobs.Changed, w.jobs.Failed = func() {}, func(string, error) {}
	w.jobs.CancelAll()
}

// announce brings everything that depends on the file in front up to date, and tells the listeners.
func (w *window) announce() {
	w.showTabs()
	w.showTargets()
	w.showOutline()
	w.showOverrides()
	w.showCommands() // before the welcome page can come up, which lists some
	w.showResults()
	w.listeners.Changed(w.Current())
	w.showPanes()
}

func (w *window) Window() fyne.Window { return w.win }

func (w *window) Current() host.File {
	if w.front == nil {
		return nil
	}
	return w.front
}

func (w *window) Files() []host.File {
	files := make([]host.File, len(w.tabs))
	for i, t := range w.tabs {
		files[i] = t
	}
	return files
}

func (w *window) Select(f host.File) {
	if t, ok := f.(*tab); ok && slices.Contains(w.tabs, t) {
		w.bringForward(t)
	}
}

func (w *window) Listen(l host.Listener) { w.listeners = append(w.listeners, l) }

func (w *window) Start(job host.Job) func() { return w.jobs.Start(job) }

func (w *window) Setting(key string) string { return w.settings.Get(key) }

func (w *window) SetSetting(key, value string) { w.settings.Set(key, value) }

func (w *window) ShowRun(source *host.Source, run *core.Run) {
	w.keepingFocus(func() {
		w.turnTo(source)
		w.listeners.ShowRun(source, run)
	})
}

func (w *window) Replay(source *host.Source, run *core.Run) {
	w.turnTo(source)
	w.listeners.Replay(source, run)
}

// turnTo brings a source's file and target to the front, if its text is still there.
func (w *window) turnTo(source *host.Source) {
	if t := w.ownerOf(source); t != nil && t.holds(source.Text()) {
		w.bringForward(t)
		t.SetTarget(source.Target())
	}
}

// ownerOf finds the tab that a source was taken from, or gives nil.
func (w *window) ownerOf(source *host.Source) *tab {
	for _, t := range w.tabs {
		if source != nil && t.fullName() == source.Text().Name {
			return t
		}
	}
	return nil
}
