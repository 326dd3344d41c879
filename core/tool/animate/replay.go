package animate

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// MisfitError says that a run does not fit a model.
type MisfitError struct {
	// Index counts the steps that do fit, and Step is the next.
	Index int
	Step  evidence.Step
}

func (e *MisfitError) Error() string {
	return fmt.Sprintf("step %d, %s, cannot happen in this model after the steps before it", e.Index+1, e.Step.Action)
}

// Replay finds the transitions that make a run, and gives an animation at their start.
// Steps are matched by action. Among nondeterministic outcomes it prefers those that the
// steps' Locals name, and those that close the cycle. Only if the run does not fit as it is
// are hidden steps added or left out. With a *MisfitError comes the longest part that fits.
func Replay(ctx context.Context, atlas *Atlas, run *evidence.Run) (*Animation, error) {
	r := replay{atlas: atlas, steps: slices.Concat(run.Prefix, run.Cycle), prefix: len(run.Prefix)}
	passes := []mode{{closed: true}, {closed: true, loose: true}, {}, {loose: true}}
	if len(run.Cycle) == 0 {
		passes = passes[2:]
	}
	for _, r.mode = range passes {
		if err := r.search(budget.From(ctx)); err != nil {
			return nil, err
		}
		if r.found {
			return r.animation(len(run.Cycle) > 0), nil
		}
	}
	return r.animation(false), &MisfitError{r.best.done, r.steps[r.best.done]}
}

// mode is how strictly a pass of the search matches.
type mode struct {
	closed bool // the cycle must end in the state where it began
	loose  bool // hidden steps need not match
}

type replay struct {
	mode
	atlas  *Atlas
	steps  []evidence.Step
	prefix int
	best   *attempt
	found  bool
}

// progress is a node of the search.
type progress struct {
	state, cycleStart mts.State // cycleStart is kept only if the cycle must close
	done              int
}

type attempt struct {
	progress
	before *attempt
	by     *Transition // nil if a hidden step of the run was left out
}

// search is depth-first, so a run whose Locals fit costs one visit for each step.
func (r *replay) search(meter budget.Meter) error {
	r.best = &attempt{progress: progress{state: r.atlas.initial}}
	if r.closed && r.prefix == 0 {
		r.best.cycleStart = r.atlas.initial
	}
	seen := map[progress]bool{}
	for stack := []*attempt{r.best}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[at.progress] {
			continue
		}
		seen[at.progress] = true
		if err := meter.Report(budget.Progress{Stage: "replaying", States: int64(len(seen))}); err != nil {
			return err
		}
		r.found = at.done == len(r.steps) && (!r.closed || at.state == at.cycleStart)
		if r.found || at.done > r.best.done {
			r.best = at
		}
		if r.found {
			break
		}
		stack = append(stack, r.successors(at)...)
	}
	return nil
}

// successors gives the ways on, with the most promising last.
func (r *replay) successors(at *attempt) []*attempt {
	// Rank 0 is for a hidden step that is added or left out, and the others are for each likeness.
	var ranks [5][]*attempt
	add := func(rank int, by *Transition, done int) {
		next := &attempt{progress{at.state, at.cycleStart, done}, at, by}
		if by != nil {
			next.state = by.To
		}
		if r.closed && done == r.prefix && at.done < done {
			next.cycleStart = next.state
		}
		ranks[rank] = append(ranks[rank], next)
	}
	moves := r.atlas.Moves(at.state)
	for i := len(moves) - 1; i >= 0; i-- {
		t := &moves[i]
		if at.done < len(r.steps) && matches(*t, r.steps[at.done]) {
			add(1+r.likeness(*t, r.steps[at.done]), t, at.done+1)
		}
		if r.loose && t.Hidden {
			add(0, t, at.done)
		}
	}
	if r.loose && at.done < len(r.steps) && isHidden(r.steps[at.done]) {
		add(0, nil, at.done+1)
	}
	return slices.Concat(ranks[:]...)
}

func isHidden(step evidence.Step) bool { return step.Hidden || step.Action == mts.TauName }

func matches(t Transition, step evidence.Step) bool {
	if isHidden(step) {
		return t.Hidden && (t.Action == step.Action || step.Action == mts.TauName || t.Action == mts.TauName)
	}
	return !t.Hidden && t.Action == step.Action
}

// likeness is from 0 to 3. A check may have added observers to the model's own parts.
func (r *replay) likeness(t Transition, step evidence.Step) int {
	likeness := 0
	locals := r.atlas.Step(t).Locals
	if len(step.Locals) >= len(locals) && slices.Equal(locals, step.Locals[:len(locals)]) {
		likeness += 2
	}
	if t.Maybe == step.Maybe {
		likeness++
	}
	return likeness
}

func (r *replay) animation(cyclic bool) *Animation {
	a, repeated := New(r.atlas), 0
	for at := r.best; at.before != nil; at = at.before {
		if at.by != nil {
			a.trace = append(a.trace, *at.by)
			if at.before.done >= r.prefix {
				repeated++
			}
		}
	}
	slices.Reverse(a.trace)
	if cyclic && repeated > 0 {
		a.cycle = len(a.trace) - repeated
	}
	return a
}
