// Package packaging has only tests, which give the files beside them to the programs that read them.
package packaging

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mayhap/examples"
)

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program + " is not installed")
	}
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}

func TestTheDesktopEntryIsValid(t *testing.T) { run(t, "desktop-file-validate", "mayhap.desktop") }

func TestTheAppStreamFileIsValid(t *testing.T) {
	run(t, "appstreamcli", "validate", "--no-net", "app.mayhap.Mayhap.metainfo.xml")
}

func TestTheDesktopTellsMC2FromWarpScript(t *testing.T) {
	const warpScript = "text/vnd.senx.warpscript"
	if known, _ := os.ReadFile("/usr/share/mime/globs2"); !strings.Contains(string(known), warpScript) {
		t.Skip("this system does not know WarpScript")
	}
	data := t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	t.Setenv("XDG_DATA_DIRS", "/usr/share")
	types, err := os.ReadFile("mayhap-mime.xml")
	packages := filepath.Join(data, "mime", "packages")
	if err := errors.Join(err, os.MkdirAll(packages, 0o700), os.WriteFile(filepath.Join(packages, "mayhap.xml"), types, 0o600)); err != nil {
		t.Fatal(err)
	}
	run(t, "update-mime-database", filepath.Dir(packages))
	wanted := map[string]string{"vars a rules init check a": "text/x-mc2", "NEWGTS 'heat' RENAME\nNOW NaN NaN NaN 21 ADDVALUE\n": warpScript}
	for _, example := range examples.All() {
		if filepath.Ext(example.File) == ".mc2" {
			wanted[example.Text] = "text/x-mc2"
		}
	}
	path := filepath.Join(data, "a.mc2")
	for text, want := range wanted {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := run(t, "gio", "info", "-a", "standard::content-type", path); !strings.Contains(got, want) {
			t.Errorf("%.30q is not %s:\n%s", text, want, got)
		}
	}
}
