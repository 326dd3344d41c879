package kripke

import (
	"slices"

	"mayhap/core/model/origin"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Spans says where a system is written. It has an entry for each variable and for each rule, or none at all.
type Spans struct {
	File             *source.File
	Variables, Rules []source.Span
}

// Text gives the declaration of each variable, and the rules that make each step.
func (s *System) Text() origin.Product {
	var names []string
	for _, variable := range s.Variables {
		names = append(names, variable.Name)
	}
	return origin.Product{Names: names, State: s.declarations, Step: s.rulesOf}
}

func (s *System) site(spans []source.Span, index, part int, name string) origin.Site {
	place := origin.Place{Part: part, Name: name}
	if index < len(spans) {
		place.File, place.Span = s.Spans.File, spans[index]
	}
	return origin.Site{Place: place}
}

func (s *System) declarations(locals []mts.State) (sites []origin.Site) {
	for v := range s.Variables {
		sites = append(sites, s.site(s.Spans.Variables, v, v, s.Variables[v].Text(locals[v])))
	}
	return sites
}

func (s *System) rulesOf(step origin.Step) (sites []origin.Site) {
	before := make([]uint64, s.Words())
	for v, value := range step.Before {
		s.fields[v].set(before, value)
	}
	for i, rule := range s.Rules {
		action := s.actions[rule.Action]
		if !step.Is(action.Name, action.Hidden) || !s.meets(before, rule.Guard) {
			continue
		}
		after := slices.Clone(before)
		s.assign(after, rule.Effect)
		site := s.site(s.Spans.Rules, i, -1, action.Name)
		if slices.Equal(s.Locals(after), step.After) && !slices.Contains(sites, site) {
			sites = append(sites, site)
		}
	}
	return sites
}
