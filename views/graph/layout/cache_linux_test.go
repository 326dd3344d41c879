package layout

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func cachedFiles(root string) []string {
	files, _ := filepath.Glob(filepath.Join(root, "mayhap", "go-graphviz", "*", "*"))
	return files
}

func layOutWith(t *testing.T, command func() (*exec.Cmd, error)) {
	t.Helper()
	child := &process{command: command}
	defer child.stop()
	if note, err := apply(t.Context(), kettle(), Options{Budget: patient}, child); note != "" || err != nil {
		t.Fatalf("got %q (%v)", note, err)
	}
}

func TestTheCacheIsPrivateAndMendsItself(t *testing.T) {
	root, shared := t.TempDir(), t.TempDir()
	if err := os.Mkdir(filepath.Join(root, "mayhap"), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_CACHE_HOME", root)
	t.Setenv("TMPDIR", shared)
	layOutWith(t, ownExecutable)
	if left, _ := os.ReadDir(shared); len(left) > 0 {
		t.Errorf("the shared folder has %v", left)
	}
	kept := cachedFiles(root)
	if info, err := os.Stat(filepath.Join(root, "mayhap")); err != nil || info.Mode().Perm() != 0o700 || len(kept) == 0 {
		t.Fatalf("the cache is %v, and has %v (%v)", info, kept, err)
	}
	if err := os.Truncate(kept[0], 1000); err != nil {
		t.Fatal(err)
	}
	layOutWith(t, ownExecutable)
	if left := cachedFiles(root); len(left) > 0 {
		t.Errorf("the damaged cache is still there: %v", left)
	}
}

// A limit on file size fails a write as a full disk does.
func TestALayoutNeedsNoRoomOnTheDisk(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	layOutWith(t, func() (*exec.Cmd, error) {
		own, err := ownExecutable()
		return exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 0 && exec "$@"`, "sh"}, own.Args...)...), err
	})
}
