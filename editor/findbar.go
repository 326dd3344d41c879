package editor

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// FindBar finds and replaces in an editor. It is hidden until it is opened.
type FindBar struct {
	widget.BaseWidget
	// OnToggled is called when the bar's height changes, for its container to be laid out again.
	OnToggled func()

	editor               *Editor
	query, replacement   *parts.Field
	matchCase, wholeWord *widget.Check
	count                *widget.Label
	options, replaceRow  *fyne.Container
	content              fyne.CanvasObject
}

// NewFindBar makes a closed bar.
func NewFindBar() *FindBar {
	b := &FindBar{count: widget.NewLabel("")}
	b.ExtendBaseWidget(b)
	b.query = parts.NewField("Find", b.Next, b.Close)
	b.query.OnChanged = func(string) { b.restart() }
	b.replacement = parts.NewField("Replace with", b.replace, b.Close)
	b.matchCase = widget.NewCheck("Case", func(bool) { b.restart() })
	b.wholeWord = widget.NewCheck("Word", func(bool) { b.restart() })
	replacing := container.NewHBox(widget.NewButton("Replace", b.replace), widget.NewButton("Replace all", b.replaceAll))
	b.options = container.NewHBox(b.count, b.matchCase, b.wholeWord, parts.Quiet("", theme.MoveUpIcon(), b.Previous),
		parts.Quiet("", theme.MoveDownIcon(), b.Next), parts.Quiet("", theme.CancelIcon(), b.Close))
	b.replaceRow = parts.Across(nil, b.replacement, replacing)
	b.content = container.NewPadded(container.NewVBox(parts.Across(nil, b.query, b.options), b.replaceRow))
	b.Hide()
	return b
}

// CreateRenderer is for Fyne.
func (b *FindBar) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.content) }

// TabOrder leads from what is found straight to what replaces it.
func (b *FindBar) TabOrder() []fyne.CanvasObject {
	return []fyne.CanvasObject{b.query, b.replaceRow, b.options}
}

// SetEditor closes the bar and turns it to another editor, or to none.
func (b *FindBar) SetEditor(e *Editor) {
	b.hide()
	b.editor = e
}

// Open shows the bar, looking for the selection if there is one.
func (b *FindBar) Open(replacing bool) {
	b.replaceRow.Hidden = !replacing
	b.Show()
	b.content.Refresh()
	call(b.OnToggled)
	if text := b.editor.SelectedText(); text != "" && !strings.Contains(text, "\n") {
		b.query.SetText(text)
	}
	b.restart()
	parts.Focus(b.editor, b.query)
	b.query.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// Close hides the bar and gives the keyboard back to the editor.
func (b *FindBar) Close() {
	if b.Visible() {
		b.hide()
		b.editor.Focus()
	}
}

func (b *FindBar) hide() {
	if b.editor != nil {
		b.editor.search = nil
		b.editor.Refresh()
	}
	b.Hide()
	call(b.OnToggled)
}

// Next selects the match after the selection.
func (b *FindBar) Next() {
	_, to := b.editor.sel.ends()
	b.find(to, +1)
}

// Previous selects the match before the selection.
func (b *FindBar) Previous() {
	from, _ := b.editor.sel.ends()
	b.find(from, -1)
}

// restart keeps to the present match for as long as it fits a changing query.
func (b *FindBar) restart() {
	from, _ := b.editor.sel.ends()
	b.find(from, +1)
}

func (b *FindBar) find(from place, step int) {
	b.editor.search = newSearch(b.query.Text, b.matchCase.Checked, b.wholeWord.Checked)
	switch number, count := b.editor.find(from, step); {
	case b.editor.search == nil:
		b.report("")
	case count == 0:
		b.report("None")
	default:
		b.report(fmt.Sprintf("%d of %d", number, count))
	}
	if !b.Visible() {
		b.editor.search = nil
		b.editor.Refresh()
	}
}

func (b *FindBar) report(text string) {
	b.count.SetText(text)
	b.content.Refresh()
}

func (b *FindBar) replace() {
	b.editor.replaceMatch(b.replacement.Text)
	b.Next()
}

func (b *FindBar) replaceAll() {
	b.report(fmt.Sprintf("%d replaced", b.editor.replaceMatches(b.replacement.Text)))
}
