package compare

import (
	"context"
	"errors"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/define"
	"mayhap/views/host"
	"mayhap/views/parts"
)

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
