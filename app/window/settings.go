package window

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/editor"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// The keys of the window's own settings. The value "" always means the default.
const (
	themeKey        = "look.theme"
	scaleKey        = "look.scale"
	textSizeKey     = "editor.text_size"
	noWrapKey       = "editor.no_wrap"
	folderKey       = "files.folder"
	widthKey        = "layout.width"
	heightKey       = "layout.height"
	outlineSplitKey = "layout.outline"
	lowerSplitKey   = "layout.results"
	paneSplitKey    = "layout.beside"
	wideSplitKey    = "layout.wide"
	hideOutlineKey  = "layout.hide_outline"
	hideResultsKey  = "layout.hide_results"
	memoryKey       = "limits.memory_mb"
	timeoutKey      = "limits.timeout_seconds"
	workersKey      = "limits.workers"
	engineKey       = "check.engine"
	reduceKey       = "check.reduce"
	bitstateKey     = "check.bitstate"
)

const (
	minTextSize, maxTextSize = 8, 48
	maxLimit                 = 1e9
)

// number reads a setting, which the user may have edited by hand.
func (w *window) number(key string, usual, least, most float64) float64 {
	if n, err := strconv.ParseFloat(w.Setting(key), 64); err == nil && n >= least && n <= most {
		return n
	}
	return usual
}

func (w *window) flag(key string) bool { return w.Setting(key) == "true" }

func (w *window) setFlag(key string, on bool) { w.SetSetting(key, strconv.FormatBool(on)) }

func (w *window) limits() core.Limits {
	return core.Limits{
		Memory:  int64(w.number(memoryKey, 0, 0, maxLimit) * (1 << 20)),
		Timeout: time.Duration(w.number(timeoutKey, 0, 0, maxLimit) * float64(time.Second)),
		Workers: int(w.number(workersKey, 0, 1, float64(runtime.NumCPU()))),
	}
}

func (w *window) Options() core.CheckOptions {
	options := core.CheckOptions{Reduce: w.flag(reduceKey), Bitstate: w.flag(bitstateKey)}
	if engine := core.Engine(w.Setting(engineKey)); engine == core.Explicit || engine == core.Symbolic {
		options.Engine = engine
	}
	semantics := core.CheckSemantics(w.Setting(host.SemanticsKey))
	if semantics == core.ThoroughSemantics || semantics == core.ThoroughAllSemantics {
		options.Semantics = semantics
	}
	if fair, err := strconv.ParseBool(w.Setting(host.FairKey)); err == nil {
		options.Fair = &fair
	}
	return options
}

func (w *window) scale() float32 { return float32(w.number(scaleKey, 1, 0.5, 3)) }

func (w *window) applyTheme() {
	w.app.Settings().SetTheme(assets.Theme(assets.Mode(w.Setting(themeKey)), w.scale()))
	w.setTextSize(w.Setting(textSizeKey))
}

func (w *window) textSize() float32 {
	return float32(w.number(textSizeKey, editor.DefaultTextSize, minTextSize, maxTextSize)) * w.scale()
}

func (w *window) zoom(steps int) {
	w.setTextSize(strconv.Itoa(min(max(int(w.textSize()/w.scale())+steps, minTextSize), maxTextSize)))
}

func (w *window) setTextSize(size string) {
	w.SetSetting(textSizeKey, size)
	for _, t := range w.tabs {
		t.editor.SetTextSize(w.textSize())
	}
}

func (w *window) toggleWrapping() {
	w.setFlag(noWrapKey, !w.flag(noWrapKey))
	for _, t := range w.tabs {
		t.editor.SetWrapping(!w.flag(noWrapKey))
	}
}

// showSettings stores each change as it is made, so there is nothing to confirm.
func (w *window) showSettings() {
	cores := []option{{"All cores", ""}}
	for n := 1; n <= runtime.NumCPU(); n++ {
		cores = append(cores, option{strconv.Itoa(n), strconv.Itoa(n)})
	}
	var d dialog.Dialog
	limit := func(key, usual string) fyne.CanvasObject { return w.limitField(key, usual, func() { d.Hide() }) }
	hinted := func(label string, control fyne.CanvasObject, hint string) *widget.FormItem {
		return &widget.FormItem{Text: label, Widget: control, HintText: hint}
	}
	d = parts.Dialog(w.win, "Settings", parts.AtLeast(42, widget.NewForm(
		hinted("Memory in MB", limit(memoryKey, "Three quarters of what is free"),
			"A search that needs more stops, and says how far it got"),
		hinted("Time-out in seconds", limit(timeoutKey, "None"), "For each check, compilation or layout"),
		widget.NewFormItem("Workers", w.optionSelect(workersKey, cores...)),
		widget.NewFormItem("Engine", w.optionSelect(engineKey,
			option{"Automatic: the engines take turns", ""},
			option{"Explicit: state by state", string(core.Explicit)},
			option{"Symbolic: decision diagrams", string(core.Symbolic)})),
		hinted("Reduce", w.flagCheck(reduceKey, "Reach the same verdicts from fewer states"),
			"As --reduce: counts differ, and a trace may not be the shortest"),
		hinted("Bitstate", w.flagCheck(bitstateKey, "Hunt for faults in a model that does not fit"),
			"As --bitstate: it never says true"),
		w.autHiddenItem(),
		w.overridesItem(func() { d.Hide() }),
	)))
}

func (w *window) limitField(key, usual string, done func()) fyne.CanvasObject {
	field := parts.NewField(usual, done, done)
	field.Text = w.Setting(key)
	field.Validator = func(text string) error {
		if n, err := strconv.ParseFloat(text, 64); text != "" && (err != nil || !(n > 0 && n <= maxLimit)) {
			return fmt.Errorf("%q is not a positive number", text)
		}
		return nil
	}
	field.OnChanged = func(text string) {
		if field.Validator(text) == nil {
			w.SetSetting(key, text)
		}
	}
	return field
}

type option struct{ label, value string }

func (w *window) optionSelect(key string, options ...option) fyne.CanvasObject {
	s := widget.NewSelect(nil, nil)
	for _, o := range options {
		s.Options = append(s.Options, o.label)
	}
	chosen := slices.IndexFunc(options, func(o option) bool { return o.value == w.Setting(key) })
	s.Selected = options[max(chosen, 0)].label
	s.OnChanged = func(string) { w.SetSetting(key, options[s.SelectedIndex()].value) }
	return s
}

func (w *window) flagCheck(key, label string) fyne.CanvasObject {
	return &widget.Check{Text: label, Checked: w.flag(key), OnChanged: func(on bool) { w.setFlag(key, on) }}
}
