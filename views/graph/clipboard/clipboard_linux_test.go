package clipboard

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// install makes some scripts the only programs that can be found.
func install(t *testing.T, scripts map[string]string) (folder string) {
	folder = t.TempDir()
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\ncd "+folder+"\n"+script), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", folder)
	return folder
}

func TestTheImageGoesToTheFirstToolThatTakesIt(t *testing.T) {
	t.Setenv("WAYLAND_DISPLAY", "none")
	folder := install(t, map[string]string{"wl-copy": "exit 1", "xclip": `echo "$@" >got; /bin/cat >>got`})
	if err := WritePNG(t.Context(), []byte("\x89PNG")); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(filepath.Join(folder, "got")); string(got) != "-selection clipboard -target image/png -in\n\x89PNG" {
		t.Errorf("got %q", got)
	}
}

func TestAFailureSaysWhy(t *testing.T) {
	for _, c := range []struct {
		wayland, want string
		scripts       map[string]string
	}{
		{"", "needs the program xclip", nil},
		{"none", "install the package wl-clipboard", nil},
		{"", `xclip said "no display"`, map[string]string{"xclip": "echo no display >&2; exit 1"}},
		{"none", "wl-copy failed: exit status 3", map[string]string{"wl-copy": "exit 3"}},
	} {
		t.Setenv("WAYLAND_DISPLAY", c.wayland)
		install(t, c.scripts)
		if err := WritePNG(t.Context(), nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
