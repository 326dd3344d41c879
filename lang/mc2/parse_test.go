package mc2

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mayhap/lang/source"
)

func parse(t *testing.T, text string) (*File, source.Diagnostics) {
	return Parse(t.Context(), source.New("f", text))
}

func TestAFileHasItsSections(t *testing.T) {
	tree, found := parse(t, `const N = 2 const M = N + 1;
		vars a; cell[1..N] // a comment
		rules for i in 1..N when i != 2: flip[i]: a, !cell[i] -> cell[i]; /* another */ -> a
		init a, !cell[1]
		check safe = AG a, %z.(a | <>:z)`)
	if found != nil {
		t.Fatal(found)
	}
	sizes := []int{len(tree.Constants), len(tree.Variables), len(tree.Rules), len(tree.Init), len(tree.Properties)}
	if !slices.Equal(sizes, []int{2, 2, 2, 2, 2}) {
		t.Fatalf("the sections have %v statements", sizes)
	}
	rule := tree.Rules[0]
	got := fmt.Sprintf("%s %t %s %t %d", rule.Loops[0].Variable.Text, rule.Loops[0].When != nil,
		rule.Label.Word.Text, rule.Guard[1].Literal.Negated, len(rule.Effect))
	if got != "i true flip true 1" || tree.Rules[1].Guard != nil || tree.Properties[0].Label.Text != "safe" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyOuterCommasPartFormulas(t *testing.T) {
	want := []string{"<a, b>true", "[a, b]false", "<{a, b}>x", "forall i in 1..2, j in 1..2 when i < j. x[i]", "x",
		"n < 3", "n[1] < 3", "[a]<b, c>x", "(n + 1) < 3", "AG <a, b>x", "<a.b*><c, d>n > 2", "2 < n", "x"}
	text := "vars x rules init check " + strings.Join(want, ", ")
	tree, found := parse(t, text)
	var got []string
	for _, p := range tree.Properties {
		got = append(got, text[p.Span.Start:p.Span.End])
	}
	if !slices.Equal(got, want) || found != nil {
		t.Errorf("got %q, %v", got, found)
	}
}

// shape writes the junctions of a formula with every bracket, and ~ for each prefix operator.
func shape(f *Formula) string {
	return joined(f.Parts, "->", func(d *Disjunction) string {
		return joined(d.Parts, "|", func(c *Conjunction) string {
			return joined(c.Parts, "&", func(u *Unary) string {
				prefixes := strings.Repeat("~", len(u.Prefixes))
				if u.Atom.Fixpoint != nil {
					return prefixes + u.Atom.Fixpoint.Kind + shape(u.Atom.Fixpoint.Body)
				}
				return prefixes + u.Atom.Name.Word.Text
			})
		})
	})
}

func joined[T any](parts []T, sign string, write func(T) string) string {
	var texts []string
	for _, part := range parts {
		texts = append(texts, write(part))
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return "(" + strings.Join(texts, sign) + ")"
}

func TestOperatorsBindAsDocumented(t *testing.T) {
	for text, want := range map[string]string{
		"a & b | c -> d":     "(((a&b)|c)->d)",
		"a && b || c":        "((a&b)|c)",
		"¬a ∧ b ∨ ⟨go⟩c → d": "(((~a&b)|~c)->d)",
		"AG EF a & b":        "(~~a&b)",
		"%z. a | b":          "(~a|b)",
		"a & mu X. b | X":    "(a&mu(b|X))",
		"AG & mu | forall":   "((AG&mu)|forall)",
	} {
		f, found := ParseFormula(t.Context(), source.New("f", text))
		if found != nil || shape(f) != want {
			t.Errorf("%s is not read as %s: %v", text, want, found)
		}
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	const opening = "vars a rules init check "
	for text, want := range map[string]string{
		"vars a b rules init":  `1:8: error: "b" does not fit here; variables are parted by semicolons`,
		"vars a init":          "error: the heading rules is missing",
		"vars a rules init /*": "1:19: error: this comment is never closed",
		opening + "(a":         "1:27: error: something is missing here",
		opening + strings.Repeat("(", maxNesting+1):  "nested deeper than the limit",
		opening + strings.Repeat("a&", maxStatement): "longer than the limit",
	} {
		if _, found := parse(t, text); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("%.40s: got %.200v, want %s", text, found, want)
		}
	}
}

func TestAFaultyStatementSpoilsNoOther(t *testing.T) {
	tree, found := parse(t, "vars a rules a a; a -> !a; ? init a")
	if len(found) != 2 || len(tree.Rules) != 1 || len(tree.Init) != 1 {
		t.Errorf("got %d rules and %v", len(tree.Rules), found)
	}
	if _, found = parse(t, "vars "+strings.Repeat("?;", 2*maxErrors)+" rules init"); len(found) != maxErrors {
		t.Errorf("got %d faults", len(found))
	}
}

func TestAStoppedParserReadsNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if tree, _ := Parse(ctx, source.New("f", "vars a rules init")); tree.Variables != nil {
		t.Errorf("got %v", tree.Variables)
	}
}
