package fsp

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/build/synth"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Sides says who takes which action in a control problem.
type Sides struct {
	Controllable []string
	// Protocol is nil unless the problem is an update.
	Protocol *synth.Protocol
}

// Synthesis is a control problem's answer.
type Synthesis struct {
	*synth.Result
	Sides
	Warnings source.Diagnostics
	// Repairs are set for an unrealizable problem that is to be explained.
	Repairs []Repair
}

// methodOf finds the prefix that makes a composite a control problem.
func methodOf(d *syntax.Composite) (synth.Method, syntax.Name, bool) {
	for _, word := range syntax.SynthesisPrefixes() {
		if prefix, ok := d.Prefix(word); ok {
			return methodNamed(word), prefix, true
		}
	}
	return "", syntax.Name{}, false
}

func methodNamed(prefix string) synth.Method {
	switch method := synth.Method(prefix); method {
	case synth.Heuristic, synth.Director, synth.Compatibility:
		return method
	case "partialOrderReduction", "compositional":
		return synth.Heuristic
	default:
		return synth.Controller
	}
}

// Synthesise answers the control problem of a target. Unrealizable is an answer, and no error.
func (p *Program) Synthesise(ctx context.Context, name string, options synth.Options) (*Synthesis, error) {
	c := p.compiler(ctx)
	decl, err := c.targetDecl(name)
	var s *Synthesis
	switch d := decl.(type) {
	case nil:
		if err == nil {
			err = c.noSuch("controller", name, p.namesOf(syntax.KindComposite))
		}
	case *syntax.Update:
		s, err = c.solveUpdate(d, options)
	case *syntax.Composite:
		s, err = c.solveComposite(d, options)
	default:
		err = c.notAProblem(d.Head().Name)
	}
	if err != nil {
		return nil, err
	}
	c.warnOfUnmatched()
	s.Warnings = slices.Concat(p.unusedDefines(), p.errorsElsewhere(name), c.warnings()).Sorted()
	if s.Verdict == evidence.False && s.Conflict != nil {
		err = c.findRepairs(decl, s)
	}
	return s, err
}

// unlisted ends the compiling of a target that is a controller too large to list, where that is allowed.
type unlisted struct{ *Synthesis }

func (unlisted) Error() string { return "the controller is too large to list" }

// Unlisted compiles a target, and gives its synthesis if it is a controller that is too large to list.
// Otherwise it gives nil, and Target then has nothing left to do.
func (p *Program) Unlisted(ctx context.Context, name string) (*Synthesis, error) {
	c := p.compiler(ctx)
	c.mayStayUnlisted = true
	_, err := c.target(name)
	if large, ok := errors.AsType[unlisted](err); ok {
		large.Warnings = slices.Concat(p.unusedDefines(), p.errorsElsewhere(name), large.Warnings).Sorted()
		return large.Synthesis, nil
	}
	return nil, err
}

// asProcess gives the options for a controller that is wanted as a process. It is last if no prefix follows.
func (c *compiler) asProcess(isLast bool) synth.Options {
	return synth.Options{Unexplained: true, Complete: true, Listed: !c.mayStayUnlisted || !c.atTarget() || !isLast}
}

func (c *compiler) notAProblem(name syntax.Name) error {
	return c.errorf(name.Span,
		"%s is not a control problem; one is written controller ||C = (Environment)~{Goal}.", name.Text)
}

// Sides reads who takes which action in a target, without composing.
// It is nil for a target that is no sound control problem.
func (p *Program) Sides(ctx context.Context, name string) *Sides {
	r := p.dryCompiler(ctx, stepsPerCheck).goals()
	decl, _ := r.firstOf(name, syntax.KindComposite)
	switch d := decl.(type) {
	case *syntax.Update:
		if u, err := r.updateGoals(d); err == nil {
			return &Sides{u.Controllable(), &u.Protocol}
		}
	case *syntax.Composite:
		if d.Goal == nil {
			return nil
		}
		if _, goal, err := r.goal(*d.Goal); err == nil {
			return &Sides{Controllable: goal.Controllable}
		}
	}
	return nil
}

func (c *compiler) solveComposite(d *syntax.Composite, options synth.Options) (*Synthesis, error) {
	method, prefix, ok := methodOf(d)
	if !ok || d.Goal == nil {
		return nil, c.notAProblem(d.Name)
	}
	body, err := c.defaultBody(d)
	if err != nil {
		return nil, err
	}
	problem, err := c.problem(*d.Goal, method, body.Network)
	if err != nil {
		return nil, err
	}
	result, err := synth.Solve(c.ctx, problem, options)
	if err != nil {
		return nil, c.placedFault(prefix, err)
	}
	if method != synth.Compatibility {
		c.warnOfSpoiling(d.Name, result)
	}
	return &Synthesis{Result: result, Sides: Sides{Controllable: problem.Controllable}}, nil
}

