package window

import (
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/parts"
)

// overridesKey holds the constants that are overridden, as in "N=5, K=2".
const overridesKey = "check.constants"

const mostOverridesInBrief = 2

// overriding follows that setting.
type overriding struct {
	// readUnder has the overrides under which each source's text was read, unless there were none.
	readUnder map[weak.Pointer[core.File]]string
	text      *widget.Label
	bar       fyne.CanvasObject
	// inBrief leads the right end of the status bar, which stays in view when the text does not.
	inBrief string
}

// parseOverrides reads pairs such as N=5, with commas between them.
func parseOverrides(text string) (map[string]int, error) {
	values := map[string]int{}
	for pair := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(pair) == "" {
			continue
		}
		name, value, _ := strings.Cut(pair, "=")
		name = strings.TrimSpace(name)
		n, err := strconv.ParseInt(strings.TrimSpace(value), 10, 32)
		if err != nil || len(strings.Fields(name)) != 1 {
			return nil, fmt.Errorf("%q is not a name and a whole number, as in N=9", strings.TrimSpace(pair))
		}
		if _, repeated := values[name]; repeated {
			return nil, fmt.Errorf("%s is given twice", name)
		}
		values[name] = int(n)
	}
	return values, nil
}

// pairsOf writes overrides as Document.Overrides does.
func pairsOf(values map[string]int) []string {
	var pairs []string
	for name, value := range values {
		pairs = append(pairs, fmt.Sprintf("%s=%d", name, value))
	}
	slices.Sort(pairs)
	return pairs
}

// overridesFor is empty for a text in a language that has no constants, and if the setting cannot be
// read. The bar tells of both.
func (w *window) overridesFor(text *core.File) map[string]int {
	if w.Setting(overridesKey) == "" {
		return nil
	}
	if language := core.LanguageOf(text); language != core.FSP && language != core.MC2 && language != core.FVS {
		return nil
	}
	values, _ := parseOverrides(w.Setting(overridesKey))
	return values
}

// noteOverrides gives the overrides for a source of a text, and remembers them.
func (w *window) noteOverrides(text *core.File) map[string]int {
	o, values := &w.overrides, w.overridesFor(text)
	if len(values) == 0 {
		return nil
	}
	if o.readUnder == nil {
		o.readUnder = map[weak.Pointer[core.File]]string{}
	}
	maps.DeleteFunc(o.readUnder, func(text weak.Pointer[core.File], _ string) bool { return text.Value() == nil })
	o.readUnder[weak.Make(text)] = strings.Join(pairsOf(values), ", ")
	return values
}

// overridesOf gives the overrides under which the text of a source was read.
func (w *window) overridesOf(text *core.File) string {
	if len(w.overrides.readUnder) == 0 {
		return ""
	}
	return w.overrides.readUnder[weak.Make(text)]
}

func (w *window) overridesHaveChanged(text *core.File) bool {
	return w.overridesOf(text) != strings.Join(pairsOf(w.overridesFor(text)), ", ")
}

func (w *window) setOverrides(text string) {
	w.SetSetting(overridesKey, strings.TrimSpace(text))
	w.imports.epoch++
	w.rereadImporters()
	w.announce()
}

// overridesItem is the setting's row.
func (w *window) overridesItem(done func()) *widget.FormItem {
	field := parts.NewField("None. For example: N=5, K=2", done, done)
	field.Text = w.Setting(overridesKey)
	field.Validator = func(text string) error {
		_, err := parseOverrides(text)
		return err
	}
	field.OnChanged = func(text string) {
		if field.Validator(text) == nil {
			w.setOverrides(text)
		}
	}
	return &widget.FormItem{Text: "Constants", Widget: field, HintText: "As -D: these values override those in every file"}
}

// buildOverridesBar makes the bar that stands over the text for as long as any constant is overridden.
func (w *window) buildOverridesBar() fyne.CanvasObject {
	o := &w.overrides
	o.text = parts.Paragraph("")
	stop := parts.Quiet("Clear", nil, w.clearOverrides)
	tint := func(p assets.Palette) color.Color { return assets.Fade(p.Accent, 0x28) }
	o.bar = parts.On(tint, 0, parts.Across(nil, o.text, container.NewCenter(stop)))
	o.bar.Hide()
	return o.bar
}

func (w *window) clearOverrides() {
	w.setOverrides("")
	w.focusEditor()
}

func (w *window) showOverrides() {
	o, text := &w.overrides, w.overridesInWords()
	if text != o.text.Text {
		o.text.SetText(text)
		parts.SetVisible(o.bar, text != "")
		w.frame.textColumn.Refresh()
		o.inBrief = ""
		if values, _ := parseOverrides(w.Setting(overridesKey)); text != "" && len(values) > 0 {
			o.inBrief = "With " + words.Some(pairsOf(values), mostOverridesInBrief) + "  ·  "
		}
		w.showCaret()
	}
}

func (w *window) overridesInWords() string {
	values, err := parseOverrides(w.Setting(overridesKey))
	switch {
	case w.front == nil || len(values) == 0 && err == nil:
		return ""
	case err != nil:
		return "No constant is overridden, since the setting cannot be read: " + err.Error() + "."
	}
	text := "Settings override " + strings.Join(pairsOf(values), ", ") + "."
	inForce, isKnown := w.front.source.Overrides()
	var lacking []string
	for _, pair := range pairsOf(values) {
		if name, _, _ := strings.Cut(pair, "="); isKnown && !slices.Contains(inForce, pair) {
			lacking = append(lacking, name)
		}
	}
	if lacking != nil {
		text += " This file has no constant named " + words.Or(lacking) + "."
	}
	return text
}
