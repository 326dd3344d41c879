// Package tables is the Transitions and Alphabet panes: the current target as
// rows that can be filtered. It imports the facade, views/host and views/graph.
package tables

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// sheet is what a table lists.
type sheet struct {
	rows [][]string
	// partial says what is left out, if anything is.
	partial string
}

// lister makes the rows of a target, from about this many of its states. It runs in a job.
type lister func(ctx context.Context, t graph.Target, states int) (sheet, error)

type column struct {
	title string
	share float32 // of the width
}

// Table is a pane with a row for each thing of some kind in the current target.
type Table struct {
	host          host.Host
	noun, example string
	columns       []column
	list          lister
	job           host.Latest

	target graph.Target
	states int
	all    sheet
	shown  [][]string

	filter *widget.Entry
	body   *widget.List
	status *widget.Label
	more   *widget.Button
}

// Install adds both panes to a window.
func Install(s host.Shell) (transitions, alphabet *Table) {
	transitions = &Table{noun: "transition", example: "from:0 action:get", list: listTransitions, columns: []column{{"From", 0.2}, {"Action", 0.38}, {"To", 0.2}, {"Kind", 0.22}}}
	alphabet = &Table{noun: "action", example: "use:never", list: listAlphabet, columns: []column{{"Action", 0.36}, {"Components", 0.38}, {"Use", 0.26}}}
	transitions.install(s, "transitions", "Transitions")
	alphabet.install(s, "alphabet", "Alphabet")
	return transitions, alphabet
}

func (t *Table) install(s host.Shell, id host.PaneID, title string) {
	t.host = s
	s.AddPane(host.Pane{ID: id, Title: title, Applies: graph.HasTargets, Build: t.build, Shown: graph.Follow(s, t.loaded, t.lost).Shown})
}

func (t *Table) build() fyne.CanvasObject {
	t.filter = &widget.Entry{PlaceHolder: "Filter by words, or by column: " + t.example, OnChanged: func(string) { t.refresh() }}
	t.status = &widget.Label{Truncation: fyne.TextTruncateEllipsis}
	t.more = widget.NewButton("List more", func() {
		t.states *= 5
		t.relist()
	})
	t.body = widget.NewList(func() int { return len(t.shown) }, func() fyne.CanvasObject { return t.newRow(false) }, func(i int, row fyne.CanvasObject) {
		if cells, ok := row.(*fyne.Container); ok {
			setCells(cells, t.shown[i])
		}
	})
	t.body.OnSelected = func(i int) { t.host.SetStatus(strings.Join(t.shown[i], "   ")) }
	tools := container.NewBorder(nil, nil, nil, parts.Quiet("Copy", theme.ContentCopyIcon(), t.copy), t.filter)
	return container.NewBorder(container.NewVBox(tools, graph.Band(t.newRow(true))),
		container.NewBorder(widget.NewSeparator(), nil, nil, t.more, t.status), nil, nil, parts.OnPaper(t.body))
}

func (t *Table) newRow(header bool) *fyne.Container {
	row := container.New(shares(t.columns))
	for _, c := range t.columns {
		row.Add(&widget.Label{Text: c.title, Truncation: fyne.TextTruncateEllipsis, TextStyle: fyne.TextStyle{Bold: header}})
	}
	return row
}

func setCells(row *fyne.Container, texts []string) {
	for i, cell := range row.Objects {
		if label, ok := cell.(*widget.Label); ok {
			label.SetText(strings.ReplaceAll(texts[i], "\n", " "))
		}
	}
}

// shares divides a row among the columns.
type shares []column

func (shares) MinSize(cells []fyne.CanvasObject) fyne.Size {
	return layout.NewStackLayout().MinSize(cells)
}

func (s shares) Layout(cells []fyne.CanvasObject, size fyne.Size) {
	x := float32(0)
	for i, cell := range cells {
		cell.Move(fyne.NewPos(x, 0))
		cell.Resize(fyne.NewSize(size.Width*s[i].share, size.Height))
		x += cell.Size().Width
	}
}

func (t *Table) loaded(target graph.Target) {
	t.target, t.states = target, core.SurveyedStates
	t.relist()
}

func (t *Table) lost(message string, revised bool) {
	if t.job.Cancel(); !revised {
		t.target, t.all = graph.Target{}, sheet{}
		t.refresh()
	}
	t.status.SetText(message)
}

func (t *Table) relist() {
	target, states := t.target, t.states
	t.job.Start(t.host, host.Job{
		Title: "Listing", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			all, err := t.list(ctx, target, states)
			return func() {
				t.all = all
				t.refresh()
			}, err
		},
		Failed: func(err error) { t.status.SetText("Not listed: " + err.Error()) },
	})
}

// maxStates bounds a table, so that filtering it keeps up with typing. An export has every transition.
const maxStates = 50_000

func (t *Table) refresh() {
	terms := t.parse(t.filter.Text)
	t.shown = nil
	for _, row := range t.all.rows {
		if !slices.ContainsFunc(terms, func(term term) bool { return !term.matches(row) }) {
			t.shown = append(t.shown, row)
		}
	}
	status := graph.Count(len(t.all.rows), t.noun)
	if len(terms) > 0 {
		status = graph.Count(len(t.shown), t.noun) + " of " + strings.Fields(status)[0]
	}
	if t.all.partial != "" {
		status += "; " + t.all.partial
	}
	t.status.SetText(status)
	if t.more.Hide(); t.all.partial != "" && t.states < maxStates {
		t.more.Show()
	}
	t.body.UnselectAll()
	t.body.ScrollToTop()
	t.body.Refresh()
}

// term is a word of a filter.
type term struct {
	column int // or -1 for any
	text   string
}

func (t *Table) parse(filter string) []term {
	var terms []term
	for word := range strings.FieldsSeq(strings.ToLower(filter)) {
		title, text, named := strings.Cut(word, ":")
		column := slices.IndexFunc(t.columns, func(c column) bool { return named && strings.EqualFold(c.title, title) })
		if column < 0 {
			text = word
		}
		terms = append(terms, term{column, text})
	}
	return terms
}

// matches takes a number to mean itself, not every longer number that has its digits.
func (t term) matches(row []string) bool {
	if t.column >= 0 {
		row = row[t.column : t.column+1]
	}
	isNumber := t.text != "" && strings.Trim(t.text, "0123456789") == ""
	return slices.ContainsFunc(row, func(cell string) bool {
		if isNumber {
			return strings.Contains(cell, t.text) && slices.Contains(strings.FieldsFunc(cell, func(r rune) bool { return r < '0' || r > '9' }), t.text)
		}
		return strings.Contains(strings.ToLower(cell), t.text)
	})
}

// copy puts the rows on the clipboard, with tabs between the cells.
func (t *Table) copy() {
	var text strings.Builder
	for _, row := range t.shown {
		cells := slices.Clone(row)
		for i, cell := range cells {
			// A spreadsheet would run a cell that starts like a formula.
			if cells[i] = strings.Join(strings.Fields(cell), " "); strings.IndexAny(cells[i], `=+-@"`) == 0 {
				cells[i] = "'" + cells[i]
			}
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}
	fyne.CurrentApp().Clipboard().SetContent(text.String())
	t.host.SetStatus("Copied " + graph.Count(len(t.shown), "row"))
}