func (c *compiler) defaultBody(d *syntax.Composite) (part, error) {
	e, err := c.bind(d.Name, d.Params, nil)
	if err != nil {
		return part{}, err
	}
	return c.controlBody(d, d.Name.Text, e)
}

// placedFault gives the faults that only the solver finds a place in the text.
func (c *compiler) placedFault(at syntax.Name, err error) error {
	if bad, ok := errors.AsType[*synth.RequirementError](err); ok {
		if !errors.Is(err, ltl.ErrNotSafety) {
			return bad.Err
		}
		return c.errorf(bad.Place,
			"%s is not a safety property: a run can break it without any one step being at fault", bad.Name)
	}
	if errors.Is(err, synth.ErrAmbiguous) || errors.Is(err, synth.ErrPartialMarking) {
		return c.errorf(at.Span, "%v", err)
	}
	return err
}

func (c *compiler) warnOfSpoiling(name syntax.Name, result *synth.Result) {
	s := result.Spoiling
	if s == nil {
		return
	}
	if s.Somewhere {
		c.warnf(name.Span, "%s can win by defeating an assumption: it can get to where "+
			"a liveness goal is never met, and one of the assumptions never holds again", name.Text)
		return
	}
	since := "from the start"
	if len(s.Trace) > 0 {
		since = words.After(s.Trace)
	}
	c.warnf(name.Span, "%s wins only by defeating an assumption: "+
		"%s it keeps %s from recurring, and never meets its liveness goals", name.Text, since, words.And(s.Assumptions))
}

// control applies a prefix of synthesis, plant or controlled_det to the body of a composite that has a goal.
func (c *compiler) control(d *syntax.Composite, prefix syntax.Name, body *model.Network) (*mts.System, error) {
	problem, err := c.problem(*d.Goal, methodNamed(prefix.Text), body)
	if err != nil {
		return nil, err
	}
	switch prefix.Text {
	case "plant", "checkCompatibility":
		system, err := synth.Plant(c.ctx, problem)
		return system, c.placedFault(prefix, err)
	case "controlled_det":
		system, err := synth.Knowledge(c.ctx, problem)
		return system, c.placedFault(prefix, err)
	}
	isLater := func(word syntax.Name) bool {
		return slices.Index(prefixesFromSynthesis, word.Text) > slices.Index(prefixesFromSynthesis, prefix.Text)
	}
	result, err := synth.Solve(c.ctx, problem, c.asProcess(!slices.ContainsFunc(d.Prefixes, isLater)))
	if err != nil {
		return nil, c.placedFault(prefix, err)
	}
	c.warnOfSpoiling(d.Name, result)
	return c.controllerOf(d.Name, &Synthesis{Result: result, Sides: Sides{Controllable: problem.Controllable}})
}

// Unrealizable is the error of a target that needs a controller where none exists.
// It wraps a fault at the problem's name.
type Unrealizable struct {
	Name  string
	fault error
}

func (e *Unrealizable) Error() string { return e.fault.Error() }
func (e *Unrealizable) Unwrap() error { return e.fault }

// controllerOf is the model that a control problem stands for.
func (c *compiler) controllerOf(name syntax.Name, result *Synthesis) (*mts.System, error) {
	switch result.Verdict {
	case evidence.False:
		const message = "%s is unrealizable, so there is no such process; synthesise it to see why"
		return nil, &Unrealizable{name.Text, c.errorf(name.Span, message, name.Text)}
	case evidence.Maybe:
		c.warnf(name.Span, "%s controls only some implementations of its environment", name.Text)
	case evidence.True:
	}
	if result.UnlistedController != nil {
		result.Warnings = c.warnings()
		return nil, unlisted{result}
	}
	return result.Controller, nil
}

// checkControl finds the faults of a controllerSpec, an update or a composite with a goal, without composing.
func (c *compiler) checkControl(decl syntax.Decl) error {
	c.frame().alphabetUnknown = false
	switch d := decl.(type) {
	case *syntax.Update:
		_, err := c.readUpdate(d)
		return err
	case *syntax.Composite:
		method, _, _ := methodOf(d)
		body, err := c.defaultBody(d)
		if err == nil {
			_, err = c.problem(*d.Goal, method, body.Network)
		}
		return err
	}
	r := c.goals()
	spec, _, err := r.goal(decl.Head().Name)
	if spec == nil {
		return err
	}
	_, more := readAll(spec.Safety, r.updateGoal)
	return joinFaults(err, more)
}
