package core

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"mayhap/core/check/basic"
	"mayhap/lang/source"
)

// progressTask is a progress question, and the model that shows the actions that it is about.
type progressTask struct {
	model    *Model
	question basic.ProgressQuestion
}

// checkProgress runs a progress check state by state. It shares own, the stored checks of m, with its neighbours.
func (m *Model) checkProgress(
	ctx context.Context, c Check, own *basic.Stored, options CheckOptions,
) (results []Result, err error) {
	tasks, err := m.progressTasks(ctx, c)
	for i := 0; i < len(tasks) && err == nil; i++ {
		shown, stored := tasks[i].model, own
		if shown != m {
			stored = basic.NewStored(shown.subject(), shown.graph)
		}
		var found []Result
		var stopped error
		if options.Reduce {
			found, stopped = stored.ReducedProgress(ctx, tasks[i].question, options.onlyReduced)
		} else {
			found, stopped = stored.Progress(ctx, tasks[i].question)
		}
		err = cmp.Or(shown.finishProgress(ctx, found), stopped)
		results = append(results, found...)
	}
	return results, err
}

// progressTasks turns a progress check into the work for any engine.
func (m *Model) progressTasks(ctx context.Context, c Check) ([]progressTask, error) {
	properties, err := m.progressProperties(ctx, c)
	if err != nil {
		return nil, err
	}
	if len(properties) == 0 {
		shown, err := m.revealingAll(ctx)
		return []progressTask{newProgressTask(shown, nil)}, err
	}
	// Where revealing changes the states, no property may depend on what its neighbours name.
	size := len(properties)
	if m.isTransformed(ctx) {
		size = 1
	}
	var tasks []progressTask
	for together := range slices.Chunk(properties, size) {
		var named []string
		for _, p := range together {
			named = append(append(named, p.Actions...), p.Condition...)
		}
		shown, err := m.revealing(ctx, named)
		if err != nil {
			return nil, err
		}
		last := len(tasks) - 1
		if last >= 0 && tasks[last].model == shown {
			tasks[last].question.Properties = append(tasks[last].question.Properties, together...)
		} else {
			tasks = append(tasks, newProgressTask(shown, together))
		}
	}
	return tasks, nil
}

func newProgressTask(shown *Model, properties []basic.Progress) progressTask {
	task := progressTask{shown, basic.ProgressQuestion{Properties: properties}}
	if shown != nil && shown.revealed != nil {
		task.question.Revealed = slices.Sorted(maps.Keys(shown.revealed.actions))
	}
	return task
}

// finishProgress fits the results of a task on m to the model that was asked about.
func (m *Model) finishProgress(ctx context.Context, results []Result) (stopped error) {
	for i := range results {
		r := &results[i]
		for w := range r.Warnings {
			r.Warnings[w].File = m.fileName()
		}
		if err := m.conceal(ctx, r); err != nil {
			r.Deciding, stopped = nil, err
		}
	}
	return stopped
}

// progressProperties gives those that a check asks for. None means that each action is one.
func (m *Model) progressProperties(ctx context.Context, c Check) (properties []basic.Progress, err error) {
	if program := m.doc.program(); program != nil {
		properties, err = program.Progress(ctx)
	}
	if err != nil || c.Name == "" {
		return properties, err
	}
	var named []basic.Progress
	var names []string
	for _, p := range properties {
		names = append(names, p.Name)
		if p.Name == c.Name || strings.HasPrefix(p.Name, c.Name+".") {
			named = append(named, p)
		}
	}
	if named == nil {
		hint := source.DidYouMean(c.Name, names)
		return nil, badInput(m.fileName(), "there is no progress property named %s%s", c.Name, hint)
	}
	return named, nil
}
