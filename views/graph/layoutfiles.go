package graph

import (
	"context"
	"errors"
	"path/filepath"
	"sync"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

// layoutFiles writes hand-made layouts beside their models. Whichever job comes
// next writes all that is waiting, so an older drawing never replaces a newer.
type layoutFiles struct {
	writing sync.Mutex

	mu      sync.Mutex
	waiting map[string]map[string]*scene.Scene // by path and figure.Filter.LayoutName
}

// pathOf gives the model's file, or "" if no layout is kept beside it. A sketch has its layout in its text.
func pathOf(t Target) string {
	if t.File == nil || t.File.Language() == core.DMTS {
		return ""
	}
	return t.File.Path()
}

// store keeps a drawing of a target, or with nil forgets it.
func (l *layoutFiles) store(h host.Host, t Target, name string, s *scene.Scene) {
	path := pathOf(t)
	if path == "" {
		return
	}
	l.mu.Lock()
	if l.waiting == nil {
		l.waiting = map[string]map[string]*scene.Scene{}
	}
	if l.waiting[path] == nil {
		l.waiting[path] = map[string]*scene.Scene{}
	}
	l.waiting[path][name] = s
	l.mu.Unlock()
	h.Start(host.Job{
		Title: "Saving the layout", Quiet: true,
		Work: func(context.Context) (func(), error) { return nil, l.write(path) },
		Failed: func(err error) {
			if _, stopped := errors.AsType[*core.Stopped](err); !stopped { // it is written all the same
				h.SetStatus("The layout was not saved in " + filepath.Base(figure.LayoutPath(path)) + ": " + err.Error())
			}
		},
	})
}

func (l *layoutFiles) write(path string) error {
	l.writing.Lock()
	defer l.writing.Unlock()
	l.mu.Lock()
	scenes := l.waiting[path]
	delete(l.waiting, path)
	l.mu.Unlock()
	if scenes == nil {
		return nil
	}
	return figure.StoreLayouts(path, scenes)
}

// storeLayout keeps the drawing as the user has arranged it, unless it shows only a trace.
func (p *Pane) storeLayout() {
	f := p.view.Figure()
	if f == nil || f.Source() != p.target.Atlas || p.followsTrace() {
		return
	}
	p.storedAt = pathOf(p.target)
	p.layouts.store(p.host, p.target, f.Filter().LayoutName(p.name()), f.Scene.Clone())
	if f.IsFiltered() {
		p.keepArrangement()
	}
}

// layOutAfresh gives up the hand-made layout, in the file too. Under a filter that is only the filter's own.
func (p *Pane) layOutAfresh(style layout.Style) {
	if p.target.Model != nil && !p.followsTrace() {
		name := p.activeFilter().LayoutName(p.name())
		delete(p.arrangements[p.target.File], name)
		p.layouts.store(p.host, p.target, name, nil)
	}
	p.view.SetStyle(style)
}
