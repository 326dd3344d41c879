package pattern

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// subject is a pattern over the letters P to Z: events that exclude each other, or fluents that may overlap.
type subject struct {
	*filled
	*testing.T
	translator *scenario.Translator
	rules      []int
}

func newSubject(t *testing.T, r Request, overlapping bool) subject {
	r.Opening, r.Closing = "Q", "R"
	declaration := "events P, Q, R, S, T, Z\n"
	if overlapping {
		r.Fluents, declaration = strings.Fields("P Q R S T Z"), "fluents P, Q, R, S, T, Z\n"
	}
	text := declaration + (&fvs.File{Rules: must(Instantiate(r)).Rules}).String()
	set, _, problems := scenario.Read(source.New("", text), nil)
	if set == nil {
		t.Fatalf("%v in\n%s", problems, text)
	}
	return subject{must(fill(r)), t, scenario.NewTranslator(set, scenario.Reading{}), must(set.Select())}
}

func (s subject) read(text string) *ltl.Formula {
	n := &notation{text, func(name string) *ltl.Formula { return s.proposition(fvs.Named(name)) }}
	f := n.binary(0)
	if n.text != "" {
		s.Fatalf("%s is left of %s", n.text, text)
	}
	return f
}

// disagreement gives a trace of the assumption on which the rules and f differ, or "".
func (s subject) disagreement(f *ltl.Formula, assumptions ...*ltl.Formula) string {
	for violating, side := range map[bool]*ltl.Formula{true: f, false: ltl.Not(f)} {
		both := must(s.translator.Language(s.Context(), s.rules, violating))
		for _, g := range append(slices.Clone(assumptions), side) {
			both = must(omega.Product(s.Context(), both, must(ltl.Translate(s.Context(), both.Alphabet, g))))
		}
		if word, found := both.Example(); found {
			return fmt.Sprintf("%v (violates the rules: %v)", word, violating)
		}
	}
	return ""
}

func TestEveryPatternAgainstItsPublishedFormula(t *testing.T) {
	for _, m := range published() {
		for i, scope := range Scopes() {
			for _, overlapping := range []bool{false, true} {
				t.Run(fmt.Sprint(m.kind, "/", scope, "/", overlapping), func(t *testing.T) {
					s := newSubject(t, Request{Kind: m.kind, Scope: scope, Labels: strings.Fields(m.labels), Bound: 2}, overlapping)
					if word := s.disagreement(s.formula()); word != "" {
						t.Errorf("its own formula differs on %s", word)
					}
					var assumptions []*ltl.Formula
					for _, d := range differences() {
						if slices.Contains(d.kinds, m.kind) && slices.Contains(d.scopes, scope) && (overlapping || !d.overlapping) {
							assumptions = append(assumptions, s.read(d.assumption))
						}
					}
					if word := s.disagreement(s.read(mended(m.formulas[i])), assumptions...); word != "" {
						t.Errorf("the published formula differs on %s", word)
					}
					if (len(assumptions) > 0 || mended(m.formulas[i]) != m.formulas[i]) && s.disagreement(s.read(m.formulas[i])) == "" {
						t.Errorf("a difference is stated, but there is none")
					}
				})
			}
		}
	}
}

func TestOptionsAgreeWithTheirFormulas(t *testing.T) {
	for _, options := range []Options{
		{SingleStimulus: true}, {SingleResponse: true}, {Without: "Z"}, {Without: "true"}, {StimulusFirst: true},
		{StimulusRequired: true}, {FirstOnly: true}, {true, true, "Z", true, true, true},
	} {
		for _, scope := range Scopes() {
			for _, overlapping := range []bool{false, true} {
				s := newSubject(t, Request{Kind: Response, Scope: scope, Labels: []string{"P", "S"}, Options: options}, overlapping)
				if word := s.disagreement(s.formula()); word != "" {
					t.Errorf("%+v %s: they differ on %s", options, scope, word)
				}
			}
		}
	}
}

