package core_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mayhap/core"
)

func TestALargeAUTFileOpensAsItsTextDoes(t *testing.T) {
	const states = 80_000
	var ring strings.Builder
	fmt.Fprintf(&ring, "des (0, %d, %[1]d)\n", states)
	for s := range states {
		fmt.Fprintf(&ring, "(%d, \"i\", %d)\n", s, (s+1)%states)
	}
	path := filepath.Join(t.TempDir(), "ring.aut")
	for ending, fault := range map[string]string{"": "", "\x1A": "", "(0, a": "ring.aut:80002:1: error: expected a transition"} {
		if err := os.WriteFile(path, []byte(ring.String()+ending), 0o600); err != nil {
			t.Fatal(err)
		}
		doc, err := core.Open(core.WithAUTHidden(t.Context(), "tau"), path, core.Options{})
		if err != nil || doc.File().Text != ring.String()+ending {
			t.Fatalf("%q: the text is lost: %v", ending, err)
		}
		m, err := doc.Model(t.Context(), "")
		if fault != "" {
			if err == nil || !strings.Contains(err.Error(), fault) {
				t.Errorf("got %v, want %s", err, fault)
			}
			continue
		}
		system, err := m.System(t.Context())
		if err != nil || system.NumStates() != states || len(system.Alphabet()) != 1 {
			t.Errorf("%q: got %v, %v", ending, core.SizeOf(system), err)
		}
	}
}
