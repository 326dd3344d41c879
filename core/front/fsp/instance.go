package fsp

import (
	"slices"
	"strings"
	"sync"

	"mayhap/core/internal/budget"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// cache holds compiled definitions by declaration and arguments. Two runs may
// both compile one, so that neither waits on a run that may be stopped.
type cache struct {
	mu   sync.Mutex
	done map[instanceKey]compiled
}

type instanceKey struct {
	decl syntax.Decl
	name string
}

type compiled struct {
	part
	frame *frame
}

func (c *cache) get(key instanceKey) (compiled, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	result, ok := c.done[key]
	return result, ok
}

func (c *cache) put(key instanceKey, result compiled) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.done == nil {
		c.done = map[instanceKey]compiled{}
	}
	c.done[key] = result
}

// operand compiles the process that a name means inside another. A primitive outranks a composite.
func (c *compiler) operand(name syntax.Name, args []syntax.Expr, e *env) (part, error) {
	decl, values, err := c.application(name, args, e)
	if err != nil {
		return part{}, err
	}
	return c.instance(decl, values, name.Span)
}

// application finds the declaration of an operand, and evaluates its arguments.
func (c *compiler) application(name syntax.Name, args []syntax.Expr, e *env) (syntax.Decl, []value, error) {
	decl, err := c.operandDecl(name)
	if err != nil {
		return nil, nil, err
	}
	values, err := c.values(args, e)
	return decl, values, err
}

func (c *compiler) operandDecl(name syntax.Name) (syntax.Decl, error) {
	decl, err := c.firstOf(name.Text, syntax.KindProcess, syntax.KindConstraint, syntax.KindComposite)
	if err == nil && decl == nil {
		decl = c.importedAssertion(name.Text)
	}
	if err == nil && decl == nil {
		err = c.undefined(name, "process", c.modelNames())
	}
	return decl, err
}

func paramsOf(decl syntax.Decl) []syntax.Param {
	switch d := decl.(type) {
	case *syntax.Process:
		return d.Params
	case *syntax.Composite:
		return d.Params
	case *syntax.Assertion:
		return d.Params
	}
	return nil
}

// instanceName writes a name as LTSA does: PHIL(0).
func instanceName(name string, args []value) string {
	if args == nil {
		return name
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.String()
	}
	return name + "(" + strings.Join(texts, ",") + ")"
}

// instance compiles a model with arguments, or with its defaults for nil. The place is that of its use.
func (c *compiler) instance(decl syntax.Decl, args []value, place source.Span) (part, error) {
	key := instanceKey{decl, instanceName(decl.Head().Name.Text, args)}
	result, ok := c.cache.get(key)
	if !ok {
		var err error
		if result, err = c.compileInstance(key, args, place); err != nil {
			return part{}, err
		}
		c.cache.put(key, result)
		c.idle = 0
	}
	c.frame().inherit(result.frame)
	return result.part, c.spend(1 + len(result.frame.warnings))
}

// inherit takes over what is known of a definition that this one uses.
func (f *frame) inherit(used *frame) {
	for span, warning := range used.warnings {
		if _, given := f.warnings[span]; !given {
			f.warnings[span] = warning
		}
	}
	for key, held := range used.overruns {
		f.hold(key, held)
	}
	f.alphabetUnknown = f.alphabetUnknown || used.alphabetUnknown
}

func (c *compiler) compileInstance(key instanceKey, args []value, place source.Span) (compiled, error) {
	name := key.decl.Head().Name.Text
	if slices.ContainsFunc(c.frames, func(f *frame) bool { return f.decl == key.decl && f.name == key.name }) {
		return compiled{}, c.errorf(place, "%s is defined in terms of itself", key.name)
	}
	if len(c.frames) > MaxRecursion {
		return compiled{}, c.errorf(place,
			"%s is nested deeper than the limit of %d definitions; does it recur for ever?", name, MaxRecursion)
	}
	if err := c.meter.Report(budget.Progress{Stage: "compiling " + name}); err != nil {
		return compiled{}, err
	}
	c.frames = append(c.frames, newFrame(key.name, key.decl))
	defer func() { c.frames = c.frames[:len(c.frames)-1] }()
	e, err := c.bind(syntax.Name{Text: name, Span: place}, paramsOf(key.decl), args)
	if err != nil {
		return compiled{}, err
	}
	result, err := c.definition(key.decl, key.name, e)
	if err != nil {
		return compiled{}, err
	}
	c.warnOfUnmatched()
	c.frame().matched = nil // it holds alphabets, which the cache need not keep
	return compiled{c.defined(result, key.decl.Head().Name.Span), c.frame()}, nil
}