func TestEachOptionChangesWhatItShould(t *testing.T) {
	accepts := func(options Options, trace string) bool {
		s := newSubject(t, Request{Kind: Response, Scope: Globally, Labels: []string{"P", "S"}, Options: options}, false)
		word := omega.Word{Cycle: []omega.Letter{{}}}
		for _, event := range trace {
			word.Prefix = append(word.Prefix, omega.Letter{Action: string(event)})
		}
		return must(s.translator.Language(t.Context(), s.rules, false)).Accepts(word)
	}
	for options, trace := range map[Options]string{
		{SingleStimulus: true}: "PPS", {SingleResponse: true}: "PSS", {Without: "Z"}: "PZS", {Without: "true"}: "PTS",
		{StimulusFirst: true}: "SPS", {StimulusRequired: true}: "", {FirstOnly: true}: "PSP",
	} {
		if accepts(options, trace) == accepts(Options{}, trace) || !accepts(options, "PSTPS") {
			t.Errorf("%+v on %s", options, trace)
		}
	}
}

// The bounds are those of GOAL's repository, as Table 9.1 of the FVS thesis gives them.
func TestAutomataAreNoLargerThanGOALs(t *testing.T) {
	for _, row := range []struct {
		kind       Kind
		scope      Scope
		labels     string
		goal, ours int
	}{
		{Existence, Before, "P", 2, 2}, {Precedence, Before, "S P", 3, 3}, {Precedence, After, "S P", 5, 3},
		{Response, Globally, "P S", 2, 2}, {Response, After, "P S", 3, 3},
		{Precedence12, Globally, "P S T", 5, 3}, {Precedence21, Before, "S T P", 6, 4},
		{Response12, Globally, "P S T", 5, 5}, {Response21, Globally, "S T P", 6, 4},
		{ConstrainedChain, Globally, "P S T Z", 6, 5}, {BoundedExistence, Globally, "P", 5, 3},
	} {
		for _, overlapping := range []bool{false, true} {
			s := newSubject(t, Request{Kind: row.kind, Scope: row.scope, Labels: strings.Fields(row.labels), Bound: 2}, overlapping)
			a := must(s.translator.Automaton(t.Context(), s.rules, false))
			if n := len(a.States); n > row.goal || n != row.ours {
				t.Errorf("%+v, overlapping %v: %d states", row, overlapping, n)
			}
			for automaton, f := range map[*omega.Automaton]*ltl.Formula{a: ltl.Not(s.formula()), must(omega.Complement(t.Context(), a)): s.formula()} {
				if !must(omega.Product(t.Context(), automaton, must(ltl.Translate(t.Context(), a.Alphabet, f)))).IsEmpty() {
					t.Errorf("%+v: the small automaton differs from the formula", row)
				}
			}
		}
	}
}

func TestAnInstanceHasRuleSentenceAndFormula(t *testing.T) {
	r := Request{Kind: Response, Scope: Between, Labels: []string{"ask", "give || deny"}, Opening: "login", Closing: "logout"}
	got := must(Instantiate(r))
	const want = `// Between each login and the next logout, every ask is followed by (give || deny).
// In FLTL: []((login && !logout && <>logout) -> ((ask -> (!logout U ((give || deny) && !logout))) W logout))
rule Response {
  when { q: login; p: ask; r: logout; q < p without logout; p next r }
  then { s: give || deny; p < s; s < r }
}`
	if len(got.Rules) != 1 || got.Rules[0].String() != want || !strings.HasPrefix(got.Formula, "[]") {
		t.Errorf("got\n%v\n%s", got.Rules, got.Formula)
	}
	r.Ghosts = []string{"deny"}
	if formula := must(Instantiate(r)).Formula; formula != "" {
		t.Errorf("FLTL has no ghosts, but got %s", formula)
	}
}

func TestBadRequests(t *testing.T) {
	for want, r := range map[string]Request{
		"there is no pattern named respons; did you mean response?": {Kind: "respons", Scope: Globally},
		"response takes a label for each of: stimulus, response":    {Kind: Response, Scope: Globally},
		"end of the scope: expected an event":                       {Kind: Absence, Scope: Before, Labels: []string{"a"}},
		"only the response pattern takes options":                   {Kind: Absence, Scope: Globally, Labels: []string{"a"}, Options: Options{FirstOnly: true}},
	} {
		if _, err := Instantiate(r); err == nil || err.Error() != "error: "+want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
