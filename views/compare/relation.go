package compare

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// A relation can have millions of pairs. These bound what is listed, and how far a click grows a partial drawing.
const (
	listedStates  = 1000
	shownPartners = 40
)

// relation shows the pairs of a refinement that holds. Selecting a state colours its partners.
type relation struct {
	*core.Refinement
	drawings *drawings
	evidence *evidence
	// listed is the abstract state of each line.
	listed []core.State
}

func showRelation(refinement *core.Refinement, d *drawings, e *evidence) {
	r := &relation{Refinement: refinement, drawings: d, evidence: e}
	var items []parts.Item
	for rest := r.Relation; len(rest) > 0 && len(items) < listedStates; {
		state := rest[0].Abstract
		var partners []core.State
		for ; len(rest) > 0 && rest[0].Abstract == state; rest = rest[1:] {
			partners = append(partners, rest[0].Concrete)
		}
		r.listed = append(r.listed, state)
		name := func(s core.State) string { return r.StateName(core.ConcreteSide, s) }
		text := r.StateName(core.AbstractSide, state) + " is refined by " + names(partners, name)
		items = append(items, parts.Item{Text: text, Tapped: func() { r.choose(core.AbstractSide, state) }})
	}
	e.setTools()
	e.say("The relation has " + words.Counted(len(r.Relation), "pair") + ". Click a state to see its partners.")
	e.setItems(items)
	d.listen(r.choose, nil)
	d.mark(nil)
}

func names(states []core.State, name func(core.State) string) string {
	const shown = 12
	var names []string
	for _, s := range states[:min(len(states), shown)] {
		names = append(names, name(s))
	}
	if len(states) > shown {
		return strings.Join(names, ", ") + " " + words.More(len(states)-shown)
	}
	return strings.Join(names, ", ")
}

func (r *relation) choose(side core.GameSide, state core.State) {
	var partners []core.State
	for _, pair := range r.Relation {
		if pair.On(side) == state {
			partners = append(partners, pair.On(side.Other()))
		}
	}
	r.evidence.say(showPartners(r.drawings, side, state, partners))
	abstract := partners
	if side == core.AbstractSide {
		abstract = []core.State{state}
	}
	r.evidence.selectItems(func(i int) bool { return slices.Contains(abstract, r.listed[i]) })
}

// showPartners colours a state and those that go with it, and says so in a sentence.
func showPartners(d *drawings, side core.GameSide, state core.State, partners []core.State) string {
	other, atlas := side.Other(), d.drawing.Atlas
	var own, theirs graph.Highlight
	own.State(state, scene.Accent)
	for _, partner := range partners[:min(len(partners), shownPartners)] {
		theirs.State(partner, scene.Good)
	}
	d.mark(highlights{side: own, other: theirs})
	subject := fmt.Sprintf("State %s of the %s model", figure.StateLabel(atlas[side], state), side)
	if len(partners) == 0 {
		return subject + " has no partner."
	}
	d.sides[other].view.Reveal(partners[0])
	d.sides[side].view.Reveal(state)
	name := func(s core.State) string { return figure.StateLabel(atlas[other], s) }
	return fmt.Sprintf("%s goes with %s of the %s one.", subject, names(partners, name), other)
}
