package fsp

import (
	"slices"
	"strings"

	"mayhap/core/model"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// pattern is a label, as written, that picks out actions to relabel, hide or prefer.
type pattern struct {
	verb    string
	example string // one of its values
	among   []string
	matched bool
}

// renaming gives the new names of an action.
type renaming = func(action string) []string

// selector finds the actions that some names pick out: each picks itself and its extensions by a dot.
type selector map[string]*selection

type selection struct {
	patterns []*pattern
	// images are the new names, in a relabelling.
	images []string
}

// longest gives the longest name that picks an action, and the rest of the action after it.
func (s selector) longest(name string) (best *selection, rest string) {
	for end := len(name); end > 0; end = strings.LastIndexByte(name[:end], '.') {
		found := s[name[:end]]
		if found == nil {
			continue
		}
		for _, p := range found.patterns {
			p.matched = true
		}
		if best == nil {
			best, rest = found, name[end:]
		}
	}
	return best, rest
}

func (s selector) picks(name string) bool {
	found, _ := s.longest(name)
	return found != nil
}

// relabel gives the new names of an action.
func (s selector) relabel(name string) []string {
	found, rest := s.longest(name)
	if found == nil {
		return []string{name}
	}
	images := make([]string, len(found.images))
	for i, image := range found.images {
		images[i] = image + rest
	}
	return images
}

// selecting is a selector under construction, for an alphabet.
type selecting struct {
	*compiler
	selector
	verb     string
	alphabet []string
}

func (s *selecting) add(span source.Span, name string) *selection {
	f := s.frame()
	p := f.matched[span]
	if p == nil {
		p = &pattern{verb: s.verb, example: name, among: s.alphabet}
		f.matched[span] = p
	}
	found := s.selector[name]
	if found == nil {
		found = &selection{}
		s.selector[name] = found
	}
	if !slices.Contains(found.patterns, p) {
		found.patterns = append(found.patterns, p)
	}
	return found
}

// selectSet gives the selector of a set. The verb says what is done to its actions, for warnings.
func (c *compiler) selectSet(set syntax.Set, e *env, verb string, alphabet []string) (selector, error) {
	s := selecting{compiler: c, selector: selector{}, verb: verb, alphabet: alphabet}
	elements := []syntax.Label{{At: syntax.At{Span: set.Place()}, Parts: []syntax.Part{set}}}
	if literal, ok := set.(*syntax.SetLiteral); ok {
		elements = literal.Elements
	}
	for _, element := range elements {
		err := c.each(element, e, func(a action, _ *env) error {
			s.add(element.Span, a.name)
			if len(s.selector) > MaxAlphabet {
				return c.pastLimit(set.Place(), "this set", MaxAlphabet, "actions")
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return s.selector, nil
}

func (c *compiler) selectRelabelling(r syntax.Relabelling, e *env, alphabet []string) (selector, error) {
	s := selecting{compiler: c, selector: selector{}, verb: "relabel", alphabet: alphabet}
	pairs := 0
	err := c.eachPair(r, e, func(rule *syntax.Relabel, image, old string) error {
		pairs++
		if pairs > MaxAlphabet {
			return c.pastLimit(rule.New.Span, "this relabelling", MaxAlphabet, "pairs")
		}
		found := s.add(rule.Old.Span, old)
		found.images = append(found.images, image)
		return nil
	})
	for _, found := range s.selector {
		found.images = distinct(found.images)
	}
	return s.selector, err
}

// pairVisitor is given a rule of a relabelling, with a new name and the old one that it replaces.
type pairVisitor func(rule *syntax.Relabel, image, old string) error

// eachPair visits the pairs of a relabelling. The old label sees the variables of the new one.
func (c *compiler) eachPair(r syntax.Relabelling, e *env, visit pairVisitor) error {
	for i := range r.Rules {
		rule := &r.Rules[i]
		var err error
		if rule.ForAll.Parts != nil {
			err = c.each(rule.ForAll, e, func(_ action, e *env) error { return c.eachPair(rule.Nested, e, visit) })
		} else {
			err = c.each(rule.New, e, func(image action, e *env) error {
				return c.each(rule.Old, e, func(old action, _ *env) error { return visit(rule, image.name, old.name) })
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// hidden is hides, less the actions that are being revealed.
func (c *compiler) hidden(h *syntax.Hiding, e *env, alphabet []string) (func(string) bool, error) {
	hides, err := c.hides(h, e, alphabet)
	return c.sparing(hides, alphabet), err
}

// hides gives the test of whether a hiding or an interface hides an action.
func (c *compiler) hides(h *syntax.Hiding, e *env, alphabet []string) (func(string) bool, error) {
	verb := "hide"
	if h.Interface {
		verb = "expose"
	}
	s, err := c.selectSet(h.Set, e, verb, alphabet)
	return func(name string) bool { return s.picks(name) != h.Interface }, err
}

func (c *compiler) applyTail(process model.Component, tail syntax.Tail, e *env) (model.Component, error) {
	if tail.Relabel.Rules != nil {
		s, err := c.selectRelabelling(tail.Relabel, e, process.System.Alphabet())
		if err != nil {
			return process, err
		}
		if process, err = c.renameProcess(process, s.relabel, tail.Relabel.Rules[0].New.Span); err != nil {
			return process, err
		}
	}
	if tail.Hiding == nil {
		return process, nil
	}
	hidden, err := c.hidden(tail.Hiding, e, process.System.Alphabet())
	if err != nil {
		return process, err
	}
	process.System = process.System.Hide(hidden)
	process.Origin = process.Origin.Hidden(process.System)
	return process, nil
}

// renameProcess is System.Rename, once the limits and the budget are known to allow it.
func (c *compiler) renameProcess(process model.Component, rename renaming, span source.Span) (model.Component, error) {
	system := process.System
	images := make([][]string, system.NumLabels())
	var actions, moves int
	for i, name := range system.Alphabet() {
		images[i+1] = rename(name)
		actions += len(images[i+1])
		if actions > MaxAlphabet {
			return process, c.pastLimit(span, "the result", MaxAlphabet, "actions")
		}
	}
	for s := range mts.State(system.NumStates()) {
		for _, move := range system.Moves(s) {
			moves += max(len(images[move.Label()]), 1)
		}
	}
	if err := c.roomFor(actions, moves, span); err != nil {
		return process, err
	}
	process.System = system.Rename(func(name string) []string {
		l, _ := system.LabelOf(name)
		return images[l]
	})
	process.Origin = process.Origin.Renamed(system.Alphabet(), images[1:])
	return process, nil
}

// roomFor asks before a system of this size is made in one step.
func (c *compiler) roomFor(actions, moves int, span source.Span) error {
	const bytesPerMove, small = 20, 1 << 16
	if moves > MaxTransitions {
		return c.pastLimit(span, "the result", MaxTransitions, "transitions")
	}
	if err := c.spend(actions + moves); err != nil || moves < small {
		return err
	}
	return c.meter.Room(int64(moves) * bytesPerMove)
}

// warnOfUnmatched reports the labels of the current definition that picked out no action at all.
func (c *compiler) warnOfUnmatched() {
	if c.frame().alphabetUnknown {
		return
	}
	for span, p := range c.frame().matched {
		if !p.matched && c.wantsWarning(span) {
			c.warnf(span, "there is no action %s to %s%s", p.example, p.verb, suggest(p.example, stems(p.among, p.example)))
		}
	}
}

// stems cuts actions to as many parts as a name has, for suggestions.
func stems(actions []string, like string) []string {
	const most = 2000
	parts := strings.Count(like, ".") + 1
	var cut []string
	for _, name := range actions[:min(len(actions), most)] {
		pieces := strings.SplitN(name, ".", parts+1)
		cut = append(cut, strings.Join(pieces[:min(parts, len(pieces))], "."))
	}
	return distinct(cut)
}
