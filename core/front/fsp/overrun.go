package fsp

import (
	"maps"
	"slices"
	"strings"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// overrun is an index out of range in a process that others are composed with. They may well keep
// it within the range, as the users of a semaphore do, so its warning waits until a run takes it.
type overrun struct {
	warning source.Diagnostic
	// actions lead to it, under the names that the process gives them.
	actions []string
}

type overrunKey struct {
	place   source.Span
	process syntax.Decl
}

// mostOverruns bounds those that are kept for one definition.
const mostOverruns = mostFaults

func (m *machine) holdBack(s danglingJump) {
	if m.dryRun || len(m.frame().overruns) >= mostOverruns {
		return
	}
	held := overrun{m.file.Source.Warningf(s.jump.Span, "%s", m.outOfRange(s)), slices.Collect(maps.Keys(s.actions))}
	m.frame().hold(overrunKey{s.jump.Span, m.frame().decl}, held)
}

// hold keeps the first overrun at each place. A process answers for those of its sequence's steps.
func (f *frame) hold(key overrunKey, held overrun) {
	if _, ok := f.decl.(*syntax.Process); ok {
		key.process = f.decl
	}
	if _, ok := f.overruns[key]; !ok {
		f.overruns[key] = held
	}
}

// Overruns gives the warnings of the indices out of range by which an action
// can take a component to ERROR. The component's name is "" if it is not known.
func (t *Target) Overruns(component, action string) source.Diagnostics {
	process := baseName(component)
	var ofProcess, ofAction source.Diagnostics
	for key, held := range t.overruns {
		isOwn := key.process.Head().Name.Text == process
		if isOwn {
			ofProcess = append(ofProcess, held.warning)
		}
		takes := func(own string) bool { return action == own || strings.HasSuffix(action, "."+own) }
		if (isOwn || !t.program.declares(process, syntax.KindProcess)) && slices.ContainsFunc(held.actions, takes) {
			ofAction = append(ofAction, held.warning)
		}
	}
	if ofAction == nil {
		return ofProcess.Sorted() // the action was relabelled
	}
	return ofAction.Sorted()
}

// baseName gives the declared name in that of a component: the P of S.a:P(1).
func baseName(component string) string {
	if open := strings.LastIndexByte(component, '('); open >= 0 && strings.HasSuffix(component, ")") {
		component = component[:open]
	}
	return component[strings.LastIndexAny(component, ".:")+1:]
}
