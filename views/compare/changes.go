package compare

import (
	"fmt"

	"fyne.io/fyne/v2/theme"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/compare/difference"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// listedChanges bounds the list.
const listedChanges = 1000

// changes lists what the concrete model does differently. It opens on the fault, if there is one.
type changes struct {
	*difference.Drawing
	drawings *drawings
	evidence *evidence
}

func showChanges(w *difference.Drawing, d *drawings, e *evidence) {
	c := changes{w, d, e}
	var items []parts.Item
	for i, change := range w.Changes[:min(len(w.Changes), listedChanges)] {
		item := parts.Item{Text: c.describe(change), Tapped: func() { c.choose(i) }}
		if w.IsGuilty(change) {
			item.Detail, item.Tint = difference.Guilty.String(), theme.ColorNameError
		} else if change.Kind == difference.Dropped && !change.Moves[core.AbstractSide].Maybe {
			item.Detail = "was required"
		}
		items = append(items, item)
	}
	if more := len(w.Changes) - listedChanges; more > 0 {
		items = append(items, parts.Item{Text: words.More(more), Faded: true})
	}
	e.setTools()
	e.say(c.prompt())
	e.setItems(items)
	d.listen(c.choosePartners, nil)
	c.showFault()
}

func (c changes) prompt() string {
	switch {
	case !c.Complete:
		return "The models are large, so these are only the changes nearest to the start."
	case c.Fault != nil:
		return "The blue steps lead to where it fails. Click a change or a state to find it on both sides."
	case len(c.Changes) == 0:
		return "No transition has changed. Click a state to see its partners."
	}
	return "Click a change or a state to find it on both sides."
}

func (c changes) showFault() {
	if c.Fault == nil {
		c.drawings.mark(nil)
		return
	}
	all := highlights{}
	for _, side := range difference.Sides() {
		all[side] = c.Fault.Highlight(side)
	}
	c.drawings.mark(all)
	c.drawings.reveal(c.Fault.At)
}

// describe gives the likes of "− depart? is dropped in state BLOCKED".
func (c changes) describe(change difference.Change) string {
	move, ok := change.Moves[core.AbstractSide]
	if !ok {
		move = change.Moves[core.ConcreteSide]
	}
	where := figure.StateLabel(c.Atlas[core.ConcreteSide], change.At.Concrete)
	if was := figure.StateLabel(c.Atlas[core.AbstractSide], change.At.Abstract); was != where {
		where += " (was " + was + ")"
	}
	return fmt.Sprintf("%s %s is %s in state %s", change.Kind.Mark().Sign, graph.ActionOf(move), change.Kind, where)
}

func (c changes) choose(index int) {
	change := c.Changes[index]
	c.evidence.selectItems(func(i int) bool { return i == index })
	c.evidence.say(c.prompt())
	if c.IsGuilty(change) {
		c.showFault()
		return
	}
	all := highlights{}
	for _, side := range difference.Sides() {
		var h graph.Highlight
		if move, ok := change.Moves[side]; ok {
			h.Path([]core.Transition{move}, change.Kind.Mark().Tone)
		}
		h.State(change.At.On(side), scene.Accent)
		all[side] = h
	}
	c.drawings.mark(all)
	c.drawings.reveal(change.At)
}

func (c changes) choosePartners(side core.GameSide, state core.State) {
	c.evidence.say(showPartners(c.drawings, side, state, c.Partners(side, state)))
	c.evidence.selectItems(func(i int) bool { return i < len(c.Changes) && c.Changes[i].At.On(side) == state })
}
