package core

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/front/fsp"
	"mayhap/core/model"
	"mayhap/core/mts"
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

// revealingAll shows all that the model's own hiding hides, if it can keep the model's states.
func (m *Model) revealingAll(ctx context.Context) (*Model, error) {
	if m.isTransformed(ctx) {
		return m, nil
	}
	return m.revealingIf(ctx, func(string) bool { return true })
}

// isTransformed reports whether revealing an action gives other states, as it does under minimal.
func (m *Model) isTransformed(ctx context.Context) bool {
	return m.reveal != nil && m.reveal.isTransformed(ctx)
}

// revealer knows what a model's own hiding hides.
type revealer interface {
	// reveal makes the model again with the wanted actions spared, or gives nil if it hides none of them.
	reveal(ctx context.Context, wanted func(action string) bool) (*fsp.Revealed, error)
	isTransformed(ctx context.Context) bool
}

// compiledTarget is the revealer of a target of an FSP file.
type compiledTarget struct {
	program *fsp.Program
	name    string
}

func (t compiledTarget) reveal(ctx context.Context, wanted func(string) bool) (*fsp.Revealed, error) {
	return t.program.Reveal(ctx, t.name, wanted)
}

func (t compiledTarget) isTransformed(ctx context.Context) bool {
	return t.program.IsTransformed(ctx, t.name)
}

// standIn is the revealer of a system that stands for a model, such as one of its implementations.
// It goes by the names that the system's hidden moves remember.
type standIn struct {
	original *Model
	system   *System
}

func (standIn) isTransformed(context.Context) bool { return false }

func (s standIn) reveal(ctx context.Context, wanted func(string) bool) (*fsp.Revealed, error) {
	if s.original.reveal == nil || s.original.isTransformed(ctx) {
		return nil, nil
	}
	own, err := s.original.reveal.reveal(ctx, wanted)
	if own == nil {
		return nil, err
	}
	if merges, err := s.original.mergesMoves(ctx, own.Network); merges || err != nil {
		return nil, err
	}
	network := model.Single(s.original.name, unhide(s.system, own.Actions))
	return &fsp.Revealed{Network: network, Actions: own.Actions, SameStates: true}, nil
}

// mergesMoves reports whether hiding made one move of two that differ in shown. That move remembers only one name.
func (m *Model) mergesMoves(ctx context.Context, shown *model.Network) (bool, error) {
	before, err := explore.Count(ctx, explore.Product(shown))
	if err != nil {
		return false, err
	}
	after, err := explore.Count(ctx, m.space)
	return before.Transitions != after.Transitions, err
}

// unhide gives the hidden moves that were once some actions those names again. The states keep their numbers.
func unhide(system *System, actions []string) *System {
	wider, shown := system.Rename(func(action string) []string { return []string{action} }, actions...), setOf(actions)
	return mts.Map(wider, func(edge mts.Edge, move Move) (Move, bool) {
		if name := wider.HiddenName(edge.From, int(edge.Index)); shown[name] {
			label, _ := wider.LabelOf(name)
			move = NewMove(label, move.To, move.IsRequired())
		}
		return move, true
	})
}

func (m *Model) revealingIf(ctx context.Context, wanted func(action string) bool) (*Model, error) {
	if m.reveal == nil {
		return m, nil
	}
	revealed, err := m.reveal.reveal(ctx, wanted)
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
	if isUnnumbered(r.Deciding[0]) {
		for i, d := range r.Deciding {
			r.Deciding[i].Path, r.Deciding[i].Step = v.steps(d.Path), v.step(d.Step)
		}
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
	var deciding []Decision
	for _, d := range r.Deciding {
		d.Path, d.Step = v.steps(d.Path), v.step(d.Step)
		d.From, d.To = sameState(shown, d.From, hidden), sameState(shown, d.To, hidden)
		// Hiding may have merged the move with a required one, which leaves nothing to decide.
		if !d.Step.Hidden || slices.Contains(hidden.Moves(d.From), NewMove(Tau, d.To, false)) {
			deciding = append(deciding, d)
		}
	}
	r.Deciding = deciding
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
