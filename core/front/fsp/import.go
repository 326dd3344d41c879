package fsp

import (
	"errors"
	"fmt"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/front"
	"mayhap/core/front/fvs"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/scenario"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// References is front.Referrer's.
func (d Document) References() []front.Reference {
	var all []front.Reference
	for _, decl := range d.file.Decls {
		if path, ok := syntax.PathOf(decl); ok {
			all = append(all, front.Reference{Text: path.Text, Span: path.Span})
		}
	}
	return all
}

// ImportAt gives what the import whose name has a span leads to, if that file could be read.
func (p *Program) ImportAt(name source.Span) (front.Link, bool) {
	for _, decl := range p.file.Decls {
		if decl.Head().Name.Span == name {
			return p.linkOf(decl)
		}
	}
	return front.Link{}, false
}

func (p *Program) linkOf(decl syntax.Decl) (front.Link, bool) {
	path, imports := syntax.PathOf(decl)
	link, linked := p.options.Workspace.Link(p.file.Source, path.Text)
	return link, imports && linked && link.Document != nil
}

// plainImport gives the other FSP file and its target, if a target is just that under another name.
func (c *compiler) plainImport(target string) (other *Program, name string, ok bool) {
	decl, _ := c.targetDecl(target)
	d, ok := decl.(*syntax.Import)
	if !ok || d.Prefixes != nil {
		return nil, "", false
	}
	link, err := c.options.Workspace.Import(c.ctx, c.file.Source, d.Path.Text)
	if err != nil {
		return nil, "", false
	}
	document, ok := link.Document.(Document)
	return document.Program, targetOfLink(link), ok
}

func targetOfLink(link front.Link) string {
	if link.Name == "" {
		return link.Document.DefaultTarget()
	}
	return link.Name
}

// importFault is a fault in another file, placed at the import. A refutation stays one behind it.
type importFault struct {
	here  source.Diagnostics
	there error
}

func (e importFault) Error() string   { return e.here.Error() }
func (e importFault) Unwrap() []error { return []error{e.here, e.there} }

// atImport turns the first fault of another file into one at the import. It leaves any other error as it is.
func (c *compiler) atImport(decl syntax.Decl, err error) error {
	faults, isFault := errors.AsType[source.Diagnostics](err)
	if !isFault {
		return err
	}
	path, _ := syntax.PathOf(decl)
	text, cause := front.Placed(c.file.Source, faults[0])
	here := c.file.Source.Errorf(path.Span, "%s cannot be imported: %s", decl.Head().Name.Text, text)
	here.Cause = cause
	if isRefutation(err) {
		return importFault{source.Diagnostics{here}, err}
	}
	return source.Diagnostics{here}
}

// warnAtImport passes on the first of another file's warnings.
func (c *compiler) warnAtImport(path syntax.Text, warnings source.Diagnostics) {
	if len(warnings) == 0 || !c.wantsWarning(path.Span) {
		return
	}
	text, cause := front.Placed(c.file.Source, warnings[0])
	if len(warnings) > 1 {
		text += fmt.Sprintf(" (and %d more there)", len(warnings)-1)
	}
	warning := c.warningf(path.Span, "%s", text)
	warning.Cause = cause
	c.warned++
	c.frame().warnings[path.Span] = warning
}

// link finds the file that a declaration imports.
func (c *compiler) link(decl syntax.Decl) (front.Link, error) {
	path, _ := syntax.PathOf(decl)
	return c.options.Workspace.Import(c.ctx, c.file.Source, path.Text)
}

// imports finds the faults of an import that need no compiling, so that even a large file has them all.
func (r *resolver) imports(decl syntax.Decl) {
	if _, ok := syntax.PathOf(decl); !ok {
		return
	}
	link, err := r.link(decl)
	if err != nil {
		r.note(r.atImport(decl, err))
		return
	}
	other, isFSP := link.Document.(Document)
	name, _ := splitArguments(link.Name)
	if !isFSP || decl.Head().Kind != syntax.KindImport || name == "" {
		return
	}
	if name != other.allProcessesName() && !other.HasModel(name) {
		r.note(r.atImport(decl, other.compiler(r.ctx).noSuch("process", name, other.modelNames())))
	}
}

// within runs some work in the compiler of another file, as part of this run.
func (c *compiler) within(p *Program, work func(other *compiler) error) error {
	other := p.compiler(c.ctx)
	other.depth, other.steps, other.lastStep = c.depth, c.steps, c.lastStep
	if c.dryRun {
		if c.dryCaches == nil {
			c.dryCaches = map[*Program]*cache{}
		}
		if c.dryCaches[p] == nil {
			c.dryCaches[p] = &cache{}
		}
		other.dryRun, other.dryCaches, other.cache = true, c.dryCaches, c.dryCaches[p]
	}
	err := work(other)
	c.steps = other.steps
	return err
}

// imported compiles an import of a model, or that of a rule which is composed as a property.
func (c *compiler) imported(decl syntax.Decl, name string) (part, error) {
	form := scenario.AsLTS
	if _, modal := decl.Head().Prefix("modal"); modal {
		form = scenario.AsMTS
	} else if isProperty(decl.Head()) || decl.Head().Kind == syntax.KindAssert {
		form = scenario.AsProperty
	}
	p, err := c.importedAs(decl, name, form)
	if err != nil {
		return part{}, c.atImport(decl, err)
	}
	if len(p.Components) == 1 {
		p = p.named(func(string) string { return name })
		p.Components[0].Property = p.Components[0].Property && form != scenario.AsMTS || form == scenario.AsProperty
	}
	return p, nil
}

func (c *compiler) importedAs(decl syntax.Decl, name string, form scenario.Form) (part, error) {
	link, err := c.link(decl)
	if err != nil {
		return part{}, err
	}
	var p part
	switch document := link.Document.(type) {
	case *fvs.Document:
		return c.importedRules(decl, link, form)
	case Document:
		p, err = c.importedFSP(decl, link, document.Program)
	default:
		p, err = c.importedModel(link)
	}
	if err != nil || form == scenario.AsLTS {
		return p, err
	}
	system, err := c.store(p)
	if err == nil {
		system, err = c.inForm(decl.Head().Name, system, form)
	}
	if err != nil {
		return part{}, err
	}
	if form == scenario.AsMTS {
		return single(name, system).from(storedOrigin(p)), nil
	}
	return single(name, system).from(c.propertyOrigin(p, system, decl.Head().Name.Span)), nil
}

// inForm gives a model as a property, or with all that it allows left open.
func (c *compiler) inForm(name syntax.Name, system *mts.System, form scenario.Form) (*mts.System, error) {
	if form == scenario.AsMTS {
		loosen := func(_ mts.Edge, move mts.Move) (mts.Move, bool) {
			return mts.NewMove(move.Label(), move.To, false), move.To != mts.Error
		}
		if !system.IsLTS() || system.Initial() == mts.Error {
			return nil, front.BadInput("", "modal takes a rule or an LTS that allows something")
		}
		return mts.Map(system, loosen), nil
	}
	if !system.IsLTS() {
		return nil, front.BadInput("", "a property cannot have maybe or disjunctive transitions")
	}
	if c.dryRun {
		return system, nil
	}
	deterministic, err := reduce.Determinise(c.ctx, system)
	if err != nil {
		return nil, err
	}
	return c.complete(name, deterministic)
}

// importedFSP compiles a target of another FSP file, which stays a network.
func (c *compiler) importedFSP(decl syntax.Decl, link front.Link, p *Program) (part, error) {
	target := targetOfLink(link)
	if target == "" {
		return part{}, c.noDefault(link)
	}
	var result part
	var used *frame
	err := c.within(p, func(other *compiler) (err error) {
		result, err = other.target(target)
		used = other.frame()
		return err
	})
	if err != nil {
		return part{}, err
	}
	path, _ := syntax.PathOf(decl)
	c.warnAtImport(path, append(used.sortedWarnings(), p.errorsElsewhere(target)...))
	c.frame().alphabetUnknown = c.frame().alphabetUnknown || used.alphabetUnknown
	for key, held := range used.overruns {
		if len(result.Components) == 1 {
			key.process = decl
		}
		c.frame().hold(key, held)
	}
	if c.uses().merged[decl.Head().Name.Text] && !c.dryRun && p.IsConstraint(c.ctx, target) {
		return single(target, ltl.Constraint(result.Components[0].System, true)), nil
	}
	return result, nil
}

// noDefault says why a file stands for no model.
func (c *compiler) noDefault(link front.Link) error {
	var faults source.Diagnostics
	if other, ok := link.Document.(Document); ok {
		faults = other.file.Diagnostics
	} else if found, err := link.Document.Diagnostics(c.ctx); err == nil {
		faults = found
	}
	if err := faults.Err(); err != nil {
		return err
	}
	return front.BadInput(link.File.Name, "the file defines no process")
}

// importedModel takes a model in any other language. A rule system is stored, with its rules as its actions.
func (c *compiler) importedModel(link front.Link) (part, error) {
	target := targetOfLink(link)
	if target == "" {
		return part{}, c.noDefault(link)
	}
	m, err := link.Document.Model(c.ctx, target)
	switch {
	case err != nil:
		return part{}, err
	case m.Rules == nil:
		const bytesPerTransition = 16 // about the length of a line
		return part{m.Network, true}, c.spend(len(link.File.Text) / bytesPerTransition)
	case c.dryRun:
		return c.unknown(target), nil
	}
	graph, err := explore.Build(c.ctx, m.Rules)
	if err != nil {
		return part{}, err
	}
	return single(target, graph.System).from(rulesOrigin(m.Rules)), nil
}

// rules reads the rules that a link leads to. They may use the fluents of this file.
func (c *compiler) rules(link front.Link) (*scenario.Set, []int, error) {
	fluents, err := c.Fluents(c.ctx)
	if err != nil {
		return nil, nil, err
	}
	set, err := fvs.Rules(link.File, fluents)
	if err != nil {
		return nil, nil, err
	}
	chosen, err := fvs.Choose(set, link.Name)
	return set, chosen, err
}

func (c *compiler) importedRules(decl syntax.Decl, link front.Link, form scenario.Form) (part, error) {
	if name, suffixed := link.Document.(*fvs.Document).SplitForm(link.Name); suffixed != scenario.AsLTS {
		if form != scenario.AsLTS && form != suffixed {
			return part{}, front.BadInput("", "%s asks for another form of the rule than the import does", link.Name)
		}
		link.Name, form = name, suffixed
	}
	set, chosen, err := c.rules(link)
	if err != nil {
		return part{}, err
	}
	system, warnings, err := scenario.NewTranslator(set, scenario.Reading{}).Process(c.ctx, chosen, form, nil)
	if err != nil {
		return part{}, err
	}
	path, _ := syntax.PathOf(decl)
	c.warnAtImport(path, warnings)
	p := single(link.Name, system)
	p.Components[0].Property = form == scenario.AsProperty
	return p, nil
}

// importedAssertion gives the assert import that a name means, or nil. As an operand it is a property.
func (p *Program) importedAssertion(name string) syntax.Decl {
	if found := p.find(name, syntax.KindAssert); len(found) == 1 {
		if _, imports := syntax.PathOf(found[0]); imports {
			return found[0]
		}
	}
	return nil
}

// importsConstant reports whether a file that this one imports has a constant.
func (p *Program) importsConstant(name string) bool {
	for _, member := range p.options.Workspace.Others() {
		switch document := member.Document.(type) {
		case nil:
		case Document:
			if document.declares(name, syntax.KindConst) {
				return true
			}
		default:
			if rules := document.Variables(); rules != nil {
				if _, declared := rules.Constants[name]; declared {
					return true
				}
			}
		}
	}
	return false
}
