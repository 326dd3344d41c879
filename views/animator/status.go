package animator

import (
	"cmp"
	"fmt"
	"slices"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
)

// Status says in words where an animation stands.
type Status struct {
	Headline, Detail string
	Tone             scene.Tone
}

// status says what a replayed run has shown, and otherwise where the animation stands.
func (p *Pane) status() Status {
	a := p.animation
	finding, standing := p.evidence.finding(a), p.standing()
	if finding.Headline == "" {
		return standing
	}
	if next, ahead := a.Next(); ahead {
		finding.Headline += ". Next: " + graph.ActionOf(next)
	} else if len(a.Enabled()) == 0 {
		finding.Detail = standing.Headline + ". " + standing.Detail
	}
	return finding
}

func (p *Pane) standing() Status {
	a := p.animation
	next, ahead := a.Next()
	status := Status{Headline: "Choose an action", Detail: p.describeForks()}
	switch start, cyclic := a.Cycle(); {
	case a.State() == core.ErrorState:
		return p.failure()
	case a.Atlas().IsEnd(a.State()):
		return Status{Headline: "END: the model has finished", Tone: scene.Good}
	case len(a.Enabled()) == 0:
		return Status{Headline: "Deadlock: no action is enabled", Tone: scene.Bad}
	case cyclic && a.Position() >= start && ahead:
		status.Headline, status.Tone = "In the cycle. Next: "+graph.ActionOf(next), scene.Accent
	case ahead:
		status.Headline = fmt.Sprintf("Step %d of %d. Next: %s", a.Position(), len(a.Trace()), graph.ActionOf(next))
	case !slices.ContainsFunc(a.Enabled(), p.mine):
		status.Headline = "It is the turn of " + p.opponent()
	}
	return status
}

// failure says which properties are violated, or else which processes are in ERROR, and where.
func (p *Pane) failure() Status {
	const mostNamed = 4
	status := Status{Headline: "ERROR", Tone: scene.Bad}
	failed := filter(p.places, func(place core.Place) bool { return place.Fails })
	violated := filter(failed, func(place core.Place) bool { return place.Property })
	names := func(places []core.Place) string {
		var names []string
		for _, place := range places {
			names = append(names, graph.ProcessOf(p.subject.parts, place))
		}
		return words.Some(names, mostNamed)
	}
	switch {
	case len(violated) > 0:
		failed = violated
		status.Headline = words.Agree(len(violated), "The property ", "The properties ") + names(violated) +
			words.Agree(len(violated), " is", " are") + " violated here"
	case len(failed) > 0 && len(p.places) > 1:
		status.Headline += " in " + names(failed)
	}
	if len(failed) > 0 && failed[0].File != nil {
		status.Detail = p.cause(failed[0])
	}
	return status
}

// cause says how a process has come to be in ERROR.
func (p *Pane) cause(failed core.Place) string {
	a := p.animation
	action, where := a.Trace()[a.Position()-1].Action, location(failed, p.subject.Source.Text())
	if failed.Computed {
		return fmt.Sprintf("%s does not allow %s now (defined on %s).",
			graph.ProcessOf(p.subject.parts, failed), action, where)
	}
	before := p.placesAt(a.Position() - 1)
	i := slices.IndexFunc(before, func(b core.Place) bool { return b.Part == failed.Part && b.Process == failed.Process })
	if failed.Property && i >= 0 {
		return fmt.Sprintf("In %s, it does not allow %s (%s).", before[i].Name, action, where)
	}
	if failed.Values != "" {
		where += ", with " + failed.Values
	}
	return fmt.Sprintf("%s leads to ERROR on %s.", action, where)
}

// describeForks says what each fork of the current state requires.
func (p *Pane) describeForks() string {
	const mostNamed = 6
	a := p.animation
	moves, forks := a.Enabled(), a.Atlas().Choices(a.State())
	var sentences []string
	for k, fork := range forks {
		var actions []string
		for _, i := range fork {
			actions = append(actions, moves[i].Action)
		}
		name := "A fork"
		if len(forks) > 1 {
			name = fmt.Sprint("Fork ", k+1)
		}
		sentences = append(sentences, name+" requires at least one of "+words.Some(actions, mostNamed)+".")
	}
	return graph.List(sentences, " ")
}

// branchOf says which branch of which forks a transition is, or gives "".
func branchOf(atlas *core.Atlas, t core.Transition) string {
	forks := atlas.Choices(t.From)
	if len(forks) == 0 || !t.Maybe {
		return ""
	}
	move := slices.Index(atlas.Moves(t.From), t)
	var roles []string
	for k, fork := range forks {
		name := "fork"
		if len(forks) > 1 {
			name = fmt.Sprint("fork ", k+1)
		}
		if i := slices.Index(fork, move); i >= 0 {
			roles = append(roles, fmt.Sprintf("%s, branch %d of %d", name, i+1, len(fork)))
		}
	}
	return graph.List(roles, "; ")
}

// kindOf says why a transition is not required, or gives "".
func kindOf(atlas *core.Atlas, t core.Transition) string {
	if !t.Maybe {
		return ""
	}
	return cmp.Or(branchOf(atlas, t), "maybe")
}

// labelOf is a transition's action as its edge has it, and so with no question mark on the branch of a fork.
func labelOf(atlas *core.Atlas, t core.Transition) string {
	t.Maybe = t.Maybe && branchOf(atlas, t) == ""
	return graph.ActionOf(t)
}
