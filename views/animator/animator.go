// Package animator is the Animate pane: the user steps through the current target,
// or replays a run of it. It imports the facade, assets, internal/words and other views: host, parts, graph, results.
package animator

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/host"
)

// PaneID is the Animate pane's.
const PaneID host.PaneID = "animate"

// Pane is the animator.
type Pane struct {
	// OnScenario, if set before the pane is shown, is offered the visible actions of the selected stretch of the trace.
	OnScenario func(actions []string)
	// ViewOf gives the view in which the user has seen a model already, or nil. The animator then draws it alike.
	ViewOf func(*core.Model) *graph.View

	host     host.Host
	beat     time.Duration
	follower *graph.Follower
	loading  host.Latest
	job      host.Latest // whatever is about to replace the animation
	placing  host.Latest
	visible  bool
	audience *Audience // nil unless the run is being presented
	texts    texts
	litAt    moment

	subject   subject
	animation *core.Animation // nil without a model
	menu      *core.Menu      // the one that is honoured
	timeline  timeline
	// places says where each process stands, and offers has the rows of the list of actions.
	places []core.Place
	offers []offer
	// absence says why there is no animation.
	absence string
	// stretch is the selected steps of the trace, from one index up to another.
	stretch [2]int
	// remark is said in the banner until the next step, and problem until the text is put right.
	remark, problem string
	playing         bool
	randomSteps     int
	randomSeed      string
	waiting         *core.Run // to be replayed once the subject is known
	evidence        *evidence // nil unless a result's run was replayed on this subject
	kept            map[traceKey]keptTrace
	// lastKept is the key of the trace that was last put aside.
	lastKept traceKey

	widgets
}

// subject is what is known of the model that is animated.
type subject struct {
	graph.Target
	key     traceKey
	parts   []core.Part
	fluents []core.Fluent
	menus   []core.Menu
	game    *core.Game
	region  figure.Region // what a drawing of it opens with
	// alphabet has the visible actions in the order in which they are listed.
	alphabet []string
	text     *core.SourceMap // nil until it has been worked out
}

// title names the model and its file, or is "".
func (s subject) title() string {
	if s.Model == nil {
		return ""
	}
	return s.Model.Name() + " in " + filepath.Base(s.Source.Text().Name)
}

// Install adds the Animate pane to a window.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, beat: beat, ViewOf: func(*core.Model) *graph.View { return nil }}
	p.randomSteps, p.randomSeed = 20, "1"
	p.kept, p.texts.host = map[traceKey]keptTrace{}, s
	p.follower = graph.Follow(s, p.loaded, p.lost)
	s.AddPane(host.Pane{
		ID: PaneID, Title: "Animate", Applies: graph.HasTargets, Build: p.build, Shown: p.shown,
		Focus: func() fyne.Focusable { return p.actions },
	})
	// What another pane has had lit stays so until the user turns to something else.
	dim := func() {
		if !p.visible {
			p.texts.light(nil)
		}
	}
	s.Listen(host.Listener{
		Replay: p.replay, Closed: p.forgetTraces, Changed: func(host.File) { dim() }, Caret: func(host.File, int) { dim() },
	})
	return p
}

func (p *Pane) shown(visible bool) {
	p.visible = visible
	isWatched := visible || p.audience != nil
	if !isWatched && p.playing {
		p.pause()
	}
	p.follower.Shown(isWatched)
	p.pictures.refresh()
	p.lightText()
}

// Animation is the trace and the position in it, or nil.
func (p *Pane) Animation() *core.Animation { return p.animation }

func (p *Pane) lost(message string, revised bool) {
	if revised {
		p.problem = "Out of date. " + message
	} else {
		p.pause()
		p.loading.Cancel()
		p.placing.Cancel()
		p.absence = message
		p.keepTrace()
		p.subject, p.animation, p.problem, p.remark, p.waiting = subject{}, nil, "", "", nil
		p.pictures.clear(message)
	}
	p.refresh()
}

