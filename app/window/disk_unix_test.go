//go:build unix

package window

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestSavingKeepsALinkAndPermissions(t *testing.T) {
	d, folder := newDesk(t), t.TempDir()
	target, link := filepath.Join(folder, "target.lts"), filepath.Join(folder, "link.lts")
	d.must(os.WriteFile(target, nil, 0o600))
	d.must(os.Chmod(target, 0o654))
	d.must(os.Symlink("target.lts", link))
	d.openPaths(link, target)
	d.settle()
	d.write("//x")
	d.menu("Save")
	d.expectFile(target, "//x")
	info, err := os.Stat(target)
	d.must(err)
	if _, err := os.Readlink(link); err != nil || info.Mode().Perm() != 0o654 || len(d.tabs) != 1 {
		t.Errorf("the link gives %v, the mode is %v, and there are %d tabs", err, info.Mode(), len(d.tabs))
	}
}

// A limit on the size of files cuts a write short just as a full disk does.
func TestAFullDiskLosesNothing(t *testing.T) {
	const room = 1 << 20
	d := newDesk(t)
	path := d.openFile("a.lts", stuckModel)
	long := strings.Repeat("// a comment that takes up some of the room\n", room/40)
	d.front.Replace(long)
	var usual syscall.Rlimit
	d.must(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	d.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}))
	defer func() { d.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)) }()
	d.menu("Save")
	d.see("a.lts was not saved")
	d.tap("Cancel")
	d.tick()
	d.see("a.lts •", "would not survive a crash")
	d.expectFile(path, stuckModel)
	if left, _ := os.ReadDir(filepath.Dir(path)); d.front.Text() != long || len(left) != 1 {
		t.Errorf("the text changed, or files were left: %v", left)
	}
	d.front.Undo()
	d.settle()
}

func TestAReadOnlyFileLosesNothing(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", stuckModel)
	d.write("//work")
	d.must(os.Chmod(path, 0o444))
	if os.Geteuid() == 0 { // whom no file refuses
		const nobody = 65534
		d.must(os.Chmod(filepath.Dir(filepath.Dir(path)), 0o755))
		d.must(os.Chmod(filepath.Dir(path), 0o777))
		d.must(syscall.Seteuid(nobody))
		defer func() { d.must(syscall.Seteuid(0)) }()
	}
	d.menu("Save")
	d.see("a.lts was not saved", "permission denied")
	d.tap("Cancel")
	d.see("a.lts •", "//work")
	d.expectFile(path, stuckModel)
}
