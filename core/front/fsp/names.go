package fsp

import (
	"context"
	"slices"

	"mayhap/core/build/synth"
	"mayhap/core/front"
	"mayhap/core/front/mc2"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// namer finds what each name of a file means, by the compiler's own orders of lookup. It follows the scopes
// as resolver does, but the number that an env holds for a name is the offset of the place that binds it.
type namer struct {
	*compiler
	names *front.Names
	// process is the one being walked, and locals are the names that it defines.
	process *syntax.Process
	locals  map[string]bool
}

// Names is front.Document's.
func (d Document) Names(ctx context.Context, names *front.Names) {
	n := &namer{compiler: d.compiler(ctx), names: names}
	read := 0
	for _, decl := range d.file.Decls {
		if names.Stopped() {
			return
		}
		head := decl.Head()
		n.declare(decl)
		if _, broken := decl.(*syntax.Broken); !broken {
			n.unread(source.Span{Start: read, End: max(read, head.Span.Start)})
			read = head.Span.End
			n.declaration(decl)
		}
	}
	n.unread(source.Span{Start: read, End: len(names.File.Text)})
}

// unread adds the words of a stretch that belongs to no sound declaration, but not those of its comments.
func (n *namer) unread(span source.Span) {
	for token := range syntax.Tokens(n.names.File.Text[span.Start:span.End]) {
		if token.Kind != syntax.Comment {
			n.names.Unread(source.Shift(token.Span, span.Start))
		}
	}
}

// MeaningOf is front.TargetNamer's.
func (d Document) MeaningOf(target string, isAssertion bool) front.Meaning {
	name, _ := splitArguments(target)
	found := d.find(name, syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint)
	if isAssertion {
		found = d.find(name, syntax.KindAssert, syntax.KindConstraint)
	}
	if found == nil {
		return front.Meaning{File: d.file.Source, Space: front.TargetSpace, Text: name}
	}
	return d.meaningOf(found[0].Head())
}

func (p *Program) meaningOf(head *syntax.Header) front.Meaning {
	if head.Kind == syntax.KindFluent {
		return front.Meaning{Text: head.Name.Text}
	}
	return front.Meaning{File: p.file.Source, Space: string(namespaceOf(head.Kind)), Text: head.Name.Text}
}

func (n *namer) occurrence(head *syntax.Header, span source.Span) front.Occurrence {
	return front.Occurrence{Meaning: n.meaningOf(head), Span: span, Kind: kindInWords(head)}
}

func (n *namer) declare(decl syntax.Decl) {
	head := decl.Head()
	o := n.occurrence(head, head.Name.Span)
	o.Definition, o.Value = head.Span, func() string { return n.describe(decl) }
	if head.Kind == syntax.KindProcess && isTerminal(o.Text) {
		o.Fixed = "is part of the language"
	}
	n.names.Add(o)
}

func isTerminal(name string) bool { return name == "STOP" || name == "END" || name == "ERROR" }

// use adds a name as the first of the kinds that declares it.
func (n *namer) use(name syntax.Name, kinds ...syntax.Kind) {
	found := n.find(name.Text, kinds...)
	if found == nil {
		found = n.find(name.Text, syntax.KindOther)
	}
	_, isTruth := truthValue(name.Text)
	switch {
	case found != nil:
		n.names.Add(n.occurrence(found[0].Head(), name.Span))
	case isTruth:
		n.names.Add(n.names.BuiltIn(name.Text, name.Span))
	default:
		n.names.Add(n.names.Undeclared(name.Text, name.Span))
	}
}

// bind declares a parameter or a variable, and gives the scope that has it.
func (n *namer) bind(name syntax.Name, kind string, definition source.Span, describe func() string, e *env) *env {
	o := n.names.Own("value", name.Span.Start, name.Text, name.Span)
	o.Kind, o.Definition, o.Value = kind, definition, describe
	n.names.Add(o)
	return e.with(name.Text, value{number: int64(name.Span.Start)})
}

// useBound adds a name if it is a parameter or a variable, and reports whether it is.
func (n *namer) useBound(name syntax.Name, e *env) bool {
	binder, bound := e.find(name.Text)
	if bound {
		n.names.Add(n.names.Own("value", int(binder.number), name.Text, name.Span))
	}
	return bound
}

func (n *namer) declaration(decl syntax.Decl) {
	var e *env
	for _, param := range paramsOf(decl) {
		n.expr(param.Default, e)
		describe := func() string { return n.describeDefault(decl, param) }
		e = n.bind(param.Name, "parameter", front.LineAround(n.names.File, param.Name.Span), describe, e)
	}
	if link, imports := n.linkOf(decl); imports {
		path, _ := syntax.PathOf(decl)
		n.names.Reference(link, path.Span, decl.Head().Kind == syntax.KindAssert)
	}
	switch d := decl.(type) {
	case *syntax.Const:
		n.expr(d.Value, nil)
	case *syntax.Range:
		n.exprs(nil, d.Low, d.High)
	case *syntax.SetDecl:
		n.label(d.Value, nil)
	case *syntax.Def:
		for _, param := range d.Params {
			e = n.bind(syntax.Name(param), "parameter", d.Span, nil, e)
		}
		n.expr(d.Body, e)
	case *syntax.Process:
		n.primitive(d, e)
	case *syntax.Composite:
		n.composite(d, e)
	case *syntax.Progress:
		e = n.label(d.Indices.Label, nil)
		n.label(d.Actions, e)
		n.optionalLabel(d.Condition, e)
	case *syntax.Menu:
		n.label(d.Actions, nil)
	case *syntax.Animation:
		n.animation(d)
	case *syntax.Fluent:
		e = n.label(d.Indices.Label, nil)
		n.label(d.On, e)
		n.label(d.Off, e)
		n.initially(d.Initially, e)
	case *syntax.Assertion:
		n.formula(d.Formula, e)
		n.set(d.Extension, e)
	case *syntax.Mu:
		n.mu(d)
	case *syntax.ControllerSpec:
		n.goal(d)
	case *syntax.Update:
		n.update(d)
	}
}

func (n *namer) primitive(d *syntax.Process, e *env) {
	n.process, n.locals = d, map[string]bool{d.Name.Text: true}
	for _, def := range d.Locals {
		n.locals[def.Name.Text] = true
	}
	n.local(d.Body, e)
	for _, def := range d.Locals {
		o := n.localName(def.Name)
		if def.Name.Text != d.Name.Text {
			o.Definition = source.Span{Start: def.Name.Span.Start, End: def.Body.Place().End}
		}
		n.names.Add(o)
		n.local(def.Body, n.label(def.Indices, e))
	}
	n.set(d.Tail.Extension, e)
	n.relabelling(d.Tail.Relabel, e)
	if d.Tail.Hiding != nil {
		n.set(d.Tail.Hiding.Set, e)
	}
}

// localName gives the local processes of one name one meaning, whatever their indices.
func (n *namer) localName(name syntax.Name) front.Occurrence {
	switch {
	case isTerminal(name.Text):
		return n.names.BuiltIn(name.Text, name.Span)
	case name.Text == n.process.Name.Text:
		return n.occurrence(&n.process.Header, name.Span)
	case n.locals[name.Text]:
		return n.names.Own(string(syntax.KindLocal), n.process.Name.Span.End, name.Text, name.Span)
	}
	return n.names.Undeclared(name.Text, name.Span)
}

func (n *namer) local(local syntax.Local, e *env) {
	switch l := local.(type) {
	case *syntax.Choice:
		n.alternatives(l.Alternatives, e)
	case *syntax.Jump:
		n.names.Add(n.localName(l.Name))
		n.exprs(e, l.Indices...)
	case *syntax.If:
		n.expr(l.Cond, e)
		n.local(l.Then, e)
		n.local(l.Else, e)
	case *syntax.Sequence:
		for i := range l.Steps {
			n.body(&l.Steps[i], e)
		}
		n.local(l.Last, e)
	}
}

func (n *namer) alternatives(alternatives []syntax.Alternative, outer *env) {
	for _, alt := range alternatives {
		e := n.label(alt.ForEach, outer)
		n.alternatives(alt.Nested, e)
		n.expr(alt.Guard, e)
		n.local(alt.Next, n.trace(alt.Actions, e))
	}
}

// trace gives the scope after some labels, each of which sees the variables of those before it.
func (n *namer) trace(labels []syntax.Label, e *env) *env {
	for _, label := range labels {
		e = n.label(label, e)
	}
	return e
}

func (n *namer) composite(d *syntax.Composite, e *env) {
	n.body(d.Body, e)
	if d.Priority != nil {
		n.set(d.Priority.Set, e)
	}
	if d.Hiding != nil {
		n.set(d.Hiding.Set, e)
	}
	if d.Decisions != nil {
		for _, decision := range d.Decisions.List {
			n.trace(decision.Steps, e)
		}
	}
	n.goalNames(d.Goal)
}

func (n *namer) body(body syntax.Body, e *env) {
	switch b := body.(type) {
	case *syntax.Ref:
		n.operand(b.Name)
		n.exprs(e, b.Args...)
	case *syntax.Group:
		for _, operand := range b.Operands {
			n.body(operand, e)
		}
	case *syntax.ForAll:
		n.body(b.Body, n.label(b.Ranges, e))
	case *syntax.BodyIf:
		n.expr(b.Cond, e)
		n.body(b.Then, e)
		n.body(b.Else, e)
	case *syntax.Applied:
		for _, operand := range b.Operands {
			n.body(operand, e)
		}
		n.set(b.Sync, e)
	case *syntax.Renamed:
		n.relabelling(b.Relabel, e)
		n.optionalLabel(b.Share, e)
		n.body(b.Body, n.optionalLabel(b.Prefix, e))
	}
}

// operand follows operandDecl.
func (n *namer) operand(name syntax.Name) {
	if !n.HasModel(name.Text) && n.importedAssertion(name.Text) != nil {
		n.use(name, syntax.KindAssert)
	} else {
		n.use(name, syntax.KindProcess, syntax.KindConstraint, syntax.KindComposite)
	}
}

func (n *namer) exprs(e *env, exprs ...syntax.Expr) {
	for _, x := range exprs {
		n.expr(x, e)
	}
}

func (n *namer) expr(expr syntax.Expr, e *env) {
	switch x := expr.(type) {
	case *syntax.Ident:
		if !n.useBound(x.Name(), e) {
			n.use(x.Name(), syntax.KindConst, syntax.KindDef)
		}
	case *syntax.Quote:
		n.label(x.Label, e)
	case *syntax.Unary:
		n.expr(x.X, e)
	case *syntax.Binary:
		n.exprs(e, x.X, x.Y)
	case *syntax.Conditional:
		n.exprs(e, x.If, x.Then, x.Else)
	case *syntax.Call:
		n.use(x.Name, syntax.KindDef)
		n.exprs(e, x.Args...)
	case *syntax.Size:
		n.set(x.Set, e)
	case *syntax.Member:
		n.set(x.Set, e)
		n.expr(x.Index, e)
	}
}

// initially follows formulaReader.initially, for which True and False outrank all but a constant.
func (n *namer) initially(expr syntax.Expr, e *env) {
	if name, ok := expr.(*syntax.Ident); ok && !n.declares(name.Text, syntax.KindConst) {
		if _, isTruth := truthValue(name.Text); isTruth {
			n.use(name.Name())
			return
		}
	}
	n.expr(expr, e)
}

func (n *namer) optionalLabel(label *syntax.Label, e *env) *env {
	if label == nil {
		return e
	}
	return n.label(*label, e)
}

// label gives the scope after the label.
func (n *namer) label(label syntax.Label, e *env) *env {
	for _, part := range label.Parts {
		switch p := part.(type) {
		case *syntax.Literal:
			n.names.Action(p.Text, p.Span)
		case syntax.Set:
			n.set(p, e)
		case *syntax.Index:
			e = n.index(p, e)
		}
	}
	return e
}

func (n *namer) index(index *syntax.Index, e *env) *env {
	if name, ok := index.Low.(*syntax.Ident); ok && index.High == nil && n.collectionKind(name, e) != "" {
		n.use(name.Name(), n.collectionKind(name, e))
	} else {
		n.exprs(e, index.Low, index.High)
	}
	n.set(index.Set, e)
	if index.Var.Text == "" {
		return e
	}
	return n.bind(index.Var, "index variable", index.Span, func() string { return n.describeIndex(index, e) }, e)
}

func (n *namer) set(set syntax.Set, e *env) {
	switch s := set.(type) {
	case *syntax.SetName:
		if n.declares(s.Text, syntax.KindSet) || !n.useBound(s.Name(), e) {
			n.use(s.Name(), syntax.KindSet)
		}
	case *syntax.SetLiteral:
		for _, element := range s.Elements {
			n.label(element, e)
		}
	case *syntax.Difference:
		n.set(s.Left, e)
		n.set(s.Right, e)
	}
}

func (n *namer) relabelling(relabelling syntax.Relabelling, e *env) {
	for _, rule := range relabelling.Rules {
		n.relabelling(rule.Nested, n.label(rule.ForAll, e))
		n.label(rule.Old, n.label(rule.New, e))
	}
}

func (n *namer) animation(d *syntax.Animation) {
	if d.Target != nil {
		n.use(*d.Target, syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint)
	}
	for _, scene := range d.Composed {
		n.use(scene.Name, syntax.KindAnimation)
		n.relabelling(scene.Relabel, nil)
	}
	n.relabelling(d.Actions, nil)
	n.relabelling(d.Controls, nil)
}

func (n *namer) formula(phrase syntax.Formula, e *env) {
	switch f := phrase.(type) {
	case *syntax.Named:
		n.named(f, e)
	case *syntax.Actions:
		first, ok := f.Label.Parts[0].(*syntax.SetName)
		if ok && !n.declares(first.Text, syntax.KindSet) && n.declares(first.Text, syntax.KindFluent) {
			n.use(first.Name(), syntax.KindFluent)
			n.label(syntax.Label{Parts: f.Label.Parts[1:]}, e)
		} else {
			n.label(f.Label, e)
		}
	case *syntax.Rigid:
		n.expr(f.Value, e)
	case *syntax.Quantified:
		n.formula(f.X, n.label(f.Ranges, e))
	case *syntax.Prefixed:
		n.formula(f.X, e)
	case *syntax.Infix:
		n.formula(f.X, e)
		n.formula(f.Y, e)
	}
}

// named follows formulaReader.named.
func (n *namer) named(f *syntax.Named, e *env) {
	name, hasIndices := f.Name.Text, len(f.Indices.Parts) > 0
	switch {
	case f.Args == nil && n.declares(name, syntax.KindFluent):
		n.use(f.Name, syntax.KindFluent)
	case !hasIndices && n.declares(name, syntax.KindAssert):
		n.use(f.Name, syntax.KindAssert)
	case f.Args == nil && n.declares(name, syntax.KindSet):
		n.use(f.Name, syntax.KindSet)
	case f.Args == nil && n.useBound(f.Name, e):
	default:
		n.use(f.Name, syntax.KindConstraint)
	}
	n.operands(f, e)
}

// operands adds what follows a name: its arguments or its indices.
func (n *namer) operands(f *syntax.Named, e *env) {
	n.exprs(e, f.Args...)
	n.label(f.Indices, e)
}

// condition follows goalReader.anyFormula, in which an assert may share its name with a family of fluents.
func (n *namer) condition(phrase syntax.Formula) {
	f, ok := phrase.(*syntax.Named)
	if ok && len(f.Indices.Parts) == 0 && n.declares(f.Name.Text, syntax.KindAssert) && !n.uses().meansFluent(f) {
		n.use(f.Name, syntax.KindAssert)
		n.operands(f, nil)
	} else {
		n.formula(phrase, nil)
	}
}

func (n *namer) mu(d *syntax.Mu) {
	formula, err := n.muFormula(d)
	if err != nil {
		n.names.Unread(d.Formula.Span)
		return
	}
	mc2.FormulaNames(formula, n.names, mc2.Outer{
		Constant: func(text string, span source.Span) { n.use(syntax.Name{Text: text, Span: span}, syntax.KindConst) },
		Set: func(text string, span source.Span) bool {
			isSet := n.declares(text, syntax.KindSet)
			if isSet {
				n.use(syntax.Name{Text: text, Span: span}, syntax.KindSet)
			}
			return isSet
		},
	})
}

func (n *namer) goalNames(names ...*syntax.Name) {
	for _, name := range names {
		if name != nil {
			n.use(*name, syntax.KindControllerSpec)
		}
	}
}

func (n *namer) goal(d *syntax.ControllerSpec) {
	for _, set := range slices.Concat(d.Controllable, d.Marking, d.Disturbances) {
		n.set(set, nil)
	}
	for i := range d.Safety {
		n.requirement(&d.Safety[i], syntax.KindProcess, syntax.KindConstraint)
	}
	for _, phrase := range slices.Concat(d.Assumption, d.Liveness, d.Failure, d.Buchi) {
		n.condition(phrase)
	}
	for i := range d.Tuning {
		n.named(&d.Tuning[i], nil)
	}
	n.expr(d.Laziness, nil)
}

// requirement follows safetyGoal and updateGoal, which differ in the kinds that they try first.
func (n *namer) requirement(f *syntax.Named, first ...syntax.Kind) {
	n.use(f.Name, append(first, syntax.KindComposite, syntax.KindAssert, syntax.KindFluent)...)
	n.operands(f, nil)
}

func (n *namer) update(d *syntax.Update) {
	for _, f := range []*syntax.Named{d.OldController, d.Mapping, d.OldEnvironment, d.NewEnvironment} {
		if f != nil {
			n.operand(f.Name)
			n.operands(f, nil)
		}
	}
	n.goalNames(d.OldGoal, d.NewGoal)
	for _, f := range slices.Concat(d.Transition, d.Safety) {
		if !n.HasModel(f.Name.Text) && n.declares(f.Name.Text, syntax.KindFluent) {
			n.named(&f, nil)
		} else {
			n.requirement(&f, syntax.KindConstraint, syntax.KindProcess)
		}
	}
	for _, set := range d.Controllable {
		n.set(set, nil)
	}
	for i := range d.UpdateFluents {
		n.condition(&d.UpdateFluents[i].Old)
		n.condition(&d.UpdateFluents[i].New)
	}
	protocol := synth.MappedProtocol()
	for _, action := range append(protocol.Steps(), protocol.Begin, "switchC", "switchE") {
		n.names.Add(front.Implied(action, d.Span.Start, "is a step of the update "+d.Name.Text))
	}
}
