package budget

import (
	"io/fs"
	"os"
	"strconv"
	"strings"
)

// assumedMemory stands in where /proc is not mounted.
const assumedMemory = 4 << 30

// availableMemory is what the kernel can give without swapping.
func availableMemory() int64 {
	if kilobytes, ok := numberAfter(readText(os.DirFS("/"), "proc/meminfo"), "MemAvailable:"); ok {
		return kilobytes << 10
	}
	return assumedMemory
}

// readText gives "" for a file that cannot be read.
func readText(root fs.FS, path string) string {
	data, _ := fs.ReadFile(root, path)
	return string(data)
}

func numberAfter(text, key string) (int64, bool) {
	_, rest, _ := strings.Cut(text, key)
	for field := range strings.FieldsSeq(rest) {
		n, err := strconv.ParseInt(field, 10, 64)
		return n, err == nil
	}
	return 0, false
}
