package window

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// problemsOf gives any error as problems of a file.
func problemsOf(file string, err error) core.Diagnostics {
	if problems, ok := errors.AsType[core.Diagnostics](err); ok {
		return problems
	}
	message := "the text was not read to its end: " + err.Error()
	return core.Diagnostics{{File: file, Severity: core.SeverityError, Message: message}}
}

// messageOf words an error for a dialog.
func messageOf(err error) string {
	problems, ok := errors.AsType[core.Diagnostics](err)
	if !ok {
		return results.Sentence(err.Error())
	}
	var lines []string
	for _, d := range problems {
		lines = append(lines, strings.TrimSpace(d.File+" "+d.Message)+".")
	}
	return strings.Join(lines, "\n")
}

// tabOf finds the tab in whose text the first problem has its place, or gives nil.
func (w *window) tabOf(problems core.Diagnostics) *tab {
	for _, t := range w.tabs {
		if len(problems) > 0 && problems[0].Line > 0 && t.fullName() == problems[0].File {
			return t
		}
	}
	return nil
}

// showProblems lists problems that a job ran into, if they lie in an open text, and reports whether they do.
func (w *window) showProblems(problems core.Diagnostics) bool {
	t := w.tabOf(problems)
	if t == nil {
		return false
	}
	w.ShowPane(host.NoPane)
	w.bringForward(t)
	t.addProblems(problems)
	w.showLower(problemsTab)
	w.SetStatus("The text has errors: see Problems.")
	t.editor.GoTo(problems[0].Line, problems[0].Column)
	w.focusEditor()
	return true
}

func (t *tab) addProblems(problems core.Diagnostics) {
	own := slices.DeleteFunc(slices.Clone(problems), func(d core.Diagnostic) bool { return d.File != t.fullName() })
	t.setProblems(slices.Concat(t.problems, own).Sorted())
}

// addWarnings lists what only compiling or checking a target brings to light.
func (w *window) addWarnings(source *host.Source, warnings core.Diagnostics) {
	if t := w.ownerOf(source); t != nil && len(warnings) > 0 && t.holds(source.Text()) {
		t.addProblems(warnings)
	}
}

func (t *tab) problemItems() []parts.Item {
	var items []parts.Item
	for _, d := range t.problems {
		item := parts.Item{Icon: assets.FalseIcon(), Text: d.Message, Detail: string(d.Severity)}
		if d.Severity == core.SeverityWarning {
			item.Icon = assets.WarningIcon()
		}
		if d.Line > 0 {
			item.Detail = fmt.Sprintf("%s in line %d", d.Severity, d.Line)
			item.Tapped = func() { t.goToProblem(d) }
		}
		items = append(append(items, item), t.fixItems(d)...)
		if cause := d.Cause; cause != nil {
			items = append(items, parts.Item{
				Icon: theme.NavigateNextIcon(), Text: "Go to " + filepath.Base(cause.File),
				Detail: fmt.Sprintf("line %d", cause.Line), Tapped: func() { t.w.showPlace(cause.File, cause.Span) },
			})
		}
	}
	return items
}

func (t *tab) goToProblem(d core.Diagnostic) {
	t.w.ShowPane(host.NoPane)
	t.editor.GoTo(d.Line, d.Column)
	t.w.focusEditor()
	t.w.SetStatus(d.Message)
}

// nextProblem goes to the first problem after the caret, wrapping round.
func (t *tab) nextProblem() {
	if len(t.problems) == 0 {
		t.w.SetStatus("There are no problems in " + t.name)
		return
	}
	line, column := t.editor.Caret()
	i := slices.IndexFunc(t.problems, func(d core.Diagnostic) bool {
		return d.Line > line || d.Line == line && d.Column > column
	})
	t.w.showLower(problemsTab)
	t.goToProblem(t.problems[max(i, 0)])
}
