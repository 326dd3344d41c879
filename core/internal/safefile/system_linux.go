package safefile

import (
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// createUnnamed fails on a file system that has no such files, and where /proc is missing, which giveName needs.
func createUnnamed(folder string, mode fs.FileMode) (*os.File, error) {
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		return nil, err
	}
	return os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, mode)
}

func giveName(file *os.File, path string) error {
	unnamed := "/proc/self/fd/" + strconv.Itoa(int(file.Fd()))
	return unix.Linkat(unix.AT_FDCWD, unnamed, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

// flagsOf gives the flags that a user sets with chattr, such as the one that keeps a file out of backups.
func flagsOf(file *os.File) uint32 {
	const setByUsers, noCopyOnWrite = 0xff, 0x800000
	flags, _ := unix.IoctlGetUint32(int(file.Fd()), unix.FS_IOC_GETFLAGS) // none, on a file system that has none
	return flags & (setByUsers | noCopyOnWrite)
}
