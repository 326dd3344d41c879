// Package tables is the Transitions and Alphabet panes: the current target as
// rows that can be filtered. It imports the facade, internal/words and other views: host, parts, graph.
package tables

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// listing is what a table lists.
type listing struct {
	rows [][]string
	// partial says what is left out, if anything is.
	partial string
}

// lister makes the rows of a target, from the states that have been surveyed. It runs in a job.
type lister func(graph.Target, core.Survey) [][]string

// Table is a pane with a row for each thing of some kind in the current target.
type Table struct {
	host          host.Host
	noun, example string
	columns       []string
	shares        parts.Shares // of the width
	list          lister
	job           host.Latest

	target graph.Target
	states int
	all    listing
	shown  [][]string

	filter *widget.Entry
	body   *widget.List
	status *widget.Label
	more   *widget.Button
}

// Install adds both panes to a window.
func Install(s host.Shell) (transitions, alphabet *Table) {
	transitions = &Table{
		noun: "transition", example: "from:0 action:get", list: listTransitions,
		columns: []string{"From", "Action", "To", "Kind"}, shares: parts.Shares{0.2, 0.38, 0.2, 0.22},
	}
	alphabet = &Table{
		noun: "action", example: "use:never", list: listAlphabet,
		columns: []string{"Action", "Components", "Use"}, shares: parts.Shares{0.36, 0.38, 0.26},
	}
	transitions.install(s, "transitions", "Transitions")
	alphabet.install(s, "alphabet", "Alphabet")
	return transitions, alphabet
}

func (t *Table) install(s host.Shell, id host.PaneID, title string) {
	t.host = s
	t.filter = &widget.Entry{PlaceHolder: "Filter by words, or by column: " + t.example}
	parts.KeepTextForEachFile(s, t.filter)
	follower := graph.Follow(s, t.loaded, t.lost)
	s.AddPane(host.Pane{ID: id, Title: title, Applies: graph.HasTargets, Build: t.build, Shown: follower.Shown})
}

func (t *Table) build() fyne.CanvasObject {
	t.filter.OnChanged = func(string) { t.refresh() }
	t.status = parts.OneLine()
	t.more = widget.NewButton("List more", func() {
		t.states *= 5
		t.relist()
	})
	newRow := func() fyne.CanvasObject { return t.newRow(false) }
	t.body = widget.NewList(func() int { return len(t.shown) }, newRow, func(i int, row fyne.CanvasObject) {
		if cells, ok := row.(*fyne.Container); ok {
			setCells(cells, t.shown[i])
		}
	})
	t.body.OnSelected = func(i int) { t.host.SetStatus(strings.Join(t.shown[i], "   ")) }
	tools := parts.Across(nil, t.filter, parts.Quiet("Copy", theme.ContentCopyIcon(), t.copy))
	footer := container.NewBorder(widget.NewSeparator(), nil, nil, t.more, t.status)
	return parts.Down(container.NewVBox(tools, graph.Band(t.newRow(true))), parts.OnPaper(t.body), footer)
}

func (t *Table) newRow(header bool) *fyne.Container {
	row := container.New(t.shares)
	for _, title := range t.columns {
		row.Add(&widget.Label{Text: title, Truncation: fyne.TextTruncateEllipsis, TextStyle: fyne.TextStyle{Bold: header}})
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

func (t *Table) loaded(target graph.Target) {
	t.target, t.states = target, core.SurveyedStates
	t.relist()
}

func (t *Table) lost(message string, revised bool) {
	t.job.Cancel()
	if !revised {
		t.target, t.all = graph.Target{}, listing{}
		t.refresh()
	}
	t.status.SetText(message)
}

func (t *Table) relist() {
	target, states := t.target, t.states
	t.job.Start(t.host, host.Job{
		Title: "Listing", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			survey, err := target.Atlas.Survey(ctx, states)
			if err != nil {
				return nil, err
			}
			all := listing{t.list(target, survey), partial(survey)}
			return func() {
				t.all = all
				t.refresh()
			}, nil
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
	status := words.Counted(len(t.all.rows), t.noun)
	if len(terms) > 0 {
		status = words.Counted(len(t.shown), t.noun) + " of " + words.Number(len(t.all.rows))
	}
	if t.all.partial != "" {
		status += "; " + t.all.partial
	}
	t.status.SetText(status)
	parts.SetVisible(t.more, t.all.partial != "" && t.states < maxStates)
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
		column := slices.IndexFunc(t.columns, func(c string) bool { return named && strings.EqualFold(c, title) })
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
			notDigit := func(r rune) bool { return r < '0' || r > '9' }
			return strings.Contains(cell, t.text) && slices.Contains(strings.FieldsFunc(cell, notDigit), t.text)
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
			cells[i] = strings.Join(strings.Fields(cell), " ")
			if strings.IndexAny(cells[i], `=+-@"`) == 0 {
				cells[i] = "'" + cells[i]
			}
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}
	parts.Copy(text.String())
	t.host.SetStatus("Copied " + words.Counted(len(t.shown), "row"))
}
