package fsp

import (
	"strings"
	"testing"
)

func TestDefinitions(t *testing.T) {
	const goal, update = " controllerSpec G = ", " updatingController U = "
	for text, want := range map[string]string{
		"assert A = a":                                                               "",
		"assert A = !a assert B = []<>A":                                             "A",
		"assert B = []<>A assert A = !a":                                             "A",
		"assert A = a assert B = A && A assert C = B -> c":                           "A B",
		"assert A = <>a assert B = !A assert C = []B":                                "",
		"assert A = a W b assert B = X a assert C = A || B":                          "",
		"ltl_property L = []a assert A = L assert B = <>A":                           "",
		"assert A(I=0) = a[I] assert B = forall [i:0..1] []A(i)":                     "A",
		"assert A = a constraint C = []A":                                            "A",
		"assert A = a ltl_property A = []A":                                          "A",
		"assert A = B assert B = A":                                                  "",
		"fluent A = <a, b> assert A = c assert B = []A":                              "",
		"assert A = a assert B = b" + goal + "{ liveness = {A} assumption = {!B} }":  "A B",
		"assert A = a assert B = b" + goal + "{ failure = {A} buchi = {B} }":         "A B",
		"assert A = a assert B = []b" + goal + "{ safety = {A, B} }":                 "A",
		"assert A = a ltl_property A = []b" + goal + "{ safety = {A} }":              "",
		"fluent A[i:0..1] = <a[i], b> assert A = A[0]" + goal + "{ liveness = {A} }": "A",
		"assert A = a assert B = b" + update + "{ transition = A, safety = {B, B} }": "A B",
		"assert A = a assert B = b" + update + "{ updateFluents = {{A, B}} }":        "A B",
	} {
		p := programOf(text, Options{})
		var got []string
		for _, decl := range p.file.Decls {
			if p.IsDefinition(decl) {
				got = append(got, decl.Head().Name.Text)
			}
		}
		if strings.Join(got, " ") != want || p.file.Diagnostics != nil {
			t.Errorf("%s\nhas the definitions %v, and the faults %v", text, got, p.file.Diagnostics)
		}
	}
}
