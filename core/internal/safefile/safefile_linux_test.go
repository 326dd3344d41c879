package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "modèle: 1.lts")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	return path
}

// wantOnly checks a file's contents, and that nothing was left beside it.
func wantOnly(t *testing.T, path, contents string) {
	t.Helper()
	data, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(data) != contents || len(entries) != 1 {
		t.Errorf("the file holds %q (%v) and its folder %v", data, err, entries)
	}
}

func TestModeAndLinksAreKept(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	relative, err := filepath.Rel(filepath.Dir(link), path)
	must(t, errors.Join(err, os.Chmod(path, 0o662), os.Symlink(relative, link)))
	must(t, Write(link, text("new")))
	wantOnly(t, path, "new")
	if info, _ := os.Lstat(link); info.Mode()&fs.ModeSymlink == 0 {
		t.Error("the link was replaced")
	}
	if info, _ := os.Stat(path); info.Mode() != 0o662 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestAFailingWriterLeavesTheOldFile(t *testing.T) {
	path, failure := oldFile(t), errors.New("stopped")
	err := Write(path, func(w io.Writer) error { return errors.Join(text(strings.Repeat("x", 1<<20))(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "old")
}

// A limit on file size fails a write part way, as a full disk does.
func TestRunningOutOfRoomLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	signal.Ignore(syscall.SIGXFSZ)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Write(path, text(strings.Repeat("x", 2<<20)))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if _, ok := errors.AsType[*Error](err); !ok {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "old")
}

// withoutRoot lets permissions bind the test until restore is called. Path stays within its reach.
func withoutRoot(t *testing.T, path string) (restore func()) {
	t.Helper()
	if os.Geteuid() != 0 {
		return func() {}
	}
	const nobody = 65534
	must(t, errors.Join(os.Chmod(filepath.Dir(filepath.Dir(path)), 0o755), syscall.Seteuid(nobody)))
	return func() { must(t, syscall.Seteuid(0)) }
}

func TestWhatIsReadOnlyStaysWhole(t *testing.T) {
	path := oldFile(t)
	dir := filepath.Dir(path)
	must(t, os.Chmod(path, 0o444))
	t.Cleanup(func() { must(t, os.Chmod(dir, 0o755)) })
	for mode, refused := range map[fs.FileMode]string{0o777: path, 0o555: filepath.Join(dir, "new.lts")} {
		must(t, os.Chmod(dir, mode))
		restore := withoutRoot(t, path)
		err := Write(refused, text("new"))
		restore()
		if !errors.Is(err, fs.ErrPermission) {
			t.Errorf("%s: got %v", refused, err)
		}
		wantOnly(t, path, "old")
	}
}

func TestAPipeIsWrittenAndNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	read := make(chan []byte)
	go func() {
		data, _ := os.ReadFile(path)
		read <- data
	}()
	must(t, Write(path, text("new")))
	if data := <-read; string(data) != "new" {
		t.Errorf("got %q", data)
	}
}
