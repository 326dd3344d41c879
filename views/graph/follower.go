package graph

import (
	"context"
	"errors"
	"strings"

	"mayhap/core"
	"mayhap/views/host"
)

// Target is a model that is ready to be explored.
type Target struct {
	// File is where the source comes from, or nil if that is not known.
	File   host.File
	Source *host.Source
	Model  *core.Model
	Atlas  *core.Atlas
	// Revised says that it is a new version of the target before: the same name in the same file.
	Revised bool
}

// Explore compiles a source's target, and starts on its states.
func Explore(ctx context.Context, source *host.Source) (Target, error) {
	model, err := source.Model(ctx)
	if err != nil {
		return Target{}, err
	}
	atlas, err := model.Atlas(ctx)
	return Target{Source: source, Model: model, Atlas: atlas}, err
}

// Follower keeps a pane on the window's current target. It does no work while the pane is hidden.
type Follower struct {
	// Loaded gets each new target.
	Loaded func(Target)
	// Lost says why there is none. If revised is set, the last one is an earlier version of what is missing.
	Lost func(message string, revised bool)

	host             host.Host
	job              host.Latest
	visible, stopped bool
	// seen is the window's source, wanted is the one to show, and started is the one that was last given to a job.
	seen, wanted, started place
	loaded                place
	target                Target
	then                  func(Target)
}

// compiling is what Lost is told while a new target is on its way.
const compiling = "Compiling…"

// place is a source and the file that it is from, which is nil if that is not known.
type place struct {
	file   host.File
	source *host.Source
}

// Follow starts to listen to a host.
func Follow(h host.Host, loaded func(Target), lost func(message string, revised bool)) *Follower {
	f := &Follower{Loaded: loaded, Lost: lost, host: h}
	h.Listen(host.Listener{Changed: func(host.File) { f.update() }})
	return f
}

// Shown suits host.Pane.
func (f *Follower) Shown(visible bool) {
	f.visible = visible
	if !visible {
		f.job.Cancel()
		f.started = f.loaded
	}
	f.update()
}

// With turns to a source, which need not be the window's, and calls then once it is loaded and the pane is in view.
func (f *Follower) With(source *host.Source, then func(Target)) {
	f.look()
	f.wanted = place{source: source}
	if source == f.seen.source {
		f.wanted = f.seen
	}
	f.then = then
	f.update()
}

// Forget undoes With, and goes back to the window's target.
func (f *Follower) Forget() {
	f.wanted, f.then = f.seen, nil
	f.update()
}

func (f *Follower) look() {
	var now place
	if file := f.host.Current(); file != nil {
		now = place{file, file.Source()}
	}
	if now != f.seen {
		f.seen, f.wanted, f.then = now, now, nil
	}
}

func (f *Follower) update() {
	f.look()
	switch {
	case !f.visible:
	case f.wanted.source == nil:
		f.job.Cancel()
		f.started, f.loaded, f.target = place{}, place{}, Target{}
		f.Lost("Open a model to see it here.", false)
	case f.wanted != f.started:
		f.load(f.wanted)
	case f.wanted == f.loaded:
		f.deliver()
	}
}

func (f *Follower) deliver() {
	if then := f.then; then != nil {
		f.then = nil
		then(f.target)
	}
}

// revises reports whether a place is the loaded target again. While a text is broken its target may have no name.
func (f *Follower) revises(p place) bool {
	name := p.source.Target()
	return p.file != nil && p.file == f.loaded.file && (name == f.target.Model.Name() || name == "")
}

func (f *Follower) load(p place) {
	f.started, f.stopped = p, false
	revised := f.revises(p)
	if !revised {
		f.loaded, f.target = place{}, Target{}
		f.Lost(compiling, false)
	}
	f.job.Start(f.host, host.Job{
		Title: "Exploring", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			target, err := Explore(ctx, p.source)
			target.File, target.Revised = p.file, revised
			return func() {
				f.loaded, f.target = p, target
				f.Loaded(f.target)
				f.deliver()
			}, err
		},
		Failed: func(err error) {
			_, f.stopped = errors.AsType[*core.Stopped](err)
			if verdict, refuted := core.RefutationOf(err); refuted {
				// The text is sound and says that there is no model, so no earlier one may stand in.
				f.loaded, f.target = place{}, Target{}
				f.Lost(verdict.Summary, false)
				return
			}
			f.Lost(Explain(p.source, err, "The model was not explored"), revised)
		},
	})
}

// Retry gives a button that loads the target again if that was stopped, and otherwise none.
func (f *Follower) Retry() []host.Action {
	if !f.stopped || f.wanted.source == nil {
		return nil
	}
	return []host.Action{{Label: "Try again", Run: func() { f.load(f.wanted) }}}
}

// Explain says why a pane has nothing to show of a source. An error that is not the text's own follows the lead.
func Explain(source *host.Source, err error, lead string) string {
	if strings.TrimSpace(source.Text().Text) == "" {
		return "The text is empty. Type a process, and it will be shown here."
	}
	if faults, ok := errors.AsType[core.Diagnostics](err); ok && len(faults.Of(core.SeverityError)) > 0 {
		return "There is an error in the text: " + faults.Of(core.SeverityError)[0].Message
	}
	return lead + ": " + err.Error()
}
