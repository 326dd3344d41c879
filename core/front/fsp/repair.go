package fsp

import (
	"context"
	"errors"
	"slices"
	"strings"

	"mayhap/core/build/synth"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Repair is one change to a goal, after which a problem that was unrealizable has a controller.
type Repair struct {
	// Summary is an order with no full stop: "Make stall controllable".
	Summary string
	// Text is the whole file with the change made, and Span is the part of it that has changed.
	Text string
	Span source.Span
}

// Of each kind of repair, so many are tried and so many are shown.
const (
	mostTried = 12
	mostShown = 3
)

// candidate is a repair that has yet to be checked.
type candidate struct {
	Repair
	// isFair, if set, says whether the controller that it leads to is worth having.
	isFair func(context.Context, *synth.Result) (bool, error)
	// covers, if set, are actions of which none may have served on its own.
	covers []string
}

// repairer makes the candidates for one problem.
type repairer struct {
	*compiler
	*Synthesis
	target string
	// specs are the problem's goals. Anything new goes in the last.
	specs  []*syntax.ControllerSpec
	update *syntax.Update
}

// findRepairs checks each candidate by reading the changed text afresh and solving that, so nothing is
// overlooked, not even an old controller that has the same goal. The search has a bound on its work.
func (c *compiler) findRepairs(decl syntax.Decl, s *Synthesis) error {
	r := &repairer{compiler: c, Synthesis: s, target: decl.Head().Name.Text}
	var goals []*syntax.Name
	switch d := decl.(type) {
	case *syntax.Update:
		goals, r.update = []*syntax.Name{d.OldGoal, d.NewGoal}, d
	case *syntax.Composite:
		goals = []*syntax.Name{d.Goal}
	}
	for _, name := range goals {
		if name != nil {
			spec, _ := lookup[*syntax.ControllerSpec](c, syntax.KindControllerSpec, name.Text)
			r.specs = append(r.specs, spec)
		}
	}
	kinds := [][]candidate{r.controls(), r.assumptions(), r.drops()}
	var cutShort error
	for _, candidates := range kinds {
		_, err := budget.Within(c.ctx, s.Effort()/2, func(ctx context.Context) error { return r.check(ctx, candidates) })
		if err != nil {
			cutShort = err
		}
	}
	return s.DoWithout("the search for repairs", cutShort)
}

func (r *repairer) check(ctx context.Context, candidates []candidate) error {
	shown := len(r.Repairs) + mostShown
	var served []string
	for _, c := range candidates {
		if len(r.Repairs) == shown {
			break
		}
		if len(c.covers) > 1 && slices.ContainsFunc(c.covers, func(a string) bool { return slices.Contains(served, a) }) {
			continue
		}
		works, err := r.works(ctx, c)
		if err != nil {
			return err
		}
		if works {
			r.Repairs, served = append(r.Repairs, c.Repair), append(served, c.covers...)
		}
	}
	return nil
}

// workPerByte is about what it costs to read and compile a text.
const workPerByte = 1000

func (r *repairer) works(ctx context.Context, c candidate) (bool, error) {
	meter := budget.From(ctx)
	if err := meter.Spend(budget.Work(len(c.Text)) * workPerByte); err != nil {
		return false, err
	}
	tree, err := syntax.Parse(source.New(r.file.Source.Name, c.Text), meter.Err)
	if err != nil {
		return false, err
	}
	options := r.options
	options.Workspace = options.Workspace.WithEdit(r.file.Source, tree.Source)
	s, err := New(tree, options).Synthesise(ctx, r.target, synth.Options{Unexplained: true, Complete: true, Hasty: true})
	if _, faulty := errors.AsType[source.Diagnostics](err); faulty {
		return false, nil
	}
	if err != nil || s.Verdict != evidence.True {
		return false, err
	}
	if c.isFair == nil {
		return true, nil
	}
	return c.isFair(ctx, s.Result)
}

// fixed lists the actions that no repair may touch: the controller's own, and the start of an update.
func (r *repairer) fixed() []string {
	if r.Protocol == nil {
		return r.Controllable
	}
	return append(slices.Clip(r.Controllable), r.Protocol.Begin)
}

// controls make one action controllable, or all the suspects that differ only in their indices.
func (r *repairer) controls() (candidates []candidate) {
	if len(r.specs) == 0 {
		return nil
	}
	suspects := r.Suspects(r.fixed())
	var sets [][]string
	for _, action := range suspects[:min(len(suspects), mostTried)] {
		sets = append(sets, []string{action})
	}
	for _, single := range slices.Clone(sets) {
		family := familyOf(single[0], r.Uncontrollable(r.fixed()))
		if !slices.ContainsFunc(sets, func(set []string) bool { return slices.Equal(set, family) }) {
			sets = append(sets, family)
		}
	}
	spec := r.specs[len(r.specs)-1]
	for _, actions := range sets {
		spelt := make([]string, len(actions))
		for i, action := range actions {
			spelt[i] = syntax.Spell(action, false)
		}
		repair := r.extend(spec, "controllable", strings.Join(spelt, ", "))
		repair.Summary = "Make " + words.Some(actions, mostLackingNamed) + " controllable"
		candidates = append(candidates, candidate{Repair: repair, covers: actions})
	}
	return candidates
}

// familyOf lists the actions that differ from one only in their indices.
func familyOf(action string, actions []string) []string {
	stem := func(action string) []string { return slices.DeleteFunc(strings.Split(action, "."), isIndex) }
	return slices.DeleteFunc(slices.Clone(actions), func(other string) bool {
		return !slices.Equal(stem(other), stem(action))
	})
}

// assumptions say that the environment does what it withholds, or stops what it repeats.
func (r *repairer) assumptions() (candidates []candidate) {
	if len(r.specs) == 0 || len(r.specs[len(r.specs)-1].Liveness) == 0 && r.update == nil {
		return nil
	}
	add := func(actions []string, recurs bool, operator, meaning string) {
		for _, action := range actions[:min(len(actions), mostTried)] {
			repair := r.extend(r.specs[len(r.specs)-1], "assumption", operator+syntax.Spell(action, false))
			repair.Summary = "Assume that " + action + meaning
			isFair := func(ctx context.Context, result *synth.Result) (bool, error) { return result.Lets(ctx, action, recurs) }
			candidates = append(candidates, candidate{Repair: repair, isFair: isFair})
		}
	}
	withheld, repeated := r.Omissions(r.fixed())
	add(withheld, true, "", " keeps happening")
	add(repeated, false, "<>[]!", " stops happening in the end")
	return candidates
}

// drops each take out one goal of the conflict.
func (r *repairer) drops() (candidates []candidate) {
	add := func(period string, entry source.Span, isAlone bool) {
		name := period + r.goals().textOf(entry)
		if slices.Contains(r.Conflict.Goals, name) && len(candidates) < mostTried {
			repair := r.remove(entry, isAlone)
			repair.Summary = "Drop the goal " + name
			candidates = append(candidates, candidate{Repair: repair})
		}
	}
	for i, spec := range r.specs {
		period := ""
		if len(r.specs) == 2 {
			period = []string{"old ", "new "}[i]
		}
		for _, named := range spec.Safety {
			add(period, named.Span, false)
		}
		if i == len(r.specs)-1 {
			for _, phrase := range slices.Concat(spec.Liveness, spec.Buchi) {
				add("", phrase.Place(), false)
			}
		}
	}
	if r.update != nil {
		for _, named := range r.update.Transition {
			isBare := func(token syntax.Token) bool { return token.Span.Start == named.Span.Start }
			add("", named.Span, slices.ContainsFunc(r.fieldsOf(r.update.Span), isBare))
		}
	}
	return candidates
}

func (r *repairer) replace(span source.Span, text string) Repair {
	old := r.file.Source.Text
	changed := source.Span{Start: span.Start, End: span.Start + len(text)}
	return Repair{Text: old[:span.Start] + text + old[span.End:], Span: changed}
}

// extend adds to the list of a field. If the goal has no such list it gains the field, which may be given twice.
func (r *repairer) extend(spec *syntax.ControllerSpec, field, entry string) Repair {
	text, tokens := r.file.Source.Text, r.fieldsOf(spec.Span)
	for i := 0; i+3 < len(tokens); i++ {
		if tokens[i].Text != field || tokens[i+2].Text != "{" {
			continue
		}
		last := tokens[i+2]
		for token := range syntax.Tokens(text[last.Span.End:tokens[i+3].Span.Start]) {
			if token.Kind != syntax.Comment {
				last = syntax.Token{Text: token.Text, Span: source.Shift(token.Span, tokens[i+2].Span.End)}
			}
		}
		switch last.Text {
		case "{":
		case ",":
			entry = " " + entry
		default:
			entry = ", " + entry
		}
		return r.replace(source.Span{Start: last.Span.End, End: last.Span.End}, entry)
	}
	// The new field goes before the first, and is laid out as that is.
	start := strings.LastIndex(text[:spec.Span.End], "}")
	if len(tokens) > 0 {
		start = tokens[0].Span.Start
	}
	gap := " "
	if line := text[strings.LastIndex(text[:start], "\n")+1 : start]; strings.TrimSpace(line) == "" {
		gap = "\n" + line
	}
	return r.replace(source.Span{Start: start, End: start}, field+" = {"+entry+"}"+gap)
}

// remove takes an entry out of its list, with a comma beside it. One that stands alone leaves an empty list.
func (r *repairer) remove(entry source.Span, isAlone bool) Repair {
	if isAlone {
		return r.replace(entry, "{}")
	}
	text := r.file.Source.Text
	after, before := strings.TrimLeft(text[entry.End:], " \t"), strings.TrimRight(text[:entry.Start], " \t")
	if rest, ok := strings.CutPrefix(after, ","); ok {
		entry.End = len(text) - len(strings.TrimLeft(rest, " \t"))
	} else if strings.HasSuffix(before, ",") {
		entry.Start = len(before) - 1
	}
	return r.replace(entry, "")
}
