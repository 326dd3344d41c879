package cli

import "testing"

func TestStatesAndDiagrams(t *testing.T) {
	t.Chdir(t.TempDir())
	piped(t, "", "examples", "-o", ".").want(t, statusTrue)
	piped(t, "", "states", "jugs.mc2", "--mu", "EX large == 4").want(t, statusTrue, "The formula holds in")
	piped(t, "", "states", "jugs.mc2", "--mu", "measured", "--json").want(t, statusTrue, `"formula":"measured"`)
	piped(t, "", "states", "jugs.mc2", "--mu", "larg == 4").want(t, statusBadInput)
	piped(t, "", "diagram", "jugs.mc2", "--mu", "large > small").want(t, statusTrue, "digraph", "large:2")
	piped(t, "", "diagram", "jugs.mc2", "-o", "jugs.txt").want(t, statusBadInput)
}
