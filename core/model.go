package core

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"mayhap/core/build/modal"
	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// Model is something that can be drawn, animated, compared, checked and saved: a
// target of a document, or the result of an operation. It is explored on the
// fly, and stores its transitions only once System is called.
type Model struct {
	name     string
	doc      *Document      // nil for a model that comes from no text
	network  *model.Network // nil for a rule system
	rules    *kripke.System // nil for a network
	space    model.Space
	warnings Diagnostics
	game     *Game // set on a controller or a counter-strategy
	size     *Size // set where it is known without a search
	derived  bool  // set on the result of an operation
	origin   provenance
	method   string // set on a minimal form that came from minimised parts unasked
	built    atomic.Pointer[explore.Graph]
	// onlySymbolic overrides the engine that a caller asks for.
	onlySymbolic bool
	reveal       revealer    // nil for a model with no hiding of its own
	revealed     *revelation // set on a model that revealing made
}

// NewModel makes a model of a built system.
func NewModel(name string, system *System) *Model {
	return networkModel(name, model.Single(name, system))
}

func networkModel(name string, network *model.Network) *Model {
	return &Model{name: name, network: network, space: explore.Product(network)}
}

// derive makes the result of an operation on m. It keeps m's document, so that
// the properties declared there can be checked on it.
func (m *Model) derive(name string, system *System) *Model {
	derived := NewModel(name, system)
	derived.doc, derived.warnings, derived.game = m.doc, m.warnings, m.game
	derived.derived = true
	derived.origin = provenance{name + ", which was made from " + m.phrase(), m.sketchDocument()}
	return derived
}

// Name is the target's name.
func (m *Model) Name() string { return m.name }

// Document is the text that the model or its first operand comes from, or nil.
func (m *Model) Document() *Document { return m.doc }

// Warnings are those that compiling the model gave.
func (m *Model) Warnings() Diagnostics { return m.warnings }

// IsPartial reports whether the model may have a maybe transition.
func (m *Model) IsPartial() bool { return m.space.IsPartial() }

// Alphabet lists the visible actions, without composing.
func (m *Model) Alphabet() []string {
	names := []string{}
	for _, action := range m.space.Actions() {
		if !action.Hidden {
			names = append(names, action.Name)
		}
	}
	return names
}

// fileName names the model's file in messages, or is "".
func (m *Model) fileName() string {
	if m.doc == nil {
		return ""
	}
	return m.doc.file.Name
}

// System builds the reachable states and their transitions, and keeps them for
// the next call. States are numbered breadth-first from 0.
func (m *Model) System(ctx context.Context) (*System, error) {
	graph, err := m.graph(ctx)
	if err != nil {
		return nil, err
	}
	return graph.System, nil
}

// graph lets two first callers both build, so that neither waits on a run that may be stopped.
func (m *Model) graph(ctx context.Context) (*explore.Graph, error) {
	if graph := m.built.Load(); graph != nil {
		return graph, nil
	}
	graph, err := explore.Build(ctx, m.space)
	if err != nil {
		return nil, err
	}
	if m.network != nil {
		graph.System = mts.WithEnding(graph.System, m.network.Ending())
	}
	m.built.Store(graph)
	return graph, nil
}

// storedPart is System for a result that may be composed further. It keeps what the END rule reads.
func (m *Model) storedPart(ctx context.Context) (*System, error) {
	if m.network == nil {
		return m.System(ctx)
	}
	if operand := m.network.AsOperand(); operand != m.network {
		m = networkModel(m.name, operand)
	}
	graph, err := m.graph(ctx)
	if err != nil {
		return nil, err
	}
	return explore.StoredPart(ctx, m.network, graph)
}

// warnOfLostLoop adds the warning, if one is due, to a model that was made by dropping hidden loops.
func (m *Model) warnOfLostLoop(name string, from, result *System) {
	if message := modal.LostLoop(name, from, result); message != "" {
		warning := Diagnostics{{File: m.fileName(), Severity: SeverityWarning, Message: message}}
		m.warnings = slices.Concat(m.warnings, warning)
	}
}

// Engine is a way of exploring a model. The zero value means Auto.
type Engine string

// The engines.
const (
	// Auto lets the engines and the reductions take turns, measured in work, and the first to finish answers.
	// An answer that lacks the plain search's count or trace is given only for a model that is too large for that.
	Auto Engine = "auto"
	// Explicit visits states one by one.
	Explicit Engine = "explicit"
	// Symbolic handles sets of states as decision diagrams.
	Symbolic Engine = "symbolic"
)

// Size counts a model's reachable states, without ERROR, and its distinct transitions.
type Size struct {
	States      *big.Int `json:"states"`
	Transitions *big.Int `json:"transition_count"`
}

// SizeOf gives the size of a built system.
func SizeOf(system *System) Size {
	return Size{big.NewInt(int64(system.NumStates())), big.NewInt(int64(system.NumTransitions()))}
}

// String gives the size in words.
func (s Size) String() string {
	return Counted(s.States, "state") + ", " + Counted(s.Transitions, "transition")
}

// Counted writes a count and its noun: "1 state", "4,096 states".
func Counted(n *big.Int, noun string) string { return words.CountedBig(n, noun) }

// Compose explores the whole model and counts it, without storing its transitions.
func (m *Model) Compose(ctx context.Context, engine Engine) (Size, error) {
	if err := (CheckOptions{Engine: engine}).validate(); err != nil {
		return Size{}, err
	}
	return onEitherEngine(ctx, m, engine, m.composeExplicit, m.composeSymbolic)
}
