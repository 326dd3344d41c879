package core

import (
	"context"
	"slices"

	"mayhap/core/build/decide"
	"mayhap/core/engine/explore"
	"mayhap/core/front/fsp"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// decidable is a model as decisions see it: stored, and with what its own hiding hides in sight.
type decidable struct {
	decide.Subject
	model *Model
	// shown is the graph whose states the subject has.
	shown *explore.Graph
}

func (m *Model) decidable(ctx context.Context) (*decidable, error) {
	shown, err := m.revealingAll(ctx)
	if err != nil {
		return nil, err
	}
	d := &decidable{model: m}
	if d.shown, err = shown.graph(ctx); err != nil {
		return nil, err
	}
	d.System = d.shown.System
	if shown.revealed != nil {
		d.Hidden = shown.revealed.actions
	}
	if shown.network != nil {
		d.System, err = explore.StoredPart(ctx, shown.network, d.shown)
	}
	return d, err
}

// names gives the ways in which the model's text can take a decision. A sketch has each transition on its own.
func (d *decidable) names(ctx context.Context) (*decide.Names, error) {
	names, err := decide.NamesOf(ctx, d.Subject)
	if err == nil && d.model.isSketch() {
		names = names.Separately()
	}
	return names, err
}

func (m *Model) isSketch() bool { return m.doc != nil && m.doc.language == DMTS }

// alone gives the decision on just the transition of a question.
func (d *decidable) alone(ctx context.Context, question Decision, accept bool) (decide.Decision, error) {
	own, err := d.model.graph(ctx)
	if err != nil {
		return decide.Decision{}, err
	}
	if question, err = d.model.numbered(ctx, question); err != nil {
		return decide.Decision{}, err
	}
	var edges []mts.Edge
	if question.From == ErrorState {
		edges = d.MaybeEdgesAfter(question.Path, question.Step)
	} else if int(max(question.From, question.To)) < own.NumStates() {
		from, to := question.From, stateWith(own, question.Step.Locals, question.To)
		if last := len(question.Path) - 1; last >= 0 {
			from = stateWith(own, question.Path[last].Locals, from)
		}
		edge, isMaybe := d.MaybeEdge(sameState(own, from, d.shown), question.Step, sameState(own, to, d.shown))
		if isMaybe {
			edges = append(edges, edge)
		}
	}
	if len(edges) != 1 {
		return decide.Decision{}, d.model.noSuchMaybe(question)
	}
	return decide.Decision{Accept: accept, Edges: edges}, nil
}

// stateWith finds the state that has some local states, if they are given. An Atlas may number it otherwise.
func stateWith(graph *explore.Graph, locals []State, numbered State) State {
	if numbered == ErrorState || locals == nil || slices.Equal(graph.Locals(numbered), locals) {
		return numbered
	}
	for s := range State(graph.NumStates()) {
		if slices.Equal(graph.Locals(s), locals) {
			return s
		}
	}
	return numbered
}

// with gives the model that a text would have with a decided system in the subject's place, without the text.
func (d *decidable) with(system *System) *Model {
	hiding := storedHiding{d.model.name, system, d.Hidden}
	network, _ := hiding.sparing(func(string) bool { return false })
	decided := networkModel(d.model.name, network)
	decided.doc, decided.derived, decided.reveal = d.model.doc, true, hiding
	return decided
}

// isModelOf reports whether a compiled model is a decided system, and nothing else has changed.
func (d *decidable) isModelOf(ctx context.Context, compiled *Model, system *System) (bool, error) {
	other, err := compiled.decidable(ctx)
	if err != nil {
		return false, err
	}
	return decide.Same(ctx, decide.Subject{System: system, Hidden: d.Hidden}, other.Subject)
}

// storedHiding is the revealer of a system of which some actions are hidden.
type storedHiding struct {
	name   string
	system *System
	hidden map[string]bool
}

func (h storedHiding) sparing(wanted func(string) bool) (_ *model.Network, spared []string) {
	network := model.Single(h.name, h.system)
	for i, action := range network.Actions {
		if h.hidden[action.Name] && wanted(action.Name) {
			spared = append(spared, action.Name)
		} else if h.hidden[action.Name] {
			network.Actions[i].Hidden = true
		}
	}
	return network, spared
}

func (h storedHiding) reveal(_ context.Context, wanted func(string) bool) (*fsp.Revealed, error) {
	network, spared := h.sparing(wanted)
	if spared == nil {
		return nil, nil
	}
	return &fsp.Revealed{Network: network, Actions: spared, SameStates: true}, nil
}

func (storedHiding) isTransformed(context.Context) bool { return false }
