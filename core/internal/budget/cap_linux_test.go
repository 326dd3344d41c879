package budget

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func tree(files map[string]string) fstest.MapFS {
	root := fstest.MapFS{}
	for path, text := range files {
		root[path] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	return root
}

const unifiedMount = "22 1 0:5 / /proc rw - proc proc rw\n30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate"

func TestEveryLimitAboveTheProcessIsFound(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  []string
	}{
		"Slurm": {map[string]string{
			"proc/self/cgroup": "0::/slurm/job_7/step_0", "proc/self/mountinfo": unifiedMount,
			"sys/fs/cgroup/slurm/memory.max":              "8000",
			"sys/fs/cgroup/slurm/job_7/memory.max":        "900",
			"sys/fs/cgroup/slurm/job_7/memory.stat":       "anon 300\nfile 500\nshmem 20\nanon_thp 7\nactive_anon 9",
			"sys/fs/cgroup/slurm/job_7/step_0/memory.max": "max",
			"sys/fs/cgroup/slurm/job_8/memory.max":        "5",
		}, []string{"0 of 8000", "220 of 900"}},
		"systemd's MemoryHigh": {map[string]string{
			"proc/self/cgroup": "0::/user.slice/run:1.scope", "proc/self/mountinfo": unifiedMount,
			"sys/fs/cgroup/user.slice/run:1.scope/memory.max":  "max",
			"sys/fs/cgroup/user.slice/run:1.scope/memory.high": "700",
		}, []string{"0 of 700"}},
		"a container with a namespace": {map[string]string{
			"proc/self/cgroup": "0::/", "proc/self/mountinfo": unifiedMount, "sys/fs/cgroup/memory.max": "600",
		}, []string{"0 of 600"}},
		"version 1, in a container that mounts only its own part": {map[string]string{
			"proc/self/cgroup": "5:cpu:/other\n4:blkio,memory:/docker/a b/ci/job\n0::/",
			"proc/self/mountinfo": "1 0 0:1 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n" +
				"2 0 0:2 /docker/a /elsewhere rw - cgroup cgroup rw,blkio,memory\n" +
				`3 0 0:2 /docker/a\040b /sys/fs/cgroup/memory rw - cgroup cgroup rw,blkio,memory`,
			"sys/fs/cgroup/memory/memory.limit_in_bytes":        "9223372036854771712",
			"sys/fs/cgroup/memory/ci/memory.limit_in_bytes":     "500",
			"sys/fs/cgroup/memory/ci/memory.stat":               "rss 1\ntotal_cache 99\ntotal_rss 150\ntotal_rss_huge 8",
			"sys/fs/cgroup/memory/ci/job/memory.limit_in_bytes": "9223372036854771712",
		}, []string{"50 of 500"}},
		"no /proc": {map[string]string{}, nil},
	} {
		var got []string
		for _, group := range limitedGroups(tree(c.files)) {
			got = append(got, fmt.Sprint(group.heldByOthers(100), " of ", group.limit))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: others hold %q, want %q", name, got, c.want)
		}
	}
}

func TestACapEndsOnlyTheRunThatGrows(t *testing.T) {
	s := &story{machine: 9000}
	s.caps = func() []memoryCap { return []memoryCap{{limit: 1600 * mb, others: 500 * mb, own: s.heap.objects}} }
	still, large := s.start(9000, idle), s.start(9000, growing)
	if free := s.freeUnderCaps() / mb; free != 400 {
		t.Errorf("%d MB are free", free)
	}
	if s.capAgainst(demand{outside: 990 * mb}) != nil || s.capAgainst(demand{outside: 1010 * mb}) == nil {
		t.Error("1,000 MB can be claimed")
	}
	for s.capOn(large) == nil {
		s.grow(30, 10)
	}
	if at := s.heap.live / mb; at != 410 || s.capOn(still) != nil {
		t.Errorf("it ends at %d MB, and its neighbour for %v", at, s.capOn(still))
	}
}

func TestARefusalIsNotCalledTheBudget(t *testing.T) {
	wantStopped(t, From(started(t.Context(), t, 100*mb)).Refused(6*mb), OutOfMemory, "the system refused another 6 MB of memory")
}

// isAlone reports whether the test has a process to itself. If not, it runs the test in one, after a shell command.
func isAlone(t *testing.T, first string) bool {
	t.Helper()
	const variable = "MAYHAP_TEST_ALONE"
	if os.Getenv(variable) != "" {
		return true
	}
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector takes memory of its own")
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", first+` && exec "$0" -test.v -test.run "^$1\$"`, os.Args[0], t.Name())
	cmd.Env = append(os.Environ(), variable+"=1")
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "--- PASS: "+t.Name()) {
		t.Errorf("%v\n%.2000s", err, output)
	}
	return false
}

var garbage []byte

// growUntilStopped grows one slice without notice, and makes garbage, in each of a few runs.
func growUntilStopped(t *testing.T, message string) {
	t.Helper()
	for range 3 {
		ctx, done := Start(t.Context(), Limits{Memory: 64 << 30})
		var held []byte
		for ctx.Err() == nil {
			garbage = slices.Repeat([]byte{1}, 16<<10)
			held = append(held, garbage...)
			runtime.Gosched()
		}
		wantStopped(t, From(ctx).Err(), OutOfMemory, message)
		done()
		if len(held) < 16*mb {
			t.Errorf("it was stopped at %d bytes", len(held))
		}
	}
}

func TestTheWholeProcessStaysUnderItsCgroupsLimit(t *testing.T) {
	if !isAlone(t, "true") {
		return
	}
	const limit = 256 * mb
	groups := limitedGroups(tree(map[string]string{
		"proc/self/cgroup": "0::/job/step", "proc/self/mountinfo": unifiedMount, "sys/fs/cgroup/job/memory.max": fmt.Sprint(limit),
	}))
	ownGroups = func() []*cgroup { return groups }
	growUntilStopped(t, "too little was left of the 256 MB of memory that the cgroup allows")
	if peak, _ := numberAfter(readText(os.DirFS("/"), "proc/self/status"), "VmHWM:"); peak<<10 > limit {
		t.Errorf("the process took %d MB", peak>>10)
	}
	if told := debug.SetMemoryLimit(-1); told > limit {
		t.Errorf("the collector's limit is %d", told)
	}
}

func TestTheDataLimitEndsARunAndNotTheProcess(t *testing.T) {
	if isAlone(t, "ulimit -d 409600") {
		growUntilStopped(t, "too little was left of the 400 MB of memory that ulimit -d allows")
	}
}

func TestTheCollectorIsToldTheMachinesMemoryButKeepsALowerLimit(t *testing.T) {
	if !isAlone(t, "export GOMEMLIMIT=512MiB") {
		return
	}
	s := &story{machine: 1000}
	s.start(100, polling)
	if limit := s.collectorLimit() / mb; limit != 1250 {
		t.Errorf("the limit is %d MB", limit)
	}
	if s.remove(s.runs[0]); s.collectorLimit() != math.MaxInt64 {
		t.Error("the limit outlasts the runs")
	}
	started(t.Context(), t, 64<<30)
	if process.tellCollector(); debug.SetMemoryLimit(-1) > 512*mb {
		t.Error("GOMEMLIMIT was raised")
	}
}
