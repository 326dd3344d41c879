package dmts

import (
	"mayhap/core/internal/budget"
	"mayhap/core/model/origin"
	"mayhap/core/mts"
	syntax "mayhap/lang/dmts"
	"mayhap/lang/source"
)

// originOf is the origin of a model of the document, whose states have the names that the text gives them.
func (d *document) originOf(m *mts.System) *origin.Origin {
	return origin.New(func(r *origin.Reader) (origin.Map, error) {
		t := text{document: d, model: m, numbers: map[string]mts.State{}, lines: make([][]syntax.Term, m.NumStates())}
		for s := range mts.State(m.NumStates()) {
			t.numbers[m.StateName(s)] = s
		}
		t.mentions = make([]source.Span, m.NumStates())
		poller := budget.From(r.Context).Poller()
		var err error
		// The faults of the text were reported when it was read.
		_, _ = syntax.Scan(d.file, func(p syntax.Process) (goOn bool) {
			t.add(p)
			err = poller.Poll()
			return err == nil
		})
		return origin.Map{State: t.state, Moves: t.moves}, err
	})
}

// text is a model with the lines that it was read from.
type text struct {
	*document
	model   *mts.System
	numbers map[string]mts.State
	// lines has the transitions of each state, and mentions a place where it is a target.
	lines    [][]syntax.Term
	mentions []source.Span
}

func (t text) add(p syntax.Process) {
	s, reached := t.numbers[p.Name]
	if !reached {
		return
	}
	t.lines[s] = p.Terms
	for _, term := range p.Terms {
		for _, option := range term.Options {
			if to, isState := t.numbers[option.Target]; isState {
				t.mentions[to] = option.Span
			}
		}
	}
}

// state puts a state that has no line where it is a target.
func (t text) state(s mts.State) []origin.Site {
	name := t.model.StateName(s)
	written, _ := t.states.Find(name)
	site := origin.Site{Place: origin.Place{File: t.file, Span: t.definitions[written], Name: name}}
	if site.Span == (source.Span{}) {
		site.Span, site.Terminal = t.mentions[s], true
	}
	return []origin.Site{site}
}

func (t text) moves(s mts.State) (moves []origin.Move) {
	for _, term := range t.lines[s] {
		for _, option := range term.Options {
			to, isState := t.numbers[option.Target]
			if !isState {
				to = mts.Error
			}
			place := origin.Place{File: t.file, Span: source.Span{Start: option.Start, End: option.Span.End}}
			place.Name = option.Action
			sites := []origin.Site{{Place: place, Target: option.Span}}
			hidden := option.Action == mts.TauName
			moves = append(moves, origin.Move{Action: option.Action, Hidden: hidden, To: to, Sites: sites})
		}
	}
	return moves
}
