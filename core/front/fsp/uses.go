package fsp

import (
	syntax "mayhap/lang/fsp"
)

// uses says, from the syntax alone, which declarations the others build on.
type uses struct {
	*Program
	// used has the formulas and models that another declaration names.
	used map[syntax.Decl]bool
	// merged has the names that are operands of ++, +cr or +ca.
	merged map[string]bool
	// composesAll says that the default target is AllProcesses.
	composesAll bool
	// users has the formulas that name each formula, once for each mention.
	users map[syntax.Decl][]syntax.Decl
	// mentions counts the places at which a formula names another.
	mentions map[syntax.Decl]int
	// temporal has the formulas that have a temporal operator of their own.
	temporal map[syntax.Decl]bool
	// conditions are the formulas that have none, not even through those that they name.
	conditions map[syntax.Decl]bool
}

// IsDefinition reports whether a declaration is an assert with no temporal operator that another
// formula, a goal or an update uses. It abbreviates a condition, and claims nothing of the first step.
func (p *Program) IsDefinition(decl syntax.Decl) bool {
	return decl.Head().Kind == syntax.KindAssert && p.uses().used[decl] && p.uses().conditions[decl]
}

func findUses(p *Program) *uses {
	u := &uses{
		Program: p, used: map[syntax.Decl]bool{}, merged: map[string]bool{}, users: map[syntax.Decl][]syntax.Decl{},
		mentions: map[syntax.Decl]int{}, temporal: map[syntax.Decl]bool{}, conditions: map[syntax.Decl]bool{},
	}
	for _, decl := range p.file.Decls {
		switch d := decl.(type) {
		case *syntax.Assertion:
			u.formula(d, d.Formula)
		case *syntax.Composite:
			u.body(d.Body, false)
		case *syntax.ControllerSpec:
			u.goal(d)
		case *syntax.Update:
			u.update(d)
		}
	}
	u.findConditions()
	u.composesAll = p.DefaultTarget() == p.allProcessesName()
	return u
}

// findConditions is a topological sort, so a formula that is defined in terms of itself is no condition.
func (u *uses) findConditions() {
	var ready []syntax.Decl
	for _, decl := range u.file.Decls {
		if _, ok := decl.(*syntax.Assertion); ok && u.mentions[decl] == 0 {
			ready = append(ready, decl)
		}
	}
	for i := 0; i < len(ready); i++ {
		if u.temporal[ready[i]] {
			continue
		}
		u.conditions[ready[i]] = true
		for _, user := range u.users[ready[i]] {
			u.mentions[user]--
			if u.mentions[user] == 0 {
				ready = append(ready, user)
			}
		}
	}
}

// use marks and gives the declaration of a name in the first of the kinds' namespaces that has one, or gives nil.
func (u *uses) use(name syntax.Name, kinds ...syntax.Kind) syntax.Decl {
	found := u.find(name.Text, kinds...)
	if found == nil {
		return nil
	}
	u.used[found[0]] = true
	return found[0]
}

func (u *uses) formula(user syntax.Decl, phrase syntax.Formula) {
	switch f := phrase.(type) {
	case *syntax.Named:
		if named := u.named(f); named != nil {
			u.users[named] = append(u.users[named], user)
			u.mentions[user]++
		}
	case *syntax.Imported:
		u.temporal[user] = true
	case *syntax.Quantified:
		u.formula(user, f.X)
	case *syntax.Prefixed:
		if f.Op != syntax.Not {
			u.temporal[user] = true
		}
		u.formula(user, f.X)
	case *syntax.Infix:
		if f.Op == syntax.Until || f.Op == syntax.WeakUntil || f.Op == syntax.Release {
			u.temporal[user] = true
		}
		u.formula(user, f.X)
		u.formula(user, f.Y)
	}
}

// named gives the formula that a name stands for, if any. The order is that of formulaReader.named.
func (u *uses) named(f *syntax.Named) syntax.Decl {
	switch {
	case f.Args == nil && u.meansFluent(f):
		return nil
	case f.Args == nil && u.declares(f.Name.Text, syntax.KindSet):
		return u.use(f.Name, syntax.KindAssert)
	}
	return u.use(f.Name, syntax.KindAssert, syntax.KindConstraint)
}

// meansFluent is false for the bare name of a family of fluents, which an assert may share.
func (u *uses) meansFluent(f *syntax.Named) bool {
	found := u.find(f.Name.Text, syntax.KindFluent)
	if found == nil {
		return false
	}
	fluent, ok := found[0].(*syntax.Fluent)
	return !ok || len(fluent.Indices.Parts) == 0 || len(f.Indices.Parts) > 0
}

// body marks the operands of a composite. Merged says that the body is itself an operand of a merge.
func (u *uses) body(body syntax.Body, merged bool) {
	switch b := body.(type) {
	case *syntax.Ref:
		u.use(b.Name, syntax.KindProcess, syntax.KindConstraint, syntax.KindComposite)
		u.merged[b.Name.Text] = u.merged[b.Name.Text] || merged
	case *syntax.Group:
		for i, operand := range b.Operands {
			if len(b.Ops) > 0 {
				merged = b.Ops[max(i-1, 0)].Text != "||"
			}
			u.body(operand, merged)
		}
	case *syntax.ForAll:
		u.body(b.Body, merged)
	case *syntax.BodyIf:
		u.body(b.Then, merged)
		u.body(b.Else, merged)
	case *syntax.Applied:
		u.applied(b)
	case *syntax.Renamed:
		u.body(b.Body, merged)
	}
}

// operands marks what a goal or an update takes as processes, which an assert can stand for too.
func (u *uses) operands(list ...syntax.Named) {
	for _, named := range list {
		u.use(named.Name, syntax.KindProcess, syntax.KindConstraint, syntax.KindComposite, syntax.KindAssert)
	}
}

func (u *uses) goal(d *syntax.ControllerSpec) {
	u.operands(d.Safety...)
	for _, list := range [][]syntax.Formula{d.Assumption, d.Liveness, d.Failure, d.Buchi} {
		for _, phrase := range list {
			u.formula(d, phrase)
		}
	}
	for i := range d.Tuning {
		u.named(&d.Tuning[i])
	}
}

func (u *uses) update(d *syntax.Update) {
	u.operands(d.Safety...)
	u.operands(d.Transition...)
	for _, named := range []*syntax.Named{d.OldController, d.Mapping, d.OldEnvironment, d.NewEnvironment} {
		if named != nil {
			u.operands(*named)
		}
	}
	for i := range d.UpdateFluents {
		u.named(&d.UpdateFluents[i].Old)
		u.named(&d.UpdateFluents[i].New)
	}
}
