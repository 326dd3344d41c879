package symgame

import (
	"math/bits"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// Space gives the plays that follow the strategy. Its actions are the machine's, and its states have no parts.
func (s *Strategy) Space() model.Space {
	p := &plays{Strategy: s}
	for _, name := range s.machine.Actions {
		p.actions = append(p.actions, model.Action{Name: name})
	}
	used := 0
	place := func(size int) {
		width := bits.Len(uint(size - 1))
		if used+width > wordBits {
			p.words, used = p.words+1, 0
		}
		p.slots, used = append(p.slots, slot{p.words, used, 1<<width - 1}), used+width
	}
	for _, v := range s.machine.Variables {
		place(v.Size)
	}
	place(max(len(s.rankings), 1))
	p.words++
	return p
}

const wordBits = 64

// plays packs the value of each variable, and then the memory.
type plays struct {
	*Strategy
	actions []model.Action
	slots   []slot
	words   int
}

type slot struct {
	word, shift int
	mask        uint64
}

// workspace holds a state and its successor, each with the memory last, and the bits of either.
type workspace struct {
	owner        *plays
	values, next []int
	code         []bool
}

func (w *workspace) Owner() model.Space { return w.owner }

func (p *plays) Words() int                  { return p.words }
func (p *plays) Actions() []model.Action     { return p.actions }
func (p *plays) IsEnd([]uint64) bool         { return false }
func (p *plays) IsPartial() bool             { return false }
func (p *plays) Locals([]uint64) []mts.State { return []mts.State{} }

func (p *plays) Initial() []uint64 {
	state := make([]uint64, p.words)
	p.pack(append(p.machine.Initial(), 0), state)
	return state
}

func (p *plays) pack(values []int, state []uint64) {
	clear(state)
	for i, s := range p.slots {
		state[s.word] |= uint64(values[i]) << s.shift
	}
}

func (p *plays) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	w, ok := out.Workspace.(*workspace)
	if !ok || w.owner != p {
		w = &workspace{p, make([]int, len(p.slots)), make([]int, len(p.slots)), make([]bool, p.bits)}
		out.Workspace = w
	}
	for i, s := range p.slots {
		w.values[i] = int(state[s.word] >> s.shift & s.mask)
	}
	last, chosen := len(p.slots)-1, noEvent
	if len(p.rankings) > 0 {
		p.spell(w.values, w.code)
		chosen = p.eventAt(w.code, w.values[last])
	}
	for i := range p.machine.Events {
		ev := &p.machine.Events[i]
		// An event is judged by where it leads if the rankings do not speak of it.
		isSure := i == chosen || !p.opposes && !ev.Controllable
		isJudged := p.opposes && chosen == noEvent || !p.opposes && len(p.rankings) == 0
		if !isSure && !isJudged {
			continue
		}
		outcome := ev.Outcome(w.values)
		if outcome == Blocked {
			continue
		}
		copy(w.next, w.values)
		if outcome != Fails {
			ev.Apply(w.next)
			w.next[last] = p.recall(w.values[last], ev, w.next)
		}
		if isSure || (outcome != Fails && p.wins(w)) != p.opposes {
			p.pack(w.next, out.Add(model.Edge{Action: model.ActionID(ev.Action), Error: outcome == Fails}, state))
		}
	}
}

func (p *plays) wins(w *workspace) bool {
	p.spell(w.next, w.code)
	return p.diagrams.Holds(p.winning, w.code)
}
