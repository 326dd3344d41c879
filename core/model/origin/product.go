package origin

import (
	"cmp"
	"strconv"

	"mayhap/core/mts"
)

// Product gives the text of a model whose states are the local states of some parts.
type Product struct {
	// Names are those of the parts.
	Names []string
	// State has at least one site for each part, in order.
	State func(locals []mts.State) []Site
	// Local has the sites of one state of a component. It is nil for a rule system.
	Local func(part int, s mts.State) []Site
	// Step has the sites of each way in which a step can be made.
	Step func(Step) []Site
	// Share has the sites of one move of a component, whose action is tau if it is hidden. It is nil for a rule system.
	Share func(part int, from mts.State, action string, to mts.State) []Site
}

// Step is a transition of a Product.
type Step struct {
	// After is nil for a step to ERROR.
	Before, After []mts.State
	// Action may be "" for a hidden step, and then stands for any.
	Action string
	Hidden bool
}

// Is reports whether an action is that of the step.
func (s Step) Is(action string, hidden bool) bool {
	return hidden == s.Hidden && (action == s.Action || s.Action == "")
}

// Stored is the map of a product that has been stored as one system, whose states have these locals.
func (p Product) Stored(system *mts.System, locals func(mts.State) []mts.State) Map {
	state := func(s mts.State) []Site {
		sites := p.State(locals(s))
		for i, site := range sites {
			sites[i].Name = cmp.Or(site.Name, strconv.Itoa(int(locals(s)[site.Part])))
		}
		return p.named(sites)
	}
	moves := func(s mts.State) (all []Move) {
		for i, move := range system.Moves(s) {
			step := Step{Before: locals(s), After: locals(move.To), Hidden: move.Label() == mts.Tau}
			if !step.Hidden {
				step.Action = system.LabelName(move.Label())
			}
			action := cmp.Or(step.Action, system.HiddenName(s, i), mts.TauName)
			all = append(all, Move{action, step.Hidden, move.To, p.named(p.Step(step))})
		}
		return all
	}
	return Map{state, moves}
}

// named says in each site which of several parts it is in.
func (p Product) named(sites []Site) []Site {
	for i, site := range sites {
		if len(p.Names) > 1 && site.Part >= 0 {
			sites[i].Within(p.Names[site.Part])
		}
	}
	return sites
}

// Within puts the site inside a process with a name.
func (s *Site) Within(process string) {
	if s.Process != "" {
		process += "." + s.Process
	}
	s.Process = process
}
