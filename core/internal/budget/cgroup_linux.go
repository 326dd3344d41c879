package budget

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
)

// cgroupVersion names what differs between the kernel's two kinds of control group.
type cgroupVersion struct {
	// controller is the word for this hierarchy in /proc/self/cgroup, and fileSystem its type in /proc/self/mountinfo.
	controller, fileSystem string
	// limits are files, of which the least counts. Past memory.high a group is slowed almost to a halt.
	limits []string
	// held are the entries of memory.stat that the kernel cannot drop to make room.
	held []string
}

var cgroupVersions = []cgroupVersion{
	{"", "cgroup2", []string{"memory.max", "memory.high"}, []string{"anon", "shmem", "slab_unreclaimable"}},
	{"memory", "cgroup", []string{"memory.limit_in_bytes"}, []string{"total_rss", "total_shmem"}},
}

// cgroup is a control group with a limit on its memory. Only the ledger uses it, under its lock.
type cgroup struct {
	cgroupVersion
	root   fs.FS
	folder string
	limit  int64

	others int64
	read   time.Time
}

// limitedGroups finds those among the process's own groups and their ancestors that have a limit.
// Slurm and systemd set it on a group in the middle, and a container on the top one that it shows.
func limitedGroups(root fs.FS) []*cgroup {
	var groups []*cgroup
	memberships, mounts := readText(root, "proc/self/cgroup"), readText(root, "proc/self/mountinfo")
	for _, version := range cgroupVersions {
		for _, folder := range version.folders(memberships, mounts) {
			limit := int64(boundless)
			for _, name := range version.limits {
				if n, ok := numberAfter(readText(root, path.Join(folder, name)), ""); ok {
					limit = min(limit, n)
				}
			}
			if limit < boundless {
				groups = append(groups, &cgroup{cgroupVersion: version, root: root, folder: folder, limit: limit})
			}
		}
	}
	return groups
}

// folders lists where the process's group and its ancestors are mounted, from the top.
func (v cgroupVersion) folders(memberships, mounts string) []string {
	own, isMember := v.groupIn(memberships)
	if !isMember {
		return nil
	}
	for line := range strings.Lines(mounts) {
		// ID PARENT DEVICE GROUP FOLDER OPTIONS... - TYPE SOURCE CONTROLLERS
		before, after, _ := strings.Cut(line, " - ")
		mount, kind := strings.Fields(before), strings.Fields(after)
		if len(mount) < 5 || len(kind) < 3 || kind[0] != v.fileSystem || v.controller != "" && !v.isAmong(kind[2]) {
			continue
		}
		below, isBelow := strings.CutPrefix(own+"/", strings.TrimSuffix(unescape(mount[3]), "/")+"/")
		if !isBelow {
			continue
		}
		folders := []string{strings.TrimPrefix(unescape(mount[4]), "/")}
		for name := range strings.FieldsFuncSeq(below, func(c rune) bool { return c == '/' }) {
			folders = append(folders, path.Join(folders[len(folders)-1], name))
		}
		return folders
	}
	return nil
}

// groupIn reads lines of the form NUMBER:CONTROLLERS:GROUP.
func (v cgroupVersion) groupIn(memberships string) (group string, ok bool) {
	for line := range strings.SplitSeq(memberships, "\n") {
		if fields := strings.SplitN(line, ":", 3); len(fields) == 3 && v.isAmong(fields[1]) {
			return fields[2], true
		}
	}
	return "", false
}

func (v cgroupVersion) isAmong(controllers string) bool {
	return slices.Contains(strings.Split(controllers, ","), v.controller)
}

// unescape undoes the octal escapes of mountinfo.
func unescape(text string) string {
	if plain, err := strconv.Unquote(`"` + text + `"`); err == nil {
		return plain
	}
	return text
}

// heldByOthers is what the group's other processes hold. The kernel adds that up on request, so it is not asked often.
func (g *cgroup) heldByOthers(own int64) int64 {
	const fresh = 50 * time.Millisecond
	if time.Since(g.read) < fresh {
		return g.others
	}
	stat := "\n" + readText(g.root, path.Join(g.folder, "memory.stat"))
	var held int64
	for _, name := range g.held {
		n, _ := numberAfter(stat, "\n"+name+" ")
		held += n
	}
	g.others, g.read = max(held-own, 0), time.Now()
	return g.others
}
