package fsp

import (
	"fmt"
	"math"
	"slices"
	"strings"

	syntax "mayhap/lang/fsp"
)

// danglingJump is a jump to a local process that does not exist, which LTSA reads as ERROR.
type danglingJump struct {
	jump *syntax.Jump
	// name is the first that it missed, with its indices.
	name string
	// scope is that of the jump at that time, and outer that of the local process around it.
	scope, outer *env
	// actions are those of the transitions that take it.
	actions map[string]bool
}

func (m *machine) danglingJump(n node) danglingJump { return m.dangling[errorNode-n-1] }

// danglingNode records that the process named in m.key does not exist.
func (m *machine) danglingNode(j *syntax.Jump, e *env) node {
	n, ok := m.danglingAt[j]
	if !ok {
		m.dangling = append(m.dangling, danglingJump{j, string(m.key), e, m.scope, map[string]bool{}})
		n = errorNode - node(len(m.dangling))
		m.danglingAt[j] = n
	}
	return n
}

// warnOfDangling is called for a dangling jump that the process can reach when it runs alone.
func (m *machine) warnOfDangling(s danglingJump) {
	place, decl := s.jump.Span, m.frame().decl
	if _, held := m.frame().overruns[overrunKey{place, decl}]; held || !m.wantsWarning(place) {
		return
	}
	atStart := m.node(0).alias == m.danglingAt[s.jump]
	switch {
	case !m.isOverrun(s):
		m.warnf(place, "%s", m.undefinedLocal(s))
	case !atStart && isProperty(decl.Head()):
		// To count past its range is one of the ways in which a property is broken.
	case !atStart && m.mayBeRestrained(s):
		m.holdBack(s)
	default:
		m.warnf(place, "%s", m.outOfRange(s))
	}
}

// mayBeRestrained reports whether the process is composed with others, and the file
// has a word of a dangling jump's action in some other declaration, which might then block it.
func (m *machine) mayBeRestrained(s danglingJump) bool {
	decl := m.frame().decl
	if !m.uses().used[decl] && !m.uses().composesAll {
		return false
	}
	for action := range s.actions {
		for word := range strings.SplitSeq(action, ".") {
			isElsewhere := func(o occurrence) bool { return o.decl != decl.Head() && o.decl.Kind != syntax.KindFluent }
			if slices.ContainsFunc(m.words()[word].firsts, isElsewhere) {
				return true
			}
		}
	}
	return len(s.actions) == 0 && m.uses().used[decl]
}

// isOverrun reports whether a dangling jump has the form of a local process, and only its values are wrong.
// A label with dots stands for several indices, so a queue that is kept in one overruns by growing.
func (m *machine) isOverrun(s danglingJump) bool {
	hasDots := strings.Count(s.name, "[") > len(s.jump.Indices)
	return slices.ContainsFunc(m.defs, func(def syntax.LocalDef) bool {
		return def.Name.Text == s.jump.Name.Text && (hasDots || len(def.Indices.Parts) == len(s.jump.Indices))
	})
}

func (m *machine) undefinedLocal(s danglingJump) string {
	name := s.jump.Name.Text
	switch {
	case slices.ContainsFunc(m.defs, func(def syntax.LocalDef) bool { return def.Name.Text == name }):
		return s.name + " leads to ERROR, because no " + name + " is defined with that many indices"
	case m.HasModel(name):
		return name + " leads to ERROR, because it is not a local process of " + m.defs[0].Name.Text +
			"; join their definitions with a comma"
	}
	names := []string{"STOP", "END", "ERROR"}
	for _, def := range m.defs {
		names = append(names, def.Name.Text)
	}
	return name + " leads to ERROR, because no local process has that name" + suggest(name, names)
}

func (m *machine) outOfRange(s danglingJump) string {
	return s.name + " is out of range, so this leads to ERROR; if that is not meant, " + m.remedy(s)
}

