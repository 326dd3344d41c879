package animator

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	// maxReplies is the most steps that the other side takes in a row, as it may be able to go on for ever.
	maxReplies = 50
	// maxRandomSteps bounds one random run.
	maxRandomSteps = 100_000
	// beat is the time between steps when the trace plays by itself.
	beat = 700 * time.Millisecond
)

// mine reports whether a transition is the user's to take. In a game those are
// one side's, and under a menu those that it lists.
func (p *Pane) mine(t core.Transition) bool {
	switch game := p.subject.game; {
	case game != nil && p.sides.SelectedIndex() > 0:
		return (!t.Hidden && slices.Contains(game.Controllable, t.Action)) == game.UserControls
	case p.menu != nil:
		return !t.Hidden && slices.Contains(p.menu.Actions, t.Action)
	}
	return true
}

func (p *Pane) theirs(enabled []core.Transition) []core.Transition {
	return slices.DeleteFunc(slices.Clone(enabled), p.mine)
}

// opponent names the side that is not the user's.
func (p *Pane) opponent() string {
	switch game := p.subject.game; {
	case game == nil:
		return "the model"
	case game.UserControls:
		return "the environment"
	}
	return "the controller"
}

// take makes the user's step. The opponent in a game then gets a move of its own, so that it cannot be
// shut out. The controller of a running system waits to be asked, so that an update can begin at any moment.
func (p *Pane) take(t core.Transition) {
	answered := false
	p.change(func(a *core.Animation) {
		next, retraces := a.Next()
		answered = p.mine(t) && a.Take(t) && (!retraces || next != t || a.Position() == len(a.Trace()) && !isCyclic(a))
		if game := p.subject.game; answered && game != nil && (game.UserControls || game.Phase == nil) {
			p.walk(1, p.theirs)
		}
	})
	if answered {
		p.reply()
	}
}

func isCyclic(a *core.Animation) bool {
	_, cyclic := a.Cycle()
	return cyclic
}

// pass lets the other side move.
func (p *Pane) pass() {
	p.change(func(*core.Animation) { p.walk(1, p.theirs) })
	p.reply()
}

// unanswerable gives the moves of a state in which the user has none.
func (p *Pane) unanswerable(enabled []core.Transition) []core.Transition {
	if slices.ContainsFunc(enabled, p.mine) {
		return nil
	}
	return enabled
}

// reply moves the other side until the user has a move. An opponent does it a step at a time, to be watched.
func (p *Pane) reply() {
	switch left := maxReplies; {
	case p.animation == nil || len(p.unanswerable(p.animation.Enabled())) == 0:
	case p.subject.game == nil:
		p.change(func(*core.Animation) { p.walk(left, p.unanswerable) })
	default:
		p.stepByItself(func() bool {
			p.walk(1, p.unanswerable)
			left--
			return left > 0 && len(p.unanswerable(p.animation.Enabled())) > 0
		})
	}
}

// walk takes a few random steps, too few to need a job.
func (p *Pane) walk(steps int, allow func([]core.Transition) []core.Transition) {
	_ = p.animation.Walk(context.Background(), p.seed(), steps, allow) // only its context could stop it
}

// takeable gives those of some transitions that the user may take now.
func (p *Pane) takeable(candidates []core.Transition) []core.Transition {
	return filter(candidates, func(t core.Transition) bool {
		return p.animation != nil && t.From == p.animation.State() && p.mine(t)
	})
}

// isNext reports whether the trace goes on with a transition.
func (p *Pane) isNext(t core.Transition) bool {
	next, ahead := p.animation.Next()
	return ahead && next == t
}

// choose takes one of some transitions, and asks which if the user may take several.
func (p *Pane) choose(candidates []core.Transition) {
	candidates = p.takeable(candidates)
	switch len(candidates) {
	case 0:
		p.host.SetStatus("That is not a step that you can take from the current state. A right click goes to its text")
	case 1:
		p.take(candidates[0])
	default:
		p.ask(candidates)
	}
}

func (p *Pane) goTo(position int) { p.change(func(a *core.Animation) { a.GoTo(position) }) }

// seed takes any text: a word is as good a seed as a number.
func (p *Pane) seed() uint64 {
	seed, err := strconv.ParseUint(p.randomSeed, 10, 64)
	if err != nil {
		for _, r := range p.randomSeed {
			seed = seed*31 + uint64(r) //nolint:gosec // any mixture will do
		}
	}
	return seed
}

// randomRun adds random steps to the trace, from the current position.
func (p *Pane) randomRun() {
	p.pause()
	animation := p.animation.Clone()
	seed, steps := p.seed(), p.randomSteps
	p.job.Start(p.host, host.Job{Title: "Running at random", Work: func(ctx context.Context) (func(), error) {
		return func() { p.set(animation, "") }, animation.Walk(ctx, seed, steps, nil)
	}})
}

// adjustRandomRuns asks for the length and the seed of a random run.
func (p *Pane) adjustRandomRuns() {
	length, seed := widget.NewEntry(), widget.NewEntry()
	length.SetText(strconv.Itoa(p.randomSteps))
	seed.SetText(p.randomSeed)
	accept := func() (refusal string) {
		steps, err := strconv.Atoi(strings.TrimSpace(length.Text))
		if err != nil || steps < 1 || steps > maxRandomSteps {
			return "A random run has from 1 to " + words.Counted(maxRandomSteps, "step") + "."
		}
		p.randomSteps, p.randomSeed = steps, seed.Text
		return ""
	}
	parts.Form(p.host.Window(), "Random runs", "Keep", accept,
		widget.NewFormItem("Steps", length), widget.NewFormItem("Seed", seed))
}

// togglePlay steps by itself: along the trace, and at random if there is no trace ahead.
func (p *Pane) togglePlay() {
	if p.playing {
		p.pause()
		return
	}
	_, follows := p.animation.Next()
	step := func() bool {
		if follows {
			p.animation.Forward()
		} else {
			p.walk(1, nil)
		}
		_, ahead := p.animation.Next()
		return (ahead || !follows) && len(p.animation.Enabled()) > 0
	}
	p.pause()
	if step() {
		p.stepByItself(step)
	}
	p.set(p.animation, "")
}

// stepByItself makes a step on every beat, for as long as that reports that there is another.
func (p *Pane) stepByItself(step func() (more bool)) {
	beat := p.beat
	p.job.Start(p.host, host.Job{
		Title: "Playing", Quiet: true, Failed: func(error) { p.pause() },
		Work: func(ctx context.Context) (func(), error) {
			select {
			case <-ctx.Done():
				return p.pause, nil
			case <-time.After(beat):
			}
			return func() {
				p.playing = false
				if step() {
					p.stepByItself(step)
				}
				p.set(p.animation, "")
			}, nil
		},
	})
	p.playing = true
	p.refreshButtons()
}

// pause stops whatever would change the animation later.
func (p *Pane) pause() {
	p.job.Cancel()
	if p.playing {
		p.playing = false
		p.refreshButtons()
	}
}
