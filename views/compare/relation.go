package compare

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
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
	panels   sides
	evidence *evidence
	// listed is the abstract state of each line.
	listed []core.State
}

func showRelation(refinement *core.Refinement, panels sides, e *evidence) {
	r := &relation{Refinement: refinement, panels: panels, evidence: e}
	for side, p := range panels {
		p.listen(func(s core.State) { r.choose(side, s) }, nil)
	}
	var items []parts.Item
	for rest := r.Relation; len(rest) > 0 && len(items) < listedStates; {
		state := rest[0].Abstract
		var partners []core.State
		for ; len(rest) > 0 && rest[0].Abstract == state; rest = rest[1:] {
			partners = append(partners, rest[0].Concrete)
		}
		r.listed = append(r.listed, state)
		text := r.StateName(core.AbstractSide, state) + " is refined by " + r.names(core.ConcreteSide, partners)
		items = append(items, parts.Item{Text: text, Tapped: func() { r.choose(core.AbstractSide, state) }})
	}
	e.title.SetText("The relation has " + words.Counted(len(r.Relation), "pair"))
	e.prompt.SetText("Click a state in either drawing to see its partners.")
	e.list.SetItems(items)
	e.content.Show()
}

func (r *relation) names(side core.GameSide, states []core.State) string {
	const shown = 12
	var names []string
	for _, s := range states[:min(len(states), shown)] {
		names = append(names, r.StateName(side, s))
	}
	if len(states) > shown {
		return strings.Join(names, ", ") + " " + words.More(len(states)-shown)
	}
	return strings.Join(names, ", ")
}

func (r *relation) choose(side core.GameSide, state core.State) {
	other := side.Other()
	var partners []core.State
	for _, pair := range r.Relation {
		if pair.On(side) == state {
			partners = append(partners, pair.On(other))
		}
	}
	var own, theirs graph.Highlight
	own.State(state, scene.Accent)
	for _, partner := range partners[:min(len(partners), shownPartners)] {
		theirs.State(partner, scene.Good)
	}
	r.panels[side].mark(own)
	r.panels[other].mark(theirs)
	r.panels[side].view.Reveal(state)
	subject := fmt.Sprintf("State %s of %s", r.StateName(side, state), r.NameOf(side))
	text := fmt.Sprintf("%s needs no partner in %s.", subject, r.NameOf(other))
	if len(partners) > 0 {
		text = fmt.Sprintf("%s goes with %s of %s.", subject, r.names(other, partners), r.NameOf(other))
		r.panels[other].view.Reveal(partners[0])
	}
	r.evidence.prompt.SetText(text)
	items := r.evidence.list.Items()
	abstract := partners
	if side == core.AbstractSide {
		abstract = []core.State{state}
	}
	for i := range items {
		items[i].Selected = slices.Contains(abstract, r.listed[i])
	}
	r.evidence.list.SetItems(items)
}
