package animator

import (
	"slices"

	"mayhap/core"
	"mayhap/views/graph/scene"
	"mayhap/views/results"
)

// evidence is a replayed run, with the result that it is the reason for.
type evidence struct {
	result core.Result
	trace  []core.Transition
	cyclic bool
}

// evidenceOf gives nil for a run that belongs to no verdict.
func (p *Pane) evidenceOf(run *core.Run, a *core.Animation) *evidence {
	result, ok := p.host.ResultOf(run)
	if !ok || result.Verdict == "" {
		return nil
	}
	return &evidence{result, slices.Clone(a.Trace()), isCyclic(a)}
}

// finding says what the run shows, once it has reached its end or its cycle. It is empty if the user has left the run.
func (e *evidence) finding(a *core.Animation) Status {
	if e == nil || isCyclic(a) != e.cyclic || !slices.Equal(a.Trace(), e.trace) {
		return Status{}
	}
	from, where := len(e.trace), " here"
	if start, cyclic := a.Cycle(); cyclic {
		from, where = start, " by this cycle"
	}
	title := results.Title(e.result.Check, e.result.Name)
	switch kind := e.result.Check; {
	case a.Position() < from:
	case e.result.Verdict == core.True:
		return Status{Headline: title + " is witnessed" + where, Tone: scene.Good}
	case kind == core.DeadlockCheck, kind == core.SafetyCheck && a.State() == core.ErrorState:
		// The state speaks for itself.
	case kind == core.SynthesisCheck:
		return Status{Headline: "The controller loses" + where, Tone: scene.Bad}
	case e.result.Verdict == core.Maybe:
		return Status{Headline: title + " may be violated" + where, Tone: scene.Warning}
	default:
		return Status{Headline: title + " is violated" + where, Tone: scene.Bad}
	}
	return Status{}
}
