package animator

import (
	"maps"
	"slices"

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
	// document is that of source.
	document *core.Document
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
		p.kept[p.subject.key] = keptTrace{
			p.animation.Run(), p.animation.Position(), p.evidence, p.subject.Source, p.subject.Model.Document(),
		}
		p.lastKept = p.subject.key
	}
}

// traceFor gives the animation with which a target starts: the one on show after an edit, or else the one put aside.
func (p *Pane) traceFor(t graph.Target) keptTrace {
	if t.Revised && p.animation != nil {
		return keptTrace{run: p.animation.Run(), position: p.animation.Position()}
	}
	p.followRename(t)
	kept, ok := p.kept[p.keyOf(t)]
	if !ok {
		return keptTrace{run: &core.Run{}}
	}
	if kept.source.Text() != t.Source.Text() {
		kept.evidence = nil
	}
	return kept
}

// followRename hands the last trace on to a target whose name has taken the place of its own in the text.
func (p *Pane) followRename(t graph.Target) {
	old, key := p.lastKept, p.keyOf(t)
	kept, ok := p.kept[old]
	if !ok || old.file != key.file {
		return
	}
	declares := func(d *core.Document, name string) bool {
		return slices.ContainsFunc(d.Entries(), func(e core.Entry) bool { return e.Name == name })
	}
	onlyIn := func(d, other *core.Document, name string) bool { return declares(d, name) && !declares(other, name) }
	before, after := kept.document, t.Model.Document()
	if onlyIn(before, after, old.target) && onlyIn(after, before, key.target) {
		p.kept[key] = kept
		delete(p.kept, old)
	}
}

func (p *Pane) forgetTraces(closed host.File) {
	maps.DeleteFunc(p.kept, func(key traceKey, _ keptTrace) bool { return key.file == closed })
	if p.subject.key.file == closed {
		p.subject.key = traceKey{}
	}
}
