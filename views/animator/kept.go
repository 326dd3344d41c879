package animator

import (
	"maps"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
)

// keptTrace is an animation that waits for the user to come back to its target.
type keptTrace struct {
	run      *core.Run
	position int
	// evidence holds only as long as the model is that of source.
	evidence *evidence
	source   *host.Source
}

// traceKey is a target in a file.
type traceKey struct {
	file   host.File
	target string
}

// keyOf has no file for a model that no tab holds.
func (p *Pane) keyOf(t graph.Target) traceKey {
	for _, file := range p.host.Files() {
		if file.Source().Text().Name == t.Source.Text().Name {
			return traceKey{file, t.Model.Name()}
		}
	}
	return traceKey{}
}

// keepTrace puts the animation aside, as the pane turns to something else.
func (p *Pane) keepTrace() {
	if p.animation != nil && p.subject.key.file != nil {
		p.kept[p.subject.key] = keptTrace{p.animation.Run(), p.animation.Position(), p.evidence, p.subject.Source}
	}
}

// traceFor gives the animation with which a target starts: the one on show after an edit, or else the one put aside.
func (p *Pane) traceFor(t graph.Target) keptTrace {
	if t.Revised && p.animation != nil {
		return keptTrace{run: p.animation.Run(), position: p.animation.Position()}
	}
	kept, ok := p.kept[p.keyOf(t)]
	if !ok {
		return keptTrace{run: &core.Run{}}
	}
	if kept.source.Text() != t.Source.Text() {
		kept.evidence = nil
	}
	return kept
}

func (p *Pane) forgetTraces(closed host.File) {
	maps.DeleteFunc(p.kept, func(key traceKey, _ keptTrace) bool { return key.file == closed })
	if p.subject.key.file == closed {
		p.subject.key = traceKey{}
	}
}
