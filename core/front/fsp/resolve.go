package fsp

import (
	"errors"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// resolver finds every name that is not defined, in one pass and without evaluating
// anything. Its scopes are envs whose values mean nothing.
type resolver struct {
	*compiler
	found source.Diagnostics
}

func (r *resolver) note(err error) {
	if faults, ok := errors.AsType[source.Diagnostics](err); ok {
		r.found = append(r.found, faults...)
	}
}

func (r *resolver) full() bool { return len(r.found) > mostFaults }

// known reports whether a name is declared as one of the kinds, or by what could not be read.
func (r *resolver) known(name string, kinds ...syntax.Kind) bool {
	return r.declares(name, kinds...) || r.declares(name, syntax.KindOther) || r.full()
}

func (r *resolver) declaration(decl syntax.Decl) {
	head := decl.Head()
	if first := r.decls[keyOf(head.Kind, head.Name.Text)][0]; first != decl && head.Kind != syntax.KindOther {
		r.note(r.duplicate(first.Head().Name, head.Name))
	}
	r.imports(decl)
	var e *env
	for _, param := range paramsOf(decl) {
		r.expr(param.Default, e)
		e = e.with(param.Name.Text, value{})
	}
	switch d := decl.(type) {
	case *syntax.Const:
		r.expr(d.Value, nil)
	case *syntax.Range:
		r.exprs(nil, d.Low, d.High)
	case *syntax.SetDecl:
		r.label(d.Value, nil)
	case *syntax.Def:
		for _, param := range d.Params {
			e = e.with(param.Text, value{})
		}
		r.expr(d.Body, e)
	case *syntax.Process:
		r.process(d, e)
	case *syntax.Composite:
		r.composite(d, e)
	case *syntax.Progress:
		e = r.label(d.Indices.Label, nil)
		r.label(d.Actions, e)
		if d.Condition != nil {
			r.label(*d.Condition, e)
		}
	case *syntax.Menu:
		r.label(d.Actions, nil)
	case *syntax.Fluent:
		e = r.label(d.Indices.Label, nil)
		r.label(d.On, e)
		r.label(d.Off, e)
		r.expr(d.Initially, e)
	}
}

func (r *resolver) process(d *syntax.Process, e *env) {
	r.local(d.Body, e)
	for _, def := range d.Locals {
		r.local(def.Body, r.label(def.Indices, e))
	}
	r.set(d.Tail.Extension, e)
	r.relabelling(d.Tail.Relabel, e)
	if d.Tail.Hiding != nil {
		r.set(d.Tail.Hiding.Set, e)
	}
}

func (r *resolver) composite(d *syntax.Composite, e *env) {
	r.body(d.Body, e)
	if d.Priority != nil {
		r.set(d.Priority.Set, e)
	}
	if d.Hiding != nil {
		r.set(d.Hiding.Set, e)
	}
	r.decisions(d.Decisions, e)
}

func (r *resolver) exprs(e *env, exprs ...syntax.Expr) {
	for _, x := range exprs {
		r.expr(x, e)
	}
}

func (r *resolver) expr(expr syntax.Expr, e *env) {
	switch x := expr.(type) {
	case *syntax.Ident:
		if _, ok := e.find(x.Text); !ok && !r.known(x.Text, syntax.KindConst, syntax.KindDef) {
			r.note(r.unbound(x.Name(), e))
		}
	case *syntax.Quote:
		r.label(x.Label, e)
	case *syntax.Unary:
		r.expr(x.X, e)
	case *syntax.Binary:
		r.exprs(e, x.X, x.Y)
	case *syntax.Conditional:
		r.exprs(e, x.If, x.Then, x.Else)
	case *syntax.Call:
		r.exprs(e, x.Args...)
		if !r.full() {
			_, err := r.macro(x)
			r.note(err)
		}
	case *syntax.Size:
		r.set(x.Set, e)
	case *syntax.Member:
		r.set(x.Set, e)
		r.expr(x.Index, e)
	}
}

// label gives the scope after the label.
func (r *resolver) label(label syntax.Label, e *env) *env {
	for _, p := range label.Parts {
		switch p := p.(type) {
		case syntax.Set:
			r.set(p, e)
		case *syntax.Index:
			if name, ok := p.Low.(*syntax.Ident); !ok || p.High != nil || r.collectionKind(name, e) == "" {
				r.exprs(e, p.Low, p.High)
			}
			r.set(p.Set, e)
			e = bindIndex(p, value{}, e)
		}
	}
	return e
}

func (r *resolver) set(set syntax.Set, e *env) {
	switch s := set.(type) {
	case *syntax.SetName:
		if _, ok := e.find(s.Text); !ok && !r.known(s.Text, syntax.KindSet) {
			r.note(r.noSuchSet(s.Name()))
		}
	case *syntax.SetLiteral:
		for _, element := range s.Elements {
			r.label(element, e)
		}
	case *syntax.Difference:
		r.set(s.Left, e)
		r.set(s.Right, e)
	}
}

func (r *resolver) relabelling(relabelling syntax.Relabelling, e *env) {
	for _, rule := range relabelling.Rules {
		r.relabelling(rule.Nested, r.label(rule.ForAll, e))
		r.label(rule.Old, r.label(rule.New, e))
	}
}

func (r *resolver) local(local syntax.Local, e *env) {
	switch l := local.(type) {
	case *syntax.Choice:
		r.alternatives(l.Alternatives, e)
	case *syntax.Jump:
		r.exprs(e, l.Indices...)
	case *syntax.If:
		r.expr(l.Cond, e)
		r.local(l.Then, e)
		r.local(l.Else, e)
	case *syntax.Sequence:
		for i := range l.Steps {
			r.body(&l.Steps[i], e)
		}
		r.local(l.Last, e)
	}
}

func (r *resolver) alternatives(alternatives []syntax.Alternative, outer *env) {
	for _, alt := range alternatives {
		e := r.label(alt.ForEach, outer)
		r.alternatives(alt.Nested, e)
		r.expr(alt.Guard, e)
		for _, action := range alt.Actions {
			e = r.label(action, e)
		}
		r.local(alt.Next, e)
	}
}

func (r *resolver) body(body syntax.Body, e *env) {
	switch b := body.(type) {
	case *syntax.Ref:
		r.exprs(e, b.Args...)
		if r.full() {
			return
		}
		decl, err := r.operandDecl(b.Name)
		if want := len(paramsOf(decl)); err == nil && b.Args != nil && len(b.Args) != want {
			err = r.arity(b.Name, want, len(b.Args))
		}
		r.note(err)
	case *syntax.Group:
		for _, operand := range b.Operands {
			r.body(operand, e)
		}
	case *syntax.ForAll:
		r.body(b.Body, r.label(b.Ranges, e))
	case *syntax.BodyIf:
		r.expr(b.Cond, e)
		r.body(b.Then, e)
		r.body(b.Else, e)
	case *syntax.Applied:
		r.applied(b, e)
	case *syntax.Renamed:
		r.relabelling(b.Relabel, e)
		if b.Share != nil {
			r.label(*b.Share, e)
		}
		if b.Prefix != nil {
			e = r.label(*b.Prefix, e)
		}
		r.body(b.Body, e)
	}
}
