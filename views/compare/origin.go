package compare

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

// origin is where models come from: an open file, or one that was only read from disk. The zero value is nowhere.
type origin struct {
	file     host.File
	read     *host.Source
	document *core.Document // of read
}

// origins lists the open files that have a model.
func origins(h host.Host) []origin {
	var all []origin
	for _, f := range h.Files() {
		if host.HasModel(f) {
			all = append(all, origin{file: f})
		}
	}
	return all
}

// readOrigin reads a file without opening it.
func readOrigin(ctx context.Context, path string) (origin, error) {
	text, err := core.ReadFile(ctx, path)
	if err != nil {
		return origin{}, err
	}
	source := host.NewSource(text, "")
	document, err := source.Document(ctx)
	if err != nil {
		return origin{}, err
	}
	return origin{read: source.WithTarget(document.DefaultTarget()), document: document}, nil
}

func (o origin) name() string {
	if o.file != nil {
		return o.file.Name()
	}
	return filepath.Base(o.read.Text().Name)
}

func (o origin) source() *host.Source {
	if o.file != nil {
		return o.file.Source()
	}
	return o.read
}

// maxTargets bounds a list of targets: in a .dmts file every state is one.
const maxTargets = 200

// targets always has the file's own target.
func (o origin) targets() []string {
	document := o.document
	if o.file != nil {
		document = o.file.Document()
	}
	if document == nil {
		return nil
	}
	var names []string
	for _, entry := range document.Entries() {
		if len(names) == maxTargets {
			break
		}
		if entry.IsModel && !slices.Contains(names, entry.Name) {
			names = append(names, entry.Name)
		}
	}
	if own := o.source().Target(); own != "" && !slices.Contains(names, own) {
		names = append(names, own)
	}
	return names
}

// peerOf gives the other target of an open file that is most likely to be compared with one: a composite
// for a composite, and for a state of a .dmts file one that it does not lead to.
func (o origin) peerOf(target string) (string, bool) {
	others := slices.DeleteFunc(o.targets(), func(name string) bool { return name == target })
	if len(others) == 0 {
		return "", false
	}
	kinds := map[string]core.EntryKind{}
	for _, entry := range o.file.Document().Entries() {
		kinds[entry.Name] = entry.Kind
	}
	reached := o.reachedFrom(target)
	for _, name := range others {
		if kinds[name] == kinds[target] && !reached[name] {
			return name, true
		}
	}
	return others[0], true
}

// reachedFrom gives the states that one leads to in a small .dmts file.
func (o origin) reachedFrom(state string) map[string]bool {
	const maxBytes = 64 << 10 // it is read on the UI thread
	text, reached := o.source().Text(), map[string]bool{}
	if o.file.Language() != core.DMTS || len(text.Text) > maxBytes {
		return reached
	}
	sketch, _ := core.ParseSketch(text)
	next := map[string][]string{}
	for _, process := range sketch.Processes {
		for _, term := range process.Terms {
			for _, option := range term.Options {
				next[process.Name] = append(next[process.Name], option.Target)
			}
		}
	}
	for queue := []string{state}; len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, next[queue[0]]...)
		}
	}
	return reached
}

// labels names each origin, and numbers those that share a name.
func labels(all []origin) []string {
	names, counts := make([]string, len(all)), map[string]int{}
	for i, o := range all {
		names[i] = o.name()
		counts[names[i]]++
		if counts[names[i]] > 1 {
			names[i] = fmt.Sprintf("%s (%d)", names[i], counts[names[i]])
		}
	}
	return names
}

func modelsOf(ctx context.Context, sources []*host.Source) ([]*core.Model, error) {
	models := make([]*core.Model, len(sources))
	for i, source := range sources {
		var err error
		if models[i], err = source.Model(ctx); err != nil {
			return nil, err
		}
	}
	return models, nil
}
