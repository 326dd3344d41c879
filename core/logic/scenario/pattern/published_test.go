package pattern

import (
	"strings"

	"mayhap/core/logic/ltl"
)

// mapping is a pattern's LTL formulas as Dwyer, Avrunin and Corbett publish them
// (matthewbdwyer.github.io/psp/patterns/ltl.html), in the order of Scopes.
type mapping struct {
	kind     Kind
	labels   string
	formulas [5]string
}

func published() []mapping {
	const (
		twice     = "(!P W (P W (!P W (P W []!P))))"
		twiceToR  = "((!P & !R) U (R | ((P & !R) U (R | ((!P & !R) U (R | ((P & !R) U (R | "
		twoCauses = "(!P U (R | (S & !P & o(!P U T))))"
		twoToR    = "!(S & !R & o(!R U (T & !R)))"
		answered  = "(S & o(!R U T) -> o(!R U (T & <>P)))"
		twoAnswer = "(P -> (!R U (S & !R & o(!R U T))))"
		withoutZ  = "(P -> (!R U (S & !R & !Z & o((!R & !Z) U T))))"
	)
	return []mapping{
		{Absence, "P", [5]string{"[]!P", "<>R -> (!P U R)", "[](Q -> []!P)", "[]((Q & !R & <>R) -> (!P U R))", "[](Q & !R -> (!P W R))"}},
		{Universality, "P", [5]string{"[]P", "<>R -> (P U R)", "[](Q -> []P)", "[]((Q & !R & <>R) -> (P U R))", "[](Q & !R -> (P W R))"}},
		{Existence, "P", [5]string{"<>P", "!R W (P & !R)", "[]!Q | <>(Q & <>P)", "[](Q & !R -> (!R W (P & !R)))", "[](Q & !R -> (!R U (P & !R)))"}},
		{BoundedExistence, "P", [5]string{twice, "<>R -> " + twiceToR + "(!P U R)))))))))", "<>Q -> (!Q U (Q & " + twice + "))",
			"[]((Q & <>R) -> " + twiceToR + "(!P U R))))))))))", "[](Q -> " + twiceToR + "(!P W R) | []P)))))))))"}},
		{Precedence, "S P", [5]string{"!P W S", "<>R -> (!P U (S | R))", "[]!Q | <>(Q & (!P W S))",
			"[]((Q & !R & <>R) -> (!P U (S | R)))", "[](Q & !R -> (!P W (S | R)))"}},
		{Response, "P S", [5]string{"[](P -> <>S)", "<>R -> (P -> (!R U (S & !R))) U R", "[](Q -> [](P -> <>S))",
			"[]((Q & !R & <>R) -> (P -> (!R U (S & !R))) U R)", "[](Q & !R -> ((P -> (!R U (S & !R))) W R))"}},
		{Precedence21, "S T P", [5]string{"<>P -> (!P U (S & !P & o(!P U T)))", "<>R -> " + twoCauses,
			"[]!Q | (!Q U (Q & (<>P -> (!P U (S & !P & o(!P U T))))))", "[]((Q & <>R) -> " + twoCauses + ")", "[](Q -> (<>P -> " + twoCauses + "))"}},
		{Precedence12, "P S T", [5]string{"<>(S & o<>T) -> (!S U P)", "<>R -> (" + twoToR + " U (R | P))", "[]!Q | (!Q U (Q & (<>(S & o<>T) -> (!S U P))))",
			"[]((Q & <>R) -> (" + twoToR + " U (R | P)))", "[](Q -> (" + twoToR + " U (R | P) | []!(S & o<>T)))"}},
		{Response21, "S T P", [5]string{"[](S & o<>T -> o<>(T & <>P))", "<>R -> " + answered + " U R", "[](Q -> [](S & o<>T -> o(!T U (T & <>P))))",
			"[]((Q & <>R) -> " + answered + " U R)", "[](Q -> " + answered + " U (R | []" + answered + "))"}},
		{Response12, "P S T", [5]string{"[](P -> <>(S & o<>T))", "<>R -> " + twoAnswer + " U R", "[](Q -> [](P -> (S & o<>T)))",
			"[]((Q & <>R) -> " + twoAnswer + " U R)", "[](Q -> " + twoAnswer + " U (R | [](P -> (S & o<>T))))"}},
		{ConstrainedChain, "P S T Z", [5]string{"[](P -> <>(S & !Z & o(!Z U T)))", "<>R -> " + withoutZ + " U R", "[](Q -> [](P -> (S & !Z & o(!Z U T))))",
			"[]((Q & <>R) -> " + withoutZ + " U R)", "[](Q -> " + withoutZ + " U (R | [](P -> (S & !Z & o(!Z U T)))))"}},
	}
}

