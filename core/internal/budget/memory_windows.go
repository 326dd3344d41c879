package budget

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryStatus is the Win32 MEMORYSTATUSEX.
type memoryStatus struct {
	length, load             uint32
	totalPhys, availablePhys uint64
	_                        [5]uint64
}

// availableMemory is the physical memory that Windows reports free.
func availableMemory() int64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return 4 << 30
	}
	return int64(status.availablePhys)
}
