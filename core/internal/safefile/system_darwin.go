package safefile

import (
	"os"

	"golang.org/x/sys/unix"
)

// flagsOf gives the flags that a user sets with chflags.
func flagsOf(file *os.File) uint32 {
	var stat unix.Stat_t
	_ = unix.Fstat(int(file.Fd()), &stat) // none, if they cannot be read
	return stat.Flags & (unix.UF_NODUMP | unix.UF_HIDDEN)
}
