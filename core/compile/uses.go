package compile

import "mayhap/lang/fsp"

// uses says, from the syntax alone, which declarations the others build on.
type uses struct {
	*Program
	// used has the formulas and models that another declaration names.
	used map[fsp.Decl]bool
	// composesAll says that the default target is AllProcesses.
	composesAll bool
	// users has the formulas that name each formula, once for each mention.
	users map[fsp.Decl][]fsp.Decl
	// mentions counts the places at which a formula names another.
	mentions map[fsp.Decl]int
	// temporal has the formulas that have a temporal operator of their own.
	temporal map[fsp.Decl]bool
	// conditions are the formulas that have none, not even through those that they name.
	conditions map[fsp.Decl]bool
}

// IsDefinition reports whether a declaration is an assert with no temporal operator that another
// formula, a goal or an update uses. It abbreviates a condition, and claims nothing of the first step.
func (p *Program) IsDefinition(decl fsp.Decl) bool {
	return decl.Head().Kind == fsp.KindAssert && p.uses().used[decl] && p.uses().conditions[decl]
}

func findUses(p *Program) *uses {
	u := &uses{
		Program: p, used: map[fsp.Decl]bool{}, users: map[fsp.Decl][]fsp.Decl{},
		mentions: map[fsp.Decl]int{}, temporal: map[fsp.Decl]bool{}, conditions: map[fsp.Decl]bool{},
	}
	for _, decl := range p.file.Decls {
		switch d := decl.(type) {
		case *fsp.Assertion:
			u.formula(d, d.Formula)
		case *fsp.Composite:
			u.body(d.Body)
		case *fsp.ControllerSpec:
			u.goal(d)
		case *fsp.Update:
			u.update(d)
		}
	}
	u.findConditions()
	u.composesAll = p.DefaultTarget() == p.allProcessesName()
	return u
}

// findConditions is a topological sort, so a formula that is defined in terms of itself is no condition.
func (u *uses) findConditions() {
	var ready []fsp.Decl
	for _, decl := range u.file.Decls {
		if _, ok := decl.(*fsp.Assertion); ok && u.mentions[decl] == 0 {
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
func (u *uses) use(name fsp.Name, kinds ...fsp.Kind) fsp.Decl {
	for _, kind := range kinds {
		if found := u.decls[keyOf(kind, name.Text)]; found != nil {
			u.used[found[0]] = true
			return found[0]
		}
	}
	return nil
}

func (u *uses) formula(user fsp.Decl, phrase fsp.Formula) {
	switch f := phrase.(type) {
	case *fsp.Named:
		if named := u.named(f); named != nil {
			u.users[named] = append(u.users[named], user)
			u.mentions[user]++
		}
	case *fsp.Quantified:
		u.formula(user, f.X)
	case *fsp.Prefixed:
		if f.Op != fsp.Not {
			u.temporal[user] = true
		}
		u.formula(user, f.X)
	case *fsp.Infix:
		if f.Op == fsp.Until || f.Op == fsp.WeakUntil || f.Op == fsp.Release {
			u.temporal[user] = true
		}
		u.formula(user, f.X)
		u.formula(user, f.Y)
	}
}

// named gives the formula that a name stands for, if any. The order is that of formulaReader.named.
func (u *uses) named(f *fsp.Named) fsp.Decl {
	switch {
	case f.Args == nil && u.meansFluent(f):
		return nil
	case f.Args == nil && u.declares(fsp.KindSet, f.Name.Text):
		return u.use(f.Name, fsp.KindAssert)
	}
	return u.use(f.Name, fsp.KindAssert, fsp.KindConstraint)
}

// meansFluent is false for the bare name of a family of fluents, which an assert may share.
func (u *uses) meansFluent(f *fsp.Named) bool {
	found := u.decls[keyOf(fsp.KindFluent, f.Name.Text)]
	if found == nil {
		return false
	}
	fluent, ok := found[0].(*fsp.Fluent)
	return !ok || len(fluent.Indices.Parts) == 0 || len(f.Indices.Parts) > 0
}

func (u *uses) body(body fsp.Body) {
	switch b := body.(type) {
	case *fsp.Ref:
		u.use(b.Name, fsp.KindProcess, fsp.KindConstraint, fsp.KindComposite)
	case *fsp.Group:
		for _, operand := range b.Operands {
			u.body(operand)
		}
	case *fsp.ForAll:
		u.body(b.Body)
	case *fsp.BodyIf:
		u.body(b.Then)
		u.body(b.Else)
	case *fsp.Renamed:
		u.body(b.Body)
	}
}

// operands marks what a goal or an update takes as processes, which an assert can stand for too.
func (u *uses) operands(list ...fsp.Named) {
	for _, named := range list {
		u.use(named.Name, fsp.KindProcess, fsp.KindConstraint, fsp.KindComposite, fsp.KindAssert)
	}
}

func (u *uses) goal(d *fsp.ControllerSpec) {
	u.operands(d.Safety...)
	for _, list := range [][]fsp.Formula{d.Assumption, d.Liveness, d.Failure, d.Buchi} {
		for _, phrase := range list {
			u.formula(d, phrase)
		}
	}
	for i := range d.Tuning {
		u.named(&d.Tuning[i])
	}
}

func (u *uses) update(d *fsp.Update) {
	u.operands(d.Safety...)
	u.operands(d.Transition...)
	for _, named := range []*fsp.Named{d.OldController, d.Mapping, d.OldEnvironment, d.NewEnvironment} {
		if named != nil {
			u.operands(*named)
		}
	}
	for i := range d.UpdateFluents {
		u.named(&d.UpdateFluents[i].Old)
		u.named(&d.UpdateFluents[i].New)
	}
}
