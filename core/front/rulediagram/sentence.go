package rulediagram

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mayhap/internal/words"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Sentence says in English what the rule means, or is "" if the rule has a fault. It leaves nothing out: each point is
// brought in once, together with its links to the points before it, and each link's restriction follows it in brackets.
func (e Editor) Sentence() string {
	for _, problem := range e.source.problems.Of(source.Error) {
		if e.rule.Span.Contains(problem.Span.Start) {
			return ""
		}
	}
	t := teller{fluents: e.source.Fluents()}
	when := t.tell(e.rule.When, e.rule.Then...)
	var thens []string
	for i, then := range e.rule.Then {
		each := t
		text := cmp.Or(each.tell(then), "nothing more is asked")
		if len(e.rule.Then) > 1 {
			text = fmt.Sprintf("(%d) %s", i+1, text)
		}
		thens = append(thens, text)
	}
	then := strings.Join(thens, ", or ")
	if len(thens) > 1 {
		then = "either " + then
	}
	var text string
	switch {
	case when == "" && then == "":
		text = "No run is allowed."
	case when == "":
		text = "In every run, " + then + "."
	case then == "":
		text = "It never happens that " + when + "."
	case e.rule.Never:
		text = "It never happens that " + when + ", unless " + then + "."
	default:
		text = "Whenever " + when + ", " + then + "."
	}
	return text + e.ghostSentence()
}

func (e Editor) ghostSentence() string {
	used := fvs.Texts(fvs.FirstUses(e.rule.Atoms()))
	used = slices.DeleteFunc(used, func(name string) bool { return !slices.Contains(e.source.Ghosts(), name) })
	if len(used) == 0 {
		return ""
	}
	return " The " + words.Agree(len(used), "ghost ", "ghosts ") + words.And(used) +
		" may be put on whichever steps let all the rules hold."
}

// teller words one scenario after another. A copy of it can go on to a consequent without changing the original.
type teller struct {
	fluents []string
	// told are the points that have been brought in.
	told []toldPoint
}

type toldPoint struct {
	fvs.Point
	// mention is what later clauses call it.
	mention string
}

func (t *teller) find(name fvs.Name) (toldPoint, bool) {
	for _, p := range slices.Backward(t.told) {
		if p.Name.Text == name.Text {
			return p, true
		}
	}
	return toldPoint{}, false
}

func isEnd(name fvs.Name) bool { return name.Text == fvs.Start || name.Text == fvs.End }

// isKnown reports whether a clause can speak of one end of a link.
func (t *teller) isKnown(name fvs.Name) bool {
	_, told := t.find(name)
	return told || isEnd(name)
}

// tell gives a clause for each point of a scenario, and for each link between points that were known before.
// The scenarios that may follow decide which points need their names.
func (t *teller) tell(s fvs.Scenario, following ...fvs.Scenario) string {
	var clauses []string
	var links []fvs.Link
	for _, l := range s.Links {
		if !t.isKnown(l.From) || !t.isKnown(l.To) {
			links = append(links, l)
		} else if clause := t.linkClause(l); clause != "" {
			clauses = append(clauses, clause)
		}
	}
	namesakes := slices.Clone(s.Points)
	for _, next := range following {
		namesakes = append(namesakes, next.Points...)
	}
	for _, p := range t.told {
		namesakes = append(namesakes, p.Point)
	}
	for points := slices.Clone(s.Points); len(points) > 0; {
		// A point that is linked to a known one comes first, as it reads as one story with that.
		i := max(slices.IndexFunc(points, func(p fvs.Point) bool { return t.isLinked(p, links) }), 0)
		clauses = append(clauses, t.pointClause(points[i], links, namesakes))
		points = slices.Delete(points, i, i+1)
	}
	if len(clauses) > 2 {
		return strings.Join(clauses[:len(clauses)-1], ", ") + ", and " + clauses[len(clauses)-1]
	}
	return words.And(clauses)
}

func (t *teller) isLinked(p fvs.Point, links []fvs.Link) bool {
	return slices.ContainsFunc(links, func(l fvs.Link) bool {
		_, fromIsTold := t.find(l.From)
		_, toIsTold := t.find(l.To)
		return l.From.Text == p.Name.Text && toIsTold || l.To.Text == p.Name.Text && fromIsTold
	})
}

