package sketch

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"mayhap/core"
	"mayhap/views/graph/figure"
)

// draft is a .dmts text as a tree that is being edited. Each edit is made on a
// fresh one, which is then printed, so the text is the only lasting state.
type draft struct{ *core.Sketch }

// parse refuses a text with errors: its faulty lines would be lost when it was printed.
func parse(name, text string) (draft, error) {
	tree, found := core.ParseSketch(core.NewFile(name, text))
	if tree.Positions == nil {
		tree.Positions = map[string]core.SketchPoint{}
	}
	if tree.Bends == nil {
		tree.Bends = map[core.SketchArrow]float64{}
	}
	return draft{tree}, found.Err()
}

// states lists those that are defined, and then those that are only mentioned.
func (d draft) states() []string {
	var names []string
	seen := map[string]bool{}
	add := func(name string) {
		if !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	for _, p := range d.Processes {
		add(p.Name)
	}
	d.eachOption(func(o *core.SketchOption) { add(o.Target) })
	return names
}

func (d draft) eachOption(visit func(*core.SketchOption)) {
	for _, p := range d.Processes {
		for _, term := range p.Terms {
			for i := range term.Options {
				visit(&term.Options[i])
			}
		}
	}
}

func (d draft) indexOf(name string) int {
	return slices.IndexFunc(d.Processes, func(p core.SketchProcess) bool { return p.Name == name })
}

// process gives a state's line, which it adds if there is none.
func (d draft) process(name string) *core.SketchProcess {
	if d.indexOf(name) < 0 {
		d.Processes = append(d.Processes, core.SketchProcess{Name: name})
	}
	return &d.Processes[d.indexOf(name)]
}

// addState gives the new state's name.
func (d draft) addState(at core.SketchPoint) string {
	taken := d.states()
	for n := 0; ; n++ {
		if name := "S" + strconv.Itoa(n); !slices.Contains(taken, name) {
			d.Positions[d.process(name).Name] = at
			return name
		}
	}
}

func (d draft) rename(old, name string) error {
	switch {
	case name == old:
		return nil
	case name == "":
		return errors.New("a state needs a name")
	case slices.Contains(d.states(), name):
		return fmt.Errorf("there is already a state called %s", name)
	}
	for fork := range countForks(*d.process(old)) {
		if at, ok := d.Positions[figure.JunctionKey(old, fork+1)]; ok {
			d.Positions[figure.JunctionKey(name, fork+1)] = at
		}
	}
	d.forgetJunctions(old)
	renamed := func(state string) string {
		if state == old {
			return name
		}
		return state
	}
	for a, bend := range maps.Clone(d.Bends) {
		d.Bends[arrow(renamed(a.From), a.Action, renamed(a.To))] = bend
	}
	d.process(old).Name = name
	d.eachOption(func(o *core.SketchOption) { o.Target = renamed(o.Target) })
	for _, marked := range [][]string{d.Ends, d.Errors} {
		if i := slices.Index(marked, old); i >= 0 {
			marked[i] = name
		}
	}
	d.Positions[name] = d.Positions[old]
	delete(d.Positions, old)
	return nil
}

// setInitial moves a state's line to the top, under the comments that head the file.
func (d draft) setInitial(name string) {
	p := *d.process(name)
	if i := d.indexOf(name); i > 0 {
		p.Comments, d.Processes[0].Comments = slices.Concat(d.Processes[0].Comments, p.Comments), nil
		d.Processes = slices.Insert(slices.Delete(d.Processes, i, i+1), 0, p)
	}
}

// removeState also removes the transitions that lead to it. Comments above its line stay in the file.
// It gives the branches that are left without their forks.
func (d draft) removeState(name string) (left []core.SketchArrow) {
	for _, p := range d.Processes {
		leadsThere := func(term, option int) bool { return p.Terms[term].Options[option].Target == name }
		left = append(left, d.removeOptions(p.Name, leadsThere)...)
	}
	if i := d.indexOf(name); i >= 0 {
		d.forgetJunctions(name)
		heir := &d.Comments
		if i+1 < len(d.Processes) {
			heir = &d.Processes[i+1].Comments
		}
		*heir = slices.Concat(d.Processes[i].Comments, *heir)
		d.Processes = slices.Delete(d.Processes, i, i+1)
	}
	delete(d.Positions, name)
	d.unmark(name)
	return left
}

func countForks(p core.SketchProcess) int {
	count := 0
	for _, term := range p.Terms {
		if len(term.Options) > 1 {
			count++
		}
	}
	return count
}

func (d draft) unmark(name string) {
	isName := func(marked string) bool { return marked == name }
	d.Ends, d.Errors = slices.DeleteFunc(d.Ends, isName), slices.DeleteFunc(d.Errors, isName)
}

// removeOptions takes some options out of a state's terms. The last branch of a fork was
// never required by itself, so it becomes a maybe transition. It gives those branches.
func (d draft) removeOptions(name string, doomed func(term, option int) bool) (left []core.SketchArrow) {
	p := d.process(name)
	var terms []core.SketchTerm
	for t, term := range p.Terms {
		kept := core.SketchTerm{Maybe: term.Maybe}
		for o, option := range term.Options {
			if !doomed(t, o) {
				kept.Options = append(kept.Options, option)
			}
		}
		if len(term.Options) > 1 && len(kept.Options) < 2 {
			d.forgetJunctions(name)
		}
		if len(term.Options) > 1 && len(kept.Options) == 1 {
			left = append(left, arrow(name, kept.Options[0].Action, kept.Options[0].Target))
		} else if len(kept.Options) > 0 {
			terms = append(terms, kept)
		}
	}
	p.Terms = terms
	for _, a := range left {
		d.permit(name, core.SketchOption{Action: a.Action, Target: a.To})
	}
	return left
}

// defineAll gives every state a line, so that none vanishes with the last transition that mentions it.
func (d draft) defineAll() {
	for _, name := range d.states() {
		d.process(name)
	}
}

func (d draft) forgetJunctions(name string) {
	for fork := range d.process(name).Terms {
		delete(d.Positions, figure.JunctionKey(name, fork+1))
	}
}

// addTransitions replaces any with the same action and target. A state that can move is neither END nor ERROR.
func (d draft) addTransitions(from, to string, actions []action) {
	d.unmark(from)
	p := d.process(from)
	for _, a := range actions {
		term := core.SketchTerm{Maybe: a.maybe, Options: []core.SketchOption{{Action: a.name, Target: to}}}
		if i := indexOfTransition(p, a.name, to); i >= 0 {
			p.Terms[i] = term
		} else {
			p.Terms = append(p.Terms, term)
		}
	}
}

// addBranches makes a fork of a term. One that still has a single option stays as it was.
func (d draft) addBranches(from string, term int, to string, actions []action) {
	t := &d.process(from).Terms[term]
	for _, a := range actions {
		if !slices.ContainsFunc(t.Options, func(o core.SketchOption) bool { return o.Action == a.name && o.Target == to }) {
			t.Options = append(t.Options, core.SketchOption{Action: a.name, Target: to})
		}
	}
	t.Maybe = t.Maybe && len(t.Options) == 1
}

// addTerm starts a fork, which must then be given its branches. With only one it is a maybe transition.
func (d draft) addTerm(from string) int {
	d.unmark(from)
	p := d.process(from)
	p.Terms = append(p.Terms, core.SketchTerm{Maybe: true})
	return len(p.Terms) - 1
}

// permit adds a maybe transition, unless the state has that transition already.
func (d draft) permit(from string, option core.SketchOption) {
	if indexOfTransition(d.process(from), option.Action, option.Target) < 0 {
		d.addTransitions(from, option.Target, []action{{option.Action, true}})
	}
}

func indexOfTransition(p *core.SketchProcess, action, to string) int {
	return slices.IndexFunc(p.Terms, func(t core.SketchTerm) bool {
		return len(t.Options) == 1 && t.Options[0].Action == action && t.Options[0].Target == to
	})
}
