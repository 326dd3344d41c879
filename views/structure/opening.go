package structure

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
)

// standInSetting is "true" while the pane stands in for the Drawing pane, unasked. It is a setting because the window
// remembers which pane was in front.
const standInSetting = "structure.standin"

// opening is what decides whether a large composite opens on this pane in place of the Drawing pane.
type opening struct {
	// file and target are the last that the user turned to in FSP.
	file   host.File
	target string
	// isFresh says that the Drawing pane was in front then, so the user has not asked for it since.
	isFresh bool
	// declined has the targets for which the user has turned to another pane.
	declined map[host.File][]string
	job      host.Latest
}

func (p *Pane) standsIn() bool { return p.host.Setting(standInSetting) == "true" }

func (p *Pane) stopStandingIn() {
	if p.standsIn() {
		p.host.SetSetting(standInSetting, "")
	}
}

// noteTarget gives the Drawing pane its place back when the user turns to another target.
func (p *Pane) noteTarget(file host.File) {
	if !host.Speaks(core.FSP)(file) {
		return
	}
	o, target := &p.opening, file.Source().Target()
	isSame := file == o.file && (target == o.target || target == "" || o.target == "")
	if target != "" || !isSame {
		o.file, o.target = file, target
	}
	if isSame {
		return
	}
	o.isFresh = true
	if p.standsIn() {
		p.stopStandingIn()
		p.host.OfferPane(graph.PaneID)
	}
	// The window chooses its pane after it has told its listeners, and so before a job ends.
	settle := func() { o.isFresh = o.isFresh && p.drawing.IsVisible() }
	o.job.Start(p.host, host.Job{Quiet: true, Work: func(context.Context) (func(), error) { return settle, nil }})
}

// offer takes the place of the Drawing pane for a composite that is too large for it.
func (p *Pane) offer(t graph.Target) {
	o := &p.opening
	isWanted := o.isFresh && t.File == o.file && !slices.Contains(o.declined[t.File], t.Model.Name())
	o.isFresh = false
	if isWanted && t.File != nil && len(t.Atlas.Parts()) > 1 {
		p.host.SetSetting(standInSetting, "true")
		p.host.OfferPane(PaneID)
	}
}

// noteLeaving remembers that the user would rather see another pane for the target.
func (p *Pane) noteLeaving() {
	if o := &p.opening; p.standsIn() && o.file != nil && p.host.Current() == o.file {
		o.declined[o.file] = append(o.declined[o.file], o.target)
		p.stopStandingIn()
	}
}

// showRun makes way for a trace.
func (p *Pane) showRun(_ *host.Source, run *core.Run) {
	if run != nil && p.visible && p.standsIn() {
		p.stopStandingIn()
		p.host.OfferPane(graph.PaneID)
	}
}
