package fsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"mayhap/core/build/decide"
	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// decided takes the decisions of a composite on its body p, and applies its hiding. What the body's own
// hiding hides counts as hidden by the composite, so that a property sees in the decided model what it saw before.
func (c *compiler) decided(d *syntax.Composite, name string, p part, e *env) (part, error) {
	p, hidden, err := c.beforeHiding(d, p, e)
	if err != nil {
		return part{}, err
	}
	if !c.dryRun {
		system, err := c.store(p)
		if err != nil {
			return part{}, err
		}
		r, err := c.takeDecisions(d, decide.Subject{System: system, Hidden: hidden}, e)
		if err != nil {
			return part{}, err
		}
		p = single(name, r.draft.System()).from(c.decidedOrigin(storedOrigin(p), system, r.accepted))
	}
	if len(hidden) == 0 {
		return p, nil
	}
	return p.hide(c.sparing(func(action string) bool { return hidden[action] }, p.alphabet())), nil
}

// beforeHiding gives a decided body with the actions in sight that the composite, or else its one operand, hides.
func (c *compiler) beforeHiding(d *syntax.Composite, p part, e *env) (_ part, hidden map[string]bool, _ error) {
	hidden = map[string]bool{}
	if d.Hiding != nil {
		hides, err := c.hides(d.Hiding, e, p.alphabet())
		for _, action := range p.alphabet() {
			if err == nil && hides(action) {
				hidden[action] = true
			}
		}
		return p, hidden, err
	}
	ref := soleOperand(d)
	if ref == nil || c.dryRun {
		return p, hidden, nil
	}
	decl, args, err := c.application(ref.Name, ref.Args, e)
	target := instanceName(ref.Name.Text, args)
	if asTarget, _ := c.targetDecl(ref.Name.Text); err != nil || asTarget != decl || c.IsTransformed(c.ctx, target) {
		return p, hidden, err
	}
	revealed, err := c.Reveal(c.ctx, target, func(string) bool { return true })
	if revealed == nil {
		return p, hidden, err
	}
	for _, action := range revealed.Actions {
		hidden[action] = true
	}
	return part{Network: revealed.Network}, hidden, nil
}

// soleOperand gives the process that is all of a composite's body, or nil.
func soleOperand(d *syntax.Composite) *syntax.Ref {
	body := d.Body
	for {
		group, isGroup := body.(*syntax.Group)
		if !isGroup || len(group.Operands) != 1 {
			break
		}
		body = group.Operands[0]
	}
	if ref, isRef := body.(*syntax.Ref); isRef && d.Priority == nil {
		return ref
	}
	return nil
}

// decider takes the decisions of one composite.
type decider struct {
	*compiler
	subject decide.Subject
	// model names the subject in messages.
	model string
	draft *decide.Draft
	// taken has the place of each decision that the draft has taken.
	taken    []source.Span
	accepted []acceptance
}

