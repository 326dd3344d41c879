package core_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/examples"
)

// spell writes one level of a structure: its parts, and each action with the parts that take it.
func spell(s *core.Structure) string {
	var parts, actions []string
	for _, p := range s.Parts {
		parts = append(parts, strings.Join(slices.Concat(p.Prefixes, []string{p.Name}, p.Relabelled), ":"))
	}
	for _, c := range s.Actions {
		text := c.Action + strings.ReplaceAll(fmt.Sprint(c.Parts), " ", "")
		if c.Hidden {
			text = "(" + text + ")"
		}
		if c.Prioritised {
			text += s.Priority
		}
		actions = append(actions, text)
	}
	slices.Sort(actions)
	return strings.Join(slices.Concat(s.Notes, parts, []string{"|"}, actions), " ")
}

const structured = `P = (a -> b -> P). Q = (b -> c -> Q). R(N=1) = (r[N] -> h -> R)\{h}. property SAFE = (a -> c -> SAFE).
	||PLAIN = (P || Q)\{b}.
	||LABELLED = (x:P || y:P || {x,y}::Q) << {x.b}.
	||RELABELLED = (P || Q)/{m/a, m/c, tau/b}.
	||EACH = forall [i:1..3] if i != 2 then u:(v[i]:R(i)).
	||NESTED = (PLAIN || Q || SAFE)@{a}.
	minimal ||SMALL = (P || Q).
	||MERGED = (P ++ (Q || R)).
	||PRODUCT = (product(P, P, Q) sync {a} || Q).
	import FAR = "far.lts". ||IMPORTS = (FAR || P).
	||NONE = if 0 then P. ||SOME = (NONE || P).`

func parseStructured(t *testing.T, text string) *core.Document {
	far := core.NewFile("far.lts", "A = (a -> z -> A). Z = (z -> Z). ||AZ = (A || Z)\\{z}.")
	doc, err := core.Parse(t.Context(), core.NewFile("m.lts", text), core.Options{Unsaved: func(string) *core.File { return far }})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestTheStructureOfEachKindOfComposite(t *testing.T) {
	doc := parseStructured(t, structured)
	for target, want := range map[string]string{
		"R(2)":       "| (h[]) r.2[]",
		"PLAIN":      "P Q | (b[01]) a[0] c[1]",
		"LABELLED":   "x:P y:P x:y:Q | x.a[0] x.b[02]high x.c[2] y.a[1] y.b[12] y.c[2]",
		"RELABELLED": "P:m/a:tau/b Q:tau/b:m/c | (b[0]) (b[1]) m[01]",
		"EACH":       "u.v.1:R(1) u.v.3:R(3) | u.v.1.r.1[0] u.v.3.r.3[1]",
		"NESTED":     "PLAIN Q SAFE | (b[1]) (c[012]) a[02]",
		"SMALL":      "minimal P Q | a[0] b[01] c[1]",
		"MERGED":     "merged by ++ P (Q || R) | a[0] b[01] c[1] r.1[1]",
		"PRODUCT":    "product(P, P, Q) Q | a[0] b[01] c[01]",
		"FAR":        "from far.lts A Z | (z[01]) a[0]",
		"IMPORTS":    "FAR P | a[01] b[1]",
		"SOME":       "P | a[0] b[0]",
	} {
		if s, err := doc.Structure(t.Context(), target); err != nil {
			t.Errorf("%s: %v", target, err)
		} else if got := spell(s); got != want {
			t.Errorf("%s is %s, want %s", target, got, want)
		}
	}
	s, _ := doc.Structure(t.Context(), "IMPORTS")
	if far := s.Parts[0]; far.Target != "FAR" || far.File != "m.lts" || far.Parts[1].Target != "Z" || far.Parts[1].File != "far.lts" {
		t.Errorf("got %+v with %+v", far.Structure, far.Parts[1].Structure)
	}
	if s, _ = doc.Structure(t.Context(), "NESTED"); !s.Parts[2].Property || s.Parts[1].Property {
		t.Error("the property is not told from the process")
	}
}

func TestAStructureIsReadWithoutComposingAndRefusesWhatCannotCompile(t *testing.T) {
	const p = "P = (a -> b -> c -> P).\n"
	s, err := parseStructured(t, p+"deterministic ||HUGE = (p[1..60]:P). ||ALL = (HUGE || HUGE) << {p[1].a}.").Structure(t.Context(), "")
	if err != nil || len(s.Parts[1].Parts) != 60 {
		t.Errorf("got %v (%v)", s, err)
	}
	for text, want := range map[string]string{
		"||S = (P || S).":           "defined in terms of itself",
		"||S(N=0) = (P || S(N+1)).": "nested deeper than the limit",
		"||S = (p[0..99999]:P).":    "more than the limit",
		"||S = (P || MISSING).":     "MISSING",
		"||S = (P ||":               "expected",
	} {
		if _, err := parseStructured(t, p+text).Structure(t.Context(), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func primitives(s *core.Structure) int {
	count := 0
	for _, p := range s.Parts {
		count += primitives(p.Structure)
	}
	return max(count, 1)
}

// The compiler is the structure's twin: the two must agree on the alphabet, and on which parts share each action.
func TestTheStructureAgreesWithTheCompiledModel(t *testing.T) {
	docs := []*core.Document{parseStructured(t, structured)}
	for _, example := range examples.All() {
		if doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{}); err == nil && doc.Language() == core.FSP {
			docs = append(docs, doc)
		}
	}
	compared := 0
	for _, doc := range docs {
		for _, target := range doc.Targets() {
			model, err := doc.Model(t.Context(), target)
			if err != nil {
				continue // some are unrealizable on purpose
			}
			s, err := doc.Structure(t.Context(), target)
			if err != nil {
				t.Fatal(err)
			}
			takers := map[string][]int{}
			for _, c := range s.Actions {
				if !c.Hidden {
					takers[c.Action] = c.Parts
				}
			}
			if got, want := slices.Sorted(maps.Keys(takers)), slices.Sorted(slices.Values(model.Alphabet())); !slices.Equal(got, want) {
				t.Errorf("%s in %s has %v, want %v", target, doc.File().Name, got, want)
			}
			atlas, err := model.Atlas(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if n := len(s.Parts); n > 1 && n == primitives(s) && n == len(atlas.Parts()) {
				compared++
				if !maps.EqualFunc(takers, atlas.Owners(), slices.Equal) {
					t.Errorf("%s in %s shares %v, want %v", target, doc.File().Name, takers, atlas.Owners())
				}
			}
		}
	}
	if compared < 10 {
		t.Errorf("only %d composites were compared", compared)
	}
}
