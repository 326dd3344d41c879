package safefile

import (
	"errors"
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// descriptorAt finds none, because Windows has no paths for them.
func descriptorAt(string) (uintptr, bool) { return 0, false }

func duplicate(handle uintptr) (*os.File, error) {
	var twin windows.Handle
	self := windows.CurrentProcess()
	err := windows.DuplicateHandle(self, windows.Handle(handle), self, &twin, 0, false, windows.DUPLICATE_SAME_ACCESS)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(twin), "stream"), nil
}

// standIn reports whether the target has only one name. It leaves the attributes to replace.
func standIn(_ *os.File, target string) bool {
	file, err := os.Open(target)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // nothing was written
	var info windows.ByHandleFileInformation
	return windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info) == nil && info.NumberOfLinks <= 1
}

// replace uses ReplaceFile, which keeps the target's access rules, attributes and named streams.
func replace(draft, target string) error {
	from, draftErr := windows.UTF16PtrFromString(draft)
	to, targetErr := windows.UTF16PtrFromString(target)
	if err := errors.Join(draftErr, targetErr); err != nil {
		return err
	}
	replaceFile := windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")
	ok, _, err := replaceFile.Call(uintptr(unsafe.Pointer(to)), uintptr(unsafe.Pointer(from)), 0, 0, 0, 0)
	switch {
	case ok != 0:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return os.Rename(draft, target)
	}
	return err
}

// isHeldByAnother knows the errors that a virus scanner or an indexer causes while it reads a file.
func isHeldByAnother(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_UNABLE_TO_REMOVE_REPLACED)
}
