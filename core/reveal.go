package core

import (
	"context"
	"slices"

	"mayhap/core/compile"
	"mayhap/core/explore"
)

// revelation ties a model that shows some hidden actions to the one that hides them.
type revelation struct {
	hider      *Model
	actions    map[string]bool
	sameStates bool
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// revealing gives the model on which a property that names some actions is checked: m, with
// those of them visible that the \ or @ of its own definition hides. It is m itself if there
// are none. Pass each result on it to its conceal.
func (m *Model) revealing(ctx context.Context, actions []string) (*Model, error) {
	if m.reveal == nil {
		return m, nil
	}
	wanted := setOf(actions)
	for _, action := range m.Alphabet() {
		delete(wanted, action)
	}
	if len(wanted) == 0 {
		return m, nil
	}
	return m.revealingIf(ctx, func(action string) bool { return wanted[action] })
}

// revealer makes a model again with the wanted actions spared from its own hiding, or gives nil.
type revealer func(ctx context.Context, wanted func(action string) bool) (*compile.Revealed, error)

func targetRevealer(program *compile.Program, target string) revealer {
	return func(ctx context.Context, wanted func(string) bool) (*compile.Revealed, error) {
		return program.Reveal(ctx, target, wanted)
	}
}

func (m *Model) revealingIf(ctx context.Context, wanted func(action string) bool) (*Model, error) {
	if m.reveal == nil {
		return m, nil
	}
	revealed, err := m.reveal(ctx, wanted)
	if err != nil {
		return nil, err
	}
	if revealed == nil {
		return m, nil
	}
	shown := networkModel(m.name, revealed.Network)
	shown.doc, shown.warnings, shown.onlySymbolic = m.doc, m.warnings, m.onlySymbolic
	shown.revealed = &revelation{m, setOf(revealed.Actions), revealed.SameStates}
	return shown, nil
}

// conceal turns a result on a model that revealing gave into one on the model that it was called
// on: the revealed steps are hidden again. It does nothing if nothing was revealed.
func (m *Model) conceal(ctx context.Context, r *Result) error {
	v := m.revealed
	if v == nil {
		return nil
	}
	if r.Run != nil {
		r.Run = &Run{Prefix: v.steps(r.Run.Prefix), Cycle: v.steps(r.Run.Cycle)}
	}
	r.Satisfying, r.Violating = v.system(r.Satisfying), v.system(r.Violating)
	if !v.sameStates || len(r.Deciding) == 0 {
		r.Deciding = nil
		return nil
	}
	shown, err := m.graph(ctx)
	if err != nil {
		return err
	}
	hidden, err := v.hider.graph(ctx)
	if err != nil {
		return err
	}
	r.Deciding = slices.Clone(r.Deciding)
	for i, d := range r.Deciding {
		d.Path, d.Step = v.steps(d.Path), v.step(d.Step)
		d.From, d.To = sameState(shown, d.From, hidden), sameState(shown, d.To, hidden)
		r.Deciding[i] = d
	}
	return nil
}

func (v *revelation) step(step Step) Step {
	step.Hidden = step.Hidden || v.actions[step.Action]
	if !v.sameStates {
		step.Locals = nil
	}
	return step
}

func (v *revelation) steps(steps []Step) []Step {
	steps = slices.Clone(steps)
	for i, step := range steps {
		steps[i] = v.step(step)
	}
	return steps
}

func (v *revelation) system(system *System) *System {
	if system == nil {
		return nil
	}
	return system.Hide(func(action string) bool { return v.actions[action] })
}

// sameState finds a state of one graph in another that has the same states, perhaps in another order.
func sameState(from *explore.Graph, s State, to *explore.Graph) State {
	if s < 0 || slices.Equal(from.Packed(s), to.Packed(s)) {
		return s
	}
	for t := range State(to.NumStates()) {
		if slices.Equal(from.Packed(s), to.Packed(t)) {
			return t
		}
	}
	return s
}
