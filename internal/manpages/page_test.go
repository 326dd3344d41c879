package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mayhap/app/cli"
)

func TestManShowsWhatHelpDoes(t *testing.T) {
	if _, err := exec.LookPath("groff"); err != nil {
		t.Skip("groff is not installed")
	}
	folder := t.TempDir()
	if err := writePages(folder, cli.Command()); err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob(filepath.Join(folder, "*.1"))
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), "groff", append([]string{"-k", "-ww", "-man", "-Tutf8", "-P-cbou"}, pages...)...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "LC_ALL=C.UTF-8"), &complaints
	shown, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	for _, want := range []string{"--assert name\n", "-o, --output ", "(default strong)", "\n         hull           the least", "mayhap-scenario-monitor(1)", "Büchi"} {
		if !strings.Contains(string(shown), want) {
			t.Errorf("no page shows %q", want)
		}
	}
	if strings.Contains(string(shown), "=[]") {
		t.Error("a page shows an empty list as an argument")
	}
}
