package hosttest

import (
	"context"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
)

// Host is a host.Shell that records what it is asked to do. Jobs really run:
// call Settle after anything that may start one.
type Host struct {
	Loop
	Jobs host.Jobs

	// Pick is the path that the pickers give. If it is "", they are cancelled.
	Pick string

	Reports         []host.Report
	Errors          []error
	Models          []*core.Model
	Shown, Replayed []*core.Run
	Status          string
	Pane            host.PaneID

	t         testing.TB
	window    fyne.Window
	current   host.File
	files     []host.File
	listeners host.Listeners
	panes     map[host.PaneID]*pane
	settings  map[string]string
	commands  []func(host.File) []host.Command
}

type pane struct {
	host.Pane
	content fyne.CanvasObject // nil until first shown
}

var _ host.Shell = (*Host)(nil)

// New makes a host with an empty window of 1280 by 800 in the light theme.
func New(t testing.TB) *Host {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(assets.Theme(assets.Light, 1))
	h := &Host{
		t: t, window: app.NewWindow(""), settings: map[string]string{}, panes: map[host.PaneID]*pane{},
	}
	h.window.Resize(fyne.NewSize(1280, 800))
	unlimited := func() core.Limits { return core.Limits{} }
	h.Jobs = host.Jobs{Dispatch: h.Dispatch, Limits: unlimited, Failed: h.ShowError, Changed: func() {}}
	t.Cleanup(h.Jobs.Stop)
	return h
}

// Settle returns once every job has ended and been heard.
func (h *Host) Settle() {
	h.t.Helper()
	h.Until(h.t, func() bool { return len(h.Jobs.Running()) == 0 })
}

// Select brings a file to the front.
func (h *Host) Select(f host.File) {
	h.current = f
	h.listeners.Changed(f)
}

