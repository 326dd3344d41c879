// Package promise holds an interface to what earlier releases offered. The
// interface is described as lines, and a file records every line ever promised.
package promise

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// recordVariable, when set, makes Keep record new lines. It never forgets one.
const recordVariable = "MAYHAP_RECORD"

// Keep fails if a line of the file is missing from offered, or if offered has one that is not recorded yet.
func Keep(t *testing.T, path string, offered []string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(offered, line) {
			t.Errorf("promised in %s, and now gone: %s", path, line)
		}
	}
	for _, line := range offered {
		if slices.Contains(promised, line) {
			continue
		}
		promised = append(promised, line)
		if os.Getenv(recordVariable) == "" {
			t.Errorf("not in %s (to promise it, run this test with %s=1): %s", path, recordVariable, line)
		}
	}
	if os.Getenv(recordVariable) != "" {
		slices.Sort(promised)
		if err := os.WriteFile(path, []byte(strings.Join(promised, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
