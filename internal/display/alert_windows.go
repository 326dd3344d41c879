package display

import (
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Alert shows a message in a box if nobody would read standard error: the program
// has none, or has a console of its own, which closes when it ends.
func Alert(message string) {
	if stderr, err := windows.GetStdHandle(windows.STD_ERROR_HANDLE); err == nil && stderr != 0 && !ownsConsole() {
		return
	}
	text := windows.StringToUTF16Ptr(strings.ReplaceAll(message, "\x00", ""))
	_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr(title), windows.MB_ICONERROR) // there is no other way
}

// ownsConsole reports whether this is the only process on its console, as after a double click.
func ownsConsole() bool {
	var processes [2]uint32
	list := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	count, _, _ := list.Call(uintptr(unsafe.Pointer(&processes)), uintptr(len(processes)))
	return count == 1
}