// difference is where a pattern departs from its published formula on purpose.
// On the traces that satisfy the assumption the two agree.
type difference struct {
	kinds      []Kind
	scopes     []Scope
	assumption string
	// overlapping is set if it takes two labels at one position to see the difference.
	overlapping bool
}

func differences() []difference {
	closing := []Scope{Before, Between, AfterUntil}
	return []difference{
		// Occurrences are counted, where the formula counts runs of consecutive ones.
		{[]Kind{BoundedExistence}, Scopes(), "[](P -> o!P)", false},
		// A stretch that never closes may have fewer occurrences than the bound.
		{[]Kind{BoundedExistence}, []Scope{AfterUntil}, "[]<>R", false},
		// The cause is sought from the first Q, where the formula takes any Q.
		{[]Kind{Precedence}, []Scope{After}, "[](Q -> o[]!Q)", false},
		// The response must come before the stretch closes.
		{[]Kind{Response21}, closing, "[](T & <>P -> (!R U (P & !R)))", false},
		// The position that closes a stretch is outside it.
		{[]Kind{Response21, Response12, ConstrainedChain}, closing, "[]!(T & R)", true},
	}
}

// mended puts right a slip in four formulas, which lack an "eventually" and so
// want the first response at the very position of the stimulus.
func mended(formula string) string {
	return strings.NewReplacer(
		"R | [](P -> (S & o<>T))", "R | [](P -> (!R U (S & !R & o(!R U T))))",
		"R | [](P -> (S & !Z & o(!Z U T)))", "R | [](P -> (!R U (S & !R & !Z & o((!R & !Z) U T))))",
		"[](P -> (S", "[](P -> <>(S",
	).Replace(formula)
}

// notation reads the formulas above. Unary operators bind tightest, then U and W, &, | and ->.
type notation struct {
	text string
	atom func(name string) *ltl.Formula
}

func (n *notation) eat(token string) (found bool) {
	n.text, found = strings.CutPrefix(strings.TrimSpace(n.text), token)
	return found
}

func (n *notation) binary(level int) *ltl.Formula {
	if level == 4 {
		return n.unary()
	}
	f := n.binary(level + 1)
	switch {
	case level == 0 && n.eat("->"):
		return ltl.Implies(f, n.binary(level))
	case level == 1 && n.eat("|"):
		return ltl.Or(f, n.binary(level))
	case level == 2 && n.eat("&"):
		return ltl.And(f, n.binary(level))
	case level == 3 && n.eat("U"):
		return ltl.Until(f, n.binary(level))
	case level == 3 && n.eat("W"):
		return ltl.WeakUntil(f, n.binary(level))
	}
	return f
}

func (n *notation) unary() *ltl.Formula {
	switch {
	case n.eat("!"):
		return ltl.Not(n.unary())
	case n.eat("[]"):
		return ltl.Always(n.unary())
	case n.eat("<>"):
		return ltl.Eventually(n.unary())
	case n.eat("o"):
		return ltl.Next(n.unary())
	case n.eat("("):
		f := n.binary(0)
		if !n.eat(")") {
			panic("expected ) at " + n.text)
		}
		return f
	}
	name := n.text[:1]
	n.text = n.text[1:]
	return n.atom(name)
}
