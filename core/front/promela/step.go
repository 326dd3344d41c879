package promela

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// step is a rule in which every part has a move.
type step struct {
	action    model.Action
	preferred bool
	parts     []part
}

// part is a component's moves on one label, in the order of their sources.
type part struct {
	component int
	arcs      []arc
}

type arc struct{ from, to mts.State }

func anyMove(arc) bool    { return true }
func failing(a arc) bool  { return a.to == mts.Error }
func harmless(a arc) bool { return a.to != mts.Error }

func stepsOf(n *model.Network) (steps []step) {
	arcs := make([][][]arc, len(n.Components))
	for c, component := range n.Components {
		m := component.System
		arcs[c] = make([][]arc, m.NumLabels())
		for s := range mts.State(m.NumStates()) {
			for _, move := range m.Moves(s) {
				arcs[c][move.Label()] = append(arcs[c][move.Label()], arc{s, move.To})
			}
		}
		hidden := model.Action{Name: mts.TauName, Hidden: true}
		steps = append(steps, step{hidden, n.Priority != nil && n.Priority.Tau, []part{{c, arcs[c][mts.Tau]}}})
	}
	for _, rule := range n.Rules {
		s := step{action: n.Actions[rule.Action], preferred: n.Priority != nil && n.Priority.Preferred[rule.Action]}
		for _, p := range rule.Parts {
			s.parts = append(s.parts, part{p.Component, arcs[p.Component][p.Label]})
		}
		steps = append(steps, s)
	}
	return slices.DeleteFunc(steps, func(s step) bool { return !s.everyPartHas(anyMove) })
}

func (s step) everyPartHas(wanted func(arc) bool) bool {
	return !slices.ContainsFunc(s.parts, func(p part) bool { return !slices.ContainsFunc(p.arcs, wanted) })
}

func (p part) sources(wanted func(arc) bool) (states []mts.State) {
	for _, a := range p.arcs {
		if wanted(a) {
			states = append(states, a.from)
		}
	}
	return slices.Compact(states)
}

// guard tests that every part has a wanted move.
func (s step) guard(wanted func(arc) bool) string {
	if len(s.parts) == 0 {
		return "true"
	}
	tests := make([]string, len(s.parts))
	for i, p := range s.parts {
		tests[i] = among(p.component, p.sources(wanted))
	}
	return strings.Join(tests, " && ")
}

// write gives the step one option for its ordinary moves and one for those to ERROR.
// The ordinary one ends with the statements that are following it.
func (s step) write(out *bufio.Writer, yields bool, following string) {
	announce := fmt.Sprintf(` -> printf("%s\n")`, text(s.action.Name))
	if yields {
		announce = " && !PREFERRED" + announce
	}
	var failures, effects []string
	block := "d_step"
	for _, p := range s.parts {
		if sources := p.sources(failing); sources != nil {
			failures = append(failures, among(p.component, sources))
		}
		p.arcs = slices.DeleteFunc(slices.Clone(p.arcs), failing)
		if len(p.sources(anyMove)) < len(p.arcs) {
			block = "atomic" // a d_step would take only the first of several moves
		}
		effects = append(effects, p.effect())
	}
	if s.everyPartHas(harmless) {
		fmt.Fprintf(out, "  :: %s { %s%s%s }\n", block, s.guard(harmless), announce, strings.Join(effects, "")+following)
	}
	if failures != nil {
		fails := strings.Join(failures, " || ")
		fmt.Fprintf(out, "  :: d_step { %s && (%s)%s; assert(false) }\n", s.guard(anyMove), fails, announce)
	}
}
