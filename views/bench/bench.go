// Package bench is the window's side of random models and runtime tests: two
// dialogs, and a view with a live chart. It imports the facade, the host and gonum/plot.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// Install adds the dialogs for random models, and the Bench pane.
func Install(s host.Shell) {
	const id host.PaneID = "bench"
	random := NewRandom(s)
	build := func() fyne.CanvasObject { return NewView(s).Content }
	s.AddPane(host.Pane{ID: id, Title: "Bench", Placement: host.Whole, Build: build})
	s.AddCommands(host.ModelMenu, host.Command{Label: "Experiment with random models", Items: []host.Command{
		{Label: "Random model: make one of a given size…", Run: random.AskModel},
		{Label: "Random refinement: decide some maybes…", Run: random.AskRefinement, Enabled: host.HasModel},
		{Label: "Bench: time the algorithms", Run: func() { s.ShowPane(id) }},
	}})
}

// View runs runtime tests, and charts them as they come.
type View struct {
	Content fyne.CanvasObject

	host                             host.Host
	algorithms                       []*widget.Check
	densities                        *parts.Field
	from, to, step, actions, repeats field
	timeout, forks                   field
	seed                             seedField
	run, saveCSV, saveChart          *widget.Button
	status, endings                  *widget.Label
	times                            fyne.CanvasObject
	chart                            *canvas.Raster
	table                            *widget.Table

	rows []core.BenchRow
	// limit is the time limit under which the rows were measured.
	limit   time.Duration
	job     host.Latest
	running bool
}

// NewView makes the view, set to the default plan.
func NewView(h host.Host) *View {
	const hint = "Choose algorithms and press Run. Each is timed on random models and their random refinements."
	v := &View{host: h, status: widget.NewLabel(hint), endings: parts.Paragraph("")}
	v.status.Truncation = fyne.TextTruncateEllipsis
	v.run = widget.NewButtonWithIcon("Run", theme.MediaPlayIcon(), v.toggle)
	v.run.Importance = widget.HighImportance
	v.saveCSV = widget.NewButtonWithIcon("Export CSV…", theme.DocumentSaveIcon(), v.exportCSV)
	v.saveChart = widget.NewButtonWithIcon("Export image…", theme.FileImageIcon(), v.exportChart)
	v.chart, v.table = canvas.NewRaster(v.paint), v.newTable()
	v.table.Hide()
	pages, titles := container.NewStack(v.chart, v.table), []string{"Chart", "Table"}
	var strip *parts.Tabs
	strip = parts.NewTabs(func(i int) {
		strip.Set(titles, i)
		parts.SetVisible(v.chart, i == 0)
		parts.SetVisible(v.table, i == 1)
		pages.Refresh()
	})
	strip.Set(titles, 0)
	tabs := parts.Flush(parts.OnPaper(pages), strip)
	footer := parts.Across(nil, v.status, container.NewHBox(v.saveCSV, v.saveChart))
	settings := container.NewVScroll(container.NewPadded(v.newSettings()))
	side := container.NewBorder(nil, v.run, nil, widget.NewSeparator(), settings)
	v.times = parts.Down(nil, tabs, parts.Column(v.endings, footer))
	v.Content = container.NewPadded(parts.Across(side, v.times, nil))
	v.refresh()
	return v
}

func (v *View) newSettings() fyne.CanvasObject {
	plan, grid := core.DefaultBenchPlan(), container.NewGridWithColumns(2)
	for _, a := range core.BenchAlgorithms() {
		check := widget.NewCheck(a.Name, func(on bool) {
			if on && !v.running {
				v.status.SetText(a.Name + ": " + a.Description + ".")
			}
		})
		check.Checked = slices.Contains(plan.Algorithms, a.Name)
		v.algorithms = append(v.algorithms, check)
		grid.Add(check)
	}
	v.densities = textField(strings.Join(plan.Densities, ", "), "such as 3n, 0.1n^2")
	v.forks, v.seed = decimalField("Forks", 0, 1).orEmpty("only for DMTSs"), newSeedField(plan.Seed)
	v.from, v.to = wholeField("Fewest states", plan.From), wholeField("Most states", plan.To)
	v.step = wholeField("Step", plan.Step)
	v.actions, v.repeats = wholeField("Actions", plan.Actions), wholeField("Repeats", plan.Repeats)
	v.timeout = decimalField("Time limit", plan.Timeout.Seconds(), 86400)
	sizes := widget.NewForm(v.from.item(""), v.to.item(""), v.step.item("0 doubles the size"),
		v.actions.item(""), v.forks.item("The chance of one in a state"),
		v.repeats.item(""), v.timeout.item("Seconds for each run"), v.seed.item(""))
	return parts.AtLeast(20, container.NewVBox(
		parts.Bold("Algorithms"), grid, parts.Bold("Transitions for n states"), v.densities,
		parts.Bold("Sizes and runs"), sizes))
}

