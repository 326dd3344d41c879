package promela_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/front/promela"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	"mayhap/examples"
	"mayhap/internal/spin"
)

// answers are what both tools must agree on.
type answers struct {
	states          int64
	fails, deadlock bool
}

func askSpin(t *testing.T, model []byte, spinFlags ...string) answers {
	if !spin.Installed() {
		t.Skip("SPIN is not installed")
	}
	dir := t.TempDir()
	pan, err := spin.Compile(t.Context(), dir, model, spinFlags, []string{"-O0"})
	if err != nil {
		t.Fatalf("%v\n%s", err, model)
	}
	search := func(ignore string) spin.Report {
		cmd := exec.CommandContext(t.Context(), pan, "-c0", "-n", "-w18", "-m300000", ignore)
		cmd.Dir = dir
		output, _ := cmd.Output()
		report, err := spin.Parse(output)
		if err != nil {
			t.Fatal(err)
		}
		return report
	}
	safety, deadlock := search("-E"), search("-A")
	return answers{safety.States, safety.Errors > 0, deadlock.Errors > 0}
}

func answersOf(m *mts.System) answers {
	a := answers{states: int64(m.NumStates()), fails: m.HasError()}
	for s := range mts.State(m.NumStates()) {
		a.deadlock = a.deadlock || len(m.Moves(s)) == 0 && !m.IsEnd(s)
	}
	return a
}

func TestSpinAgreesOnTheExamples(t *testing.T) {
	for _, example := range examples.All() {
		doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
		if err != nil || doc.Language() != core.FSP {
			continue
		}
		t.Run(example.Name, func(t *testing.T) {
			t.Parallel()
			m, err := doc.Model(t.Context(), "")
			if err != nil || m.IsPartial() {
				t.Skip("the default target is no LTS")
			}
			var model bytes.Buffer
			if _, err := m.Export(t.Context(), &model, core.FormatPromela); err != nil {
				t.Fatal(err)
			}
			system, _ := m.System(t.Context())
			if got, want := askSpin(t, model.Bytes(), "-DNO_ASSERTIONS"), answersOf(system); got != want {
				t.Errorf("SPIN says %+v, want %+v", got, want)
			}
		})
	}
}

// tangle is one nondeterministic process whose moves follow no pattern.
func tangle(states int) *model.Network {
	b, r := mts.NewBuilder("a", "b"), rand.New(rand.NewPCG(1, 2))
	for i := range 3 * states {
		b.Add(mts.State(i/3), mts.Required(mts.Label(r.IntN(3)), mts.State(r.IntN(states))))
	}
	return model.Single("TANGLE", b.Build(0))
}

func TestSpinAgreesOnAwkwardNetworks(t *testing.T) {
	odd := exploretest.Cycle("*/ #error", `"); } */ %s %n \`, "é\n??/", strings.Repeat("x", 5000))
	done := model.Component{Name: "DONE", System: mtstest.Parse("0 a 1; 0 a 2; 0 tau -1; 2 b 1; end 1")}
	networks := []*model.Network{model.Parallel(odd), model.Parallel(done, done), model.Parallel(), exploretest.Chain(30_000), tangle(200)}
	random := rapid.Custom(func(t *rapid.T) *model.Network {
		return exploretest.Network(t, exploretest.Kind{Errors: true, Ends: true, Priority: true})
	}).Filter(func(n *model.Network) bool {
		size, _ := explore.Count(context.Background(), explore.Product(n))
		return size.States > 3
	})
	for seed := range 3 {
		networks = append(networks, random.Example(seed))
	}
	for i, n := range networks {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			var model bytes.Buffer
			if err := promela.Write(t.Context(), &model, "N", n); err != nil {
				t.Fatal(err)
			}
			g, _ := explore.Build(t.Context(), explore.Product(n))
			if got, want := askSpin(t, model.Bytes()), answersOf(g.System); got != want {
				t.Errorf("SPIN says %+v, want %+v\n%s", got, want, &model)
			}
		})
	}
}

func TestSpinAgreesOnSafetyAssertions(t *testing.T) {
	const door = `
		DOOR = (open -> (close -> DOOR | close -> lock -> unlock -> DOOR)).
		BELL = (open -> ring -> BELL).
		||HOUSE = (DOOR || BELL) \ {lock}.
		fluent OPEN = <open, close>
		fluent LOCKED = <lock, unlock>
		assert LIVE = []<>open
	`
	for formula, holds := range map[string]bool{
		"[] !(OPEN && LOCKED)":         true,
		"[] !(LOCKED && ring)":         false,
		"[](open -> X(!open W close))": true,
		"[](open -> X ring)":           false,
		"[](open -> X(ring || close))": true,
	} {
		t.Run(formula, func(t *testing.T) {
			t.Parallel()
			doc, _ := core.Parse(t.Context(), core.NewFile("door.lts", door+"assert A = "+formula), core.Options{})
			m, err := doc.Model(t.Context(), "HOUSE")
			if err != nil {
				t.Fatal(err)
			}
			results, err := m.Check(t.Context(), []core.Check{{Kind: core.AssertionCheck, Name: "A"}}, core.CheckOptions{})
			if err != nil || (results[0].Verdict == core.True) != holds {
				t.Fatalf("Mayhap says %v, %v", results, err)
			}
			var model bytes.Buffer
			warnings, err := m.Export(t.Context(), &model, core.FormatPromela)
			if err != nil || !strings.Contains(warnings.Error(), "leaves out LIVE") {
				t.Fatal(warnings, err)
			}
			if got := askSpin(t, model.Bytes()); got.fails == holds || got.deadlock {
				t.Errorf("SPIN says %+v of\n%s", got, &model)
			}
		})
	}
}
