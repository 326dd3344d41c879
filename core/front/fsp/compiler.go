package fsp

import (
	"context"
	"errors"
	"maps"
	"slices"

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
	ctx    context.Context //nolint:containedctx // a compiler lasts for one call
	meter  budget.Meter
	poller budget.Poller
	cache  *cache
	// frames are the definitions being compiled, after one for the run itself.
	frames []*frame
	// typed is the text of a formula that is not in the file, or nil. Its spans count from typedBase.
	typed *source.File
	// revelation is set while a target is compiled for Reveal.
	revelation *revelation
	// mayStayUnlisted is set while a target is compiled for Unlisted.
	mayStayUnlisted bool

	constants map[string]value
	ranges    map[string]domain
	sets      map[string][]action
	// pending are the constants, ranges and sets being evaluated.
	pending map[declKey]bool
	depth   int

	steps, warned int
	// idle counts the steps of evaluation since the last transition or process was made.
	idle int
	// dryRun is set when only faults and alphabets are wanted: nothing is composed, and work ends at lastStep.
	dryRun   bool
	lastStep int
	// dryCaches are those of the dry run in the files that it imports.
	dryCaches map[*Program]*cache
}

// frame is what is known of one definition while it is compiled.
type frame struct {
	name     string
	decl     syntax.Decl
	warnings map[source.Span]source.Diagnostic
	overruns map[overrunKey]overrun
	// matched says, of each label written to pick out actions, whether it has picked any.
	matched map[source.Span]*pattern
	// alphabetUnknown is set when a dry run has skipped something that adds to the alphabet.
	alphabetUnknown bool
}

func (p *Program) compiler(ctx context.Context) *compiler {
	meter := budget.From(ctx)
	return &compiler{
		Program: p, ctx: ctx, meter: meter, poller: meter.Poller(), cache: p.cache, frames: []*frame{newFrame("", nil)},
		constants: map[string]value{}, ranges: map[string]domain{}, sets: map[string][]action{},
		pending: map[declKey]bool{},
	}
}

// dryCompiler starts a dry run of so many steps. Its results are incomplete, so it has a cache of its own.
func (p *Program) dryCompiler(ctx context.Context, steps int) *compiler {
	c := p.compiler(ctx)
	c.dryRun = true
	c.lastStep = steps
	c.cache = &cache{}
	return c
}

func newFrame(name string, decl syntax.Decl) *frame {
	return &frame{
		name: name, decl: decl, warnings: map[source.Span]source.Diagnostic{},
		overruns: map[overrunKey]overrun{}, matched: map[source.Span]*pattern{},
	}
}

func (c *compiler) frame() *frame { return c.frames[len(c.frames)-1] }

// atTarget reports whether the definition being compiled is the one asked for, and not one that it uses.
func (c *compiler) atTarget() bool { return len(c.frames) <= 2 }

// typedBase is past the end of the file, so a typed formula comes after every declaration.
func (c *compiler) typedBase() int { return len(c.file.Source.Text) + 1 }

// warningf places a message in the text that the span belongs to.
func (c *compiler) warningf(span source.Span, format string, args ...any) source.Diagnostic {
	if span.Start >= c.typedBase() {
		return c.typed.Warningf(source.Shift(span, -c.typedBase()), format, args...)
	}
	return c.file.Source.Warningf(span, format, args...)
}

func (c *compiler) errorf(span source.Span, format string, args ...any) error {
	fault := c.warningf(span, format, args...)
	fault.Severity = source.Error
	return source.Diagnostics{fault}
}

// noSuch is the error for a name that the caller has asked for, and so has no place.
func (c *compiler) noSuch(what, name string, candidates []string) error {
	faults := c.notice("there is no %s named %s%s", what, name, suggest(name, candidates))
	faults[0].Severity = source.Error
	return faults
}

func (c *compiler) pastLimit(span source.Span, what string, limit int, things string) error {
	return c.errorf(span, "%s has more than the limit of %s %s", what, words.Number(limit), things)
}

// warnf keeps the first warning at each place.
func (c *compiler) warnf(span source.Span, format string, args ...any) {
	if c.wantsWarning(span) {
		c.warned++
		c.frame().warnings[span] = c.warningf(span, format, args...)
	}
}

// wantsWarning lets a warning that is costly to word be skipped.
func (c *compiler) wantsWarning(span source.Span) bool {
	_, given := c.frame().warnings[span]
	return !given && c.warned < mostFaults
}

// warnings gives those of the current definition, and of all that it has used.
func (c *compiler) warnings() source.Diagnostics { return c.frame().sortedWarnings() }

func (f *frame) sortedWarnings() source.Diagnostics {
	return source.Diagnostics(slices.Collect(maps.Values(f.warnings))).Sorted()
}

// errTooMuch ends the dry run of a definition that is too large to check while the user types.
var errTooMuch = errors.New("too much work for a dry run")

// spend counts units of work, each about as much as one transition, and polls the budget.
func (c *compiler) spend(steps int) error {
	c.steps += steps
	if c.dryRun && c.steps > c.lastStep {
		return errTooMuch
	}
	return c.poller.Spend(steps)
}

// step counts one step of evaluation. Loops inside loops that make nothing would never reach the memory budget.
func (c *compiler) step(span source.Span) error {
	c.idle++
	if c.idle > MaxIdleSteps {
		return c.errorf(span, "this takes more than the limit of %s steps to give any transition; "+
			"are its ranges too wide?", words.Number(MaxIdleSteps))
	}
	return c.spend(1)
}

// descend guards the evaluator's recursion. If it succeeds, ascend must follow.
func (c *compiler) descend(span source.Span) error {
	if c.depth >= maxDepth {
		return c.errorf(span, "this is evaluated deeper than the limit of %s levels; does a macro recur for ever?",
			words.Number(maxDepth))
	}
	if err := c.step(span); err != nil {
		return err
	}
	c.depth++
	return nil
}

func (c *compiler) ascend() { c.depth-- }
