package core

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/build/decide"
)

// Hint says what each answer to a question about a maybe transition would do.
type Hint struct {
	Question       Decision
	Accept, Reject Effect
}

// Effect is what one answer would do.
type Effect struct {
	// Changed has the results whose verdicts it would change, without their evidence.
	Changed []Result
	// Refusal says why Revise would not take it, or is "".
	Refusal string
}

// Hints tries both answers to each of some questions about m, and gives the hints to a function one by one, in order.
// An answer costs one run of each check that is maybe.
func (m *Model) Hints(ctx context.Context, q Question, questions []Decision, each func(Hint)) error {
	h := hinter{checks: q.checksOf(m), options: q.Options.forDecisions()}
	var err error
	if h.decidable, err = m.decidable(ctx); err != nil {
		return err
	}
	if h.names, err = h.decidable.names(ctx); err != nil {
		return err
	}
	if h.wasLive, err = decide.IsLive(ctx, h.System); err != nil {
		return err
	}
	for _, check := range h.checks {
		results, err := m.Check(ctx, []Check{check}, h.options)
		if ignoreFault(err) != nil {
			return err
		}
		h.before = append(h.before, results)
	}
	for _, question := range questions {
		hint := Hint{Question: question}
		if hint.Accept, err = h.effect(ctx, question, true); err != nil {
			return err
		}
		if hint.Reject, err = h.effect(ctx, question, false); err != nil {
			return err
		}
		each(hint)
	}
	return nil
}

// forDecisions leaves out the options that only choose how to search. Decisions need the stored model.
func (o CheckOptions) forDecisions() CheckOptions {
	o.Engine, o.Reduce, o.Bitstate = Explicit, false, false
	return o
}

type hinter struct {
	*decidable
	names   *decide.Names
	checks  []Check
	options CheckOptions
	// before has the results of each check on the model.
	before  [][]Result
	wasLive bool
}

func (h *hinter) effect(ctx context.Context, question Decision, accept bool) (effect Effect, _ error) {
	decided, system, err := h.decided(ctx, question, accept)
	if faults, ok := errors.AsType[Diagnostics](err); ok {
		return Effect{Refusal: faults[0].Message}, nil
	}
	if err != nil {
		return effect, err
	}
	keeps, err := h.keepsVerdicts(ctx, system)
	if err != nil {
		return effect, err
	}
	for i, check := range h.checks {
		if keeps && !slices.ContainsFunc(h.before[i], func(r Result) bool { return r.Verdict == Maybe }) {
			continue
		}
		results, err := decided.Check(ctx, []Check{check}, h.options)
		if ignoreFault(err) != nil {
			return effect, err
		}
		for _, r := range results {
			isChanged := func(old Result) bool { return old.Name == r.Name && old.Verdict != r.Verdict }
			if slices.ContainsFunc(h.before[i], isChanged) {
				bare := Result{Check: r.Check, Name: r.Name, Verdict: r.Verdict, Caveat: r.Caveat}
				effect.Changed = append(effect.Changed, bare)
			}
		}
	}
	return effect, nil
}

// decided gives the model that Revise would, and its system. It needs the text only
// where no trace names the transition alone, since the two kinds of edit then differ.
func (h *hinter) decided(ctx context.Context, question Decision, accept bool) (*Model, *System, error) {
	alone, err := h.alone(ctx, question, accept)
	if err != nil {
		return nil, nil, err
	}
	named, fault := h.names.Decision(alone.Edges[0], accept)
	if fault == 0 && h.Reach(named) == 1 || h.model.derived {
		system := h.Apply(alone)
		return h.with(system), system, nil
	}
	revision, err := h.revise(ctx, h.names, question, accept)
	if err != nil {
		return nil, nil, err
	}
	system, err := revision.model.System(ctx)
	return revision.model, system, err
}

// keepsVerdicts reports whether each true and false verdict is sure to hold of a decided system too. An LTS is judged
// under fair choice unless told otherwise, and a model that must deadlock over other implementations.
func (h *hinter) keepsVerdicts(ctx context.Context, system *System) (bool, error) {
	reachable, _ := system.Reachable()
	if reachable.IsLTS() || !h.wasLive {
		return false, nil
	}
	return decide.IsLive(ctx, reachable)
}
