package compare

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/define"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// addOperations adds a group of commands for the operations on one model, and one for those that combine several.
func addOperations(s host.Shell) {
	var unary, combining []host.Command
	for _, info := range core.Operations() {
		if info.Combines() {
			ask := func() { askOperands(s, info) }
			combining = append(combining, host.Command{Label: info.Title + "…", Enabled: host.HasModel, Run: ask})
		} else {
			apply := func() { buildAndReport(s, info, []*host.Source{s.Current().Source()}) }
			unary = append(unary, host.Command{Label: info.Title, Enabled: host.HasModel, Run: apply})
		}
	}
	s.AddCommands(host.ModelMenu, unary...)
	s.AddCommands(host.ModelMenu, combining...)
}

func buildAndReport(h host.Host, info core.OperationInfo, sources []*host.Source) {
	build(h, info, sources, func(err error) {
		faults, _ := errors.AsType[core.Diagnostics](err)
		if clash, ok := errors.AsType[*core.Inconsistency](err); ok {
			report := host.Report{Title: titleOf(info, sources), Results: []core.Result{clash.Result(info.Operation)}}
			if current := h.Current(); current != nil {
				report.Basis = basisOf(current, sources)
			}
			h.ShowReport(report)
		} else if len(faults) == 1 && faults[0].File == "" {
			parts.Ask(h.Window(), titleOf(info, sources), explain(err))
		} else {
			h.ShowError(titleOf(info, sources), err)
		}
	})
}

// basisOf gives the texts of some operands. That of the file in front comes first, so that their report is seen.
func basisOf(current host.File, sources []*host.Source) []*host.Source {
	basis := []*host.Source{current.Source().WholeText()}
	for _, source := range sources {
		basis = append(basis, source.WholeText())
	}
	return basis
}

func titleOf(info core.OperationInfo, sources []*host.Source) string {
	var targets []string
	for _, source := range sources {
		targets = append(targets, source.Target())
	}
	return info.Title + ": " + strings.Join(targets, ", ")
}

// build applies an operation in a job, and offers the result. For a product it first asks which actions to synchronise.
func build(h host.Host, info core.OperationInfo, sources []*host.Source, failed func(error)) {
	refused := func(err error) {
		if !offerInstead(h, info, sources, err, failed) {
			failed(err)
		}
	}
	start := func(work func(context.Context, []*core.Model) (func(), error)) {
		h.Start(host.Job{Title: titleOf(info, sources), Failed: refused, Work: func(ctx context.Context) (func(), error) {
			models, err := modelsOf(ctx, sources)
			if err != nil {
				return nil, err
			}
			return work(ctx, models)
		}})
	}
	apply := func(sync []string) {
		start(func(ctx context.Context, models []*core.Model) (func(), error) {
			declaration := core.Declaration{Operation: info.Operation, Options: core.ApplyOptions{Sync: sync}}
			result, err := core.Apply(ctx, info.Operation, models, declaration.Options)
			if err != nil {
				return nil, err
			}
			definition, err := define.Result(ctx, titleOf(info, sources), declaration, sources, result)
			return func() { define.Offer(h, definition) }, err
		})
	}
	if info.Operation != core.OpProduct {
		apply(nil)
		return
	}
	start(func(_ context.Context, models []*core.Model) (func(), error) {
		var actions []string
		for _, m := range models {
			actions = append(actions, m.Alphabet()...)
		}
		slices.Sort(actions)
		actions, shared := slices.Compact(actions), core.SharedActions(models)
		return func() { askSync(h, actions, shared, apply) }, nil
	})
}

// offerInstead gives a button for the operation that a refusal recommends, and reports whether there is one.
func offerInstead(h host.Host, refused core.OperationInfo, sources []*host.Source, err error, failed func(error)) bool {
	faults, _ := errors.AsType[core.Diagnostics](err)
	if len(faults) != 1 || faults[0].File != "" {
		return false
	}
	_, advice, _ := strings.Cut(faults[0].Message, ": use ")
	for _, info := range core.Operations() {
		if strings.HasSuffix(advice, strings.ToLower(info.Title)) {
			instead := func() { build(h, info, sources, failed) }
			parts.Ask(h.Window(), titleOf(refused, sources), explain(err), parts.Answer{Label: info.Title, Run: instead})
			return true
		}
	}
	return false
}

func askSync(h host.Host, actions, shared []string, apply func(sync []string)) {
	list := newChecklist(actions)
	for i, action := range actions {
		_, list.ticked[i] = slices.BinarySearch(shared, action)
	}
	const message = "Tick the actions that the models must take together. Any one model takes the others alone."
	list.ask(h, "Product", message, "Build", func(chosen []int) {
		sync := []string{}
		for _, i := range chosen {
			sync = append(sync, actions[i])
		}
		apply(sync)
	})
}

// askOperands offers every model of every open file, those of the current file first.
func askOperands(h host.Host, info core.OperationInfo) {
	all := origins(h)
	if i := slices.Index(all, origin{file: h.Current()}); i > 0 {
		all[0], all[i] = all[i], all[0]
	}
	var names []string
	var sources []*host.Source
	for i, label := range labels(all) {
		for _, target := range all[i].targets() {
			names = append(names, target+"   ("+label+")")
			sources = append(sources, all[i].source().WithTarget(target))
		}
	}
	list := newChecklist(names)
	var ask func(note string)
	ask = func(note string) {
		list.ask(h, info.Title, "This gives "+info.Meaning+". "+note, "Combine", func(chosen []int) {
			var operands []*host.Source
			for _, i := range chosen {
				operands = append(operands, sources[i])
			}
			if len(operands) == 0 {
				ask("Nothing was ticked: tick at least one model.")
			} else {
				buildAndReport(h, info, operands)
			}
		})
	}
	ask("Tick the models to combine.")
}

// checklist is any number of names to tick, of which it paints only those in view.
type checklist struct {
	names  []string
	ticked []bool
}

func newChecklist(names []string) *checklist { return &checklist{names, make([]bool, len(names))} }

func (c *checklist) ask(h host.Host, title, message, verb string, done func(chosen []int)) {
	// A tick as wide as its row would swallow the clicks beside its label.
	newRow := func() fyne.CanvasObject { return container.NewHBox(widget.NewCheck("", nil)) }
	list := widget.NewList(func() int { return len(c.names) }, newRow, func(i int, row fyne.CanvasObject) {
		check := row.(*fyne.Container).Objects[0].(*widget.Check)
		check.Text, check.Checked = c.names[i], c.ticked[i]
		check.OnChanged = func(on bool) { c.ticked[i] = on }
		row.Refresh()
	})
	list.HideSeparators, list.OnSelected = true, func(i int) {
		c.ticked[i] = !c.ticked[i]
		list.UnselectAll()
		list.RefreshItem(i)
	}
	tickAll := func(on bool) func() {
		return func() {
			c.ticked = slices.Repeat([]bool{on}, len(c.names))
			list.Refresh()
		}
	}
	every := container.NewHBox(parts.Quiet("All", nil, tickAll(true)), parts.Quiet("None", nil, tickAll(false)))
	content := parts.Down(parts.Paragraph(message), list, every)
	d := parts.Dialog(h.Window(), title, content, parts.Answer{Label: verb, Run: func() {
		var chosen []int
		for i, on := range c.ticked {
			if on {
				chosen = append(chosen, i)
			}
		}
		done(chosen)
	}})
	d.Resize(fyne.NewSize(520, 500))
}