// loaded starts on a target. After an edit it keeps as much of the trace as still fits.
func (p *Pane) loaded(t graph.Target) {
	p.pause()
	p.keepTrace()
	trace, key := p.traceFor(t), p.keyOf(t)
	p.animation = nil
	p.placing.Cancel()
	p.refreshButtons()
	p.loading.Start(p.host, host.Job{
		Title: "Animating", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			s, err := describe(ctx, t)
			if err != nil {
				return nil, err
			}
			s.key = key
			animation, misfit, err := fit(ctx, t.Atlas, trace.run)
			return func() {
				animation.GoTo(trace.position)
				p.evidence = trace.evidence
				p.begin(s, animation, misfit)
			}, err
		},
		Failed: func(err error) { p.lost("The model cannot be animated: "+err.Error(), false) },
	})
}

// describe leaves out fluents and menus that have errors: the editor reports those, and the model still moves.
func describe(ctx context.Context, t graph.Target) (subject, error) {
	s := subject{Target: t, parts: graph.PartsOf(t.Atlas), game: t.Model.Game()}
	var errs [2]error
	s.fluents, errs[0] = t.Model.Fluents(ctx)
	s.menus, errs[1] = t.Model.Document().Menus(ctx)
	if stopped, ok := errors.AsType[*core.Stopped](errors.Join(errs[:]...)); ok {
		return s, stopped
	}
	alphabet := t.Model.Alphabet()
	s.alphabet = slices.SortedStableFunc(slices.Values(alphabet), figure.CompareActions)
	applies := func(actions []string) bool {
		return slices.ContainsFunc(actions, func(action string) bool { return slices.Contains(alphabet, action) })
	}
	s.menus = filter(s.menus, func(m core.Menu) bool { return applies(m.Actions) })
	s.fluents = filter(s.fluents, func(f core.Fluent) bool { return applies(f.Initiating) || applies(f.Terminating) })
	var err error
	s.region, err = figure.First(ctx, t.Atlas, 0)
	return s, err
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// fit is core.Replay, with a run that stops fitting as an outcome and not an error.
func fit(ctx context.Context, atlas *core.Atlas, run *core.Run) (_ *core.Animation, misfit string, _ error) {
	animation, err := core.Replay(ctx, atlas, run)
	if cut, ok := errors.AsType[*core.MisfitError](err); ok {
		return animation, "The trace is cut short: " + cut.Error() + ".", nil
	}
	return animation, "", err
}

func (p *Pane) begin(s subject, animation *core.Animation, remark string) {
	p.subject, p.problem, p.animation = s, "", nil
	p.offerMenus()
	p.pictures.show(s)
	p.set(animation, remark)
	p.findText()
	if run := p.waiting; run != nil {
		p.waiting = nil
		p.load(run)
	}
}

// set replaces the animation.
func (p *Pane) set(animation *core.Animation, remark string) {
	p.animation, p.remark, p.stretch = animation, remark, [2]int{}
	p.refresh()
}

// change applies a user's command to the animation, which takes over from any that was under way.
func (p *Pane) change(command func(*core.Animation)) {
	if p.animation != nil {
		p.pause()
		command(p.animation)
		p.set(p.animation, "")
	}
}

func (p *Pane) replay(source *host.Source, run *core.Run) {
	p.host.ShowPane(PaneID)
	p.follower.With(source, func(graph.Target) {
		if p.animation == nil {
			p.waiting = run
		} else {
			p.load(run)
		}
	})
}

func (p *Pane) load(run *core.Run) {
	p.open(func(context.Context) (*core.Run, error) { return run, nil })
}

// open replaces the trace by a run, and goes to its start.
func (p *Pane) open(read func(context.Context) (*core.Run, error)) {
	p.pause()
	atlas := p.subject.Atlas
	p.job.Start(p.host, host.Job{Title: "Replaying", Work: func(ctx context.Context) (func(), error) {
		run, err := read(ctx)
		if err != nil {
			return nil, err
		}
		animation, misfit, err := fit(ctx, atlas, run)
		return func() {
			p.evidence = nil
			if misfit == "" {
				p.evidence = p.evidenceOf(run, animation)
			}
			p.set(animation, misfit)
		}, err
	}})
}
