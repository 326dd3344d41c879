package fsp

import (
	"context"
	"errors"
	"fmt"

	"mayhap/core/internal/budget"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// compiler is one run over a Program, on one goroutine. Its methods evaluate the
// phrases of the syntax tree in an *env, where nil is the top level:
//
//	eval, number, truth, values    expressions
//	each, names, members           labels and sets
//	bind                           parameters
//	operand, build                 processes
type compiler struct {
	*Program
	ctx   context.Context //nolint:containedctx // a compiler lasts for one call
	meter budget.Meter
	cache *cache
	// frames are the definitions being compiled, after one for the run itself.
	frames []*frame
	// revelation is set while a target is compiled for Reveal.
	revelation *revelation

	constants map[string]value
	ranges    map[string]domain
	sets      map[string][]action
	// pending are the constants, ranges and sets being evaluated.
	pending map[declKey]bool
	depth   int

	steps, warned int
	// idle counts the steps of evaluation since the last transition or process was made.
	idle int
	// sketching is set while the whole file is checked: nothing is composed, and work ends at lastStep.
	sketching bool
	lastStep  int
}

// frame is what is known of one definition while it is compiled.
type frame struct {
	name     string
	decl     syntax.Decl
	warnings map[source.Span]source.Diagnostic
	overruns map[overrunKey]overrun
	// matched says, of each label written to pick out actions, whether it has picked any.
	matched map[source.Span]*pattern
	// vague is set when a sketch does not know the whole alphabet.
	vague bool
}

func (p *Program) compiler(ctx context.Context) *compiler {
	return &compiler{
		Program: p, ctx: ctx, meter: budget.From(ctx), cache: p.cache, frames: []*frame{{}},
		constants: map[string]value{}, ranges: map[string]domain{}, sets: map[string][]action{}, pending: map[declKey]bool{},
	}
}

func (c *compiler) frame() *frame { return c.frames[len(c.frames)-1] }

func (c *compiler) errorf(span source.Span, format string, args ...any) error {
	return source.Diagnostics{c.file.Source.Errorf(span, format, args...)}
}

// unplaced is an error that concerns no one place.
func (c *compiler) unplaced(format string, args ...any) error {
	return source.Diagnostics{{File: c.file.Source.Name, Severity: source.Error, Message: fmt.Sprintf(format, args...)}}
}

func (c *compiler) pastLimit(span source.Span, what string, limit int, things string) error {
	return c.errorf(span, "%s has more than the limit of %s %s", what, words.Number(int64(limit)), things)
}

// warnf keeps the first warning at each place.
func (c *compiler) warnf(span source.Span, format string, args ...any) {
	if c.wantsWarning(span) {
		c.warned++
		c.warn(c.file.Source.Warningf(span, format, args...))
	}
}

// wantsWarning lets a warning that is costly to word be skipped.
func (c *compiler) wantsWarning(span source.Span) bool {
	_, given := c.frame().warnings[span]
	return !given && c.warned < mostFaults
}

func (c *compiler) warn(warnings ...source.Diagnostic) {
	f := c.frame()
	for _, warning := range warnings {
		if f.warnings == nil {
			f.warnings = map[source.Span]source.Diagnostic{}
		}
		if _, ok := f.warnings[warning.Span]; !ok {
			f.warnings[warning.Span] = warning
		}
	}
}

// warnings gives those of the current definition, and of all that it has used.
func (c *compiler) warnings() source.Diagnostics {
	var all source.Diagnostics
	for _, warning := range c.frame().warnings {
		all = append(all, warning)
	}
	return all.Sorted()
}

// errTooMuch ends the sketch of a definition that is too large to check while the user types.
var errTooMuch = errors.New("too much work for a sketch")

// stepsPerPoll is a few hundred microseconds of work.
const stepsPerPoll = 1 << 10

// spend counts units of work, each about as much as one transition, and polls the budget.
func (c *compiler) spend(steps int) error {
	before := c.steps
	if c.steps += steps; c.sketching && c.steps > c.lastStep {
		return errTooMuch
	}
	if before/stepsPerPoll == c.steps/stepsPerPoll {
		return nil
	}
	return c.meter.Err()
}

// step counts one step of evaluation. Loops inside loops that make nothing would never reach the memory budget.
func (c *compiler) step(span source.Span) error {
	if c.idle++; c.idle > MaxIdleSteps {
		return c.errorf(span, "this takes more than the limit of %s steps to give any transition; are its ranges too wide?", words.Number(MaxIdleSteps))
	}
	return c.spend(1)
}

// descend guards the evaluator's recursion. If it succeeds, ascend must follow.
func (c *compiler) descend(span source.Span) error {
	if c.depth >= maxDepth {
		return c.errorf(span, "this is evaluated deeper than the limit of %s levels; does a macro recur for ever?", words.Number(maxDepth))
	}
	if err := c.step(span); err != nil {
		return err
	}
	c.depth++
	return nil
}

func (c *compiler) ascend() { c.depth-- }
