package animate

import (
	"slices"
	"strconv"
	"sync"

	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
)

// Part is a component of a network, or a variable of a rule system.
type Part struct {
	Name string
	// System is nil for a variable.
	System *mts.System
	// variable is nil for a component.
	variable *kripke.Variable
	// numbering may be nil.
	numbering *numbering
}

// numbering gives the states of a component the numbers that they have when it is explored alone: breadth-first.
type numbering struct {
	once    sync.Once
	numbers map[mts.State]int
}

// maxRenumbered is the size of the largest component that is worth a search for the sake of a label.
const maxRenumbered = 20_000

func (p Part) number(s mts.State) int {
	if p.numbering == nil || p.System.NumStates() > maxRenumbered {
		return int(s)
	}
	p.numbering.once.Do(func() {
		_, order := p.System.Reachable()
		p.numbering.numbers = make(map[mts.State]int, len(order))
		for number, state := range order {
			p.numbering.numbers[state] = number
		}
	})
	return p.numbering.numbers[s]
}

// StateName says in words which state a part is in.
func (p Part) StateName(s mts.State) string {
	switch {
	case p.variable != nil:
		return p.variable.Text(s)
	case p.System == nil:
		return strconv.FormatBool(s != 0)
	case s == mts.Error:
		return "ERROR"
	case p.System.StateName(s) != "":
		return p.System.StateName(s)
	case p.System.IsEnd(s):
		return "END"
	}
	return strconv.Itoa(p.number(s))
}

// Parts lists the parts, in the order of Locals.
func (a *Atlas) Parts() []Part {
	var parts []Part
	if a.network != nil {
		for i, c := range a.network.Components {
			parts = append(parts, Part{Name: c.Name, System: c.System, numbering: &a.numberings[i]})
		}
	} else if rules, ok := a.space.(*kripke.System); ok {
		for v, variable := range rules.Variables {
			parts = append(parts, Part{Name: variable.Name, variable: &rules.Variables[v]})
		}
	}
	return parts
}

// Locals gives the state of each part, or nil for ERROR.
func (a *Atlas) Locals(s mts.State) []mts.State {
	if packed := a.packed(s); packed != nil {
		return a.space.Locals(packed)
	}
	return nil
}

// Name gives what the source calls a state, or "". Only the states of a lone process have names.
func (a *Atlas) Name(s mts.State) string {
	if a.network == nil || len(a.network.Components) != 1 {
		return ""
	}
	if locals := a.Locals(s); locals != nil {
		return a.network.Components[0].System.StateName(locals[0])
	}
	return ""
}

// Owners gives, for each visible action, the parts that have it in their alphabets.
func (a *Atlas) Owners() map[string][]int {
	owners := map[string][]int{}
	if a.network == nil {
		return owners
	}
	for _, rule := range a.network.Rules {
		action := a.network.Actions[rule.Action]
		for _, part := range rule.Parts {
			if !action.Hidden && !slices.Contains(owners[action.Name], part.Component) {
				owners[action.Name] = append(owners[action.Name], part.Component)
			}
		}
	}
	return owners
}

// Share is one part's move in a transition.
type Share struct {
	Part     int
	From, To mts.State
	// Action is the part's own name for the move, and "" for a variable.
	Action string
}

// Shares gives the parts that move together in a transition, or the variables that it changes.
func (a *Atlas) Shares(t Transition) []Share {
	before, after := a.Locals(t.From), a.Step(t).Locals
	var changed []Share
	for i := range before {
		if before[i] != after[i] {
			changed = append(changed, Share{Part: i, From: before[i], To: after[i]})
		}
	}
	if a.network == nil {
		return changed
	}
	for _, rule := range a.network.Rules {
		if rule.Action != t.id {
			continue
		}
		if shares := a.sharesBy(rule, before, after); shares != nil && covers(shares, changed) {
			return shares
		}
	}
	// No rule is needed for a component's own hidden move.
	for i, c := range a.network.Components {
		for k, move := range c.System.MovesOn(before[i], mts.Tau) {
			own, name := []Share{{i, before[i], after[i], t.Action}}, c.System.HiddenName(before[i], k)
			if move.To == after[i] && (name == "" || name == t.Action) && covers(own, changed) {
				return own
			}
		}
	}
	return changed
}

func covers(shares, changed []Share) bool {
	return !slices.ContainsFunc(changed, func(c Share) bool {
		return !slices.ContainsFunc(shares, func(s Share) bool { return s.Part == c.Part })
	})
}

// sharesBy is nil unless each part of the rule can make its move.
func (a *Atlas) sharesBy(rule model.Rule, before, after []mts.State) []Share {
	var shares []Share
	for _, part := range rule.Parts {
		c, system := part.Component, a.network.Components[part.Component].System
		if !slices.ContainsFunc(system.MovesOn(before[c], part.Label), func(m mts.Move) bool { return m.To == after[c] }) {
			return nil
		}
		shares = append(shares, Share{c, before[c], after[c], system.LabelName(part.Label)})
	}
	return shares
}

// Refusal is a visible action that cannot happen in some state.
type Refusal struct {
	Action string
	// Blockers are the parts that are not ready for it.
	Blockers []int
	// Outranked says that every part is ready, and a priority prefers another action.
	Outranked bool
}

// Refusals lists the visible actions that a state does not allow, in the order of the alphabet.
// Where an action can happen in several ways, the blockers are those of the way that lacks fewest.
func (a *Atlas) Refusals(s mts.State) []Refusal {
	enabled, locals := map[model.ActionID]bool{}, a.Locals(s)
	for _, t := range a.Moves(s) {
		enabled[t.id] = true
	}
	nearest := map[model.ActionID][]int{}
	if a.network != nil && locals != nil {
		for _, rule := range a.network.Rules {
			var blockers []int
			for _, part := range rule.Parts {
				system := a.network.Components[part.Component].System
				if len(system.MovesOn(locals[part.Component], part.Label)) == 0 {
					blockers = append(blockers, part.Component)
				}
			}
			if known, ok := nearest[rule.Action]; !ok || len(blockers) < len(known) {
				nearest[rule.Action] = blockers
			}
		}
	}
	var refusals []Refusal
	for i, action := range a.space.Actions() {
		if id := model.ActionID(i); !action.Hidden && !enabled[id] {
			blockers, hasRule := nearest[id]
			refusals = append(refusals, Refusal{action.Name, blockers, hasRule && len(blockers) == 0})
		}
	}
	return refusals
}
