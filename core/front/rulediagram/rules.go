package rulediagram

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/logic/scenario"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

func (e Editor) body(s fvs.Scenario) string { return e.source.Text()[s.Body.Start:s.Body.End] }

// rewrite replaces the rule's text.
func (e Editor) rewrite(format string, args ...any) string {
	return e.replace(e.rule.Span, fmt.Sprintf(format, args...))
}

// AddConsequent adds an empty alternative. That makes a rule of an anti-scenario.
func (e Editor) AddConsequent() string {
	if e.rule.Never && len(e.rule.Then) == 0 {
		return e.rewrite("rule %s {\n  when {%s}\n  then { }\n}", e.rule.Name, e.body(e.rule.When))
	}
	patch := e.patch()
	patch.AddConsequent(e.rule)
	return patch.Apply()
}

// RemoveConsequent drops an alternative. Without its last, a rule is an anti-scenario.
func (e Editor) RemoveConsequent(part int) string {
	if len(e.rule.Then) == 1 {
		return e.rewrite("never %s {%s}", e.rule.Name, e.body(e.rule.When))
	}
	patch := e.patch()
	patch.Remove(e.rule.Then[part-1].Span)
	return patch.Apply()
}

// Forbid makes an anti-scenario of all that a rule with one consequent shows.
func (e Editor) Forbid() string {
	when, then := strings.TrimRight(e.body(e.rule.When), " "), e.body(e.rule.Then[0])
	if when != "" && !strings.HasSuffix(when, "\n") && strings.TrimSpace(then) != "" {
		when += ";"
	}
	return e.rewrite("never %s {%s%s}", e.rule.Name, when, then)
}

// Rename gives the rule another name.
func (e Editor) Rename(name string) (string, error) {
	name = strings.TrimSpace(name)
	if !fvs.IsWord(name) {
		return "", refuse("a rule's name is one word, of letters, digits and _")
	}
	if name != e.rule.Name.Text && slices.Contains(e.source.Rules(), name) {
		return "", refuse("there is already a rule named %s", name)
	}
	return e.replace(e.rule.Name.Span, name), nil
}

// Remove deletes the rule.
func (e Editor) Remove() string {
	patch := e.patch()
	patch.RemoveRule(e.rule)
	return patch.Apply()
}

// Declare declares those of the names that the text does not.
func (s *Source) Declare(events, ghosts, fluents []string) string {
	known := s.declared()
	fresh := func(texts []string) (names []fvs.Name) {
		for _, text := range texts {
			if !slices.Contains(known, text) {
				known = append(known, text)
				names = append(names, fvs.Name{Text: text})
			}
		}
		return names
	}
	patch := fvs.NewPatch(s.Text())
	ghostNames, fluentNames := fresh(ghosts), fresh(fluents)
	patch.Declare("events", s.tree.Events, fresh(events))
	patch.Declare("ghosts", s.tree.Ghosts, ghostNames)
	patch.Declare("fluents", nil, fluentNames)
	return patch.Apply()
}

// SetGhost declares an event as a ghost instead, or a ghost as an event.
func (s *Source) SetGhost(name string, ghost bool) string {
	patch := fvs.NewPatch(s.Text())
	for _, list := range s.tree.Lists {
		patch.Undeclare(list, name)
	}
	rest := Read(source.New(s.file.Name, patch.Apply()))
	if ghost {
		return rest.Declare(nil, []string{name}, nil)
	}
	return rest.Declare([]string{name}, nil, nil)
}

// Append adds rules under names that are free.
// It declares the names that they bring as events, unless they are among the fluents.
func (s *Source) Append(rules []fvs.Rule, fluents []string) string {
	patch, taken := fvs.NewPatch(s.Text()), s.Rules()
	var events, used []string
	for _, r := range rules {
		for base, n := r.Name.Text, 2; slices.Contains(taken, r.Name.Text); n++ {
			r.Name.Text = fmt.Sprint(base, n)
		}
		taken = append(taken, r.Name.Text)
		patch.AddRule(r)
		for _, atom := range r.Atoms() {
			if slices.Contains(fluents, atom.Text) {
				used = append(used, atom.Text)
			} else {
				events = append(events, atom.Text)
			}
		}
	}
	return Read(source.New(s.file.Name, patch.Apply())).Declare(events, nil, used)
}

// AddRule adds an empty rule or anti-scenario, which becomes the last.
func (s *Source) AddRule(never bool) string {
	rule := fvs.Rule{Name: fvs.Name{Text: "Untitled"}, Then: []fvs.Scenario{{}}}
	if never {
		rule = fvs.Rule{Name: fvs.Name{Text: "Forbidden"}, Never: true}
	}
	return s.Append([]fvs.Rule{rule}, nil)
}

// AddTrace adds the rule that a stretch of events, but for the last, is followed by the last.
func (s *Source) AddTrace(events []string) (string, error) {
	if len(events) == 0 || len(events) > scenario.MaxPoints {
		const format = "a scenario is made of 1 to %d visible steps, and this stretch has %d"
		return "", refuse(format, scenario.MaxPoints, len(events))
	}
	rule := fvs.Rule{Name: fvs.Name{Text: "Observed"}, Then: []fvs.Scenario{{}}}
	for i, event := range events {
		part, name := &rule.When, fmt.Sprint("p", i+1)
		if i == len(events)-1 {
			part = &rule.Then[0]
		}
		part.Points = append(part.Points, fvs.NewPoint(name, fvs.Named(event)))
		if i > 0 {
			part.Links = append(part.Links, fvs.NewLink(fmt.Sprint("p", i), fvs.Next, name))
		}
	}
	return s.Append([]fvs.Rule{rule}, nil), nil
}
