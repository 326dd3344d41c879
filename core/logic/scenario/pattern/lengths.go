package pattern

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/scenario"
	"mayhap/internal/words"
	"mayhap/lang/fvs"
)

// MaxChain is the most causes and effects of a chain together. A rule has a point for each, and two for its scope.
const MaxChain = scenario.MaxPoints - 2

// family is a kind of chain, whatever its lengths.
type family string

const (
	precedenceChain  family = "precedence-chain"
	responseChain    family = "response-chain"
	constrainedChain family = "constrained-chain"
)

// chain is a pattern in which a sequence of causes goes with a sequence of effects.
type chain struct {
	family          family
	causes, effects int
}

var chainName = regexp.MustCompile(`^((?:precedence|response|constrained)-chain)-(\d{1,9})-(\d{1,9})$`)

// chainOf reads a name such as response-chain-3-2, and reports whether it is that of a chain.
func chainOf(kind Kind) (chain, bool) {
	if kind == ConstrainedChain {
		return chain{constrainedChain, 1, 2}, true
	}
	match := chainName.FindStringSubmatch(string(kind))
	if match == nil {
		return chain{}, false
	}
	causes, _ := strconv.Atoi(match[2]) // they are digits, and few
	effects, _ := strconv.Atoi(match[3])
	return chain{family(match[1]), causes, effects}, true
}

func (c chain) kind() Kind { return Kind(fmt.Sprintf("%s-%d-%d", c.family, c.causes, c.effects)) }

func (c chain) validate() error {
	switch {
	case c.causes < 1 || c.effects < 1:
		return refuse("a chain needs a cause and an effect")
	case c.family == constrainedChain && c.effects < 2:
		return refuse("a constrained chain needs two responses, for something to be forbidden between them")
	case c.causes+c.effects > MaxChain:
		return refuse("a chain has at most %d causes and effects together", MaxChain)
	}
	return nil
}

// Lengths counts the causes and effects of a chain. Both are 0 for any other pattern.
func (t Template) Lengths() (causes, effects int) {
	c, _ := chainOf(t.Kind)
	return c.causes, c.effects
}

// WithLengths gives the chain of the same sort with so many causes and effects, each from 1 to
// MaxChain. Its title is the same for all lengths. Any other pattern stays as it is.
func (t Template) WithLengths(causes, effects int) Template {
	c, isChain := chainOf(t.Kind)
	if !isChain {
		return t
	}
	c.causes, c.effects = min(max(causes, 1), MaxChain), min(max(effects, 1), MaxChain)
	return c.template()
}

func (c chain) template() Template {
	causes, effects := roles("stimulus", c.causes), roles("response", c.effects)
	t := Template{Kind: c.kind(), Title: "Response chain"}
	switch {
	case c.family == precedenceChain:
		causes, effects = roles("cause", c.causes), roles("effect", c.effects)
		t.Title = "Precedence chain"
		t.Meaning = fmt.Sprintf("%s %s only once %s %s occurred", inTurn(effects),
			words.Agree(c.effects, "occurs", "occur"), inTurn(causes), words.Agree(c.causes, "has", "have"))
	case c.causes == 1:
		t.Meaning = fmt.Sprintf("every %s is followed by %s", inTurn(causes), inTurn(effects))
	default:
		const format = "whenever %s is followed by %s, that is followed by %s"
		t.Meaning = fmt.Sprintf(format, inTurn(causes[:1]), inTurn(causes[1:]), inTurn(effects))
	}
	t.Roles = slices.Concat(causes, effects)
	if c.family == constrainedChain {
		t.Title, t.Roles = "Constrained chain", append(t.Roles, "forbidden")
		t.Meaning += ", with no {forbidden} between the responses"
	}
	return t
}

func roles(noun string, n int) (all []string) {
	if n == 1 {
		return []string{noun}
	}
	for i := range n {
		all = append(all, fmt.Sprint(noun, " ", i+1))
	}
	return all
}

// inTurn lists roles in braces: "{a}, {b} and then {c}".
func inTurn(roles []string) string {
	last := len(roles) - 1
	if last == 0 {
		return "{" + roles[0] + "}"
	}
	return "{" + strings.Join(roles[:last], "}, {") + "} and then {" + roles[last] + "}"
}

// points names the points of the causes and of the effects. A chain of three has the letters of the published patterns.
func (c chain) points() (causes, effects []string) {
	switch {
	case c.causes == 1 && c.effects == 2:
		return []string{"p"}, []string{"s", "t"}
	case c.causes == 2 && c.effects == 1:
		return []string{"s", "t"}, []string{"p"}
	}
	for i := range c.causes {
		causes = append(causes, fmt.Sprint("c", i+1))
	}
	for i := range c.effects {
		effects = append(effects, fmt.Sprint("e", i+1))
	}
	return causes, effects
}

// chainOutline takes the labels of the causes, of the effects and of what is forbidden, in that order.
func (f *filled) chainOutline(c chain, labels []*fvs.Formula) outline {
	causePoints, effectPoints := c.points()
	inOrder := func(points []string, labels []*fvs.Formula) (hops []hop) {
		for i, point := range points {
			hops = append(hops, hop{name: point, label: labels[i], weak: i == 0})
		}
		return hops
	}
	causes, effects := inOrder(causePoints, labels), inOrder(effectPoints, labels[c.causes:])
	if c.family == precedenceChain {
		return outline{effects, "", append(causes, hop{name: effectPoints[0], weak: true})}
	}
	for i := 1; i < c.causes; i++ {
		causes[i].without = causes[i].label
	}
	for i := 1; i < c.effects && c.family == constrainedChain; i++ {
		forbidden := labels[len(labels)-1]
		effects[i-1].label, effects[i].without = f.lacking(effects[i-1].label, forbidden), forbidden
	}
	return outline{causes, causePoints[c.causes-1], effects}
}

// chain is the formula of a chain in the stretch. It takes the labels as chainOutline does.
func (s stretch) chain(c chain, labels []*ltl.Formula) *ltl.Formula {
	causes, effects := labels[:c.causes], labels[c.causes:c.causes+c.effects]
	// fromFirst holds at the first of the effects if the others follow.
	fromFirst := effects[c.effects-1]
	for _, effect := range slices.Backward(effects[:c.effects-1]) {
		if c.family == constrainedChain {
			forbidden := labels[len(labels)-1]
			fromFirst = ltl.And(effect, ltl.Not(forbidden), ltl.Next(s.avoiding(forbidden, fromFirst)))
		} else {
			fromFirst = ltl.And(effect, ltl.Next(s.eventually(fromFirst)))
		}
	}
	if c.family == precedenceChain {
		waiting := s.notUntil(fromFirst, causes[c.causes-1])
		for _, cause := range slices.Backward(causes[:c.causes-1]) {
			waiting = s.notUntil(fromFirst, ltl.And(cause, ltl.Not(fromFirst), ltl.Next(waiting)))
		}
		return waiting
	}
	owed := s.eventually(fromFirst)
	for _, cause := range slices.Backward(causes[1:]) {
		owed = ltl.Next(s.notUntil(cause, ltl.And(cause, owed)))
	}
	return s.always(ltl.Implies(causes[0], owed))
}