func (v *View) newTable() *widget.Table {
	columns := core.BenchColumns()
	table := widget.NewTable(
		func() (int, int) { return len(v.rows), len(columns) },
		func() fyne.CanvasObject {
			return widget.NewLabelWithStyle("conjunction", fyne.TextAlignTrailing, fyne.TextStyle{})
		},
		func(id widget.TableCellID, cell fyne.CanvasObject) {
			if id.Row < len(v.rows) {
				cell.(*widget.Label).SetText(cmp.Or(v.rows[id.Row].Cells()[id.Col], "–"))
			}
		})
	table.ShowHeaderRow = true
	table.UpdateHeader = func(id widget.TableCellID, cell fyne.CanvasObject) {
		if id.Col >= 0 {
			cell.(*widget.Label).SetText(strings.ReplaceAll(columns[id.Col], "_", " "))
		}
	}
	return table
}

func (v *View) paint(width, height int) image.Image {
	p, err := chart(v.rows, v.limit, assets.Colours())
	if err != nil || v.chart.Size().Width < 1 || width < 1 {
		return image.NewRGBA(image.Rect(0, 0, 1, 1))
	}
	// The chart's text, of 12 points, keeps in step with the theme's.
	return render(p, width, height, float64(width)/float64(v.chart.Size().Width)*float64(theme.TextSize())/12)
}

func (v *View) plan() (core.BenchPlan, error) {
	if err := validate(v.from, v.to, v.step, v.actions, v.forks, v.repeats, v.timeout); err != nil {
		return core.BenchPlan{}, err
	}
	seed, err := v.seed.seed()
	if err != nil {
		return core.BenchPlan{}, err
	}
	plan := core.BenchPlan{
		Densities: strings.Fields(strings.ReplaceAll(v.densities.Text, ",", " ")),
		From:      v.from.whole(), To: v.to.whole(), Step: v.step.whole(),
		Actions: v.actions.whole(), Forks: ifGiven[float64](v.forks), Repeats: v.repeats.whole(),
		Timeout: time.Duration(v.timeout.value() * float64(time.Second)), Seed: seed,
	}
	for _, check := range v.algorithms {
		if check.Checked {
			plan.Algorithms = append(plan.Algorithms, check.Text)
		}
	}
	return plan, plan.Validate()
}

// toggle starts the tests, or stops them and keeps the rows so far.
func (v *View) toggle() {
	if v.running {
		v.job.Cancel()
		v.end("Stopped.")
		return
	}
	plan, err := v.plan()
	if err != nil {
		v.status.SetText(results.Sentence(err.Error()))
		return
	}
	v.rows, v.limit, v.running = nil, plan.Timeout, true
	v.status.SetText("Running…")
	v.refresh()
	v.job.Start(v.host, host.Job{
		Title: "Timing algorithms",
		Work: func(ctx context.Context) (func(), error) {
			err := core.Bench(ctx, plan, func(row core.BenchRow) { host.Post(ctx, func() { v.add(row) }) })
			return func() { v.end("Done.") }, err
		},
		Failed: func(err error) { v.end(results.Sentence(err.Error())) },
	})
}

func (v *View) add(row core.BenchRow) {
	v.rows = append(v.rows, row)
	v.status.SetText(fmt.Sprintf("Timed %s at %s with %d states…", row.Algorithm, row.Density, row.States))
	v.refresh()
}

// mostEndings is how many series that reached a limit are named under the chart, which marks them all.
const mostEndings = 3

func endingsOf(rows []core.BenchRow) string {
	var endings []string
	for _, row := range rows {
		if ending := row.Ending(); ending != "" {
			endings = append(endings, ending)
		}
	}
	if more := len(endings) - mostEndings; more > 0 {
		endings = append(endings[:mostEndings], fmt.Sprintf("The table has the last row of %d more.", more))
	}
	return strings.Join(endings, "\n")
}

func (v *View) end(status string) {
	v.running = false
	v.status.SetText(status)
	v.refresh()
}

func (v *View) refresh() {
	v.run.Text, v.run.Icon = "Run", theme.MediaPlayIcon()
	if v.running {
		v.run.Text, v.run.Icon = "Stop", theme.MediaStopIcon()
	}
	parts.SetEnabled(v.saveCSV, len(v.rows) > 0)
	parts.SetEnabled(v.saveChart, len(v.rows) > 0)
	v.endings.SetText(endingsOf(v.rows))
	parts.SetVisible(v.endings, v.endings.Text != "")
	v.times.Refresh()
	v.run.Refresh()
	v.chart.Refresh()
	v.table.Refresh()
}

func (v *View) exportCSV() {
	v.export("Export the times", "bench.csv", func(w io.Writer, rows []core.BenchRow, _ string) error {
		return core.WriteBenchCSV(w, rows)
	})
}

func (v *View) exportChart() {
	limit := v.limit
	v.export("Export the chart as PNG, SVG or PDF", "bench.png", func(w io.Writer, rows []core.BenchRow, as string) error {
		return writeChart(w, rows, limit, as)
	})
}

// export asks for a file. Write is given the rows, and the extension without its dot.
func (v *View) export(title, suggestion string, write func(io.Writer, []core.BenchRow, string) error) {
	v.host.PickSave(title, suggestion, func(path string) {
		rows, extension := slices.Clone(v.rows), strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		v.host.Start(host.Job{
			Title: "Writing " + filepath.Base(path),
			Work: func(context.Context) (func(), error) {
				err := core.WriteFile(path, func(w io.Writer) error { return write(w, rows, extension) })
				return func() { v.status.SetText("Wrote " + path) }, err
			},
			Failed: func(err error) { v.status.SetText(results.Sentence(err.Error())) },
		})
	})
}