// pointClause calls a point by its label if that is one event which no other point has, and otherwise by its name.
func (t *teller) pointClause(p fvs.Point, links []fvs.Link, namesakes []fvs.Point) string {
	name := p.Name.Text
	alike := 0
	for _, other := range namesakes {
		if other.Label.String() == p.Label.String() {
			alike++
		}
	}
	clause, mention := t.condition(p.Label)+" at a step "+name, "step "+name
	switch {
	case p.Label.Op == fvs.True:
		clause = "there is a step " + name
	case t.isEvent(p.Label) && alike == 1:
		clause, mention = t.condition(p.Label), "that "+p.Label.String()
	case p.Label.Op < fvs.Not:
		clause = "there is a step " + name + " (at which " + t.condition(p.Label) + ")"
	}
	isFree := len(t.told) > 0 && !t.isLinked(p, links)
	t.told = append(slices.Clip(t.told), toldPoint{p, mention})
	var phrases []string
	if isFree {
		clause += " anywhere in the run"
	}
	for _, l := range links {
		if (l.From.Text == name || l.To.Text == name) && t.isKnown(l.From) && t.isKnown(l.To) {
			phrases = append(phrases, t.linkPhrase(l, name))
		}
	}
	phrases = slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" })
	return strings.TrimSpace(clause + " " + strings.Join(phrases, " and "))
}

func (t *teller) linkClause(l fvs.Link) string {
	subject := l.From
	if isEnd(subject) {
		subject = l.To
	}
	p, isPoint := t.find(subject)
	if !isPoint {
		if l.Without == nil {
			return ""
		}
		return "the whole run has " + t.absence(l)
	}
	if phrase := t.linkPhrase(l, subject.Text); phrase != "" {
		return p.mention + " comes " + phrase
	}
	return ""
}

// linkPhrase says where a link puts one of its points, or is "" if it could be anywhere.
func (t *teller) linkPhrase(l fvs.Link, subject string) string {
	other, order := l.From, "after "
	if l.From.Text == subject {
		other, order = l.To, "before "
	}
	absence := t.absence(l)
	switch {
	case isEnd(other) && absence == "":
		return ""
	case other.Text == fvs.Start:
		return "with " + absence + " before it"
	case other.Text == fvs.End:
		return "with " + absence + " after it"
	case l.Relation == fvs.Same:
		order = "together with "
	case l.Relation == fvs.Apart:
		order = "before or after "
	}
	p, _ := t.find(other)
	if absence == "" {
		return order + p.mention
	}
	return order + p.mention + " (with " + absence + " between them)"
}

// absence says what a link forbids, such as "no lock or open", or is "".
func (t *teller) absence(l fvs.Link) string {
	forbidden := l.Without
	if p, ok := t.find(l.To); ok && l.Relation == fvs.Next {
		forbidden = fvs.Either(forbidden, p.Label)
	}
	if p, ok := t.find(l.From); ok && l.Relation == fvs.Previous {
		forbidden = fvs.Either(forbidden, p.Label)
	}
	switch {
	case forbidden == nil || forbidden.Op == fvs.False:
		return ""
	case forbidden.Op == fvs.True:
		return "no step"
	case t.isEvent(forbidden):
		return "no " + forbidden.String()
	case forbidden.Op == fvs.Or && t.areEvents(forbidden.Operands):
		return "no " + words.Or(spelt(forbidden.Operands))
	}
	return "no step (at which " + t.condition(forbidden) + ")"
}

func (t *teller) isEvent(f *fvs.Formula) bool {
	return f.Op == fvs.Atom && !slices.Contains(t.fluents, f.Name)
}

func (t *teller) areEvents(fs []*fvs.Formula) bool {
	return !slices.ContainsFunc(fs, func(f *fvs.Formula) bool { return !t.isEvent(f) })
}

func spelt(fs []*fvs.Formula) []string {
	texts := make([]string, len(fs))
	for i, f := range fs {
		texts[i] = f.String()
	}
	return texts
}

// condition words a formula about one step, with brackets round each operand that has an operator of its own.
func (t *teller) condition(f *fvs.Formula) string {
	verb := func(atom *fvs.Formula) string {
		if t.isEvent(atom) {
			return "occur"
		}
		return "hold"
	}
	operands := make([]string, len(f.Operands))
	for i, g := range f.Operands {
		operands[i] = t.condition(g)
		if g.Op < fvs.Not {
			operands[i] = "(" + operands[i] + ")"
		}
	}
	switch {
	case f.Op == fvs.Atom:
		return f.String() + " " + verb(f) + "s"
	case f.Op == fvs.Not && f.Operands[0].Op == fvs.Atom:
		return f.Operands[0].String() + " does not " + verb(f.Operands[0])
	case f.Op == fvs.Not:
		return "it is not so that " + operands[0]
	case f.Op == fvs.And:
		return strings.Join(operands, " and ")
	case f.Op == fvs.Or:
		return strings.Join(operands, " or ")
	case f.Op == fvs.Implies:
		last := len(operands) - 1
		return "if " + strings.Join(operands[:last], " and ") + " then " + operands[last]
	}
	return f.String() + " holds"
}
