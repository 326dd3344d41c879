package figure

import (
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// maxNamed is the most patterns that a sentence names. It counts the others.
const maxNamed = 8

// Omissions says in sentences what the figure leaves out of its model. It is "" if that is nothing.
func (f *Figure) Omissions() string {
	c := f.filtering
	switch {
	case f.IsWhole():
		return ""
	case c == nil:
		return "Partial view: " + f.Extent() + "."
	}
	var sentences []string
	if c.quotient != nil {
		classes := len(c.quotient.members)
		sentences = append(sentences, "Seen through "+words.Some(c.Through, maxNamed)+", with all else hidden.",
			"Minimised from "+words.Counted(c.whole.Known, "state")+" to "+words.Number(classes)+".")
	}
	if omitted := c.omitted(); len(omitted) > 0 {
		sentence := "Left out: " + strings.Join(omitted, "; ") + "."
		if len(c.traced) > 0 && (c.near == "" || !c.NearTrace || len(omitted) > 1) {
			sentence += " The trace is drawn in full."
		}
		sentences = append(sentences, sentence)
	}
	if c.near != "" && !c.whole.HasAll() {
		sentences = append(sentences, "Steps backwards reach only the first "+words.Counted(MaxStates, "state")+".")
	}
	if c.quotient == nil || len(c.omitted()) > 0 || !f.HasAll() {
		sentences = append(sentences, "Drawn: "+f.share()+".")
	}
	for _, misfit := range c.misfits {
		sentences = append(sentences, strings.ToUpper(misfit[:1])+misfit[1:]+".")
	}
	return strings.Join(sentences, " ")
}

// omitted has a phrase for each kind of thing that the filter leaves out.
func (c *filtering) omitted() []string {
	var phrases []string
	if c.HideMaybe {
		phrases = append(phrases, "maybe transitions")
	}
	if c.HideError {
		phrases = append(phrases, "ERROR")
	}
	if len(c.Hide) > 0 {
		phrases = append(phrases, "transitions on "+words.Some(c.Hide, maxNamed))
	}
	switch {
	case c.near != "" && c.Steps == 0:
		phrases = append(phrases, "all but "+c.near)
	case c.near != "":
		phrases = append(phrases, "all that is more than "+words.Counted(c.Steps, "step")+" from "+c.near)
	}
	return phrases
}

// share compares what is drawn with the whole model, or with its minimal form.
func (f *Figure) share() string {
	all := f.filtering.whole
	if q := f.filtering.quotient; q != nil {
		all = Region{Atlas: q.atlas, Known: len(q.members), AllKnown: true}
		for s := range q.members {
			all.States = append(all.States, s)
		}
	}
	states := Region{States: f.States, Known: all.Known, AllKnown: all.AllKnown}.Extent()
	if !all.HasAll() {
		return states
	}
	drawn := map[core.Transition]bool{}
	for _, transitions := range f.transitions {
		for _, t := range transitions {
			drawn[t] = true
		}
	}
	return states + ", " + words.Number(len(drawn)) + " of " + words.Counted(all.CountTransitions(), "transition")
}

// noteOn gives what must be said under a state for a filtered drawing not to mislead: that it only looks stuck, or
// that it stands for others too.
func (r Region) noteOn(s core.State) string {
	if r.filtering == nil || s == core.ErrorState {
		return ""
	}
	members := r.Members(s)
	isStuck := func(member core.State) bool { return len(r.Source().Moves(member)) == 0 }
	var notes []string
	if len(members) > 1 {
		notes = append(notes, words.More(len(members)-1))
	}
	switch {
	case len(r.Moves(s)) > 0 || slices.ContainsFunc(members, isStuck):
	case len(r.Atlas.Moves(s)) == 0:
		notes = append(notes, "hidden loop")
	default:
		notes = append(notes, "moves left out")
	}
	return strings.Join(notes, "; ")
}
