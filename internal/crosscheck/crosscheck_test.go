package crosscheck_test

import (
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/mts/mtstest"
	"mayhap/internal/crosscheck"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func TestEveryCellThroughTheFacade(t *testing.T) {
	for _, behaviour := range crosscheck.Behaviours() {
		crosscheck.Run(t, t.TempDir(), behaviour, crosscheck.Options(), crosscheck.Facade)
	}
}

func TestTheCellsAgreeOnRandomBehaviours(t *testing.T) {
	folder := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 4, Alphabet: []string{"a", "b", "c"}}
		for _, feature := range []*bool{&shape.Maybe, &shape.Choices, &shape.Error, &shape.End} {
			*feature = rapid.IntRange(0, 2).Draw(t, "feature") == 1
		}
		system := mtstest.Systems(shape).Draw(t, "system")
		t.Log(mtstest.Format(system))
		options := rapid.SliceOfN(rapid.SampledFrom(crosscheck.Options()), 1, 1).Draw(t, "options")
		// Each behaviour gets every sixth form, from a drawn start.
		const stride = 6
		turn := rapid.IntRange(0, stride-1).Draw(t, "first form")
		crosscheck.RunSome(t, folder, crosscheck.Observed(t, system), options, crosscheck.Facade, func() bool {
			turn++
			return turn%stride == 0
		})
	})
}
