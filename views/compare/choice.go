package compare

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

// choice is a model of an open file. The zero value is none.
type choice struct {
	file   host.File
	target string
}

// choices lists the models of every open file, those of the file in front first.
func choices(h host.Host) []choice {
	var all []choice
	for _, f := range h.Files() {
		var own []choice
		for _, target := range modelsIn(f) {
			own = append(own, choice{f, target})
		}
		if f == h.Current() {
			all = append(own, all...)
		} else {
			all = append(all, own...)
		}
	}
	return all
}

// modelsIn always has the file's own target.
func modelsIn(f host.File) []string {
	if !host.HasModel(f) {
		return nil
	}
	var names []string
	if f.Language() == core.DMTS {
		names = rootsOf(f)
	} else {
		names = slices.Clone(f.Document().Targets())
	}
	if own := f.Source().Target(); own != "" && !slices.Contains(names, own) {
		names = append(names, own)
	}
	return names
}

// rootsOf gives the states at which the models of a .dmts file start: the first, and each later one with transitions
// that those before do not reach. In a sketch, a state that leads into an earlier model is a loose part of that one.
func rootsOf(f host.File) []string {
	const maxBytes = 256 << 10 // it is read on the UI thread
	text := f.Source().Text()
	if len(text.Text) > maxBytes {
		return []string{f.Document().DefaultTarget()}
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
	var roots []string
	owner := map[string]string{}
	for i, process := range sketch.Processes {
		root := process.Name
		if i > 0 && (owner[root] != "" || next[root] == nil) {
			continue
		}
		apart := true
		for queue := []string{root}; len(queue) > 0; queue = queue[1:] {
			if owner[queue[0]] == "" {
				owner[queue[0]] = root
				queue = append(queue, next[queue[0]]...)
			}
			apart = apart && owner[queue[0]] == root
		}
		if apart || len(sketch.Positions) == 0 {
			roots = append(roots, root)
		}
	}
	return roots
}

// settled follows a sketch whose initial state has been renamed or changed. Any other choice stays, even while its
// definition is half typed.
func (c choice) settled() choice {
	if c.file == nil || c.file.Language() != core.DMTS {
		return c
	}
	names := modelsIn(c.file)
	if len(names) == 1 {
		c.target = names[0]
	}
	return c
}

// isWholeFile reports whether the model is all that its file has, in a language that gives it no name of its own.
func (c choice) isWholeFile() bool {
	return !host.Speaks(core.FSP, core.FVS)(c.file) && len(modelsIn(c.file)) == 1
}

// String is "PUMP in pump.lts", or for a sketch "door.dmts".
func (c choice) String() string { return labels([]choice{c})[0] }

// labels names each choice. It reads each file once.
func labels(all []choice) []string {
	names, whole := make([]string, len(all)), map[host.File]bool{}
	for i, c := range all {
		if _, ok := whole[c.file]; !ok {
			whole[c.file] = c.isWholeFile()
		}
		names[i] = c.target + " in " + c.file.Name()
		if whole[c.file] {
			names[i] = c.file.Name()
		}
	}
	return names
}

// shortName is what a sentence calls the model beside another, or "" to leave that to the facade.
func (c choice) shortName(other choice) string {
	if c.isWholeFile() && c.file.Name() != other.file.Name() {
		return c.file.Name()
	}
	return ""
}

func (c choice) source() *host.Source { return c.file.Source().WithTarget(c.target) }

// peer gives the other model of the file that is most likely to be compared with this: a composite for a composite.
func (c choice) peer() (choice, bool) {
	others := slices.DeleteFunc(modelsIn(c.file), func(name string) bool { return name == c.target })
	if len(others) == 0 {
		return choice{}, false
	}
	kinds := map[string]core.EntryKind{}
	for _, entry := range c.file.Document().Entries() {
		kinds[entry.Name] = entry.Kind
	}
	i := slices.IndexFunc(others, func(name string) bool { return kinds[name] == kinds[c.target] })
	return choice{c.file, others[max(i, 0)]}, true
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
