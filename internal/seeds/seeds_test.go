package seeds

import (
	"slices"
	"testing"
)

func TestOnlyPropertyTestsRunAgain(t *testing.T) {
	source := "func TestShort(t *testing.T) { plain(t) }\n" +
		"func helper(t *rapid.T) {\n}\n" +
		"func TestLaw(t *testing.T) {\n\tif slow {\n\t}\n\trapid.Check(t, law)\n}\n" +
		"func TestPlain(t *testing.T) {\n\tplain(t)\n}\n" +
		"func TestTwin(t *testing.T) { rapid.Check(t, twin) }\n"
	for run, want := range map[string][]string{"": {"TestLaw", "TestTwin"}, "Twin/weak": {"TestTwin"}, "Plain": nil} {
		if got := selected(propertyTests(source), run); !slices.Equal(got, want) {
			t.Errorf("-run %q picks %v, want %v", run, got, want)
		}
	}
}
