package budget

import (
	"math"
	"os"
	"runtime/metrics"
	"strconv"
	"strings"
	"syscall"
)

// assumedMemory stands in where /proc is not mounted.
const assumedMemory = 4 << 30

// availableMemory is what the kernel can give without swapping, or a container's cap if that is less.
func availableMemory() int64 {
	available := int64(assumedMemory)
	if kilobytes, ok := numberAfter("/proc/meminfo", "MemAvailable:"); ok {
		available = kilobytes << 10
	}
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if limit, ok := numberAfter(path, ""); ok {
			available = min(available, limit)
		}
	}
	return available
}

// addressSpaceLeft is what ulimit -v still allows, if it is set.
func addressSpaceLeft() (room int64, capped bool) {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return 0, false
	}
	kilobytes, ok := numberAfter("/proc/self/status", "VmSize:")
	reusable := readMetric("/memory/classes/heap/free:bytes") + readMetric("/memory/classes/heap/released:bytes")
	return int64(limit.Cur) - kilobytes<<10 + reusable, ok
}

func numberAfter(path, key string) (int64, bool) {
	data, err := os.ReadFile(path)
	if err != nil {
		return 0, false
	}
	_, rest, _ := strings.Cut(string(data), key)
	for field := range strings.FieldsSeq(rest) {
		n, err := strconv.ParseInt(field, 10, 64)
		return n, err == nil
	}
	return 0, false
}

func readMetric(name string) int64 {
	sample := [1]metrics.Sample{{Name: name}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}