// takeDecisions reports every decision that has a fault, and not only the first.
func (c *compiler) takeDecisions(d *syntax.Composite, subject decide.Subject, e *env) (*decider, error) {
	r := &decider{compiler: c, subject: subject, model: "the model", draft: decide.NewDraft(subject)}
	if ref := soleOperand(d); ref != nil {
		r.model = ref.Name.Text
	}
	var faults source.Diagnostics
	for _, decision := range d.Decisions.List {
		c.idle = 0
		err := r.take(decision, e)
		more, isFault := errors.AsType[source.Diagnostics](err)
		if err != nil && !isFault {
			return nil, err
		}
		faults = append(faults, more...)
		if len(faults) > mostFaults {
			break
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// walked is the first steps of a trace.
type walked struct {
	before *walked
	action string
	steps  int
	// states are those that the steps reach, and env has the variables that they bind.
	states []mts.State
	env    *env
}

func (w *walked) trace() (actions []string) {
	for ; w.before != nil; w = w.before {
		actions = append(actions, w.action)
	}
	slices.Reverse(actions)
	return actions
}

// take takes a decision for each trace that its labels stand for.
func (r *decider) take(d syntax.Decision, e *env) error {
	pending := []*walked{{states: r.subject.Start(), env: e}}
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		err := r.each(d.Steps[at.steps], at.env, func(a action, e *env) error {
			if err := r.spend(1 + len(at.states)); err != nil {
				return err
			}
			if at.steps == len(d.Steps)-1 {
				return r.takeLast(d, at, a.name)
			}
			var next []mts.State
			if label, visible := r.subject.Visible(a.name); visible {
				next = r.subject.After(at.states, label)
			}
			if len(next) == 0 {
				return r.lacks(d, at, a.name)
			}
			pending = append(pending, &walked{at, a.name, at.steps + 1, next, e})
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *decider) takeLast(d syntax.Decision, at *walked, action string) error {
	edges := r.subject.LastSteps(at.states, action)
	if len(edges) == 0 {
		return r.lacks(d, at, action)
	}
	fault, other := r.draft.Take(decide.Decision{Accept: d.Accept, Edges: edges})
	if fault == 0 {
		r.taken = append(r.taken, d.Span)
		if d.Accept {
			r.accepted = append(r.accepted, acceptance{d.Span, edges})
		}
		return nil
	}
	step := action + " " + words.After(at.trace())
	if fault != decide.Clash {
		return r.errorf(d.Span, "%s", Refusal(fault, r.model, step))
	}
	earlier := r.taken[other]
	return r.errorf(d.Span, "this clashes with \"%s\" on line %d, which gives the other answer for %s",
		oneLine(r.file, earlier), r.file.Source.Position(earlier.Start).Line, step)
}

// Refusal says why a step of a model cannot be decided as was asked.
func Refusal(fault decide.Fault, model, step string) string {
	switch fault {
	case decide.PartlyRequired:
		return fmt.Sprintf("%s cannot be rejected: %s also has it there as a required transition", step, model)
	case decide.LastBranch:
		return fmt.Sprintf("%s cannot be rejected: that would leave a fork of %s with no branch", step, model)
	default:
		return fmt.Sprintf("%s is not maybe: %s requires it, so there is nothing to decide", step, model)
	}
}

// lacks is the error of a trace that cannot go on with an action.
func (r *decider) lacks(d syntax.Decision, at *walked, action string) error {
	_, known := r.subject.LabelOf(action)
	_, visible := r.subject.Visible(action)
	switch {
	case !known:
		return r.errorf(d.Span, "%s has no action %s%s", r.model, action, suggest(action, r.subject.Alphabet()))
	case !visible && at.steps < len(d.Steps)-1:
		return r.errorf(d.Span, "%s is hidden, and a trace skips the hidden steps before its last; leave it out", action)
	}
	return r.errorf(d.Span, "%s has no such trace: %s cannot happen %s", r.model, action, words.After(at.trace()))
}

// oneLine gives a part of the text without its comments and line ends.
func oneLine(file *syntax.File, span source.Span) string {
	var text strings.Builder
	end := 0
	for token := range syntax.Tokens(file.Source.Text[span.Start:span.End]) {
		if token.Kind == syntax.Comment {
			continue
		}
		if token.Span.Start > end && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(token.Text)
		end = token.Span.End
	}
	return text.String()
}

// decisionsTime is how long Check may compose models to see whether their decisions fit.
const decisionsTime = 2 * time.Second

// misfits gives the errors of the decisions that do not fit their models. A dry run cannot find those, so the models
// are composed. For one that is too large they come only when it is asked for.
func (p *Program) misfits(ctx context.Context) (found source.Diagnostics) {
	decided := slices.DeleteFunc(slices.Clone(p.file.Decls), func(d syntax.Decl) bool {
		return syntax.DecisionsOf(d) == nil
	})
	if len(decided) == 0 {
		return nil
	}
	ctx, done := budget.Start(ctx, budget.Limits{Timeout: decisionsTime})
	defer done()
	for _, decl := range decided {
		_, err := p.compiler(ctx).instance(decl, nil, decl.Head().Name.Span)
		faults, _ := errors.AsType[source.Diagnostics](err)
		for _, fault := range faults {
			if fault.File == p.file.Source.Name && syntax.DecisionsOf(decl).Span.Contains(fault.Span.Start) {
				found = append(found, fault)
			}
		}
	}
	return found
}

func (r *resolver) decisions(decisions *syntax.Decisions, outer *env) {
	if decisions == nil {
		return
	}
	for _, decision := range decisions.List {
		e := outer
		for _, step := range decision.Steps {
			e = r.label(step, e)
		}
	}
}

// decisionSymbols has a symbol for each decision of a declaration. Its name is the trace, and its kind the verb.
func decisionSymbols(file *syntax.File, decl syntax.Decl) (symbols []front.Symbol) {
	decisions := syntax.DecisionsOf(decl)
	if decisions == nil {
		return nil
	}
	for _, d := range decisions.List {
		trace := source.Span{Start: d.Steps[0].Span.Start, End: d.Span.End}
		name := oneLine(file, trace)
		symbols = append(symbols, front.Symbol{Name: name, Kind: syntax.Verb(d.Accept), Span: trace, Extent: d.Span})
	}
	return symbols
}
