//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

// descriptorAt reports whether a path such as /dev/fd/3 stands for one of this process's open files.
func descriptorAt(path string) (uintptr, bool) {
	descriptor, err := strconv.ParseUint(filepath.Base(path), 10, 31)
	if err != nil {
		return 0, false
	}
	folder, err := filepath.EvalSymlinks(folderOf(path))
	isOurs := folder == "/dev/fd" || folder == "/proc/"+strconv.Itoa(os.Getpid())+"/fd"
	return uintptr(descriptor), err == nil && isOurs
}

func duplicate(descriptor uintptr) (*os.File, error) {
	twin, err := unix.FcntlInt(descriptor, unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(twin), "stream"), nil
}

// standIn gives a draft the target's owner, mode and attributes, and reports whether nothing but the contents differ.
func standIn(draft *os.File, target string) bool {
	info, err := os.Stat(target)
	if err != nil {
		return false
	}
	old, ok := info.Sys().(*syscall.Stat_t)
	if !ok || old.Nlink > 1 {
		return false
	}
	// A file system without owners or modes refuses these, and shows the same for every file. So the outcome decides.
	_ = draft.Chown(int(old.Uid), int(old.Gid))
	if !isOwnedAlike(draft, old) || copyAttributes(draft, target) != nil {
		return false
	}
	_ = draft.Chmod(info.Mode() &^ fs.ModeType)
	own, err := draft.Stat()
	return err == nil && own.Mode() == info.Mode()
}

func isOwnedAlike(draft *os.File, old *syscall.Stat_t) bool {
	info, err := draft.Stat()
	if err != nil {
		return false
	}
	own, ok := info.Sys().(*syscall.Stat_t)
	return ok && own.Uid == old.Uid && own.Gid == old.Gid
}

func replace(draft, target string) error { return os.Rename(draft, target) }

// isHeldByAnother is false, because an open file is in nobody's way here.
func isHeldByAnother(error) bool { return false }
