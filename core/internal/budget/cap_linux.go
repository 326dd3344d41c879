package budget

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/metrics"
	"sync"
	"syscall"
)

// mappingLimit is one of the two kinds of ulimit on memory.
type mappingLimit struct {
	source   string
	resource int
	// step is the most that the runtime maps at once for a small object.
	step int64
	// threadHeap is what the C library maps for each thread, beside its stack.
	threadHeap int64
	used       func(processSize) int64
}

var mappingLimits = []mappingLimit{
	{"ulimit -v", syscall.RLIMIT_AS, 64 << 20, 64 << 20, func(s processSize) int64 { return s.mapped }},
	{"ulimit -d", syscall.RLIMIT_DATA, 8 << 20, 0, func(s processSize) int64 { return s.data }},
}

// groupSpare keeps room for the pages of the program's own code, which the kernel would otherwise read again and again.
const groupSpare = 8 << 20

var ownGroups = sync.OnceValue(func() []*cgroup { return limitedGroups(os.DirFS("/")) })

// systemCaps lists the limits of this process's cgroups, and its ulimits.
func systemCaps() []memoryCap {
	var caps []memoryCap
	size := sync.OnceValue(readProcessSize)
	for _, group := range ownGroups() {
		own := size().anonymous
		caps = append(caps, memoryCap{
			source: "the cgroup", limit: group.limit, own: own, others: group.heldByOthers(own), spare: groupSpare,
		})
	}
	for _, kind := range mappingLimits {
		limit, isSet := ulimit(kind.resource)
		if !isSet {
			continue
		}
		own := kind.used(size())
		caps = append(caps, memoryCap{
			source: kind.source, limit: limit, own: own, spare: kind.step + kind.fitThreads(limit), isOnMappings: true,
		})
	}
	return caps
}

func ulimit(resource int) (limit int64, isSet bool) {
	var limits syscall.Rlimit
	if syscall.Getrlimit(resource, &limits) != nil || limits.Cur > math.MaxInt64 {
		return 0, false
	}
	return int64(limits.Cur), true
}

// fitThreads gives the size of the stacks that the runtime may still ask the C library for, whose refusal is fatal.
// It first cuts the cores in use to as many as have their threads within a quarter of the limit.
func (kind mappingLimit) fitThreads(limit int64) int64 {
	if !threadsComeFromC {
		return 0
	}
	// helpers are the threads that the runtime keeps beside those of the cores.
	const usualStack, helpers = 8 << 20, 5
	stack, isSet := ulimit(syscall.RLIMIT_STACK)
	if !isSet {
		stack = usualStack
	}
	cores := int64(runtime.GOMAXPROCS(0))
	if most := max(limit/4/(stack+kind.threadHeap), 2); cores > most {
		cores = most
		runtime.GOMAXPROCS(int(cores))
	}
	threads := [1]metrics.Sample{{Name: "/sched/threads/total:threads"}}
	metrics.Read(threads[:])
	return max(cores+helpers-int64(threads[0].Value.Uint64()), 1) * stack
}

// processSize is in bytes. Anonymous memory is the resident part that no file backs.
type processSize struct{ mapped, data, anonymous int64 }

// readProcessSize gives zeros where /proc is not mounted.
func readProcessSize() processSize {
	var mapped, resident, shared, code, libraries, data int64
	text, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(text), &mapped, &resident, &shared, &code, &libraries, &data)
	page := int64(os.Getpagesize())
	return processSize{mapped: mapped * page, data: data * page, anonymous: (resident - shared) * page}
}
