package animate

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/model/kripke"
	"mayhap/core/model/origin"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// SourceMap says which text made the states and transitions of a model. It
// serves any Atlas of that model, and is safe for concurrent use.
type SourceMap struct {
	text origin.Product
	// otherwise is the place of a part whose text is not known.
	otherwise origin.Place
}

// NewSourceMap works out the places of an atlas's model, which costs about as much as compiling it did, less
// any minimising and synthesis. A part with no text of its own is put at a place, whose File may be nil.
func NewSourceMap(ctx context.Context, a *Atlas, otherwise origin.Place) (*SourceMap, error) {
	m := &SourceMap{otherwise: otherwise}
	var err error
	if rules, ok := a.space.(*kripke.System); ok {
		m.text = rules.Text()
	} else if a.network != nil {
		m.text, err = a.network.Text(origin.NewReader(ctx))
	}
	return m, err
}

func (m *SourceMap) places(sites []origin.Site) []origin.Place {
	places := make([]origin.Place, len(sites))
	for i, site := range sites {
		if site.File == nil && m.otherwise.File != nil {
			site.File, site.Span, site.Computed = m.otherwise.File, m.otherwise.Span, true
		}
		places[i] = site.Place
	}
	return places
}

// Step gives the text of each process's share in a transition, or the rules that make it.
func (m *SourceMap) Step(a *Atlas, t Transition) []origin.Place { return m.places(m.step(a, t)) }

// Share gives the text of one move of a component by itself. A variable has none.
func (m *SourceMap) Share(s Share) []origin.Place {
	if m.text.Share == nil {
		return nil
	}
	return m.places(m.text.Share(s.Part, s.From, s.Action, s.To))
}

// Local gives the place of each process in one state of a component. A variable has none.
func (m *SourceMap) Local(part int, s mts.State) []origin.Place {
	if m.text.Local == nil {
		return nil
	}
	return m.places(m.text.Local(part, s))
}

func (m *SourceMap) step(a *Atlas, t Transition) []origin.Site {
	parts := len(m.text.Names)
	if m.text.Step == nil {
		return nil
	}
	step := origin.Step{Before: a.Locals(t.From)[:parts], Action: t.Action, Hidden: t.Hidden}
	if t.To != mts.Error {
		step.After = a.Locals(t.To)[:parts]
	}
	return m.text.Step(step)
}

// State gives the place of each process after some steps from the initial state, in
// the order of the parts. A process that is in ERROR stands at the step that took it there.
func (m *SourceMap) State(a *Atlas, path []Transition) []origin.Place {
	locals := a.Locals(a.initial)
	if len(path) > 0 {
		locals = a.Step(path[len(path)-1]).Locals
	}
	if m.text.State == nil || locals == nil {
		return nil
	}
	var sites []origin.Site
	if slices.Contains(locals, mts.Error) {
		sites = m.failed(a, path, locals)
	} else {
		sites = m.text.State(locals)
	}
	parts := a.Parts()
	for i, site := range sites {
		sites[i].Name = cmp.Or(site.Name, parts[site.Part].StateName(locals[site.Part]))
		if site.Terminal {
			sites[i].Span = cmp.Or(m.arrival(a, path, site), site.Span)
		}
	}
	return m.places(sites)
}

// failed gives the sites of a state in which some part is in ERROR. The other processes of such a part stay put.
func (m *SourceMap) failed(a *Atlas, path []Transition, locals []mts.State) []origin.Site {
	last := path[len(path)-1]
	standing := slices.Clone(locals)
	for part, before := range a.Locals(last.From) {
		if locals[part] == mts.Error {
			standing[part] = before
		}
	}
	sites, shares := m.text.State(standing), m.step(a, last)
	for i, site := range sites {
		k := slices.IndexFunc(shares, func(share origin.Site) bool { return share.Fails && sameProcess(share, site) })
		if k >= 0 && locals[site.Part] == mts.Error {
			sites[i] = shares[k]
			sites[i].Name = "ERROR"
		}
	}
	return sites
}

func sameProcess(a, b origin.Site) bool { return a.Part == b.Part && a.Process == b.Process }

// arrival gives the text by which a process came to its STOP or END, or the zero span if that was too long ago.
func (m *SourceMap) arrival(a *Atlas, path []Transition, site origin.Site) (span source.Span) {
	const furthest = 2000
	for _, t := range slices.Backward(path[max(len(path)-furthest, 0):]) {
		if a.Locals(t.From)[site.Part] == a.Step(t).Locals[site.Part] {
			continue
		}
		for _, share := range m.step(a, t) {
			if sameProcess(share, site) && share.File == site.File {
				return share.Target
			}
		}
		if site.Process == "" {
			break // it came from the end of a sequence
		}
	}
	return span
}
