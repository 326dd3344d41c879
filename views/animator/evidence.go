package animator

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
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

// finding says what the run shows, once it has reached its end or its cycle. It is "" if the user has left the run.
func (e *evidence) finding(a *core.Animation) (string, widget.Importance) {
	if e == nil || isCyclic(a) != e.cyclic || !slices.Equal(a.Trace(), e.trace) {
		return "", widget.MediumImportance
	}
	from, where := len(e.trace), " here"
	if start, cyclic := a.Cycle(); cyclic {
		from, where = start, " by this cycle"
	}
	title := results.Title(e.result.Check, e.result.Name)
	switch kind := e.result.Check; {
	case a.Position() < from:
	case e.result.Verdict == core.True:
		return title + " is witnessed" + where, widget.SuccessImportance
	case kind == core.SafetyCheck || kind == core.DeadlockCheck: // the state speaks for itself
	case kind == core.SynthesisCheck:
		return "The controller loses" + where, widget.DangerImportance
	case e.result.Verdict == core.Maybe:
		return title + " may be violated" + where, widget.WarningImportance
	default:
		return title + " is violated" + where, widget.DangerImportance
	}
	return "", widget.MediumImportance
}
