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

// Lasso divides an animation's trace where its cycle begins. A finite trace is all prefix.
func Lasso(a *core.Animation) (prefix, cycle []core.Transition) {
	if start, cyclic := a.Cycle(); cyclic {
		return a.Trace()[:start], a.Trace()[start:]
	}
	return a.Trace(), nil
}

// Trace colours an animation's trace as a fault.
func (h *Highlight) Trace(a *core.Animation) { h.Run(a, false) }

// Run colours an animation's trace, with its cycle in another colour, and the state in which its prefix ends.
// A witness shows why a property holds, and so has none of the colours of a fault.
func (h *Highlight) Run(a *core.Animation, witness bool) {
	pathTone, endTone := TraceTones(witness)
	prefix, cycle := Lasso(a)
	h.Path(prefix, pathTone)
	h.Path(cycle, scene.Violet)
	end := a.Atlas().Initial()
	if len(prefix) > 0 {
		end = prefix[len(prefix)-1].To
	}
	if len(cycle) > 0 {
		endTone = scene.Violet
	}
	h.State(end, endTone)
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

// Marks gives a highlight of the whole model in terms of the figure's scene.
func (f *Figure) Marks(h Highlight) scene.Marks {
	marks := scene.Marks{}
	for _, step := range h.steps {
		from, to := f.filtering.classOf(step.from), f.filtering.classOf(step.to)
		edges := f.EdgesOf(from, step.action, to)
		if edges == nil && f.Source() != f.Atlas && !f.filtering.quotient.visible[step.action] {
			edges = f.EdgesOf(from, tau, to)
		}
		for _, id := range edges {
			marks[id] = step.tone
		}
	}
	for _, marked := range h.states {
		marks[NodeOf(f.filtering.classOf(marked.state))] = marked.tone
	}
	return marks
}
