package figure

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// Filter says what a drawing leaves out of a model. The zero value leaves out nothing.
type Filter struct {
	// HideMaybe leaves out the maybe transitions, but not the forks, which are requirements.
	HideMaybe bool
	HideError bool
	// Hide has patterns, as Picks reads them, for the actions whose transitions are left out.
	Hide []string
	// Through has patterns for the only actions that stay visible. The model is then minimised, before all else.
	Through []string
	// Near is the name or number of a state. It and NearTrace leave out what is more than Steps away, either way.
	Near      string
	NearTrace bool
	Steps     int
}

// DefaultSteps is how far from a state or a trace a filter looks unless it is told.
const DefaultSteps = 1

// IsZero reports whether the filter leaves out nothing.
func (f Filter) IsZero() bool { return f.String() == "" }

// String writes the filter as the flags of the draw command.
func (f Filter) String() string {
	var flags []string
	add := func(given bool, flag string) {
		if given {
			flags = append(flags, flag)
		}
	}
	list := func(patterns []string) string { return strings.Join(slices.Sorted(slices.Values(patterns)), ",") }
	add(f.HideMaybe, "--hide-maybe")
	add(f.HideError, "--hide-error")
	add(len(f.Hide) > 0, "--hide "+list(f.Hide))
	add(len(f.Through) > 0, "--through "+list(f.Through))
	add(f.Near != "", "--near "+f.Near)
	add(f.NearTrace, "--near-trace")
	add(f.Near != "" || f.NearTrace, fmt.Sprint("--steps ", f.Steps))
	return strings.Join(flags, " ")
}

// LayoutName is the name under which the hand-made layout of a target is kept. Each filter has a layout of its own.
func (f Filter) LayoutName(target string) string { return strings.TrimSpace(target + " " + f.String()) }

// Misfits says, in a clause for each, what the filter names and the model of a region does not have.
func (f Filter) Misfits(r Region) []string {
	var misfits []string
	alphabet := AlphabetOf(r)
	if missing := unmatched(f.Hide, alphabet.All()); len(missing) > 0 {
		misfits = append(misfits, "there is no action "+words.SomeOr(missing, maxNamed))
	}
	if missing := unmatched(f.Through, alphabet.Visible); len(missing) > 0 {
		misfits = append(misfits, "there is no visible action "+words.SomeOr(missing, maxNamed))
	}
	switch s, found := FindState(r, f.Near); {
	case f.Near == "":
	case !found:
		misfits = append(misfits, "there is no state "+f.Near)
	case s == core.ErrorState && f.HideError:
		misfits = append(misfits, "nothing is near ERROR while it is hidden")
	}
	return misfits
}

// filtering is a Filter as it applies to one model. Its methods take nil for none.
type filtering struct {
	Filter
	// whole is the model as far as it has been surveyed.
	whole   Region
	misfits []string
	hidden  map[string]bool
	// quotient is nil unless the model is minimised.
	quotient *quotient
	// traced has the actions of the trace's steps by their ends, and onTrace its states. They are always drawn.
	traced  map[[2]core.State][]string
	onTrace []core.State
	// near names what the states that are left are near to, or is "".
	near string
	// left is all the states that the filter leaves, and outnumbered says that a drawing could not hold them.
	left        []core.State
	outnumbered bool
}

// Apply gives all that the filter leaves of a model. It leaves all of a trace, which may be empty. What the filter
// names in vain has no effect, and the figure's Omissions say so.
func (f Filter) Apply(ctx context.Context, atlas *core.Atlas, trace Highlight) (Region, error) {
	whole, err := First(ctx, atlas, MaxStates)
	if err != nil {
		return Region{}, err
	}
	c, shown := &filtering{Filter: f, whole: whole, misfits: f.Misfits(whole)}, whole
	alphabet := AlphabetOf(whole)
	c.hidden = picker(f.Hide, alphabet.All())
	if visible := picker(f.Through, alphabet.Visible); len(visible) > 0 && atlas.Initial() != core.ErrorState {
		if c.quotient, err = minimise(ctx, atlas, visible); err != nil {
			return Region{}, err
		}
		c.whole = c.quotient.source
		if shown, err = First(ctx, c.quotient.atlas, MaxStates); err != nil {
			return Region{}, err
		}
	}
	shown.filtering = c
	c.follow(trace)
	if centres := c.centres(); len(centres) > 0 {
		c.left, c.outnumbered = shown.around(centres, f.Steps)
	} else {
		c.left, c.outnumbered = shown.touched(), !shown.HasAll()
	}
	return shown.All(), nil
}

func (c *filtering) follow(trace Highlight) {
	c.traced = map[[2]core.State][]string{}
	for _, step := range trace.steps {
		ends := [2]core.State{c.classOf(step.from), c.classOf(step.to)}
		c.traced[ends] = append(c.traced[ends], step.action)
	}
	for _, s := range trace.States() {
		if s != core.ErrorState {
			c.onTrace = append(c.onTrace, c.classOf(s))
		}
	}
}

// centres gives the states that the drawing keeps near to, and names them.
func (c *filtering) centres() []core.State {
	var centres []core.State
	var names []string
	if s, found := FindState(c.whole, c.Near); c.Near != "" && found && (s != core.ErrorState || !c.HideError) {
		centres, names = append(centres, c.classOf(s)), append(names, "state "+c.Near)
	}
	if c.NearTrace && len(c.onTrace) > 0 {
		centres, names = append(centres, c.onTrace...), append(names, "the trace")
	}
	if len(names) > 0 {
		c.near = words.And(names)
	}
	return centres
}