// Do runs the enabled command with this label, and settles.
func (h *Host) Do(label string) {
	h.t.Helper()
	var queue []host.Command
	for _, list := range h.commands {
		queue = append(queue, list(h.current)...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if !c.IsEnabled(h.current) {
			continue
		}
		if (c.Label == label || c.Name() == label) && c.Run != nil {
			c.Run()
			h.Settle()
			return
		}
		queue = append(queue, c.Items...)
	}
	h.t.Fatalf("no enabled command is labelled %q", label)
}

// Window is host.Host's.
func (h *Host) Window() fyne.Window { return h.window }

// Current is host.Host's.
func (h *Host) Current() host.File { return h.current }

// Files is host.Host's.
func (h *Host) Files() []host.File { return slices.Clone(h.files) }

// Listen is host.Host's.
func (h *Host) Listen(l host.Listener) { h.listeners = append(h.listeners, l) }

// Start is host.Host's.
func (h *Host) Start(job host.Job) func() { return h.Jobs.Start(job) }

// Options gives the defaults.
func (h *Host) Options() core.CheckOptions { return core.CheckOptions{} }

// Check adds a report, or an error if the model cannot be made.
func (h *Host) Check(source *host.Source, question host.Question) {
	host.Run(h, "Checking", func(ctx context.Context) (host.Report, error) {
		answer, err := question.Ask(ctx, source)
		if answer.Model == nil && err != nil {
			return host.Report{}, err
		}
		return host.Report{Source: source, Results: answer.Results, Err: err, Question: &question}, nil
	}, h.ShowReport)
}

// ShowReport adds to Reports.
func (h *Host) ShowReport(report host.Report) { h.Reports = append(h.Reports, report) }

// ResultOf looks in Reports.
func (h *Host) ResultOf(run *core.Run) (core.Result, bool) {
	for _, report := range h.Reports {
		if result, ok := report.ResultOf(run); ok {
			return result, true
		}
	}
	return core.Result{}, false
}

// ShowError adds to Errors.
func (h *Host) ShowError(_ string, err error) { h.Errors = append(h.Errors, err) }

// SetStatus sets Status.
func (h *Host) SetStatus(text string) { h.Status = text }

// OpenPath opens a file under its base name, unless one of that name is open. A failure adds to Errors.
func (h *Host) OpenPath(path string, opened func(host.File)) {
	name := filepath.Base(path)
	if i := slices.IndexFunc(h.files, func(f host.File) bool { return f.Name() == name }); i >= 0 {
		h.Select(h.files[i])
		opened(h.files[i])
		return
	}
	host.Run(h, "Opening "+name, func(ctx context.Context) (*core.File, error) { return core.ReadFile(ctx, path) },
		func(text *core.File) { opened(h.OpenText(name, text.Text)) })
}

// MoveCaret tells the listeners that the caret of the current file has moved.
func (h *Host) MoveCaret(offset int) { h.listeners.Caret(h.current, offset) }

// OpenText is host.Host's.
func (h *Host) OpenText(name, text string) host.File {
	return h.open(h.SourceOf(core.NewFile(name, text)))
}

// OpenTemplate is OpenText.
func (h *Host) OpenTemplate(name, text string) host.File { return h.OpenText(name, text) }

// SourceOf lets the text import the open files, as they are now, by their names.
func (h *Host) SourceOf(text *core.File) *host.Source {
	texts := map[string]*core.File{}
	for _, f := range h.files {
		texts[f.Name()] = f.Source().Text()
	}
	return host.NewSourceAmong(text, func(path string) *core.File { return texts[filepath.Base(path)] })
}

// OpenModel adds to Models, and opens a file with that model and no text.
func (h *Host) OpenModel(model *core.Model) {
	h.Models = append(h.Models, model)
	h.open(host.ModelSource(core.NewFile(model.Name()+".lts", ""), model))
}

func (h *Host) open(source *host.Source) host.File {
	f := &File{host: h}
	f.set(source)
	h.current, h.files = f, append(h.files, f)
	return f
}

// ShowRun adds to Shown, and tells the listeners.
func (h *Host) ShowRun(source *host.Source, run *core.Run) {
	h.Shown = append(h.Shown, run)
	h.listeners.ShowRun(source, run)
}

// Replay adds to Replayed, and tells the listeners.
func (h *Host) Replay(source *host.Source, run *core.Run) {
	h.Replayed = append(h.Replayed, run)
	h.listeners.Replay(source, run)
}

// ShowPane is OfferPane, and gives the keyboard to the widget that the pane names.
func (h *Host) ShowPane(id host.PaneID) {
	h.OfferPane(id)
	if p, ok := h.panes[h.Pane]; ok && p.Focus != nil {
		h.window.Canvas().Focus(p.Focus())
	}
}

// OfferPane sets Pane, and makes that pane, if it was added, the window's content.
func (h *Host) OfferPane(id host.PaneID) {
	if id == h.Pane {
		return
	}
	h.tell(false)
	h.Pane = id
	if p, ok := h.panes[id]; ok {
		if p.content == nil {
			p.content = p.Build()
		}
		size := h.window.Canvas().Size()
		h.window.SetContent(p.content)
		h.window.Resize(size)
	}
	h.tell(true)
}

func (h *Host) tell(visible bool) {
	if p, ok := h.panes[h.Pane]; ok && p.Shown != nil {
		p.Shown(visible)
	}
}

// PickOpen gives Pick.
func (h *Host) PickOpen(title string, _ []string, picked func(string)) { h.PickSave(title, "", picked) }

// PickSave gives Pick.
func (h *Host) PickSave(_, _ string, picked func(string)) {
	if h.Pick != "" {
		picked(h.Pick)
	}
}

// Setting is host.Host's.
func (h *Host) Setting(key string) string { return h.settings[key] }

// SetSetting is host.Host's.
func (h *Host) SetSetting(key, value string) { h.settings[key] = value }

// AddPane keeps the pane for ShowPane.
func (h *Host) AddPane(p host.Pane) { h.panes[p.ID] = &pane{Pane: p} }

// AddCommands keeps the commands for Do.
func (h *Host) AddCommands(menu host.Menu, commands ...host.Command) {
	h.AddCommandsFor(menu, func(host.File) []host.Command { return commands })
}

// AddCommandsFor keeps the commands for Do.
func (h *Host) AddCommandsFor(_ host.Menu, list func(host.File) []host.Command) {
	h.commands = append(h.commands, list)
}

// AddFormula does nothing, since there is no formula field.
func (h *Host) AddFormula(host.Formula) {}

// ReplaceCheckAll adds a command "Check all" for the language, for Do.
func (h *Host) ReplaceCheckAll(language core.Language, _ string, run func()) {
	h.AddCommands(host.CheckMenu, host.Command{Label: "Check all", Enabled: host.Speaks(language), Run: run})
}

// AddActions does nothing, since no result is on show.
func (h *Host) AddActions(func(host.Report, core.Result) []host.Action) {}
