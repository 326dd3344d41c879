package explore

import (
	"cmp"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// tableBudget bounds the entries of a product's guard tables, and of its lookup
// tables, so that both stay cheap to fill. Past it, rules use the components' own rows.
const tableBudget = 1 << 20

// rule is a Rule compiled to what it does to a packed state in which it is enabled.
type rule struct {
	// first and more write the parts whose target is the same from every source.
	first patch
	// action is, for a member's hidden moves, just one of the hidden actions.
	action model.ActionID
	// plain is set if first is all that the rule does.
	plain bool
	// flags has outcomeSeveral if there are no tables for the rule, and outcomeMaybe if no move of it is required.
	flags   outcome
	more    []patch
	lookups []lookup
	parts   []model.Part
}

// patch overwrites some bits of one word.
type patch struct {
	clear, set uint64
	word       int
}

// lookup gives a part's outcome in each of its local states.
type lookup struct {
	field    Field
	outcomes []outcome
}

// outcome is the bits that a move flips in its field, above three flags.
type outcome uint32

const (
	outcomeMaybe outcome = 1 << iota
	outcomeError
	outcomeSeveral // the move is one of several on its label
	outcomeFlags   = iota
)

func flagsOf(isMaybe, isError bool) outcome {
	return outcome(bit(isMaybe))*outcomeMaybe | outcome(bit(isError))*outcomeError
}

// flips gives the bits that change in the word of the field.
func (o outcome) flips(f Field) uint64 { return uint64(o>>outcomeFlags) << (f.shift & 63) }

// usage summarises one member's moves on one label.
type usage struct {
	sources  int
	target   mts.State // of the last move seen
	moves    bool      // some move is no self-loop
	scatters bool      // the targets differ
	requires bool      // some move is required
	flags    outcome
	outcomes []outcome
	wanted   bool // a rule uses the label
}

func (u *usage) needsTable() bool {
	alwaysMaybe := u.flags == outcomeMaybe && !u.requires
	return u.flags != 0 && !alwaysMaybe || u.moves && u.scatters
}

// actionsAlone gives the action of each label, if the network is one component with a rule for each label in turn.
func actionsAlone(n *model.Network) []model.ActionID {
	if len(n.Components) != 1 || len(n.Rules) != n.Components[0].System.NumLabels()-1 {
		return nil
	}
	actions := make([]model.ActionID, 1, len(n.Rules)+1)
	for _, r := range n.Rules {
		if len(r.Parts) != 1 || int(r.Parts[0].Label) != len(actions) {
			return nil
		}
		actions = append(actions, r.Action)
	}
	return actions
}

func (p *product) compile(entries int) {
	if actions := actionsAlone(p.network); actions != nil && p.members[0].NumStates() > entries/len(actions) {
		p.alone = actions
		return
	}
	usages := make([][]usage, len(p.members))
	for c := range p.members {
		usages[c] = p.members[c].survey()
	}
	neverMoves := func(part model.Part) bool { return usages[part.Component][part.Label].sources == 0 }
	p.rules = slices.DeleteFunc(p.rules, func(r rule) bool { return slices.ContainsFunc(r.parts, neverMoves) })
	p.blocks = p.guardBlocks(entries)
	if p.blocks == nil {
		p.chooseLeaders(usages)
		return
	}
	for _, r := range p.rules {
		for _, part := range r.parts {
			usages[part.Component][part.Label].wanted = part.Label != mts.Tau
		}
	}
	for c := range p.members {
		entries = p.members[c].tabulate(usages[c], entries)
	}
	for i := range p.rules {
		p.compileRule(&p.rules[i], usages)
	}
	for i := range p.blocks {
		p.blocks[i].plain = flatten(p.blocks[i].rules)
	}
}

func flagsAt(moves []mts.Move, i int) outcome {
	flags := flagsOf(!moves[i].IsRequired(), moves[i].To == mts.Error)
	if i > 0 && moves[i-1].Label() == moves[i].Label() {
		flags |= outcomeSeveral
	}
	return flags
}

func (m *member) survey() []usage {
	usages := make([]usage, m.NumLabels())
	for s := range mts.State(m.NumStates()) {
		moves := m.Moves(s)
		for i, move := range moves {
			u, flags := &usages[move.Label()], flagsAt(moves, i)
			u.scatters = u.scatters || u.sources > 0 && u.target != move.To
			u.moves = u.moves || move.To != s
			u.requires = u.requires || move.IsRequired()
			u.target = move.To
			u.flags |= flags
			if flags&outcomeSeveral == 0 {
				u.sources++
			}
		}
	}
	return usages
}

// tabulate fills the lookup tables that fit in so many entries, and returns how many are left.
func (m *member) tabulate(usages []usage, entries int) int {
	for l := range usages {
		if u := &usages[l]; u.wanted && u.needsTable() && m.NumStates() <= entries {
			u.outcomes = make([]outcome, m.NumStates())
			entries -= m.NumStates()
		}
	}
	for s := range mts.State(m.NumStates()) {
		moves := m.Moves(s)
		for i, move := range moves {
			if table := usages[move.Label()].outcomes; table != nil {
				table[s] = outcome(m.code(move.To)^uint64(s))<<outcomeFlags | flagsAt(moves, i)
			}
		}
	}
	return entries
}

func (p *product) compileRule(r *rule, usages [][]usage) {
	var patches []patch
	for _, part := range r.parts {
		u, field := &usages[part.Component][part.Label], p.members[part.Component].field
		r.flags |= flagsOf(!u.requires, false)
		switch {
		case u.outcomes != nil:
			r.lookups = append(r.lookups, lookup{field, u.outcomes})
		case u.needsTable() || part.Label == mts.Tau:
			r.flags |= outcomeSeveral
		case u.moves:
			i := slices.IndexFunc(patches, func(q patch) bool { return q.word == int(field.word) })
			if i < 0 {
				i, patches = len(patches), append(patches, patch{word: int(field.word)})
			}
			patches[i].clear |= field.mask << field.shift
			patches[i].set |= uint64(u.target) << field.shift
		}
	}
	if len(patches) > 0 {
		r.first, r.more = patches[0], patches[1:]
	}
	r.plain = r.flags&outcomeSeveral == 0 && len(r.more) == 0 && len(r.lookups) == 0
}

// chooseLeaders gives each rule to the part that is enabled least often.
func (p *product) chooseLeaders(usages [][]usage) {
	share := func(part model.Part) float64 {
		return float64(usages[part.Component][part.Label].sources) / float64(p.members[part.Component].NumStates())
	}
	for i, r := range p.rules {
		if len(r.parts) == 0 {
			p.unled = append(p.unled, int32(i))
			continue
		}
		leader := slices.MinFunc(r.parts, func(a, b model.Part) int { return cmp.Compare(share(a), share(b)) })
		m := &p.members[leader.Component]
		if m.led == nil {
			m.led = make([][]int32, m.NumLabels())
		}
		m.led[leader.Label] = append(m.led[leader.Label], int32(i))
	}
}