// remedy finds the first index that is past its bounds, and says how to keep it within them.
func (m *machine) remedy(s danglingJump) string {
	var values []value
	for _, index := range s.jump.Indices {
		v, err := m.eval(index, s.scope)
		if err != nil || strings.Contains(v.label, ".") {
			break
		}
		values = append(values, v)
		low, high := m.bounds(s.jump, values)
		if v.label != "" || low > high || low <= v.number && v.number <= high {
			continue
		}
		if guard := m.guardFor(index, s, v.number < low, low, high); guard != "" {
			return "add the guard when (" + guard + ")"
		}
		return fmt.Sprintf("keep the index within %d..%d", low, high)
	}
	return "add a guard, or widen the range"
}

// defsFor lists the local definitions with the name of a jump and as many indices.
func (m *machine) defsFor(jump *syntax.Jump) []syntax.LocalDef {
	return slices.DeleteFunc(slices.Clone(m.defs), func(def syntax.LocalDef) bool {
		return def.Name.Text != jump.Name.Text || len(def.Indices.Parts) != len(jump.Indices)
	})
}

// bounds gives the least and the greatest number that the definitions of a
// local process allow in place of the last of some indices. With none, low is above high.
func (m *machine) bounds(jump *syntax.Jump, indices []value) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	last := len(indices) - 1
	for _, def := range m.defsFor(jump) {
		e := m.params
		for i, v := range indices[:last] {
			e = bindIndex(def.Indices.Parts[i], v, e)
		}
		if d, err := m.domain(def.Indices.Parts[last], e); err == nil && d.members == nil && d.size > 0 {
			low, high = min(low, d.low), max(high, d.low+int64(d.size)-1)
		}
	}
	return low, high
}

// guardFor words the guard for an index such as i+1. It gives "" for any other
// form, and where the action binds a variable, since a guard stands before that.
func (m *machine) guardFor(index syntax.Expr, s danglingJump, below bool, low, high int64) string {
	sum, ok := index.(*syntax.Binary)
	if !ok || sum.Op != "+" && sum.Op != "-" {
		return ""
	}
	x, y := termBefore(sum.X, s), termBefore(sum.Y, s)
	switch {
	case x == "" || y == "":
		return ""
	case below && sum.Op == "-" && y == "1":
		return fmt.Sprintf("%s > %d", x, low)
	case below:
		return fmt.Sprintf("%s%s%s >= %d", x, sum.Op, y, low)
	case sum.Op == "+" && y == "1":
		return fmt.Sprintf("%s < %s", x, m.upperBound(s.jump, index, high))
	}
	return fmt.Sprintf("%s%s%s <= %s", x, sum.Op, y, m.upperBound(s.jump, index, high))
}

// termBefore gives the text of a number, or of a name that has its value before the action, or else "".
func termBefore(term syntax.Expr, s danglingJump) string {
	switch x := term.(type) {
	case *syntax.Number:
		return fmt.Sprint(x.Value)
	case *syntax.Ident:
		inner, isVariable := s.scope.find(x.Text)
		outer, isOuter := s.outer.find(x.Text)
		if isVariable == isOuter && inner == outer {
			return x.Text
		}
	}
	return ""
}

// upperBound writes the bound of an index as the constant or parameter that ends its range, if one does.
func (m *machine) upperBound(jump *syntax.Jump, index syntax.Expr, high int64) string {
	position := slices.Index(jump.Indices, index)
	for _, def := range m.defsFor(jump) {
		if name, ok := m.endOfRange(def.Indices.Parts[position]).(*syntax.Ident); ok {
			if n, err := m.number(name, m.params); err == nil && n == high {
				return name.Text
			}
		}
	}
	return fmt.Sprint(high)
}

// endOfRange gives the N of [i:0..N], or of [i:R] with R = 0..N, or else nil.
func (c *compiler) endOfRange(part syntax.Part) syntax.Expr {
	index, ok := part.(*syntax.Index)
	if !ok {
		return nil
	}
	if name, ok := index.Low.(*syntax.Ident); ok && index.High == nil {
		if decl, _ := lookup[*syntax.Range](c, syntax.KindRange, name.Text); decl != nil {
			return decl.High
		}
	}
	return index.High
}
