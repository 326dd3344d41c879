package figure

import (
	"mayhap/core"
	"mayhap/views/graph/scene"
)

// Highlight colours states and transitions. Later entries cover earlier ones. The zero value is none.
type Highlight struct {
	states []markedState
	steps  []markedStep
}

type markedState struct {
	state core.State
	tone  scene.Tone
}

type markedStep struct {
	from, to core.State
	action   string
	tone     scene.Tone
}

// State colours a state.
func (h *Highlight) State(s core.State, tone scene.Tone) {
	h.states = append(h.states, markedState{s, tone})
}

// Step colours a transition. The action "tau" stands for any hidden one.
func (h *Highlight) Step(from core.State, action string, to core.State, tone scene.Tone) {
	h.steps = append(h.steps, markedStep{from, to, action, tone})
}

// Path colours some transitions.
func (h *Highlight) Path(path []core.Transition, tone scene.Tone) {
	for _, t := range path {
		h.Step(t.From, t.Action, t.To, tone)
	}
}

// Trace colours an animation's trace, with its cycle in another colour, and the state in which a finite one ends.
func (h *Highlight) Trace(a *core.Animation) { h.trace(a, false) }

// Witness is Trace for a run that shows why a property holds, and so has none of the colours of a fault.
func (h *Highlight) Witness(a *core.Animation) { h.trace(a, true) }

func (h *Highlight) trace(a *core.Animation, witness bool) {
	pathTone, endTone := TraceTones(witness)
	trace := a.Trace()
	start, cyclic := a.Cycle()
	if !cyclic {
		start = len(trace)
	}
	h.Path(trace[:start], pathTone)
	h.Path(trace[start:], scene.Violet)
	end := a.Atlas().Initial()
	if start > 0 {
		end = trace[start-1].To
	}
	if cyclic {
		h.State(end, scene.Violet)
	} else {
		h.State(end, endTone)
	}
}

// TraceTones gives the colours of a trace's steps and of the state in which it ends.
func TraceTones(witness bool) (path, end scene.Tone) {
	if witness {
		return scene.Good, scene.Good
	}
	return scene.Warning, scene.Bad
}

// States lists those that must be drawn for the highlight to be seen.
func (h Highlight) States() []core.State {
	var states []core.State
	for _, step := range h.steps {
		states = append(states, step.from, step.to)
	}
	for _, marked := range h.states {
		states = append(states, marked.state)
	}
	return states
}

// Marks gives a highlight in terms of the figure's scene.
func (f *Figure) Marks(h Highlight) scene.Marks {
	marks := scene.Marks{}
	for _, step := range h.steps {
		for _, id := range f.EdgesOf(step.from, step.action, step.to) {
			marks[id] = step.tone
		}
	}
	for _, marked := range h.states {
		marks[NodeOf(marked.state)] = marked.tone
	}
	return marks
}
