// Package fsp compiles FSP's syntax trees into networks of components, formulas and control problems.
// Targets compile when they are asked for, so one bad definition spoils only its users. Check is a dry
// run of the same compiler, which composes nothing. It may import lang, and the groups of core up to build.
package fsp

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"mayhap/core/front"
	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// AllProcesses names the default target of a file with several processes and no composite.
const AllProcesses = "DEFAULT"

// Options adjusts a Program.
type Options = front.Options

// Program is a parsed file whose targets can be compiled. It is safe for concurrent use.
type Program struct {
	file    *syntax.File
	options Options
	// decls has the declarations of each name, of which there should be one.
	decls    map[declKey][]syntax.Decl
	usesMTSA func() bool
	uses     func() *uses
	words    func() map[string]wordUses
	// cache has what compiled without error, so never a result that was cut short.
	cache *cache
	// monitors says which of those were made from formulas.
	monitors monitors
}

// Target is a compiled model. Its network is shared, and must not be changed.
type Target struct {
	Network  *model.Network
	Warnings source.Diagnostics

	program  *Program
	overruns map[overrunKey]overrun
}

// New indexes a file, and compiles nothing yet.
func New(file *syntax.File, options Options) *Program {
	options.Defines = maps.Clone(options.Defines)
	p := &Program{file: file, options: options, decls: make(map[declKey][]syntax.Decl, len(file.Decls)), cache: &cache{}}
	for _, decl := range file.Decls {
		key := keyOf(decl.Head().Kind, decl.Head().Name.Text)
		p.decls[key] = append(p.decls[key], decl)
	}
	p.usesMTSA = sync.OnceValue(func() bool { return usesMTSA(file) })
	p.uses = sync.OnceValue(func() *uses { return findUses(p) })
	p.words = sync.OnceValue(func() map[string]wordUses { return findWords(file) })
	return p
}

// File is the syntax tree.
func (p *Program) File() *syntax.File { return p.file }

// IsModel reports whether a kind of declaration is a target.
func IsModel(kind syntax.Kind) bool {
	switch namespaceOf(kind) {
	case syntax.KindProcess, syntax.KindComposite, syntax.KindConstraint, syntax.KindOther:
		return true
	}
	return false
}

// DefaultTarget names the last composite, else the only process, else AllProcesses.
// It is "" if there is no model, or a syntax error, which may hide the one that was meant.
func (p *Program) DefaultTarget() string {
	if p.file.Diagnostics.Err() != nil {
		return ""
	}
	for _, decl := range slices.Backward(p.file.Decls) {
		if head := decl.Head(); namespaceOf(head.Kind) == syntax.KindComposite {
			return head.Name.Text
		}
	}
	switch all := p.processes(); len(all) {
	case 0:
		return ""
	case 1:
		return all[0].Text
	}
	return p.allProcessesName()
}

func (p *Program) allProcessesName() string {
	name := AllProcesses
	for p.HasModel(name) {
		name += "_"
	}
	return name
}

// processes lists the operands of AllProcesses.
func (p *Program) processes() []syntax.Name {
	var names []syntax.Name
	for _, decl := range p.file.Decls {
		if kind := namespaceOf(decl.Head().Kind); kind == syntax.KindProcess || kind == syntax.KindConstraint {
			names = append(names, decl.Head().Name)
		}
	}
	return names
}

// HasModel reports whether the file declares a target of this name.
func (p *Program) HasModel(name string) bool {
	return p.declares(name, syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint, syntax.KindOther)
}

// Target compiles a model, which may be named with arguments: P(2). It composes only
// the parts that cannot stay a network. Bad input is a source.Diagnostics.
func (p *Program) Target(ctx context.Context, name string) (*Target, error) {
	c := p.compiler(ctx)
	part, err := c.target(name)
	if err != nil {
		return nil, err
	}
	warnings := slices.Concat(p.unusedDefines(), p.errorsElsewhere(name), p.uncomposedFor(ctx, name, part), c.warnings())
	return &Target{part.Network, warnings.Sorted(), p, c.frame().overruns}, nil
}

func (p *Program) errorsElsewhere(target string) source.Diagnostics {
	errs := p.file.Diagnostics.Of(source.Error)
	if len(errs) == 0 {
		return nil
	}
	return p.notice("there is a syntax error on line %d, outside what %s uses", errs[0].Line, target)
}

// notice is a warning that concerns no one place.
func (p *Program) notice(format string, args ...any) source.Diagnostics {
	return source.Diagnostics{{File: p.file.Source.Name, Severity: source.Warning, Message: fmt.Sprintf(format, args...)}}
}

// splitArguments reads a target that is written with its arguments: PHIL(2), or CELL('left,1).
func splitArguments(target string) (name string, args []value) {
	name, rest, _ := strings.Cut(target, "(")
	rest, closed := strings.CutSuffix(rest, ")")
	if !closed {
		return target, nil
	}
	for text := range strings.SplitSeq(rest, ",") {
		text = strings.TrimPrefix(strings.TrimSpace(text), "'")
		if text == "" {
			return target, nil
		}
		args = append(args, valueOf(text))
	}
	return name, args
}

func (c *compiler) target(target string) (part, error) {
	name, args := splitArguments(target)
	if args == nil && !c.HasModel(name) && name == c.allProcessesName() {
		return c.allProcesses()
	}
	decl, err := c.targetDecl(name)
	if err != nil {
		return part{}, err
	}
	if decl == nil {
		return part{}, c.noSuch("process", name, c.modelNames())
	}
	return c.instance(decl, args, decl.Head().Name.Span)
}

func (c *compiler) allProcesses() (part, error) {
	// What failed to parse may have been a process.
	if err := c.file.Diagnostics.Err(); err != nil {
		return part{}, err
	}
	var parts []part
	for _, name := range c.processes() {
		operand, err := c.operand(name, nil, nil)
		if err != nil {
			return part{}, err
		}
		if operand.Priority != nil { // that of an imported composite, which depends on its own product
			system, err := c.store(operand)
			if err != nil {
				return part{}, err
			}
			operand = single(name.Text, system).from(storedOrigin(operand))
		}
		parts = append(parts, operand)
	}
	if err := c.warnOfUnshared(syntax.Name{Text: c.allProcessesName()}, parts); err != nil {
		return part{}, err
	}
	return c.parallel(parts, source.Span{})
}

func (p *Program) unusedDefines() source.Diagnostics {
	var unused source.Diagnostics
	for name := range p.options.Defines {
		if !p.declares(name, syntax.KindConst) && !p.importsConstant(name) {
			advice := suggest(name, p.namesOf(syntax.KindConst))
			unused = append(unused, p.notice("there is no constant named %s to override%s", name, advice)...)
		}
	}
	return unused
}

func usesMTSA(file *syntax.File) bool {
	for _, decl := range file.Decls {
		head := decl.Head()
		if head.Kind == syntax.KindDef || head.Kind == syntax.KindControllerSpec || head.Kind == syntax.KindModalConstraint {
			return true
		}
		for _, prefix := range head.Prefixes {
			if !slices.Contains([]string{"property", "minimal", "deterministic", "compose", "import"}, prefix.Text) {
				return true
			}
		}
	}
	for token := range syntax.Tokens(file.Source.Text) {
		if token.Text == "?" || token.Text == "**" {
			return true
		}
	}
	return false
}