// classOf gives the state that stands in the drawing for one of the whole model.
func (c *filtering) classOf(s core.State) core.State {
	if c == nil || c.quotient == nil || s == core.ErrorState {
		return s
	}
	return c.quotient.class[s]
}

func (c *filtering) isTraced(t core.Transition) bool {
	actions := c.traced[[2]core.State{t.From, t.To}]
	anyHidden := slices.Contains(actions, tau) || c.quotient != nil && len(actions) > 0
	return slices.Contains(actions, t.Action) || t.Hidden && anyHidden
}

// allowsBranch reports whether a transition may be drawn as a branch of a fork.
func (c *filtering) allowsBranch(t core.Transition) bool {
	if c == nil || c.isTraced(t) {
		return true
	}
	isChosen := c.hidden[t.Action] || t.Hidden && slices.Contains(c.Hide, tau)
	return !isChosen && (!c.HideError || t.To != core.ErrorState)
}

// allows reports whether a transition may be drawn as an edge of its own.
func (c *filtering) allows(t core.Transition) bool {
	return c == nil || c.isTraced(t) || c.allowsBranch(t) && (!c.HideMaybe || !t.Maybe)
}

// Moves gives those of a state's moves that the region's filter leaves.
func (r Region) Moves(s core.State) []core.Transition {
	moves := r.Atlas.Moves(s)
	if r.filtering == nil {
		return moves
	}
	inFork := map[int]bool{}
	for _, choice := range r.Atlas.Choices(s) {
		if slices.ContainsFunc(choice, func(i int) bool { return !r.filtering.allowsBranch(moves[i]) }) {
			continue
		}
		for _, i := range choice {
			inFork[i] = true
		}
	}
	var left []core.Transition
	for i, t := range moves {
		if inFork[i] || r.filtering.allows(t) {
			left = append(left, t)
		}
	}
	return left
}

// touched gives the initial state, and the others of the region that have a transition left.
func (r Region) touched() []core.State {
	touched := map[core.State]bool{r.Atlas.Initial(): true}
	for _, s := range r.States {
		for _, t := range r.Moves(s) {
			touched[s], touched[t.To] = true, true
		}
	}
	return slices.DeleteFunc(slices.Clone(r.States), func(s core.State) bool { return !touched[s] })
}

// around gives the states within some steps of the centres, forwards or backwards, nearest first. Predecessors are
// found only among the region's states. No way leads through ERROR, which would bring all that fail together.
func (r Region) around(centres []core.State, steps int) (states []core.State, outnumbered bool) {
	before := map[core.State][]core.State{}
	for _, s := range r.States {
		for _, t := range r.Moves(s) {
			before[t.To] = append(before[t.To], s)
		}
	}
	near := r.Only(centres...)
	layer := near.States
	if slices.Contains(centres, core.ErrorState) {
		layer, steps = append(slices.Clip(layer), core.ErrorState), max(steps, 1)
	}
	for ; steps > 0 && len(layer) > 0; steps-- {
		var next []core.State
		for _, s := range layer {
			for _, t := range r.Moves(s) {
				next = append(next, t.To)
			}
			next = append(next, before[s]...)
		}
		known := len(near.States)
		near = near.With(next...)
		layer = near.States[known:]
	}
	return near.States, len(near.States) == MaxStates
}

// Filter gives the filter that the region comes from.
func (r Region) Filter() Filter {
	if r.filtering == nil {
		return Filter{}
	}
	return r.filtering.Filter
}

// IsFiltered reports whether the region comes from a filter.
func (r Region) IsFiltered() bool { return r.filtering != nil }

// Unfiltered gives the region that the filter was applied to.
func (r Region) Unfiltered() Region {
	if r.filtering == nil {
		return r
	}
	return r.filtering.whole
}

// Source is the atlas of the whole model. It differs from Atlas only where that is minimised.
func (r Region) Source() *core.Atlas { return r.Unfiltered().Atlas }

// Members lists the states of the whole model that a state of the region stands for.
func (r Region) Members(s core.State) []core.State {
	if r.Source() == r.Atlas || s == core.ErrorState {
		return []core.State{s}
	}
	return r.filtering.quotient.members[s]
}

// All gives all that the filter of a filtered region leaves, as far as a drawing can hold it.
func (r Region) All() Region {
	c := r.filtering
	r = r.Only(c.onTrace...).With(c.left...)
	slices.Sort(r.States) // so that a trace does not change the layout
	r.Known, r.AllKnown = len(r.States), !c.outnumbered
	return r
}

// Nearest cuts a filtered region down to the states of its trace, and as many others.
func (r Region) Nearest(limit int) Region {
	c := r.filtering
	if limit >= len(c.left) {
		return r.All()
	}
	return r.Only(c.left[:limit]...).With(c.onTrace...)
}

// Opening gives what the window first shows of a filtered region. That is all of it if it is small, has at most so
// many states or was asked for by its distance. Otherwise it is the trace alone, or else a neighbourhood.
func (r Region) Opening(states int) Region {
	c := r.filtering
	switch {
	case c.near != "":
		return r.Nearest(max(states, mostNear))
	case r.AllKnown && (len(r.States) <= states || r.isWithin(wholeStates, wholeTransitions)):
		return r
	case len(c.traced) > 0:
		return r.Nearest(0)
	}
	return r.Nearest(neighbourhood)
}

// mostNear is the most states round a state or a trace that are drawn before the user asks for all.
const mostNear = 200

// FollowsTrace reports whether a trace has decided which states a filtered region has.
func (r Region) FollowsTrace() bool {
	c := r.filtering
	return c != nil && len(c.onTrace) > 0 && (c.NearTrace || !r.HasAll())
}
